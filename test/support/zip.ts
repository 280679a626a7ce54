/** Writes ZIP archives field by field, so that a test can make those of any program, and faulty ones. */
import { deflateRawSync, gzipSync } from 'node:zlib';

export interface RawEntry {
  /** Text is written as UTF-8, and marked as such. */
  name: string | Uint8Array;
  content: string | Uint8Array;
  /** Default: 8, Deflate. */
  method?: number;
  /** Default: the content, packed by Deflate unless the method is 0. */
  packed?: Uint8Array;
  flags?: number;
  crc?: number;
  size?: number;
  extra?: Uint8Array;
}

/** As zlib computes it, which ends a gzip file with it. */
export function crcOf(bytes: Uint8Array): number {
  const gzip = gzipSync(bytes, { level: 0 });
  return gzip.readUInt32LE(gzip.length - 8);
}

/** Little-endian numbers of one width in bytes. */
function numbers(width: 2 | 4 | 8, ...values: number[]): Buffer {
  const bytes = Buffer.alloc(width * values.length);
  values.forEach((value, i) => bytes.writeUIntLE(value, width * i, Math.min(width, 6)));
  return bytes;
}

function extraField(id: number, ...data: Uint8Array[]): Buffer {
  return Buffer.concat([numbers(2, id, Buffer.concat(data).length), ...data]);
}

export function unicodePathField(headerName: Uint8Array, path: string): Buffer {
  return extraField(0x7075, Buffer.of(1), numbers(4, crcOf(headerName)), Buffer.from(path));
}

export function rawZip(entries: readonly RawEntry[], { zip64 = false, comment = '' } = {}): Buffer {
  const files: Uint8Array[] = [];
  const headers: Uint8Array[] = [];
  let offset = 0;
  for (const entry of entries) {
    const content = Buffer.from(entry.content);
    const name = Buffer.from(entry.name);
    const { method = 8, flags = typeof entry.name === 'string' ? 0x800 : 0, extra = Buffer.of() } = entry;
    const { packed = method === 0 ? content : deflateRawSync(content), size = content.length } = entry;
    const common = Buffer.concat([numbers(2, 20, flags, method, 0, 0x21), numbers(4, entry.crc ?? crcOf(content))]);
    const narrow = (value: number) => (zip64 ? 0xffffffff : value);
    const fields = zip64 ? Buffer.concat([extra, extraField(1, numbers(8, size, packed.length, offset))]) : extra;
    const local = [numbers(4, 0x04034b50), common, numbers(4, packed.length, size), numbers(2, name.length, 0), name];
    headers.push(numbers(4, 0x02014b50), numbers(2, 20), common, numbers(4, narrow(packed.length), narrow(size)));
    headers.push(numbers(2, name.length, fields.length, 0, 0, 0), numbers(4, 0, narrow(offset)), name, fields);
    files.push(Buffer.concat([...local, packed]));
    offset += files.at(-1)!.length;
  }
  const directory = Buffer.concat(headers);
  const count = entries.length;
  const wideEnd = [
    ...[numbers(4, 0x06064b50), numbers(8, 44), numbers(2, 45, 45), numbers(4, 0, 0)],
    numbers(8, count, count, directory.length, offset),
    ...[numbers(4, 0x07064b50, 0), numbers(8, offset + directory.length), numbers(4, 1)],
  ];
  return Buffer.concat([
    ...files,
    directory,
    ...(zip64 ? wideEnd : []),
    numbers(4, 0x06054b50),
    numbers(2, 0, 0, count & 0xffff, count & 0xffff),
    numbers(4, directory.length, zip64 ? 0xffffffff : offset),
    numbers(2, comment.length),
    Buffer.from(comment, 'latin1'),
  ]);
}

/** One block of Deflate64 with the fixed codes: `literals`, and then matches that use its own long codes. */
export function deflate64(literals: Uint8Array, matches: readonly { length: number; distance: number }[]): Buffer {
  const bits = [1, 1, 0];
  const number = (value: number, width: number) => Array.from({ length: width }, (_, bit) => (value >> bit) & 1);
  const code = (value: number, width: number) => number(value, width).reverse();
  for (const byte of literals) bits.push(...(byte < 144 ? code(0x30 + byte, 8) : code(0x190 + byte - 144, 9)));
  for (const { length, distance } of matches) {
    // Length code 285 starts at 3. Distance codes 30 and 31 start at 32,769 and 49,153.
    const far = distance - 32769;
    bits.push(...code(0xc5, 8), ...number(length - 3, 16), ...code(30 + (far >> 14), 5), ...number(far, 14));
  }
  bits.push(...code(0, 7));
  const bytes = Buffer.alloc(Math.ceil(bits.length / 8));
  bits.forEach((bit, at) => (bytes[at >> 3] |= bit << (at & 7)));
  return bytes;
}
