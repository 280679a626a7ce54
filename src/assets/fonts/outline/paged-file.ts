import { DamageError } from '../../../base/damage.js';
import type { ReadRange } from '../face-names.js';

const PAGE_BITS = 12;
const PAGE_BYTES = 1 << PAGE_BITS;

/** A file of big-endian numbers that is read only where it is asked for. Reading past its end is a DamageError. */
export class PagedFile {
  private readonly pages = new Map<number, Uint8Array>();

  constructor(private readonly read: ReadRange) {}

  /** An unsigned number of `size` bytes. */
  uint(at: number, size: number): number {
    let value = 0;
    let page: Uint8Array | undefined;
    for (const end = at + size; at < end; at++) {
      const offset = at & (PAGE_BYTES - 1);
      if (!page || offset === 0) page = this.pageAt(at);
      const byte = page[offset];
      if (byte === undefined) throw new DamageError('it ends early');
      value = value * 256 + byte;
    }
    return value;
  }

  int16(at: number): number {
    return (this.uint(at, 2) << 16) >> 16;
  }

  /** Among records that start with ascending keys: the place of the last whose key is at most `key`, or of the first. */
  lastUpTo(start: number, count: number, recordSize: number, keySize: number, key: number): number {
    let low = 0;
    for (let high = count; high - low > 1;) {
      const middle = Math.floor((low + high) / 2);
      if (this.uint(start + middle * recordSize, keySize) <= key) low = middle;
      else high = middle;
    }
    return start + low * recordSize;
  }

  bytes(start: number, end: number): Uint8Array {
    if (!(end >= start && end - start <= 0xffff)) throw new DamageError('an index is damaged');
    const offset = start & (PAGE_BYTES - 1);
    const isInPage = offset + end - start <= PAGE_BYTES;
    return isInPage ? this.pageAt(start).subarray(offset, offset + end - start) : this.read(start, end - start);
  }

  private pageAt(at: number): Uint8Array {
    const index = Math.floor(at / PAGE_BYTES);
    let page = this.pages.get(index);
    if (!page) this.pages.set(index, (page = this.read(index * PAGE_BYTES, PAGE_BYTES)));
    return page;
  }
}
