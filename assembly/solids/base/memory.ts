// The kernel's two kinds of memory. Lists and tables are scratch space, which each use clears and fills again. What is
// made or kept stays where it is until `dropAll`, which frees everything at once.
import { allocate, allocateZeroed, Buffer, BUFFER_SIZE, mark, rewind } from '../../base/arena';

/** Small objects are cut from blocks of this size, since the arena rounds each allocation up to cache lines. */
const BLOCK_BYTES: usize = 32 << 10;

let free: usize = 0;
let freeEnd: usize = 0;
let emptyMark: usize = 0;

/** To be called once, when all modules have made their lists. What exists by then is never dropped. */
export function finishStartup(): void {
  emptyMark = mark();
  free = freeEnd = 0;
}

export function dropAll(): void {
  rewind(emptyMark);
  free = freeEnd = 0;
}

export function usedBytes(): usize {
  return mark() - emptyMark;
}

/** `size` bytes on a multiple of 8, with whatever they last held. */
function reserve(size: usize): usize {
  const rounded = (size + 7) & ~7;
  if (rounded > freeEnd - free) {
    if (rounded > BLOCK_BYTES / 8) return allocate(rounded);
    free = allocate(BLOCK_BYTES);
    freeEnd = free + BLOCK_BYTES;
  }
  free += rounded;
  return free - rounded;
}

/** An object of an unmanaged class, with every field zero. */
export function make<T>(): T {
  const address = reserve(offsetof<T>());
  memory.fill(address, 0, offsetof<T>());
  return changetype<T>(address);
}

function keptCopy(buffer: Buffer): usize {
  const copy = make<Buffer>();
  copy.start = reserve(buffer.size);
  copy.end = copy.limit = copy.start + buffer.size;
  memory.copy(copy.start, buffer.start, buffer.size);
  return changetype<usize>(copy);
}

@unmanaged
class Storage extends Buffer {
  /** As `push`, but without a call where there is room. */
  @inline
  extend(size: usize): usize {
    const end = this.end;
    if (this.limit - end < size) return this.push(size);
    this.end = end + size;
    return end;
  }
}

/** Numbers, or references to objects. */
@unmanaged
export class List<T> extends Storage {
  get length(): i32 {
    return <i32>((this.end - this.start) / sizeof<T>());
  }

  set length(length: i32) {
    this.end = this.start + <usize>length * sizeof<T>();
  }

  get last(): T {
    return load<T>(this.end - sizeof<T>());
  }

  at(index: i32): T {
    return load<T>(this.start + <usize>index * sizeof<T>());
  }

  set(index: i32, value: T): void {
    store<T>(this.start + <usize>index * sizeof<T>(), value);
  }

  @inline
  add(value: T): void {
    store<T>(this.extend(sizeof<T>()), value);
  }

  pop(): T {
    this.end -= sizeof<T>();
    return load<T>(this.end);
  }

  /** Replaces the content by `length` times the value. */
  fill(length: i32, value: T): void {
    this.reset(<usize>length * sizeof<T>());
    for (let i = 0; i < length; i++) this.set(i, value);
  }

  /** Shell's sort, into rising order. */
  sort(): void {
    const length = this.length;
    let gap = 1;
    while (3 * gap + 1 < length) gap = 3 * gap + 1;
    for (; gap > 0; gap /= 3) {
      for (let i = gap; i < length; i++) {
        const value = this.at(i);
        let place = i;
        for (; place >= gap && this.at(place - gap) > value; place -= gap) this.set(place, this.at(place - gap));
        this.set(place, value);
      }
    }
  }

  /** A copy that stays, and that must not grow. */
  kept(): List<T> {
    return changetype<List<T>>(keptCopy(this));
  }
}

/** Objects that lie one after another. Growing moves them, so a reference to one does not outlive the next `append`. */
@unmanaged
export class Table<T> extends Storage {
  get length(): i32 {
    return <i32>((this.end - this.start) / offsetof<T>());
  }

  set length(length: i32) {
    this.end = this.start + <usize>length * offsetof<T>();
  }

  get last(): T {
    return changetype<T>(this.end - offsetof<T>());
  }

  at(index: i32): T {
    return changetype<T>(this.start + <usize>index * offsetof<T>());
  }

  /** The caller sets every field. */
  @inline
  append(): T {
    return changetype<T>(this.extend(offsetof<T>()));
  }

  /** A copy that stays, and that must not grow. */
  kept(): Table<T> {
    return changetype<Table<T>>(keptCopy(this));
  }
}

/** Only for the top level of a module. */
export function scratchList<T>(): List<T> {
  return changetype<List<T>>(allocateZeroed(BUFFER_SIZE));
}

/** Only for the top level of a module. */
export function scratchTable<T>(): Table<T> {
  return changetype<Table<T>>(allocateZeroed(BUFFER_SIZE));
}
