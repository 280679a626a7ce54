/** The pictures of an SVG. Each is defined once, as a PNG in a data URL. */
import { concatenate } from '../../base/bytes.js';
import { bigEndian, chunk, COLOR_TYPES, PNG_SIGNATURE } from '../../base/png.js';
import { crc32 } from '../../base/zip/crc32.js';
import { decimal } from '../decimal.js';
import { utf8 } from '../pixels.js';
import type { PlacedImage } from '../shape-paint.js';
import { deflated } from '../zlib.js';

const BASE64 = utf8('ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/');
const PADDING = 0x3d;

export class Images {
  private readonly known = new Map<string, { id: string; image: PlacedImage }>();

  /** The element that shows a picture in its place. */
  use(image: PlacedImage): string {
    if (!this.known.has(image.key)) this.known.set(image.key, { id: `i${this.known.size}`, image });
    const matrix = image.matrix.map((value, i) =>
      decimal(value / (i < 2 ? image.width : i < 4 ? image.height : 1), 1e6),
    );
    return `<use xlink:href="#${this.known.get(image.key)!.id}" transform="matrix(${matrix.join(' ')})"/>`;
  }

  *definitions(): Generator<string | Uint8Array> {
    for (const { id, image } of this.known.values()) {
      yield `<image id="${id}" width="${image.width}" height="${image.height}" xlink:href="data:image/png;base64,`;
      yield base64Of(pngOf(image));
      yield '"/>\n';
    }
  }
}

function pngOf({ width, height, pixels }: PlacedImage): Uint8Array {
  const rgba = pixels();
  // Each row starts with its filter, which is none.
  const rows = new Uint8Array(rgba.length + height);
  for (let y = 0; y < height; y++) rows.set(rgba.subarray(4 * width * y, 4 * width * (y + 1)), (4 * width + 1) * y + 1);
  const header = chunk('IHDR', [...bigEndian(width), ...bigEndian(height), 8, COLOR_TYPES.rgba, 0, 0, 0]);
  const data = concatenate([utf8('IDAT'), deflated(rows)]);
  const before = [...PNG_SIGNATURE, ...header, ...bigEndian(data.length - 4)];
  const after = [...bigEndian(crc32(data)), ...chunk('IEND', [])];
  return concatenate([Uint8Array.from(before), data, Uint8Array.from(after)]);
}

/** `btoa` would take and give strings, which cost more than the encoding. */
function base64Of(bytes: Uint8Array): Uint8Array {
  const letters = new Uint8Array(4 * Math.ceil(bytes.length / 3));
  for (let at = 0, out = 0; at < bytes.length; at += 3) {
    const bits = (bytes[at] << 16) | ((bytes[at + 1] ?? 0) << 8) | (bytes[at + 2] ?? 0);
    for (let shift = 18; shift >= 0; shift -= 6) letters[out++] = BASE64[(bits >> shift) & 63];
  }
  return letters.fill(PADDING, Math.ceil((4 * bytes.length) / 3));
}
