import { CheckedView } from '../../../../base/checked-view.js';
import { DamageError } from '../../../../base/damage.js';
import type { Vec3 } from '../../../../base/geometry/vector.js';

/** Reads the little-endian values of one chunk. Past its end, it throws a DamageError. */
export class Cursor {
  private at = 0;
  private readonly view: DataView;

  constructor(
    private readonly bytes: Uint8Array,
    /** Of the strings that are not Unicode. */
    private readonly decode: (bytes: Uint8Array) => string,
  ) {
    this.view = new CheckedView(bytes);
  }

  get remaining(): number {
    return this.bytes.length - this.at;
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
    return Array.from({ length: count }, (_, i) => this.view.getInt32(start + 4 * i, true));
  }

  doubles(count: number): number[] {
    const start = this.advance(8 * count);
    return Array.from({ length: count }, (_, i) => this.view.getFloat64(start + 8 * i, true));
  }

  take(length: number): Uint8Array {
    return this.bytes.subarray(this.advance(length), this.at);
  }

  /** Ends in a zero character, and is padded to a multiple of four bytes. */
  string(unicode: boolean): string {
    const { bytes, at: start } = this;
    const unit = unicode ? 2 : 1;
    let end = start;
    while (end + unit <= bytes.length && (bytes[end] !== 0 || bytes[end + unit - 1] !== 0)) end += unit;
    this.at = Math.min((end + unit + 3) & ~3, bytes.length);
    const text = bytes.subarray(start, end);
    return unicode ? new TextDecoder('utf-16le').decode(text) : this.decode(text);
  }

  /** Returns where the bytes begin. Counts come from the file, so nothing is allocated before this check. */
  private advance(length: number): number {
    if (!(length >= 0 && length <= this.remaining)) throw new DamageError('proxy graphics end early');
    this.at += length;
    return this.at - length;
  }
}
