// Bilevel pages whose pixels are not square, as in a fax. A band is drawn with square pixels at the finer of the two
// resolutions, so that pens, dashes and hatches are true, and is then sampled. Ink that lies wholly between two
// samples goes to the first, so no thin line drops out.
import { allocateZeroed } from '../base/arena';
import { allocateBand, beginBand, dirtyRows, markDirty, pageHeight, pageWidth, pixels, rowAddress } from './band';
import { bandRows, bandTop, setPlane, stride } from './band';

@unmanaged
class Plane {
  width: i32;
  height: i32;
  stride: usize;
  pixels: usize;
  dirtyRows: usize;

  remember(): void {
    this.width = pageWidth;
    this.height = pageHeight;
    this.stride = stride;
    this.pixels = pixels;
    this.dirtyRows = dirtyRows;
  }

  select(): void {
    setPlane(this.width, this.height, this.stride, this.pixels, this.dirtyRows);
  }
}

const page = changetype<Plane>(memory.data(offsetof<Plane>()));
const square = changetype<Plane>(memory.data(offsetof<Plane>()));
/** Square pixels for each pixel of the page. Neither is below 1. */
let stepX: f64 = 1;
let stepY: f64 = 1;
/** One sampled row, still in square columns. */
let sampled: usize = 0;

/** Follows `allocatePage`. `maxRows` are the page's. */
export function allocateSquare(width: i32, height: i32, maxRows: i32, across: f64, down: f64): void {
  page.remember();
  allocateBand(max(width, sampleOf(pageWidth, across) + 1), height, <i32>(<f64>maxRows * down) + 3, true);
  square.remember();
  sampled = allocateZeroed(stride);
  stepX = across;
  stepY = down;
}

function sampleOf(pixel: i32, step: f64): i32 {
  return <i32>((<f64>pixel + 0.5) * step);
}

/** The row of square pixels that a row of the page is sampled from. Drawing goes there until `squeezeBand`. */
export function squareRow(row: i32): i32 {
  square.select();
  return sampleOf(row, stepY);
}

/** The rows from `squareRow(first)` to `squareRow(first + rows)`, both included, must have been drawn. */
export function squeezeBand(first: i32, rows: i32): void {
  const squareTop = bandTop;
  const squareRows = bandRows;
  page.select();
  beginBand(first, rows);
  for (let y = first; y < first + rows; y++) {
    const from = square.pixels + <usize>(sampleOf(y, stepY) - squareTop) * square.stride;
    const next = square.pixels + <usize>(sampleOf(y + 1, stepY) - squareTop) * square.stride;
    if (!sampleRow(from, next)) continue;
    markDirty(y);
    if (stepX == 1) memory.copy(rowAddress(y), sampled, (pageWidth + 7) >> 3);
    else sampleColumns(rowAddress(y));
  }
  memory.fill(square.pixels, 0, <usize>squareRows * square.stride);
}

/** Whether it has any ink. */
function sampleRow(from: usize, next: usize): bool {
  let any: u64 = 0;
  for (let at: usize = 0; at < square.stride; at += 8) {
    let between: u64 = 0;
    for (let row = from + square.stride; row < next; row += square.stride) between |= load<u64>(row + at);
    const word = load<u64>(from + at) | (between & ~load<u64>(next + at));
    store<u64>(sampled + at, word);
    any |= word;
  }
  return any != 0;
}

function sampleColumns(row: usize): void {
  for (let x = 0; x < pageWidth; x++) {
    const from = sampleOf(x, stepX);
    const next = sampleOf(x + 1, stepX);
    let ink = inkAt(from);
    if (!inkAt(next)) for (let column = from + 1; column < next; column++) ink |= inkAt(column);
    store<u8>(row + (x >> 3), load<u8>(row + (x >> 3)) | (ink << (x & 7)));
  }
}

function inkAt(column: i32): i32 {
  return ((<i32>load<u8>(sampled + (column >> 3))) >> (column & 7)) & 1;
}
