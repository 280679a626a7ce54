import { viewOf } from '../../../base/bytes.js';
import { DamageError } from '../../../base/damage.js';

/**
 * One record of a metafile after another. A metafile has thousands of short ones, and a DataView for each would cost more
 * than playing it. Offsets are bytes from the record's start, and reading outside the record is damage.
 */
export class MetafileRecord {
  length = 0;
  private start = 0;
  private readonly view: DataView;

  constructor(private readonly stream: Uint8Array) {
    this.view = viewOf(stream);
  }

  /** These bytes must lie in the stream. */
  select(start: number, length: number): this {
    this.start = start;
    this.length = length;
    return this;
  }

  int16(at: number): number {
    return this.view.getInt16(this.place(at, 2), true);
  }

  int32(at: number): number {
    return this.view.getInt32(this.place(at, 4), true);
  }

  float32(at: number): number {
    return this.view.getFloat32(this.place(at, 4), true);
  }

  /** A COLORREF, as 0xRRGGBB. */
  color(at: number): number {
    return this.view.getUint32(this.place(at, 4)) >>> 8;
  }

  /** So many signed integers of 2 or 4 bytes. */
  integers(at: number, count: number, size: 2 | 4): number[] {
    const list: number[] = [];
    for (let i = 0; i < count; i++, at += size) list.push(size === 2 ? this.int16(at) : this.int32(at));
    return list;
  }

  /** As far as the record has them. */
  bytes(from = 0, to = this.length): Uint8Array {
    return this.stream.subarray(this.start, this.start + this.length).subarray(from, to);
  }

  private place(at: number, size: number): number {
    if (!(at >= 0 && at + size <= this.length)) throw new DamageError('its data ends early');
    return this.start + at;
  }
}
