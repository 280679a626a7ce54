/** What every PNG file has, whoever makes its rows. */
export const PNG_SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
export const COLOR_TYPES = { gray: 0, rgb: 2, palette: 3, rgba: 6 };

export function bigEndian(value: number): number[] {
  return [value >>> 24, (value >>> 16) & 0xff, (value >>> 8) & 0xff, value & 0xff];
}

/** What each value of four bits adds to a CRC-32. These chunks are small, so a larger table would not pay. */
const CRC_STEPS = Int32Array.from({ length: 16 }, (_, crc) => {
  for (let bit = 0; bit < 4; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

export function chunk(type: string, data: number[]): number[] {
  const body = [...Array.from(type, (letter) => letter.charCodeAt(0)), ...data];
  let crc = -1;
  for (const byte of body) {
    crc ^= byte;
    crc = (crc >>> 4) ^ CRC_STEPS[crc & 15];
    crc = (crc >>> 4) ^ CRC_STEPS[crc & 15];
  }
  return [...bigEndian(data.length), ...body, ...bigEndian(~crc)];
}
