/** Goes through a block by way of the kernel, which decodes its plain entities itself. */
import {
  CHECKED,
  HANDLE_SLOT,
  INPUT_BYTES,
  MAX_RECORDS,
  NEXT_SLOT,
  RECORD_SLOTS,
} from '../../../../kernel/run-layout.js';
import { RunDecoder } from '../../../../kernel/runs.js';
import type { Entity } from '../../model/entities.js';
import type { Run } from '../../model/run.js';
import type { Handle, Traits } from '../../model/traits.js';
import type { Objects } from './objects.js';
import type { Members } from './walk.js';

/** Objects that lie no further apart than this are copied together. */
const MAX_GAP = 512;
/** Around an object's data: its two sizes and its checksum. */
const FRAME_BYTES = 6;
/** The size of one that is larger takes more than two bytes. */
const MAX_OBJECT_BYTES = 0x7fff;

export class Runs {
  /** The kernel knows a drawing by this, which keeps nothing else alive. */
  private readonly token = {};
  private traits: Traits[] = [];
  /** In R2000, the entity that follows each object, by its place in the map. */
  private followers: Float64Array | undefined;

  constructor(
    private readonly objects: Objects,
    private readonly readTraits: (handle: Handle) => Traits,
  ) {}

  /** A chain as a list. Undefined if it has any flaw, which the general walk knows how to mend. */
  listOf(members: Members): readonly Handle[] | undefined {
    const decoder = RunDecoder.get();
    if (!decoder || !members) return undefined;
    if ('length' in members) return members;
    const { map } = this.objects;
    const followers = (this.followers ??= this.findFollowers(decoder));
    const list: Handle[] = [];
    for (let handle = members.first; handle > 0 && list.length < followers.length;) {
      const follower = followers[map.indexOf(handle)];
      if (!(follower >= 0)) return undefined;
      list.push(handle);
      if (handle === members.last) return list;
      handle = follower;
    }
    return undefined;
  }

  /** Each run is valid while it is visited. */
  forEach(
    handles: ArrayLike<Handle>,
    decode: (handle: Handle, isChecked: boolean) => Entity | undefined,
    visit: (run: Run) => void,
  ): void {
    const decoder = RunDecoder.get()!;
    const { words, slots, top: start } = decoder;
    for (let first = 0, count; first < handles.length; first += count) {
      count = this.load(decoder, handles, first);
      const { traits, readTraits } = this;
      decoder.top = decoder.decode(count);
      try {
        visit({
          words,
          slots,
          start,
          end: start + count * RECORD_SLOTS,
          traitsOf: (record) => (traits[words[2 * record + 1]] ??= readTraits(slots[record + HANDLE_SLOT])),
          entityOf: (record) => decode(slots[record + HANDLE_SLOT], words[2 * record] <= CHECKED),
        });
      } finally {
        decoder.top = start;
      }
    }
  }

  private findFollowers(decoder: RunDecoder): Float64Array {
    const { handles } = this.objects.map;
    const followers = new Float64Array(handles.length);
    for (let first = 0, count; first < handles.length; first += count) {
      decoder.decode((count = this.load(decoder, handles, first)));
      for (let i = 0; i < count; i++) followers[first + i] = decoder.slots[decoder.top + i * RECORD_SLOTS + NEXT_SLOT];
    }
    return followers;
  }

  /** Gives the kernel as many objects as it takes at once, and returns how many those are. */
  private load(decoder: RunDecoder, handles: ArrayLike<Handle>, first: number): number {
    const { map, section, dialect, checksCrc } = this.objects;
    const { bytes } = section;
    const { words, slots, input, top } = decoder;
    if (decoder.turnTo(this.token, dialect.version, checksCrc)) this.traits = [];
    // The stretch of the section that is yet to be copied, and where it goes.
    let from = 0;
    let to = 0;
    let place = 0;
    let count = 0;
    for (; count < MAX_RECORDS && first + count < handles.length; count++) {
      const record = top + count * RECORD_SLOTS;
      const offset = map.offsetOf((slots[record + HANDLE_SLOT] = handles[first + count]));
      words[2 * record] = -1;
      if (offset < 0 || offset + FRAME_BYTES > bytes.length) continue;
      section.load(offset, offset + 2);
      const size = bytes[offset] | (bytes[offset + 1] << 8);
      const end = offset + size + FRAME_BYTES;
      if (size > MAX_OBJECT_BYTES || end > bytes.length) continue;
      if (place + (to - from) + MAX_GAP + size + FRAME_BYTES > INPUT_BYTES) break;
      section.load(offset, end);
      if (offset < from || offset > to + MAX_GAP) {
        if (to > from) decoder.bytes.set(bytes.subarray(from, to), input + place);
        place += to - from;
        from = to = offset;
      }
      if (end > to) to = end;
      words[2 * record] = place + offset - from;
    }
    decoder.bytes.set(bytes.subarray(from, to), input + place);
    return count;
  }
}
