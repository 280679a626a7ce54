/** The files of a ZIP archive, unpacked in memory one at a time. */
import { CheckedView } from '../checked-view.js';
import { DamageError } from '../damage.js';
import { WhiteprintError } from '../errors.js';
import { checkUnpackedSize, type Limits } from '../limits.js';
import type { RandomAccess } from '../random-access.js';
import { crc32 } from './crc32.js';
import { LOCAL_HEADER, readDirectory, type ZipEntry } from './directory.js';
import { DEFLATE, DEFLATE64, inflate } from './inflate.js';

/** A listed entry takes ten times the memory that it takes in the file. */
const MAX_ENTRIES = 65535;
const LOCAL_HEADER_BYTES = 30;
const ENCRYPTED_FLAG = 1;
const STRONG_ENCRYPTION_FLAG = 1 << 6;

const STORED = 0;
const AES = 99;
const DEFLATE_METHODS = new Map([
  [8, DEFLATE],
  [9, DEFLATE64],
]);
const OTHER_METHODS: Readonly<Record<number, string | undefined>> = {
  1: 'Shrink',
  2: 'Reduce',
  3: 'Reduce',
  4: 'Reduce',
  5: 'Reduce',
  6: 'Implode',
  10: 'PKWARE DCL Implode',
  12: 'BZIP2',
  14: 'LZMA',
  16: 'IBM CMPSC',
  18: 'IBM TERSE',
  19: 'IBM LZ77',
  20: 'Zstandard',
  93: 'Zstandard',
  94: 'MP3',
  95: 'XZ',
  96: 'WinZip JPEG',
  97: 'WavPack',
  98: 'PPMd',
};

/** Its errors name an entry as the caller says, since only the caller knows the encoding of a legacy name. */
export class ZipFile {
  /** Folders too. */
  readonly entries: ZipEntry[] = [];

  constructor(private readonly file: RandomAccess) {
    let packedSize = 0;
    for (const entry of readDirectory(file)) {
      if (this.entries.push(entry) > MAX_ENTRIES)
        throw new WhiteprintError('limit', `the ZIP archive has more than ${MAX_ENTRIES} entries`);
      // Entries that share their data would let a small archive ask for any amount of work.
      if ((packedSize += entry.packedSize) > file.size)
        throw new WhiteprintError('damaged-file', 'the ZIP archive is damaged: it lists more data than it holds');
    }
  }

  /** The caller checks the entry's size against the limits first. Only a whole entry has its CRC checked. */
  unpack(entry: ZipEntry, name: string, length = entry.size): Uint8Array {
    checkSupported(entry, name);
    try {
      const variant = DEFLATE_METHODS.get(entry.method);
      // For the start of an entry, the start of its data is enough: no code takes more than two bytes for one.
      const enough = length === entry.size ? entry.packedSize : Math.min(entry.packedSize, 2 * length);
      const packed = this.file.read(this.dataStartOf(entry, name), variant ? enough : length);
      const content = variant ? inflate(packed, length, variant) : packed;
      if (content.length < length) throw new DamageError('its data ends early');
      if (length === entry.size && crc32(content) !== entry.crc) throw new DamageError('its CRC checksum is wrong');
      return content;
    } catch (cause) {
      if (!(cause instanceof DamageError)) throw cause;
      throw new WhiteprintError('damaged-file', `${name} cannot be unpacked: ${cause.message}`, { cause });
    }
  }

  private dataStartOf({ offset, method }: ZipEntry, name: string): number {
    const header = new CheckedView(this.file.read(offset, LOCAL_HEADER_BYTES));
    if (header.getUint32(0, true) !== LOCAL_HEADER) throw new DamageError('its header is missing');
    checkSupported({ flags: header.getUint16(6, true), method }, name);
    return offset + LOCAL_HEADER_BYTES + header.getUint16(26, true) + header.getUint16(28, true);
  }
}

function checkSupported({ flags, method }: Pick<ZipEntry, 'flags' | 'method'>, name: string): void {
  if (flags & ENCRYPTED_FLAG || method === AES) {
    const cipher = method === AES ? 'AES' : flags & STRONG_ENCRYPTION_FLAG ? "PKWARE's strong encryption" : 'ZipCrypto';
    throw new WhiteprintError(
      'password-protected',
      `the ZIP archive has a password: ${name} is encrypted with ${cipher}`,
    );
  }
  if (method === STORED || DEFLATE_METHODS.has(method)) return;
  const known = OTHER_METHODS[method];
  throw new WhiteprintError(
    'unsupported-version',
    `${name} is packed with ${known ? `${known} (method ${method})` : `method ${method}`}, which is not supported; pack it with Deflate`,
  );
}

/** Entries that are in memory together, and so count together towards `maxUnpackedBytes`. Each is unpacked once. */
export class UnpackedEntries {
  private readonly contents = new Map<ZipEntry, Uint8Array>();
  private size = 0;

  /** What `beside` holds counts too. */
  constructor(
    private readonly zip: ZipFile,
    private readonly limits: Limits,
    private readonly beside?: UnpackedEntries,
  ) {}

  read(entry: ZipEntry, name = entry.name): Uint8Array {
    let content = this.contents.get(entry);
    if (content) return content;
    checkSupported(entry, name);
    checkUnpackedSize(this.limits, this.size + (this.beside?.size ?? 0) + entry.size);
    content = this.zip.unpack(entry, name);
    this.contents.set(entry, content);
    this.size += entry.size;
    return content;
  }
}
