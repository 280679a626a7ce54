/** Colour tables, as 0xRRGGBB for each of 256 indexes. */

const FIRST = [
  ...[0xffffff, 0x0000ff, 0x00ff00, 0xff0000, 0xffff00, 0xff00ff, 0xff7f00, 0x00ffff],
  ...[0x404040, 0xc0c0c0, 0xfe0060, 0xa0e000, 0x00fea0, 0x8000a0, 0xb0b0b0, 0x00f0f0],
];

/** Each further row of 16 has the first eight colours twice, a step darker. */
function darker(index: number): number {
  const row = (index >> 4) - 1;
  const level = 240 - 15 * row;
  return index % 8 === 6 ? (level << 16) | ((122 - 5 * row) << 8) : (FIRST[index % 8] & 0x10101) * level;
}

export const DEFAULT_COLORS: readonly number[] = [
  ...FIRST,
  ...Array.from({ length: 238 }, (_, i) => darker(16 + i)),
  0xc0c0c0,
  0,
];

/** The background, which is index 255, is stored first. */
export function readColorTable(bytes: Uint8Array): number[] {
  return DEFAULT_COLORS.map((_, index) => {
    const at = 3 * ((index + 1) % 256);
    return (bytes[at] << 16) | (bytes[at + 1] << 8) | bytes[at + 2];
  });
}
