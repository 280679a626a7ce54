/**
 * Unpacks Deflate (RFC 1951) and Deflate64. The latter has two more distance codes, which reach 64 kB back, and 16 extra
 * bits after its last length code. Neither fflate nor the platform reads it, and fflate does not stop at a given size.
 */
import { DamageError } from '../damage.js';
import { HuffmanCode } from './huffman.js';

/** What each length or distance code means: its least value, and how many bits follow that are added to it. */
interface Ranges {
  readonly bases: Int32Array;
  readonly extraBits: Uint8Array;
}

export interface DeflateVariant {
  readonly lengths: Ranges;
  readonly distances: Ranges;
}

interface BlockCodes {
  readonly literals: HuffmanCode;
  readonly distances: HuffmanCode;
}

/** Each range starts where the last one ends. After the first two groups of codes, each group has one more extra bit. */
function rangesOf(count: number, firstBase: number, groupSize: number): Ranges {
  const extraBits = Uint8Array.from({ length: count }, (_, code) => Math.max(0, Math.floor(code / groupSize) - 1));
  const bases = new Int32Array(count).fill(firstBase);
  for (let code = 1; code < count; code++) bases[code] = bases[code - 1] + (1 << extraBits[code - 1]);
  return { bases, extraBits };
}

function variantOf(distanceCodes: number, lastLength: { base: number; extraBits: number }): DeflateVariant {
  const lengths = rangesOf(29, 3, 4);
  lengths.bases[28] = lastLength.base;
  lengths.extraBits[28] = lastLength.extraBits;
  return { lengths, distances: rangesOf(distanceCodes, 1, 2) };
}

export const DEFLATE = variantOf(30, { base: 258, extraBits: 0 });
export const DEFLATE64 = variantOf(32, { base: 3, extraBits: 16 });

const STORED_BLOCK = 0;
const FIXED_BLOCK = 1;
const DYNAMIC_BLOCK = 2;
const END_OF_BLOCK = 256;
const CODE_LENGTH_ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];
const FIXED_CODES: BlockCodes = {
  literals: new HuffmanCode(new Uint8Array(288).fill(8).fill(9, 144, 256).fill(7, 256, 280)),
  distances: new HuffmanCode(new Uint8Array(32).fill(5)),
};
/** From this length on, `copyWithin` is faster than a loop. Found by experiment. */
const LONG_MATCH = 40;

/** Gives the first `size` bytes of what `packed` holds. */
export function inflate(packed: Uint8Array, size: number, variant: DeflateVariant): Uint8Array {
  return new Inflater(packed, new Uint8Array(size), variant).run();
}

class Inflater {
  /** The position in the input: a byte, and how many of its bits have been read. */
  private at = 0;
  private bit = 0;
  private written = 0;

  constructor(
    private readonly input: Uint8Array,
    private readonly output: Uint8Array,
    private readonly variant: DeflateVariant,
  ) {}

  run(): Uint8Array {
    for (let isLast = false; this.written < this.output.length;) {
      if (isLast) throw new DamageError('it is shorter than its stated size');
      isLast = this.read(1) === 1;
      const type = this.read(2);
      if (type === STORED_BLOCK) this.copyStored();
      else if (type === FIXED_BLOCK) this.expand(FIXED_CODES);
      else if (type === DYNAMIC_BLOCK) this.expand(this.readCodes());
      else throw new DamageError('a block has an unknown type');
    }
    return this.output;
  }

  /** The next 17 bits or more, the first lowest. The last code may be shorter, so zeros follow the end. */
  private peek(): number {
    const { input, at } = this;
    if (at + 2 < input.length) return (input[at] | (input[at + 1] << 8) | (input[at + 2] << 16)) >>> this.bit;
    if (at > input.length) throw new DamageError('its data ends early');
    return ((input[at] ?? 0) | ((input[at + 1] ?? 0) << 8)) >>> this.bit;
  }

  private skip(count: number): void {
    const bit = this.bit + count;
    this.at += bit >>> 3;
    this.bit = bit & 7;
  }

  /** At most 16 bits. */
  private read(count: number): number {
    const value = this.peek() & ((1 << count) - 1);
    this.skip(count);
    return value;
  }

  private readSymbol(code: HuffmanCode): number {
    const found = code.decode(this.peek());
    this.skip(found & 15);
    return found >>> 4;
  }

  private readRange({ bases, extraBits }: Ranges, code: number): number {
    if (code >= bases.length) throw new DamageError('a length or a distance has an unknown code');
    return bases[code] + this.read(extraBits[code]);
  }

  private copyStored(): void {
    this.skip(-this.bit & 7);
    const length = this.read(16);
    if (this.read(16) !== (length ^ 0xffff)) throw new DamageError('a stored block has a wrong length');
    const bytes = this.input.subarray(this.at, this.at + Math.min(length, this.output.length - this.written));
    this.output.set(bytes, this.written);
    this.written += bytes.length;
    this.at += length;
  }

  private readCodes(): BlockCodes {
    const literalCount = this.read(5) + 257;
    const distanceCount = this.read(5) + 1;
    const codeLengths = new Uint8Array(CODE_LENGTH_ORDER.length);
    for (const symbol of CODE_LENGTH_ORDER.slice(0, this.read(4) + 4)) codeLengths[symbol] = this.read(3);
    const code = new HuffmanCode(codeLengths);
    const lengths = new Uint8Array(literalCount + distanceCount);
    for (let at = 0; at < lengths.length;) {
      const symbol = this.readSymbol(code);
      if (symbol < 16) {
        lengths[at++] = symbol;
        continue;
      }
      // Symbol 16 repeats the last length, and 17 and 18 stand for runs of zeros.
      const end = at + (symbol === 16 ? 3 + this.read(2) : symbol === 17 ? 3 + this.read(3) : 11 + this.read(7));
      if (end > lengths.length || (symbol === 16 && at === 0)) throw new DamageError('a Huffman table is damaged');
      if (symbol === 16) lengths.fill(lengths[at - 1], at, end);
      at = end;
    }
    return {
      literals: new HuffmanCode(lengths.subarray(0, literalCount)),
      distances: new HuffmanCode(lengths.subarray(literalCount)),
    };
  }

  /** Stops at the end of the block, or when the output is full. */
  private expand({ literals, distances }: BlockCodes): void {
    const { output, variant } = this;
    const size = output.length;
    let { written } = this;
    while (written < size) {
      const symbol = this.readSymbol(literals);
      if (symbol < END_OF_BLOCK) {
        output[written++] = symbol;
        continue;
      }
      if (symbol === END_OF_BLOCK) break;
      const length = Math.min(size - written, this.readRange(variant.lengths, symbol - END_OF_BLOCK - 1));
      const distance = this.readRange(variant.distances, this.readSymbol(distances));
      if (distance > written) throw new DamageError('a match starts before the data');
      let from = written - distance;
      if (length >= LONG_MATCH && distance >= length) {
        output.copyWithin(written, from, from + length);
        written += length;
      } else {
        for (const end = written + length; written < end;) output[written++] = output[from++];
      }
    }
    this.written = written;
  }
}
