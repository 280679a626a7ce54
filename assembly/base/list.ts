// Records of one class, side by side in a buffer.

import { Buffer } from './arena';

/** A list is declared as `changetype<List<T>>(memory.data(BUFFER_SIZE))`. Adding to it may move its records. */
@unmanaged
export class List<T> extends Buffer {
  get length(): i32 {
    return <i32>(this.size / offsetof<T>());
  }

  at(index: i32): T {
    return changetype<T>(this.start + <usize>index * offsetof<T>());
  }

  /** The new record has whatever its memory last held. */
  add(): T {
    return changetype<T>(this.push(offsetof<T>()));
  }

  addCopy(record: T): T {
    const copy = this.add();
    copyRecord(copy, record);
    return copy;
  }
}

/** A record must have 16 bytes or more. For so few, this is faster than `memory.copy`, which is a call. */
export function copyRecord<T>(target: T, source: T): void {
  const last = offsetof<T>() - 16;
  for (let at: usize = 0; at < last; at += 16)
    v128.store(changetype<usize>(target) + at, v128.load(changetype<usize>(source) + at));
  v128.store(changetype<usize>(target) + last, v128.load(changetype<usize>(source) + last));
}
