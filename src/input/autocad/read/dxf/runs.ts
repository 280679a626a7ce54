/**
 * Goes through a block, and takes its plain LINEs straight to the numbers of a Scene. They are most of
 * a DXF. This doubles `readLine` and `drawLine`, and a test holds the two ways to the same Scene.
 */
import { BOX_SLOT, GENERAL, HANDLE_SLOT, MAX_RECORDS, RECORD_SLOTS } from '../../../../kernel/run-layout.js';
import { RECORD_DAMAGED } from '../../../../kernel/scan.js';
import { LINE, MAX_MAGNITUDE } from '../../../../scene/layout.js';
import type { Entity } from '../../model/entities.js';
import type { Run } from '../../model/run.js';
import type { Traits } from '../../model/traits.js';
import type { RecordList } from './sections.js';

const LINE_SLOTS = 4;
const NUMBERS = MAX_RECORDS * RECORD_SLOTS;
/** A DXF has no handle in that slot, but the number of its record. */
const RECORD_SLOT = HANDLE_SLOT;

export class LineRuns {
  /** Drawing a run may lead to a block that needs memory of its own. */
  private readonly spare: [Float64Array, Int32Array][] = [];
  private traits!: Traits;
  /** The pairs that `traits` came from, and those of the line at hand. */
  private readonly known = new Int32Array(16);
  private readonly found = new Int32Array(16);
  private knownCount = -1;

  constructor(
    private readonly list: RecordList,
    private readonly readTraits: (record: number) => Traits,
  ) {}

  forEach(records: ArrayLike<number>, decode: (record: number) => Entity | undefined, visit: (run: Run) => void): void {
    const memory = this.spare.pop() ?? allocate();
    const [slots, words] = memory;
    for (let first = 0; first < records.length; first += MAX_RECORDS) {
      const count = Math.min(records.length - first, MAX_RECORDS);
      const traits: Traits[] = [];
      for (let i = 0; i < count; i++) {
        const at = i * RECORD_SLOTS;
        const numbers = NUMBERS + i * LINE_SLOTS;
        const isPlain = this.readLine((slots[at + RECORD_SLOT] = records[first + i] | 0), slots, numbers);
        words[2 * at] = isPlain ? LINE : GENERAL;
        if (!isPlain) continue;
        if (traits[traits.length - 1] !== this.traits) traits.push(this.traits);
        words[2 * at + 1] = traits.length - 1;
        words[2 * at + 2] = numbers;
        words[2 * at + 3] = numbers + LINE_SLOTS;
        for (let axis = 0; axis < 2; axis++) {
          slots[at + BOX_SLOT + axis] = Math.min(slots[numbers + axis], slots[numbers + 2 + axis]);
          slots[at + BOX_SLOT + 2 + axis] = Math.max(slots[numbers + axis], slots[numbers + 2 + axis]);
        }
      }
      visit({
        words,
        slots,
        start: 0,
        end: count * RECORD_SLOTS,
        traitsOf: (at) => traits[words[2 * at + 1]],
        entityOf: (at) => decode(slots[at + RECORD_SLOT] | 0),
      });
    }
    this.spare.push(memory);
  }

  /** False for any other entity, and for a line with anything that the general reader has a rule for. */
  private readLine(record: number, slots: Float64Array, at: number): boolean {
    const { list, found } = this;
    if (list.entries[record] & RECORD_DAMAGED || list.type(record) !== 'LINE') return false;
    const { codes, values } = list.pairs;
    let count = 0;
    slots[at] = slots[at + 1] = slots[at + 2] = slots[at + 3] = 0;
    // Backward, since the first pair with a code counts.
    for (let i = list.start(record + 1) - 1, start = list.start(record); i > start; i--) {
      const code = codes[i];
      if (code === 10 || code === 11 || code === 20 || code === 21) {
        if (!(Math.abs(values[i]) < MAX_MAGNITUDE)) return false;
        // Adding 0 makes -0 into 0, as projecting does.
        slots[at + (code < 20 ? 2 * (code - 10) : 2 * (code - 20) + 1)] = values[i] + 0;
      } else if (isTrait(code) && count < found.length) found[count++] = i;
      else if (!isIdle(code)) return false;
    }
    if (!this.hasKnownTraits(count)) {
      this.traits = this.readTraits(record);
      this.known.set(found);
      this.knownCount = count;
    }
    return true;
  }

  private hasKnownTraits(count: number): boolean {
    const { known, found } = this;
    const { pairs } = this.list;
    const { codes, values } = pairs;
    if (count !== this.knownCount) return false;
    for (let i = 0; i < count; i++) {
      const a = known[i];
      const b = found[i];
      if (codes[a] !== codes[b]) return false;
      if (codes[a] < 10 ? pairs.string(a) !== pairs.string(b) : values[a] !== values[b]) return false;
    }
    return true;
  }
}

/** Layer, linetype, colour, lineweight, linetype scale, true colour and transparency. */
function isTrait(code: number): boolean {
  return code === 8 || code === 6 || code === 62 || code === 370 || code === 48 || code === 420 || code === 440;
}

/** Handle, owner, subclass, the two heights, and the space that it lies in: none bears on its plan. */
function isIdle(code: number): boolean {
  return code === 5 || code === 330 || code === 100 || code === 30 || code === 31 || code === 67;
}

function allocate(): [Float64Array, Int32Array] {
  const slots = new Float64Array(NUMBERS + MAX_RECORDS * LINE_SLOTS);
  return [slots, new Int32Array(slots.buffer)];
}
