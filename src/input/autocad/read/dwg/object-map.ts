import type { Handle } from '../../model/traits.js';

/** Where each object lies. */
export class ObjectMap {
  /** Ascending. */
  readonly handles: Float64Array;
  private readonly offsets: Int32Array;
  private last = 0;

  /** The section is blocks of differences in handle and offset, each block with its size before and a CRC after. */
  constructor(section: Uint8Array) {
    // The last byte of each number is below 0x80, which bounds how many there are.
    let numbers = 0;
    for (let i = 0; i < section.length; i++) numbers += 1 - (section[i] >> 7);
    const handles = new Float64Array(numbers >> 1);
    const offsets = new Int32Array(numbers >> 1);
    let count = 0;
    let ascending = true;
    for (let at = 0, size; (size = (section[at] << 8) | section[at + 1]) > 2; at += 2) {
      const end = Math.min(at + size, section.length);
      let handle = 0;
      let offset = 0;
      for (at += 2; at < end && count < handles.length;) {
        let unit = 1;
        for (; section[at] >= 0x80; unit *= 128) handle += (section[at++] & 0x7f) * unit;
        handle += section[at++] * unit;
        let step = 0;
        for (unit = 1; section[at] >= 0x80; unit *= 128) step += (section[at++] & 0x7f) * unit;
        step += (section[at] & 0x3f) * unit;
        offset += section[at++] & 0x40 ? -step : step;
        if (!(handle < Infinity)) break;
        if (count > 0 && handle < handles[count - 1]) ascending = false;
        handles[count] = handle;
        offsets[count++] = offset;
      }
      at = end;
    }
    this.handles = handles.subarray(0, count);
    this.offsets = offsets.subarray(0, count);
    if (!ascending) this.sort();
  }

  /** -1 if there is no such object. */
  offsetOf(handle: Handle): number {
    const index = this.indexOf(handle);
    return index < 0 ? -1 : this.offsets[index];
  }

  /** The same for its place among the handles. Objects are mostly asked for in order, so the next one is tried first. */
  indexOf(handle: Handle): number {
    const { handles } = this;
    if (this.last + 1 < handles.length && handles[this.last + 1] === handle) return ++this.last;
    let low = 0;
    for (let high = handles.length; high - low > 1;) {
      const middle = (low + high) >>> 1;
      if (handles[middle] <= handle) low = middle;
      else high = middle;
    }
    return handles[low] === handle ? (this.last = low) : -1;
  }

  private sort(): void {
    const [handles, offsets] = [this.handles.slice(), this.offsets.slice()];
    const order = Uint32Array.from(handles.keys()).sort((a, b) => handles[a] - handles[b] || a - b);
    order.forEach((from, to) => {
      this.handles[to] = handles[from];
      this.offsets[to] = offsets[from];
    });
  }
}
