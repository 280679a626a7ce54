/** Joins streams of bits, highest bit first, that need not end on a byte. */
export class BitJoiner {
  /** The last byte so far, of which the highest `pendingCount` bits are in use. */
  private pending = 0;
  private pendingCount = 0;

  /** Takes the first `bitCount` bits of `bytes`, whose other bits are zero. Returns the bytes that are complete. */
  add(bytes: Uint8Array, bitCount: number): Uint8Array {
    const shift = this.pendingCount;
    const out = new Uint8Array(bytes.length + 1);
    const source = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const target = new DataView(out.buffer);
    let carry = this.pending << 24;
    let at = 0;
    for (; at + 4 <= bytes.length; at += 4) {
      const word = source.getInt32(at);
      target.setInt32(at, carry | (word >>> shift));
      // Two steps, because a shift by 32 is a shift by 0.
      carry = (word << 1) << (31 - shift);
    }
    carry >>>= 24;
    for (; at < bytes.length; at++) {
      out[at] = carry | (bytes[at] >>> shift);
      carry = bytes[at] << (8 - shift);
    }
    out[at] = carry;

    const complete = Math.floor((shift + bitCount) / 8);
    this.pending = out[complete];
    this.pendingCount = (shift + bitCount) % 8;
    return out.subarray(0, complete);
  }

  /** The last bits, padded with zeros. */
  finish(): Uint8Array {
    return this.pendingCount > 0 ? Uint8Array.of(this.pending) : new Uint8Array(0);
  }
}
