/** Where the objects of a DWG lie, and their checksum, for tests that damage one of them. */

/** The offset of each object by its handle. The section is blocks of differences, each with its size before it. */
export function objectOffsets(section: Uint8Array) {
  const offsets = new Map<number, number>();
  let at = 0;
  const next = (isSigned: boolean) => {
    let value = 0;
    let unit = 1;
    for (; section[at] >= 0x80; unit *= 128) value += (section[at++] & 0x7f) * unit;
    const last = section[at++];
    return isSigned && last & 0x40 ? -(value + (last & 0x3f) * unit) : value + last * unit;
  };
  for (let size; (size = (section[at] << 8) | section[at + 1]) > 2; at += 2) {
    const end = Math.min(at + size, section.length);
    at += 2;
    for (let handle = 0, offset = 0; at < end;) offsets.set((handle += next(false)), (offset += next(true)));
    at = end;
  }
  return offsets;
}

export function crc16(bytes: Uint8Array) {
  let crc = 0xc0c1;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >> 1) ^ (crc & 1 ? 0xa001 : 0);
  }
  return crc;
}
