/** Damage to a DWG's objects that its checksums do not give away. */
import { viewOf } from '../../src/base/bytes.js';
import { crc16, objectOffsets } from '../support/dwg-objects.js';
import type { Random } from '../support/random.js';
import { INTEGERS, REALS, repeat } from './mutators.js';

/** Objects are packed bit by bit, so a field can start anywhere. Two zero bits announce a value in full. */
export function mutateBits(bytes: Uint8Array, start: number, end: number, random: Random) {
  const form = random.next();
  const value =
    form < 0.3 ? Float64Array.of(random.pick(REALS)) : random.pick([Int16Array, Int32Array]).of(random.pick(INTEGERS));
  const field = [...new Uint8Array(value.buffer)].map((byte) => byte.toString(2).padStart(8, '0')).join('');
  let at = random.integer(8 * start, 8 * end - 1);
  if (form > 0.55) return void (bytes[at >> 3] ^= 0x80 >> (at & 7));
  for (const bit of `00${field}`.slice(0, 8 * end - at)) {
    bytes[at >> 3] = (bytes[at >> 3] & ~(0x80 >> (at & 7))) | ((+bit << 7) >> (at & 7));
    at++;
  }
}

/** Changes `objects` in place. Each type is as likely to be hit. */
export function mutateObjects(objects: Uint8Array, handles: Uint8Array, since2010: boolean, random: Random) {
  const view = viewOf(objects);
  const byType = new Map<number, [offset: number, start: number, end: number][]>();
  for (const offset of objectOffsets(handles).values()) {
    if (offset < 0 || offset + 8 > objects.length || objects[offset + 1] & 0x80) continue;
    let start = offset + 2;
    while (since2010 && objects[start++] & 0x80);
    const end = start + view.getUint16(offset, true);
    const type = view.getUint16(start) >> 6;
    if (end + 2 > objects.length) continue;
    if (!byType.get(type)?.push([offset, start, end])) byType.set(type, [[offset, start, end]]);
  }
  for (let left = byType.size > 0 ? random.pick([1, 3, 10, 30]) : 0; left > 0; left--) {
    const [offset, start, end] = random.pick(random.pick([...byType.values()]));
    repeat(random, () => mutateBits(objects, start, end, random));
    view.setUint16(end, crc16(objects.subarray(offset, end)), true);
  }
}
