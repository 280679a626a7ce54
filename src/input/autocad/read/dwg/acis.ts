/** The entities that hold an ACIS body. Nothing of it is read until it is drawn. */
import { concatenate } from '../../../../base/bytes.js';
import { DamageError } from '../../../../base/damage.js';
import type { AcisEntity } from '../../model/entities.js';
import type { Traits } from '../../model/traits.js';
import { unmasked } from '../groups/acis.js';
import { Bits } from './bits.js';
import type { DwgObject } from './object.js';
import type { DwgRecords } from './records.js';

const MASKED_TEXT = 1;
/** The end of a body in text or in binary form, where a tag and a length stand before each word. */
const END_MARK = /End.{1,2}of.{1,2}(?:ACIS|ASM).{1,2}data/s;

export function readAcis(object: DwgObject, traits: Traits, records: DwgRecords): AcisEntity {
  const { handle, name, source, position, end } = object;
  const open = (): Bits => new Bits(source, position, end);
  return {
    type: 'ACIS',
    handle,
    traits,
    name,
    data: () => (object.hasStoredData ? records.storedData(handle) : readBody(open())),
    wires: () => readWires(open(), !object.hasStoredData),
    proxyGraphics: () => object.proxyGraphics(),
  };
}

/** A body of the newer kind has no length, so all that follows comes with it. */
function readBody(from: Bits): Uint8Array {
  if (from.B()) return new Uint8Array(0);
  from.B();
  if (from.BS() !== MASKED_TEXT) return from.bytes(Math.max(0, (from.end - from.position) >> 3));
  const blocks: Uint8Array[] = [];
  for (let size; (size = from.BL()) > 0;) blocks.push(from.bytes(size));
  return unmasked(concatenate(blocks));
}

function skipBody(from: Bits): void {
  const head = new Bits(from.source, from.position + 2, from.end);
  const isOpenEnded = head.BS() !== MASKED_TEXT;
  const body = readBody(from);
  if (body.length === 0 || !isOpenEnded) return;
  const mark = END_MARK.exec(new TextDecoder('latin1').decode(body));
  if (!mark) throw new DamageError('the body has no end');
  from.position = head.position + 8 * (mark.index + mark[0].length);
}

function readWires(from: Bits, hasBody: boolean): number[][] {
  if (hasBody) skipBody(from);
  if (!from.B()) return [];
  // A point in the body, and the number of isolines.
  if (from.B()) from.BD3();
  from.BL();
  return Array.from({ length: from.B() ? from.fits(from.BL(), 16) : 0 }, () => {
    // Its type, selection marker, colour and the record that it stands for.
    from.RC();
    from.BL();
    from.BS();
    from.BL();
    const points = from.doubles(3 * from.BL());
    if (!from.B()) return points;
    const [rows, scale] = [from.doubles(12), from.BD()];
    // Whether it rotates, reflects and shears.
    from.position += 3;
    return points.map((_, i) => {
      const [first, axis] = [i - (i % 3), i % 3];
      return (
        scale * (points[first] * rows[axis] + points[first + 1] * rows[3 + axis] + points[first + 2] * rows[6 + axis]) +
        rows[9 + axis]
      );
    });
  });
}
