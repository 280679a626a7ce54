/** The files of a ZIP archive, unpacked in memory one at a time. Import this lazily: it brings in the library. */
import { unzipSync, type UnzipFileInfo } from 'fflate';
import { WhiteprintError } from './errors.js';
import { checkUnpackedSize, type Limits } from './limits.js';

export interface ZipEntry {
  /** A character for each byte, unless the archive says that the name is UTF-8. */
  readonly name: string;
  readonly size: number;
  read(): Uint8Array;
}

/** Of an entry in the central directory, without its name. */
const DIRECTORY_ENTRY_BYTES = 46;
/** Each read walks the directory, so very many entries would make reading all of them quadratic. */
const MAX_ENTRIES = 65535;
const ENCRYPTED = 1;
const AES = 99;

/** Folders are left out. What is read counts towards `maxUnpackedBytes`, each entry once. */
export function entriesOf(archive: Uint8Array, limits: Limits): ZipEntry[] {
  const listed: UnzipFileInfo[] = [];
  walk(archive, 'the ZIP archive is cut short or damaged', (entry) => {
    if (listed.push(entry) * DIRECTORY_ENTRY_BYTES > archive.length) throw new RangeError('a false count');
    if (listed.length <= MAX_ENTRIES) return false;
    throw new WhiteprintError('limit', `the ZIP archive has more than ${MAX_ENTRIES} entries`);
  });
  let unpacked = 0;
  const entries = listed.map(({ name, originalSize: size, compression }, index): ZipEntry => {
    let content: Uint8Array | undefined;
    const unpack = (): Uint8Array => {
      if (compression === AES || isEncrypted(archive))
        throw new WhiteprintError('password-protected', 'the ZIP archive has a password');
      checkUnpackedSize(limits, (unpacked += size));
      let at = 0;
      const [bytes] = Object.values(walk(archive, `${name} cannot be unpacked`, () => at++ === index));
      return bytes ?? new Uint8Array(0);
    };
    return { name, size, read: () => (content ??= unpack()) };
  });
  return entries.filter(({ name }) => !/[\\/]$/.test(name));
}

/** By the flags of the first entry. */
function isEncrypted(archive: Uint8Array): boolean {
  return archive[0] === 0x50 && (archive[6] & ENCRYPTED) !== 0;
}

function walk(
  archive: Uint8Array,
  fault: string,
  filter: (entry: UnzipFileInfo) => boolean,
): Record<string, Uint8Array> {
  try {
    return unzipSync(archive, { filter });
  } catch (cause) {
    if (cause instanceof WhiteprintError) throw cause;
    throw new WhiteprintError('damaged-file', fault, { cause });
  }
}
