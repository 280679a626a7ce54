// The page that is being written, and the memory that lasts as long as it does. Lengths are in pixels, with y down.
import { PageField } from '../../src/kernel/vector-layout';
import { allocateZeroed } from '../base/arena';
import { Slots } from '../base/slots';

const SLAB_SIZE: usize = 1 << 16;

export const PAGE = memory.data(PageField.Size * 8, 16);
export const page = changetype<Slots>(PAGE);

let slab: usize = 0;
let slabEnd: usize = 0;

export function pageSize(): v128 {
  return page.point(PageField.Width);
}

/** This must follow each rewind of the arena. */
export function forgetRecords(): void {
  slab = slabEnd = 0;
}

/** A record of zeros, which never moves. */
export function create<T>(): T {
  if (slab + offsetof<T>() > slabEnd) {
    slab = allocateZeroed(SLAB_SIZE);
    slabEnd = slab + SLAB_SIZE;
  }
  slab += offsetof<T>();
  return changetype<T>(slab - offsetof<T>());
}
