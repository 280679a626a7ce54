// The CRC-16 that follows each object: the polynomial 0xA001, reflected, from the seed 0xC0C1.

/** Eight tables of 256 u16. Table n holds what a byte adds if n more bytes follow it. */
const TABLES = memory.data(8 * 256 * 2);
for (let i = 0; i < 8 * 256; i++) {
  let crc: u32 = i < 256 ? i : load<u16>(TABLES + ((i - 256) << 1));
  for (let bit = 0; bit < 8; bit++) crc = (crc >> 1) ^ (crc & 1 ? 0xa001 : 0);
  store<u16>(TABLES + (i << 1), crc);
}

function ofByte(table: u32, byte: u32): u32 {
  return load<u16>(TABLES + (table << 9) + ((byte & 255) << 1));
}

/** `table` is the one for the last of its four bytes. */
function ofWord(table: u32, word: u32): u32 {
  return (
    ofByte(table + 3, word) ^ ofByte(table + 2, word >> 8) ^ ofByte(table + 1, word >> 16) ^ ofByte(table, word >> 24)
  );
}

export function crc16(at: usize, end: usize): u32 {
  let crc: u32 = 0xc0c1;
  for (; at + 8 <= end; at += 8)
    crc = inline.always(ofWord(4, load<u32>(at) ^ crc)) ^ inline.always(ofWord(0, load<u32>(at, 4)));
  for (; at < end; at++) crc = (crc >> 8) ^ ofByte(0, crc ^ load<u8>(at));
  return crc;
}
