/** The canonical Huffman codes of Deflate (RFC 1951, 3.2.2). */
import { DamageError } from '../damage.js';

const MAX_BITS = 15;
/** Codes up to this length are found by one look-up. */
const TABLE_BITS = 10;
const TABLE_MASK = (1 << TABLE_BITS) - 1;

export class HuffmanCode {
  /** Indexed by the next bits of the stream. It holds what `decode` returns, or 0 for a longer code. */
  private readonly table = new Uint16Array(1 << TABLE_BITS);
  /** How many codes have each length. */
  private readonly counts = new Uint16Array(MAX_BITS + 1);
  /** In the order of their codes. */
  private readonly symbols: number[] = [];

  /** `lengths` has the length of each symbol's code, or 0 for a symbol that is not used. */
  constructor(lengths: Uint8Array) {
    const { table, counts, symbols } = this;
    let code = 0;
    for (let length = 1; length <= MAX_BITS; length++, code *= 2) {
      for (let symbol = lengths.indexOf(length); symbol >= 0; symbol = lengths.indexOf(length, symbol + 1), code++) {
        if (code >= 1 << length) throw new DamageError('a Huffman table has too many codes');
        counts[length]++;
        symbols.push(symbol);
        if (length > TABLE_BITS) continue;
        for (let at = reversed(code, length); at <= TABLE_MASK; at += 1 << length) table[at] = (symbol << 4) | length;
      }
    }
  }

  /** `bits` has the next 15 bits of the stream, the first lowest. Returns 16 times the symbol, plus its code's length. */
  decode(bits: number): number {
    return this.table[bits & TABLE_MASK] || this.decodeLong(bits);
  }

  private decodeLong(bits: number): number {
    let code = 0;
    let firstCode = 0;
    let firstIndex = 0;
    for (let length = 1; length <= MAX_BITS; length++) {
      const count = this.counts[length];
      code = (code << 1) | ((bits >>> (length - 1)) & 1);
      if (code - firstCode < count) return (this.symbols[firstIndex + code - firstCode] << 4) | length;
      firstIndex += count;
      firstCode = (firstCode + count) << 1;
    }
    throw new DamageError('a code is not in its Huffman table');
  }
}

/** Deflate stores a code with its highest bit first, and everything else with the lowest bit first. */
function reversed(code: number, length: number): number {
  let result = 0;
  for (let bit = 0; bit < length; bit++) result = (result << 1) | ((code >>> bit) & 1);
  return result;
}
