/** Bytes that are written as hexadecimal digits. */

/** The letters, of either case, have bit 6 set and count from 1 in their low bits. */
export function hexDigit(code: number): number {
  return (code & 15) + 9 * (code >> 6);
}

/** For the embedded modules and fonts that every job loads. Gzip packs hexadecimal a sixth smaller than base64. */
export function decodeHex(hex: string): Uint8Array<ArrayBuffer> {
  if (typeof Buffer === 'function') return Buffer.from(hex, 'hex');
  const { fromHex } = Uint8Array as { fromHex?(hex: string): Uint8Array<ArrayBuffer> };
  if (fromHex) return fromHex(hex);
  const bytes = new Uint8Array(hex.length / 2);
  for (let i = 0; i < bytes.length; i++)
    bytes[i] = 16 * hexDigit(hex.charCodeAt(2 * i)) + hexDigit(hex.charCodeAt(2 * i + 1));
  return bytes;
}
