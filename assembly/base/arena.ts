// One bump allocator for a module. Nothing is freed singly: the owner rewinds to a mark.

const PAGE_BITS = 16;
/** Kernels read and write whole vectors, so every block may be overrun by this much. */
const SLACK: usize = 64;

/** This lies in memory and not in globals, so that a copy of the memory holds all that a module knows. */
@unmanaged
class Arena {
  top: usize;
  /** The buffers that own a block, chained through `next`. */
  buffers: usize;
}

const arena = changetype<Arena>(memory.data(8));
arena.top = (__heap_base + 63) & ~63;
/** Nothing past this address was in use before the last rewind, so it is still zero when it is allocated. */
let usedEnd: u64 = 0;
let onGrowth: (() => void) | null = null;

/** Growing detaches the views that TypeScript has of the memory, so a module that hands out views must hear of it. */
export function watchGrowth(listener: () => void): void {
  onGrowth = listener;
}

/** `size` bytes on a cache line, with whatever they last held. Traps when memory is exhausted. */
export function allocate(size: usize): usize {
  const start = arena.top;
  const end = (<u64>start + <u64>size + <u64>SLACK + 63) & ~63;
  const missing = <i32>((end >> PAGE_BITS) + 1) - memory.size();
  if (missing > 0) grow(missing);
  arena.top = <usize>end;
  return start;
}

function grow(pages: i32): void {
  // Growing is a system call, so take some more than is needed.
  if (memory.grow(pages + 32) < 0) unreachable();
  const listener = onGrowth;
  if (listener) listener();
}

export function allocateZeroed(size: usize): usize {
  const start = allocate(size);
  // Filling fresh memory would make the system provide pages that may never be needed.
  if (<u64>start < usedEnd) memory.fill(start, 0, <usize>min<u64>(size, usedEnd - start));
  return start;
}

export function mark(): usize {
  return arena.top;
}

/** Frees all that came after the mark, and empties every buffer. */
export function rewind(to: usize): void {
  arena.top = to;
  usedEnd = (<u64>memory.size()) << PAGE_BITS;
  for (; arena.buffers; arena.buffers = changetype<Buffer>(arena.buffers).next) {
    const buffer = changetype<Buffer>(arena.buffers);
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

  /** Drops all but the first `size` bytes. */
  truncate(size: usize): void {
    this.end = this.start + size;
  }

  /** Drops the content and returns the address of `size` bytes. */
  reset(size: usize): usize {
    this.clear();
    return inline.always(this.push(size));
  }

  private grow(extra: usize): void {
    if (!this.start) {
      this.next = arena.buffers;
      arena.buffers = changetype<usize>(this);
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
