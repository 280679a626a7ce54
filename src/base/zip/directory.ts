/** The central directory of a ZIP archive. Field names and offsets are those of PKWARE's APPNOTE.TXT. */
import { CheckedView } from '../checked-view.js';
import { DamageError, rethrowUnlessDamage } from '../damage.js';
import { WhiteprintError } from '../errors.js';
import type { RandomAccess } from '../random-access.js';
import { crc32 } from './crc32.js';

export interface ZipEntry {
  /** With `legacyName`, this has a character for each of its bytes. */
  readonly name: string;
  /** The bytes of a name that is not ASCII, if the archive does not say which encoding it has. */
  readonly legacyName: Uint8Array | undefined;
  readonly flags: number;
  readonly method: number;
  readonly crc: number;
  /** Bytes, once it is unpacked. */
  readonly size: number;
  readonly packedSize: number;
  /** Where its local header starts in the file. */
  readonly offset: number;
}

export const LOCAL_HEADER = 0x04034b50;
const CENTRAL_HEADER = 0x02014b50;
const END_RECORD = 0x06054b50;
const ZIP64_END_RECORD = 0x06064b50;
const ZIP64_LOCATOR = 0x07064b50;

const CENTRAL_HEADER_BYTES = 46;
const END_RECORD_BYTES = 22;
const ZIP64_END_RECORD_BYTES = 56;
const ZIP64_LOCATOR_BYTES = 20;
const MAX_COMMENT_BYTES = 0xffff;

const UTF8_NAME_FLAG = 1 << 11;
const ENCRYPTED_DIRECTORY_FLAG = 1 << 13;
const ZIP64_FIELD = 0x0001;
const UNICODE_PATH_FIELD = 0x7075;
/** A size or an offset with this value has its real value in the Zip64 field. */
const IN_ZIP64_FIELD = 0xffffffff;

const utf8 = new TextDecoder();

/** Lists files and folders. It reads only the end of the archive, and unpacks nothing. */
export function* readDirectory(file: RandomAccess): Generator<ZipEntry> {
  try {
    const { start, size, count } = locateDirectory(file);
    const bytes = file.read(start, size);
    const view = new CheckedView(bytes);
    // Some writers let the count wrap around at 65,536, so every header that follows is taken too.
    const hasHeaderAt = (at: number): boolean => at + 4 <= bytes.length && view.getUint32(at, true) === CENTRAL_HEADER;
    for (let at = 0, index = 0; index < count || hasHeaderAt(at); index++) {
      if (!hasHeaderAt(at)) throw new DamageError('an entry is missing from the directory');
      const nameStart = at + CENTRAL_HEADER_BYTES;
      const extraStart = nameStart + view.getUint16(at + 28, true);
      const extraEnd = extraStart + view.getUint16(at + 30, true);
      view.check(nameStart, extraEnd - nameStart);
      yield entryOf(view, at, bytes.subarray(nameStart, extraStart), bytes.subarray(extraStart, extraEnd));
      at = extraEnd + view.getUint16(at + 32, true);
    }
  } catch (cause) {
    if (cause instanceof WhiteprintError) throw cause;
    rethrowUnlessDamage(cause);
    if (hasEncryptedDirectory(file))
      throw new WhiteprintError('password-protected', 'the ZIP archive has a password, which hides its directory too');
    throw new WhiteprintError('damaged-file', 'the ZIP archive is cut short or damaged', { cause });
  }
}

function locateDirectory(file: RandomAccess): { start: number; size: number; count: number } {
  const tailStart = Math.max(0, file.size - ZIP64_LOCATOR_BYTES - END_RECORD_BYTES - MAX_COMMENT_BYTES);
  const tail = new CheckedView(file.read(tailStart, file.size - tailStart));
  // A comment may hold the signature of the end record, so the search goes on until a record makes sense.
  for (let at = tail.byteLength - END_RECORD_BYTES; at >= 0; at--) {
    if (tail.getUint32(at, true) !== END_RECORD) continue;
    const locator = at - ZIP64_LOCATOR_BYTES;
    if (locator >= 0 && tail.getUint32(locator, true) === ZIP64_LOCATOR) {
      if (tail.getUint32(locator + 16, true) > 1) throw splitError();
      const record = new CheckedView(file.read(uint64(tail, locator + 8), ZIP64_END_RECORD_BYTES));
      if (record.getUint32(0, true) === ZIP64_END_RECORD)
        return { start: uint64(record, 48), size: uint64(record, 40), count: uint64(record, 32) };
    }
    const start = tail.getUint32(at + 16, true);
    const count = tail.getUint16(at + 10, true);
    if (start > tailStart + at) continue;
    if (tail.getUint16(at + 4, true) > 0) throw splitError();
    return { start, size: tailStart + at - start, count };
  }
  throw new DamageError('it has no end record');
}

function splitError(): WhiteprintError {
  return new WhiteprintError('unsupported-version', 'the ZIP archive is split into several files; join them first');
}

function hasEncryptedDirectory(file: RandomAccess): boolean {
  const header = new CheckedView(file.read(0, 8));
  return (
    header.byteLength === 8 &&
    header.getUint32(0, true) === LOCAL_HEADER &&
    (header.getUint16(6, true) & ENCRYPTED_DIRECTORY_FLAG) !== 0
  );
}

function entryOf(view: CheckedView, at: number, name: Uint8Array, extra: Uint8Array): ZipEntry {
  const flags = view.getUint16(at + 8, true);
  // The Zip64 field holds only the values that do not fit the header, in the order in which they are read here.
  let wideValues = 0;
  const valueAt = (offset: number): number => {
    const value = view.getUint32(at + offset, true);
    const field = value === IN_ZIP64_FIELD && findField(extra, ZIP64_FIELD);
    return field ? uint64(new CheckedView(field), 8 * wideValues++) : value;
  };
  const statedName = unicodePathOf(name, extra) ?? statedNameOf(name, flags);
  return {
    name: statedName ?? Array.from(name, (byte) => String.fromCharCode(byte)).join(''),
    legacyName: statedName === undefined ? name : undefined,
    flags,
    method: view.getUint16(at + 10, true),
    crc: view.getUint32(at + 16, true),
    size: valueAt(24),
    packedSize: valueAt(20),
    offset: valueAt(42),
  };
}

/** Undefined unless the name is ASCII, or is marked as UTF-8 and really is. */
function statedNameOf(name: Uint8Array, flags: number): string | undefined {
  if (!(flags & UTF8_NAME_FLAG) && name.some((byte) => byte > 0x7f)) return undefined;
  return validUtf8(name);
}

/** Info-ZIP's field has the CRC of the name that it stands for. Another CRC means that the file was renamed since. */
function unicodePathOf(name: Uint8Array, extra: Uint8Array): string | undefined {
  const field = findField(extra, UNICODE_PATH_FIELD);
  if (!field || field.length <= 5 || field[0] !== 1) return undefined;
  return new CheckedView(field).getUint32(1, true) === crc32(name) ? validUtf8(field.subarray(5)) : undefined;
}

export function validUtf8(bytes: Uint8Array): string | undefined {
  const text = utf8.decode(bytes);
  return text.includes('\ufffd') ? undefined : text;
}

function findField(extra: Uint8Array, id: number): Uint8Array | undefined {
  if (extra.length === 0) return undefined;
  const view = new CheckedView(extra);
  for (let at = 0; at + 4 <= extra.length;) {
    const end = at + 4 + view.getUint16(at + 2, true);
    if (view.getUint16(at, true) === id) return extra.subarray(at + 4, end);
    at = end;
  }
  return undefined;
}

function uint64(view: CheckedView, at: number): number {
  return Number(view.getBigUint64(at, true));
}
