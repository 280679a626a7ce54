/** R11 and R12 store plain little-endian bytes, which are copied into DXF's groups. */
import { CheckedView } from '../../../../../base/checked-view.js';
import type { Encoding } from '../../../../../base/code-pages.js';
import { rethrowUnlessDamage } from '../../../../../base/damage.js';
import { RADIANS_PER_DEGREE } from '../../../../../base/geometry/vector.js';
import { RECORD_DAMAGED, RECORD_FLAG_BITS } from '../../../../../kernel/drawing/entity-layout.js';
import { PairList } from '../../groups/pairs.js';
import { decodeString, withCarets } from '../../strings.js';

export type Form = 'byte' | 'short' | 'long' | 'double' | 'angle' | 'xy' | 'xyz' | 'text';
/** A form and its group code. Code 0 steps over the field. */
export type Field = readonly [form: Form, code: number];

/** Reading past the end of the file throws a DamageError. */
export class Copier extends PairList {
  /** As the DXF scanner gives them. */
  readonly records: number[] = [];
  /** The pairs that hold strings. */
  readonly stringPairs: number[] = [];
  /** The offset in the file. */
  at = 0;
  private readonly view: DataView;

  constructor(
    readonly file: Uint8Array,
    private readonly encoding: Encoding,
  ) {
    super();
    this.view = new CheckedView(file);
  }

  override add(code: number, value: number | string): void {
    if (typeof value === 'string') this.stringPairs.push(this.codes.length);
    super.add(code, value);
  }

  open(type: string): void {
    this.records.push(this.codes.length << RECORD_FLAG_BITS);
    this.add(0, type);
  }

  flagRecord(flag: number): void {
    this.records[this.records.length - 1] |= flag;
  }

  /** Fills the open record, and marks it as damaged if that fails. */
  attempt(fill: () => void): void {
    try {
      fill();
    } catch (error) {
      rethrowUnlessDamage(error);
      this.flagRecord(RECORD_DAMAGED);
    }
  }

  seek(at: number): this {
    this.at = at;
    return this;
  }

  byte(): number {
    return this.view.getUint8(this.at++);
  }

  short(): number {
    return this.view.getInt16((this.at += 2) - 2, true);
  }

  unsignedShort(): number {
    return this.short() & 0xffff;
  }

  long(): number {
    return this.view.getInt32((this.at += 4) - 4, true);
  }

  double(): number {
    return this.view.getFloat64((this.at += 8) - 8, true);
  }

  /** A zero ends it early. */
  characters(size: number): string {
    const bytes = this.file.subarray(this.at, (this.at += size));
    const end = bytes.indexOf(0);
    return decodeString(bytes, 0, end < 0 ? bytes.length : end, this.encoding);
  }

  copy(...fields: readonly Field[]): void {
    for (const [form, code] of fields) {
      if (form === 'xy' || form === 'xyz') {
        for (let axis = 0; axis < form.length; axis++) this.put(code && code + 10 * axis, this.double());
      } else if (form === 'text') this.put(code, withCarets(this.characters(this.unsignedShort())));
      else this.put(code, form === 'angle' ? this.double() / RADIANS_PER_DEGREE : this[form]());
    }
  }

  private put(code: number, value: number | string): void {
    if (code !== 0) this.add(code, value);
  }
}
