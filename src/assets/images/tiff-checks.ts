/** The TIFF library believes every count and address, and with a false one it never ends. So they are checked first. */
import { viewOf } from '../../base/bytes.js';

type Tags = Partial<Record<`t${number}`, number[]>>;

const ENTRY_BYTES = 12;
/** By a field's type. */
const VALUE_BYTES = [0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8];
/** The tags that lead to other directories: of sub-images, Exif, a maker's notes and DNG. */
const LINKS = [330, 34665, 37500, 50740];
const LZW = 5;
/** None, Group 3, Group 4, LZW, the two kinds of JPEG, Deflate and PackBits. */
const COMPRESSIONS = [1, 3, 4, LZW, 6, 7, 8, 32773];
const MAX_SAMPLES = 8;
const [CLEAR, END, FIRST_FREE] = [256, 257, 258];

const damaged = (): Error => new Error('it is a damaged TIFF');

/** A copy of the file whose first directory leads to no other, and claims nothing that the file cannot hold. */
export function firstPageOf(file: Uint8Array): ArrayBuffer {
  const bytes = new Uint8Array(file);
  const view = viewOf(bytes);
  const little = bytes[0] === 0x49;
  const start = view.getUint32(4, little) + 2;
  if (start > bytes.length) throw damaged();
  const end = start + ENTRY_BYTES * view.getUint16(start - 2, little);
  if (end + 4 > bytes.length) throw damaged();
  let claimed = 0;
  for (let at = start; at < end; at += ENTRY_BYTES) {
    if (LINKS.includes(view.getUint16(at, little))) bytes.fill(0, at, at + ENTRY_BYTES);
    claimed += view.getUint32(at + 4, little) * (VALUE_BYTES[view.getUint16(at + 2, little)] ?? 0);
  }
  if (claimed > 2 * bytes.length) throw damaged();
  view.setUint32(end, 0);
  return bytes.buffer;
}

/** Throws unless the page's strips or tiles lie in the file and can be unpacked. */
export function checkPage(file: Uint8Array, page: Tags, width: number, height: number): void {
  const compression = page.t259?.[0] ?? 1;
  if (!COMPRESSIONS.includes(compression)) throw new Error(`it is a TIFF with compression ${compression}`);
  const [starts, sizes] = [page.t273 ?? page.t324 ?? [], page.t279 ?? page.t325 ?? []];
  const [tileWidth, tileHeight] = page.t322 ? [page.t322[0], page.t323?.[0] ?? 0] : [width, height];
  const sound =
    Math.ceil(width / tileWidth) * Math.ceil(height / tileHeight) <= starts.length &&
    Math.min(tileWidth, tileHeight) > 0 &&
    tileWidth <= width + 2048 &&
    tileHeight <= height + 2048 &&
    Math.max(page.t258?.length ?? 1, page.t277?.[0] ?? 1) <= MAX_SAMPLES &&
    sizes.reduce((sum, size) => sum + Math.abs(size), 0) <= Math.max(file.length, width * height * MAX_SAMPLES) &&
    starts.every((start, i) => start >= 0 && start + (sizes[i] ?? 0) <= file.length) &&
    (compression !== LZW || starts.every((start, i) => hasEnd(file.subarray(start, start + sizes[i] + 2))));
  if (!sound) throw damaged();
}

/** Follows the widths of LZW codes, up to the one that ends them. */
function hasEnd(strip: Uint8Array): boolean {
  for (let bit = 0, width = 9, next = FIRST_FREE; bit + width <= 8 * strip.length && width <= 13;) {
    const at = Math.floor(bit / 8);
    const window = (strip[at] << 16) | (strip[at + 1] << 8) | strip[at + 2];
    const code = (window >> (24 - (bit % 8) - width)) & ((1 << width) - 1);
    if (code === END) return true;
    bit += width;
    // The first code after a clearing adds no entry.
    if (code === CLEAR) [width, next] = [9, FIRST_FREE - 1];
    else if (++next + 1 === 1 << width) width++;
  }
  return false;
}
