export function concatenate(parts: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

/** For writing, and for a hot loop that checks its own bounds. Other readers use a `CheckedView`. */
export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

const HEAD_BYTES = 512;

/** A file's first bytes after any white space, a character each, to match signatures against. */
export function headOf(bytes: Uint8Array): string {
  let start = 0;
  while (bytes[start] === 0x20 || (bytes[start] >= 0x09 && bytes[start] <= 0x0d)) start++;
  return String.fromCharCode.apply(null, bytes.subarray(start, start + HEAD_BYTES) as unknown as number[]);
}
