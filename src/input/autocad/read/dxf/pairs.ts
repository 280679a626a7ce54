/** The scanner's pairs. Strings stay in the file's bytes until they are asked for. */
import { concatenate } from '../../../../base/bytes.js';
import { type Encoding, encodingOf, WESTERN } from '../../../../base/code-pages.js';
import { hexDigit } from '../../../../base/hex.js';
import { NAME_NUMBERS } from '../../../../kernel/drawing/entity-layout.js';
import type { DrawingKernel } from '../../../../kernel/drawing/kernel.js';
import type { ScannedPairs } from '../../../../kernel/scan.js';
import type { Handle } from '../../model/traits.js';
import type { Pairs } from '../groups/pairs.js';
import { decodeString, withCarets } from '../strings.js';

const SPACE = 0x20;
/** The kernel gets a copy of a file up to this size. Of a larger one, it asks for each string that it needs. */
const MAX_COPIED_BYTES = 16 << 20;
/** The codes of strings that are drawn. */
const TEXT_CODES = [1, 302, 304];

export class FilePairs implements Pairs {
  /** These two and `words` are replaced whenever the kernel's memory moves. */
  codes!: Uint16Array;
  values!: Float64Array;
  /** Settled once the header, which is ASCII, has been read. */
  encoding: Encoding = encodingOf(WESTERN)!;
  /** The same memory as `values`: offset and size of each string. */
  private words!: Int32Array;
  private readonly names = new Array<string | undefined>(NAME_NUMBERS);

  constructor(
    readonly kernel: DrawingKernel,
    private readonly file: Uint8Array,
    { codes, values, pairCount }: ScannedPairs,
    readonly binary: boolean,
  ) {
    const copy = file.length <= MAX_COPIED_BYTES ? kernel.copyIn(file) : 0;
    kernel.calls.setPairs(codes, values, pairCount, copy, file.length);
    kernel.reader.copyFromFile = (offset, length, target) =>
      kernel.bytes.set(file.subarray(offset >>> 0, (offset >>> 0) + length), target >>> 0);
    kernel.watch(() => {
      this.codes = kernel.viewAt(Uint16Array, codes, pairCount);
      this.values = kernel.viewAt(Float64Array, values, pairCount);
      this.words = kernel.viewAt(Int32Array, values, 2 * pairCount);
    });
  }

  string(index: number): string {
    const size = this.words[2 * index + 1];
    if (size < 0) return (this.names[(size >> 8) & (NAME_NUMBERS - 1)] ??= this.decode(index).trim());
    return this.binary && TEXT_CODES.includes(this.codes[index]) ? spelled(this.decode(index)) : this.decode(index);
  }

  joined(indices: readonly number[]): string {
    const whole = concatenate(indices.map((index) => this.raw(index)));
    const text = decodeString(whole, 0, whole.length, this.encoding);
    return this.binary ? spelled(text) : withoutStrays(text);
  }

  handle(index: number): Handle {
    let handle = 0;
    for (let at = this.startOf(index), end = at + this.lengthOf(index); at < end; at++) {
      const byte = this.file[at];
      if (byte > SPACE) handle = handle * 16 + hexDigit(byte);
    }
    return handle;
  }

  bytes(indices: readonly number[]): Uint8Array {
    const whole = concatenate(indices.map((index) => this.raw(index)));
    if (this.binary) return whole;
    const bytes = new Uint8Array(whole.length >> 1);
    for (let i = 0; i < bytes.length; i++) bytes[i] = (hexDigit(whole[2 * i]) << 4) | hexDigit(whole[2 * i + 1]);
    return bytes;
  }

  raw(index: number): Uint8Array {
    return this.file.subarray(this.startOf(index), this.startOf(index) + this.lengthOf(index));
  }

  private decode(index: number): string {
    const text = decodeString(this.file, this.startOf(index), this.lengthOf(index), this.encoding);
    return this.binary ? text : withoutStrays(text);
  }

  private startOf(index: number): number {
    return this.words[2 * index] >>> 0;
  }

  /** Bounded by the file, as a damaged record can put a number where a string is expected. */
  private lengthOf(index: number): number {
    const size = this.words[2 * index + 1];
    return Math.max(0, Math.min(size < 0 ? size & 0xff : size, this.file.length - this.startOf(index)));
  }
}

/** A NUL ends a string, as it did in the program that wrote it. A line break in one stands for a space. */
function withoutStrays(text: string): string {
  return /[\0\r\n]/.test(text) ? text.replace(/\0[^]*/, '').replace(/\r\n?|\n/g, ' ') : text;
}

/** In binary DXF, AutoCAD writes control characters as they are. Other programs use carets there too. */
function spelled(text: string): string {
  return /\^[ IJM]/.test(text) ? text : withCarets(text);
}
