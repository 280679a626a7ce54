// One bump allocator for a module. Nothing is freed singly: the owner rewinds to a mark.

const PAGE_BITS = 16;
/** Kernels read and write whole vectors, so every block may be overrun by this much. */
const SLACK: usize = 64;

let top: usize = (__heap_base + 63) & ~63;
/** The buffers that own a block, chained through `next`. */
let buffers: usize = 0;

/** `size` bytes on a cache line, with whatever they last held. Traps when memory is exhausted. */
export function allocate(size: usize): usize {
  const start = top;
  const end = (<u64>start + <u64>size + <u64>SLACK + 63) & ~63;
  const missing = <i32>((end >> PAGE_BITS) + 1) - memory.size();
  // Growing is a system call, so take some more than is needed.
  if (missing > 0 && memory.grow(missing + 32) < 0) unreachable();
  top = <usize>end;
  return start;
}

export function allocateZeroed(size: usize): usize {
  const start = allocate(size);
  memory.fill(start, 0, size);
  return start;
}

export function mark(): usize {
  return top;
}

/** Frees all that came after the mark, and empties every buffer. */
export function rewind(to: usize): void {
  top = to;
  for (; buffers; buffers = changetype<Buffer>(buffers).next) {
    const buffer = changetype<Buffer>(buffers);
    buffer.start = buffer.end = buffer.limit = 0;
  }
}

/** Scratch space that grows by doubling. Growing moves it: keep offsets, not addresses, across `push`. */
@unmanaged
export class Buffer {
  start: usize;
  end: usize;
  limit: usize;
  next: usize;

  get size(): usize {
    return this.end - this.start;
  }

  clear(): void {
    this.end = this.start;
  }

  /** Appends `size` bytes and returns their address. */
  push(size: usize): usize {
    if (this.limit - this.end < size) this.grow(size);
    this.end += size;
    return this.end - size;
  }

  /** Drops the content and returns the address of `size` bytes. */
  reset(size: usize): usize {
    this.clear();
    return inline.always(this.push(size));
  }

  private grow(extra: usize): void {
    if (!this.start) {
      this.next = buffers;
      buffers = changetype<usize>(this);
    }
    const size = this.size;
    const capacity = max<usize>(max<usize>(size + extra, 2 * (this.limit - this.start)), 4096);
    const start = allocate(capacity);
    memory.copy(start, this.start, size);
    this.start = start;
    this.end = start + size;
    this.limit = start + capacity;
  }
}

/** A buffer is declared as `changetype<Buffer>(memory.data(BUFFER_SIZE))`. */
export const BUFFER_SIZE = 16;
