/** The CRC-16 (polynomial 0xA001, reflected) that follows each object. Table n is for a byte with n more after it. */
const TABLES = new Uint16Array(4 * 256);
for (let i = 0; i < TABLES.length; i++) {
  let crc = i < 256 ? i : TABLES[i - 256];
  for (let bit = 0; bit < 8; bit++) crc = (crc >> 1) ^ (crc & 1 ? 0xa001 : 0);
  TABLES[i] = crc;
}

export function crc16(view: DataView, start: number, end: number): number {
  let crc = 0xc0c1;
  let at = start;
  for (; at + 4 <= end; at += 4) {
    const word = view.getInt32(at, true) ^ crc;
    crc =
      TABLES[768 + (word & 255)] ^
      TABLES[512 + ((word >> 8) & 255)] ^
      TABLES[256 + ((word >> 16) & 255)] ^
      TABLES[word >>> 24];
  }
  for (; at < end; at++) crc = (crc >> 8) ^ TABLES[(crc ^ view.getUint8(at)) & 255];
  return crc;
}
