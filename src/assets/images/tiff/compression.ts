/** Unpacks one strip or tile. */
import { DamageError, inLibrary } from '../../../base/damage.js';
import { decodeFax, type FaxScheme } from '../../../base/fax.js';
import { damagedTiff, type Directory, Tag } from './directory.js';
import { unpackLzw } from './lzw.js';

export const Compression = {
  None: 1,
  Huffman: 2,
  Group3: 3,
  Group4: 4,
  Lzw: 5,
  OldJpeg: 6,
  Jpeg: 7,
  Deflate: 8,
  PackBits: 32773,
  OldDeflate: 32946,
  Zstandard: 50000,
} as const;

const NAMES: Readonly<Record<number, string>> = {
  34661: 'JBIG',
  34712: 'JPEG 2000',
  34887: 'LERC',
  34925: 'LZMA',
  50001: 'WebP',
};
const TWO_DIMENSIONAL = 1;
const LOWEST_BIT_FIRST = 2;

/** Fills `out`, which has `rows` rows of `width` pixels. Throws if the data does not reach. */
export type Unpack = (data: Uint8Array, out: Uint8Array, width: number, rows: number) => void;
/** Returns how many bytes it wrote. */
type Codec = (...args: Parameters<Unpack>) => number;

export async function unpackerFor(directory: Directory): Promise<Unpack> {
  const codec = await codecFor(directory);
  const reversed = directory.number(Tag.FillOrder, 1) === LOWEST_BIT_FIRST;
  return (data, out, width, rows) => {
    if (codec(reversed ? data.map(reverseBits) : data, out, width, rows) < out.length) throw damagedTiff();
  };
}

async function codecFor(directory: Directory): Promise<Codec> {
  const compression = directory.number(Tag.Compression, Compression.None);
  switch (compression) {
    case Compression.None:
      return (data, out) => copyInto(out, data, 0);
    case Compression.Huffman:
      return faxCodec('huffman');
    case Compression.Group3:
      return faxCodec(directory.number(Tag.T4Options, 0) & TWO_DIMENSIONAL ? 'g3-2d' : 'g3');
    case Compression.Group4:
      return faxCodec('g4');
    case Compression.Lzw:
      return unpackLzw;
    case Compression.PackBits:
      return unpackBits;
    case Compression.Deflate:
    case Compression.OldDeflate:
      return streamCodec((await import('fflate')).Unzlib);
    case Compression.Zstandard:
      return streamCodec((await import('fzstd')).Decompress);
  }
  throw new DamageError(`it is a TIFF with compression ${NAMES[compression] ?? compression}`);
}

function reverseBits(byte: number): number {
  byte = (byte >> 4) | ((byte & 0x0f) << 4);
  byte = ((byte & 0xcc) >> 2) | ((byte & 0x33) << 2);
  return ((byte & 0xaa) >> 1) | ((byte & 0x55) << 1);
}

/** As much as fits. Returns where it ends. */
function copyInto(out: Uint8Array, part: Uint8Array, at: number): number {
  const fitting = part.subarray(0, out.length - at);
  out.set(fitting, at);
  return at + fitting.length;
}

/** Scanners end a page early where the rest is white. */
function faxCodec(scheme: FaxScheme): Codec {
  return (data, out, width, rows) => {
    let written = 0;
    const intact = decodeFax(data, width, scheme, (row) => (written = copyInto(out, row, written)), rows);
    return intact && written > 0 ? out.fill(0, written).length : 0;
  };
}

function unpackBits(data: Uint8Array, out: Uint8Array): number {
  let written = 0;
  for (let at = 0; at < data.length && written < out.length;) {
    const count = data[at++];
    if (count < 128) written = copyInto(out, data.subarray(at, (at += count + 1)), written);
    else if (count > 128) out.fill(data[at++], written, (written += 257 - count));
  }
  return written;
}

/** Small pieces go in, so that a bomb is stopped soon after `out` is full. */
const PIECE_BYTES = 1 << 12;

function streamCodec(
  Stream: new (take: (part: Uint8Array) => void) => { push(piece: Uint8Array, last: boolean): unknown },
): Codec {
  return (data, out) => {
    let written = 0;
    const stream = new Stream((part) => (written = copyInto(out, part, written)));
    for (let at = 0; at < data.length && written < out.length; at += PIECE_BYTES)
      inLibrary(() => stream.push(data.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= data.length));
    return written;
  };
}
