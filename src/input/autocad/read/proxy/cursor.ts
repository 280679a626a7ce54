import { viewOf } from '../../../../base/bytes.js';
import { DamageError } from '../../../../base/damage.js';
import type { Vec3 } from '../../../../base/geometry/vector.js';

let utf16: InstanceType<typeof TextDecoder> | undefined;

/** Reads the little-endian values of one chunk after another. Past the chunk's end, it throws a DamageError. */
export class Cursor {
  private start = 0;
  private at = 0;
  private end = 0;
  private readonly view: DataView;

  constructor(
    private readonly bytes: Uint8Array,
    /** Of the strings that are not Unicode. */
    private readonly decode: (bytes: Uint8Array) => string,
  ) {
    this.view = viewOf(bytes);
  }

  /** Confines reading to these bytes, which must exist. */
  select(start: number, end: number): void {
    this.start = this.at = start;
    this.end = end;
  }

  get remaining(): number {
    return this.end - this.at;
  }

  int(): number {
    return this.view.getInt32(this.advance(4), true);
  }

  double(): number {
    return this.view.getFloat64(this.advance(8), true);
  }

  point(): Vec3 {
    return { x: this.double(), y: this.double(), z: this.double() };
  }

  ints(count: number): number[] {
    const start = this.advance(4 * count);
    const values: number[] = [];
    for (let at = start; at < this.at; at += 4) values.push(this.view.getInt32(at, true));
    return values;
  }

  doubles(count: number): number[] {
    const start = this.advance(8 * count);
    const values: number[] = [];
    for (let at = start; at < this.at; at += 8) values.push(this.view.getFloat64(at, true));
    return values;
  }

  take(length: number): Uint8Array {
    return this.bytes.subarray(this.advance(length), this.at);
  }

  /** Ends in a zero character, and is padded to a multiple of four bytes. */
  string(unicode: boolean): string {
    const { bytes, at: start } = this;
    const unit = unicode ? 2 : 1;
    let end = start;
    while (end + unit <= this.end && (bytes[end] !== 0 || bytes[end + unit - 1] !== 0)) end += unit;
    this.at = Math.min(this.start + ((end - this.start + unit + 3) & ~3), this.end);
    if (end === start) return '';
    const text = bytes.subarray(start, end);
    return unicode ? (utf16 ??= new TextDecoder('utf-16le')).decode(text) : this.decode(text);
  }

  /** Returns where the bytes begin. Counts come from the file, so nothing is allocated before this check. */
  private advance(length: number): number {
    if (!(length >= 0 && length <= this.remaining)) throw new DamageError('proxy graphics end early');
    this.at += length;
    return this.at - length;
  }
}
