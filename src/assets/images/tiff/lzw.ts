/** LZW as TIFF has it. */

const [CLEAR, END, FIRST_FREE, TABLE_SIZE] = [256, 257, 258, 4096];

/** Fills `out` as far as the codes go, and returns how far that is. */
export function unpackLzw(data: Uint8Array, out: Uint8Array): number {
  // Before TIFF 6, codes came lowest bit first and grew one entry later.
  const isOld = data[0] === 0 && (data[1] & 1) === 1;
  // An entry is a stretch of the output, so no table of strings is needed.
  const starts = new Uint32Array(TABLE_SIZE);
  const lengths = new Uint16Array(TABLE_SIZE);
  let [written, next, width, lastLength] = [0, FIRST_FREE, 9, 0];
  for (let bit = 0; bit + width <= 8 * data.length && written < out.length;) {
    const at = Math.floor(bit / 8);
    const window = isOld
      ? (data[at] | (data[at + 1] << 8) | (data[at + 2] << 16)) >> (bit & 7)
      : ((data[at] << 16) | (data[at + 1] << 8) | data[at + 2]) >> (24 - (bit & 7) - width);
    const code = window & ((1 << width) - 1);
    bit += width;
    if (code === END) break;
    if (code === CLEAR) {
      [next, width, lastLength] = [FIRST_FREE, 9, 0];
      continue;
    }
    if (lastLength > 0 && next < TABLE_SIZE) {
      starts[next] = written - lastLength;
      lengths[next++] = lastLength + 1;
    }
    if (code >= next) break;
    lastLength = code < CLEAR ? 1 : lengths[code];
    if (code < CLEAR) out[written] = code;
    else for (let i = 0, from = starts[code]; i < lastLength; i++) out[written + i] = out[from + i];
    written += lastLength;
    if (next + Number(!isOld) >= 1 << width && width < 12) width++;
  }
  return Math.min(written, out.length);
}
