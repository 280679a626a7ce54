/** Black and white or grey pixels, for formats that only have wider ones. */
import { MONO } from '../kernel/constants.js';
import type { Plot } from '../kernel/plot.js';

/** Turns whole rows of a MONO or GRAY surface into grey levels (1 channel), RGB (3) or opaque RGBA (4). */
export function widened(rows: Uint8Array, { surface, page: { width } }: Plot, channels: 1 | 3 | 4): Uint8Array {
  const isMono = surface.format === MONO;
  const rowSize = isMono ? Math.ceil(width / 8) : width;
  const pixels = new Uint8Array((rows.length / rowSize) * width * channels).fill(255);
  const colorChannels = Math.min(channels, 3);
  for (let row = 0, at = 0; row < rows.length; row += rowSize) {
    for (let x = 0; x < width; x++, at += channels) {
      // In MONO the first pixel is the highest bit, and a set bit is ink.
      const level = isMono ? (rows[row + (x >> 3)] & (0x80 >> (x & 7)) ? 0 : 255) : rows[row + x];
      if (level < 255) for (let channel = 0; channel < colorChannels; channel++) pixels[at + channel] = level;
    }
  }
  return pixels;
}
