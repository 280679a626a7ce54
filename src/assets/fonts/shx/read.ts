/** Reads compiled shape files. All their numbers are little-endian. */
import { WhiteprintError } from '../../../base/errors.js';
import { type LeadRange, ShapeFile, type ShapeFileKind, type Span } from './shape-file.js';

const SIGNATURE = /^AutoCAD-86 (shapes|unifont|bigfont) 1\.\d\r\n/;

function signatureOf(bytes: Uint8Array): RegExpExecArray | null {
  return SIGNATURE.exec(String.fromCharCode(...bytes.subarray(0, 32)));
}

export function isShx(bytes: Uint8Array): boolean {
  return signatureOf(bytes) !== null;
}

/** A file that ends early gives the shapes that it still holds. */
export function readShx(bytes: Uint8Array): ShapeFile {
  const signature = signatureOf(bytes);
  if (!signature) throw new WhiteprintError('unknown-format', 'not an SHX file');
  const kind = signature[1] as ShapeFileKind;
  // A Ctrl-Z ends the signature.
  const index = new IndexReader(bytes, signature[0].length + 1);
  index[kind]();
  if (index.records.size === 0) throw new WhiteprintError('damaged-file', 'the SHX file holds no shapes');
  return new ShapeFile(kind, bytes, index.records, index.leadRanges, index.truncated);
}

class IndexReader {
  readonly records = new Map<number, Span>();
  readonly leadRanges: LeadRange[] = [];
  truncated = false;

  constructor(
    private readonly bytes: Uint8Array,
    private at: number,
  ) {}

  /** The lowest and highest number; the count; number and length of each record; the records. */
  shapes(): void {
    this.at += 4;
    const count = this.word();
    let start = this.at + 4 * count;
    for (let i = 0; i < count && !this.truncated; i++) start = this.add(this.word(), this.word(), start);
  }

  /** The count; then each record after its number and length. */
  unifont(): void {
    const count = this.word();
    for (let i = 0; i < count && !this.truncated; i++) this.at = this.add(this.word(), this.word(), this.at);
  }

  /** The size of a slot; the counts of slots and ranges; the ranges; number, length and 32-bit offset in each slot. */
  bigfont(): void {
    this.at += 2;
    const slots = this.word();
    for (let ranges = this.word(); ranges > 0 && !this.truncated; ranges--) {
      this.leadRanges.push([this.word(), this.word()]);
    }
    for (let i = 0; i < slots && this.at < this.bytes.length; i++) {
      this.add(this.word(), this.word(), this.word() + 0x10000 * this.word());
    }
  }

  /** Returns the record's end. */
  private add(number: number, length: number, start: number): number {
    const end = start + length;
    if (end > this.bytes.length) this.truncated = true;
    else if (length > 0) this.records.set(number, [start, end]);
    return end;
  }

  private word(): number {
    this.at += 2;
    if (this.at <= this.bytes.length) return this.bytes[this.at - 2] | (this.bytes[this.at - 1] << 8);
    this.truncated = true;
    return 0;
  }
}
