/** Reads the codes of ITU-T T.4 and T.6, as TIFF, CALS and HP RTL hold them. */

/** The code words for runs of 0 to 63, then for 64, 128 and so on; from 1792 on, both colours have the same. */
const WHITE_WORDS = `
00110101 000111 0111 1000 1011 1100 1110 1111 10011 10100 00111 01000 001000 000011 110100 110101 101010 101011
0100111 0001100 0001000 0010111 0000011 0000100 0101000 0101011 0010011 0100100 0011000 00000010 00000011 00011010
00011011 00010010 00010011 00010100 00010101 00010110 00010111 00101000 00101001 00101010 00101011 00101100 00101101
00000100 00000101 00001010 00001011 01010010 01010011 01010100 01010101 00100100 00100101 01011000 01011001 01011010
01011011 01001010 01001011 00110010 00110011 00110100 11011 10010 010111 0110111 00110110 00110111 01100100 01100101
01101000 01100111 011001100 011001101 011010010 011010011 011010100 011010101 011010110 011010111 011011000
011011001 011011010 011011011 010011000 010011001 010011010 011000 010011011`;
const BLACK_WORDS = `
0000110111 010 11 10 011 0011 0010 00011 000101 000100 0000100 0000101 0000111 00000100 00000111 000011000
0000010111 0000011000 0000001000 00001100111 00001101000 00001101100 00000110111 00000101000 00000010111 00000011000
000011001010 000011001011 000011001100 000011001101 000001101000 000001101001 000001101010 000001101011 000011010010
000011010011 000011010100 000011010101 000011010110 000011010111 000001101100 000001101101 000011011010 000011011011
000001010100 000001010101 000001010110 000001010111 000001100100 000001100101 000001010010 000001010011 000000100100
000000110111 000000111000 000000100111 000000101000 000001011000 000001011001 000000101011 000000101100 000001011010
000001100110 000001100111 0000001111 000011001000 000011001001 000001011011 000000110011 000000110100 000000110101
0000001101100 0000001101101 0000001001010 0000001001011 0000001001100 0000001001101 0000001110010 0000001110011
0000001110100 0000001110101 0000001110110 0000001110111 0000001010010 0000001010011 0000001010100 0000001010101
0000001011010 0000001011011 0000001100100 0000001100101`;
const LONG_WORDS = `
00000001000 00000001100 00000001101 000000010010 000000010011 000000010100 000000010101 000000010110 000000010111
000000011100 000000011101 000000011110 000000011111`;
/** Vertical mode, for a1 - b1 from -3 to 3; then horizontal and pass mode. */
const MODE_WORDS = '0000010 000010 010 1 011 000011 0000011 001 0001';
const [HORIZONTAL, PASS] = [7, 8];
const LONGEST_WORD = 13;
const EOL_ZEROS = 11;

/** `huffman` has no end-of-line codes, and each row starts on a byte. */
export type FaxScheme = 'huffman' | 'g3' | 'g3-2d' | 'g4';

/** By the next bits: 16 times the word's place in the list, plus its length; 0 if no word starts so. */
function tableOf(words: string): Uint16Array {
  const table = new Uint16Array(1 << LONGEST_WORD);
  for (const [index, word] of words.trim().split(/\s+/).entries()) {
    const spare = LONGEST_WORD - word.length;
    table.fill(16 * index + word.length, parseInt(word, 2) << spare, (parseInt(word, 2) + 1) << spare);
  }
  return table;
}

let tables: readonly Uint16Array[] | undefined;

/** Calls `take` with each row, in which a set bit is black, up to `rows` of them. False if the data is damaged. */
export function decodeFax(
  data: Uint8Array,
  width: number,
  scheme: FaxScheme,
  take: (row: Uint8Array) => void,
  rows = Infinity,
): boolean {
  const reader = new FaxReader(data, width);
  const row = new Uint8Array(Math.ceil(width / 8));
  let above: number[] = [];
  for (let y = 0; y < rows; y++) {
    if (scheme === 'huffman') reader.skipToByte();
    const eols = reader.skipEols(scheme === 'g3-2d');
    if (reader.ended || eols > (scheme === 'g4' ? 0 : 1)) return true;
    const changes = scheme === 'g4' || reader.nextIs2d ? reader.relativeRow(above) : reader.plainRow();
    if (!changes) return false;
    row.fill(0);
    for (let i = 0; i < changes.length; i += 2) setBits(row, changes[i], changes[i + 1] ?? width);
    take(row);
    above = changes;
  }
  return true;
}

function setBits(row: Uint8Array, from: number, to: number): void {
  if (from >= to) return;
  const [first, last] = [from >> 3, (to - 1) >> 3];
  const [head, tail] = [0xff >> (from & 7), 0xff << (7 - ((to - 1) & 7))];
  row[first] |= first === last ? head & tail : head;
  if (first < last) row.fill(0xff, first + 1, last)[last] |= tail;
}

/** A row is the list of places where the colour changes, starting from white. */
class FaxReader {
  nextIs2d = false;
  private bit = 0;
  private readonly tables = (tables ??= [WHITE_WORDS + LONG_WORDS, BLACK_WORDS + LONG_WORDS, MODE_WORDS].map(tableOf));

  constructor(
    private readonly data: Uint8Array,
    private readonly width: number,
  ) {}

  get ended(): boolean {
    return this.bit >= 8 * this.data.length;
  }

  skipToByte(): void {
    this.bit = 8 * Math.ceil(this.bit / 8);
  }

  /** Passes over end-of-line codes and the zeros that pad them or the data. Returns how many there were. */
  skipEols(tagged: boolean): number {
    let count = 0;
    for (; !this.ended && this.peek(EOL_ZEROS) === 0; count++) {
      while (!this.ended && this.peek(1) === 0) this.bit++;
      this.bit++;
      this.nextIs2d = tagged && this.peek(1) === 0;
      if (tagged) this.bit++;
    }
    return count;
  }

  plainRow(): number[] | undefined {
    const changes: number[] = [];
    for (let x = 0; x < this.width; changes.push(x)) x += this.run(changes.length & 1);
    return changes.at(-1) === this.width ? changes : undefined;
  }

  relativeRow(above: readonly number[]): number[] | undefined {
    const { width } = this;
    const changes: number[] = [];
    for (let a0 = -1, next = 0; a0 < width;) {
      const color = changes.length & 1;
      while (above[next] <= a0) next++;
      const b1 = next + ((next & 1) ^ color);
      const mode = this.word(2);
      const from = Math.max(a0, 0);
      if (mode === PASS) a0 = above[b1 + 1] ?? width;
      else if (mode !== HORIZONTAL) changes.push((a0 = (above[b1] ?? width) + mode - 3));
      else changes.push((a0 = from + this.run(color)), (a0 += this.run(1 - color)));
      if (!(a0 >= from && a0 <= width)) return undefined;
    }
    return changes;
  }

  private run(color: number): number {
    for (let length = 0; ;) {
      const index = this.word(color);
      if (!(index >= 64)) return length + index;
      length += 64 * (index - 63);
    }
  }

  /** NaN if the bits are no word. */
  private word(table: number): number {
    const entry = this.tables[table][this.peek(LONGEST_WORD)];
    this.bit += entry & 15;
    return entry ? entry >> 4 : NaN;
  }

  private peek(bits: number): number {
    const { data } = this;
    const at = Math.floor(this.bit / 8);
    return (
      (((data[at] << 16) | (data[at + 1] << 8) | data[at + 2]) >> (24 - bits - (this.bit & 7))) & ((1 << bits) - 1)
    );
  }
}
