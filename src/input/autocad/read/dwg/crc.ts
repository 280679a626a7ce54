/** The CRC-16 (polynomial 0xA001, reflected) that follows each object. Table n is for a byte with n more after it. */
const TABLES = new Uint16Array(8 * 256);
for (let i = 0; i < TABLES.length; i++) {
  let crc = i < 256 ? i : TABLES[i - 256];
  for (let bit = 0; bit < 8; bit++) crc = (crc >> 1) ^ (crc & 1 ? 0xa001 : 0);
  TABLES[i] = crc;
}

/** What four bytes add to the CRC. `table` is where the table for the last of them starts. */
function share(word: number, table: number): number {
  return (
    TABLES[table + 768 + (word & 255)] ^
    TABLES[table + 512 + ((word >> 8) & 255)] ^
    TABLES[table + 256 + ((word >> 16) & 255)] ^
    TABLES[table + (word >>> 24)]
  );
}

export function crc16(view: DataView, start: number, end: number): number {
  let crc = 0xc0c1;
  let at = start;
  for (; at + 8 <= end; at += 8)
    crc = share(view.getInt32(at, true) ^ crc, 1024) ^ share(view.getInt32(at + 4, true), 0);
  for (; at < end; at++) crc = (crc >> 8) ^ TABLES[(crc ^ view.getUint8(at)) & 255];
  return crc;
}
