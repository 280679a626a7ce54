// The changing elements of a bilevel row: the i32 columns where its colour changes, the first to black. Each list
// ends in four copies of the width, so that looking ahead needs no check.
//
// Rows of a drawing differ from the row above in few places. A row's list is therefore the list above, with an
// element added or removed wherever the difference of the two rows changes.

export function endChanges(at: usize, width: i32): void {
  v128.store(at, i32x4.splat(width));
}

/** Both rows are as `raster/bilevel.ts` lays them out. Writes the list of `row` to `out`, and returns its end. */
export function findChanges(row: usize, above: usize, aboveChanges: usize, out: usize, width: i32): usize {
  const size: usize = row == above ? 0 : (width + 7) >> 3;
  const zero = i64x2.splat(0);
  let carry: u64 = 0;
  for (let offset: usize = 0; offset < size; offset += 64) {
    const a = v128.xor(v128.load(row + offset), v128.load(above + offset));
    const b = v128.xor(v128.load(row + offset, 16), v128.load(above + offset, 16));
    const c = v128.xor(v128.load(row + offset, 32), v128.load(above + offset, 32));
    const d = v128.xor(v128.load(row + offset, 48), v128.load(above + offset, 48));
    if (!((<i32>carry) | (<i32>v128.any_true(v128.or(v128.or(a, b), v128.or(c, d)))))) continue;
    const sameLow = i64x2.bitmask(i64x2.eq(a, zero)) | (i64x2.bitmask(i64x2.eq(b, zero)) << 2);
    const sameHigh = i64x2.bitmask(i64x2.eq(c, zero)) | (i64x2.bitmask(i64x2.eq(d, zero)) << 2);
    // A word needs a look if it differs, or if the one before it ends in a difference.
    let words = ((sameLow | (sameHigh << 4)) ^ 0xff) | (<i32>carry);
    while (words & 0xff) {
      const index = ctz(words);
      const at = offset + (index << 3);
      const word = load<u64>(row + at) ^ load<u64>(above + at);
      for (let edges = word ^ ((word << 1) | carry); edges; edges &= edges - 1) {
        const column = ((<i32>at) << 3) + <i32>ctz(edges);
        const copied = inline.always(copyBefore(column, aboveChanges, out));
        out += copied;
        aboveChanges += copied;
        // Ink that reaches the right edge ends at the width, which is no element.
        const known = load<i32>(aboveChanges) == column;
        store<i32>(out, column);
        out += (<usize>!known) << 2;
        aboveChanges += (<usize>(known && column < width)) << 2;
      }
      carry = word >> 63;
      words = (words & (words - 1)) | ((<i32>carry) << (index + 1));
    }
  }
  out += inline.always(copyBefore(width, aboveChanges, out));
  endChanges(out, width);
  return out;
}

/** Copies the elements that lie before a column, four a step, and returns their size in bytes. */
function copyBefore(column: i32, from: usize, to: usize): usize {
  const limit = i32x4.splat(column);
  let size: usize = 0;
  let count = 4;
  while (count == 4) {
    const elements = v128.load(from + size);
    v128.store(to + size, elements);
    count = popcnt(i32x4.bitmask(i32x4.lt_s(elements, limit)));
    size += count << 2;
  }
  return size;
}
