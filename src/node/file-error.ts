import { closeSync, fstatSync, openSync, readFileSync, readSync } from 'node:fs';
import { messageOf, WhiteprintError } from '../base/errors.js';
import { checkInputSize, DEFAULT_LIMITS, type Limits, rethrowLimit } from '../base/limits.js';

const PIECE_BYTES = 1 << 16;

const REASONS: Record<string, string> = {
  EACCES: 'permission denied',
  EEXIST: 'a file stands where a folder is needed',
  EISDIR: 'it is a folder',
  ENOENT: 'no such file or folder',
  ENOSPC: 'the disk is full',
  ENOTDIR: 'a file stands where a folder is needed',
  EPERM: 'permission denied',
  EPIPE: 'the reader has gone',
  EROFS: 'the file system is read-only',
};

export function fileError(action: 'read' | 'write', path: string, cause: unknown): WhiteprintError {
  const reason = REASONS[(cause as NodeJS.ErrnoException).code ?? ''] ?? messageOf(cause);
  return new WhiteprintError('file-access', `cannot ${action} ${path}: ${reason}`, { cause });
}

/** A file that is too large is refused before it is read. */
export function readFile(path: string, limits = DEFAULT_LIMITS): Uint8Array {
  let file: number | undefined;
  try {
    const { size } = fstatSync((file = openSync(path, 'r')));
    checkInputSize(limits, size);
    return size > 0 ? readFileSync(file) : readToEnd(file, limits);
  } catch (error) {
    rethrowLimit(error);
    throw fileError('read', path, error);
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

/** A pipe or a device states no size, and may have no end. */
function readToEnd(file: number, limits: Limits): Uint8Array {
  const pieces: Buffer[] = [];
  const piece = Buffer.allocUnsafe(PIECE_BYTES);
  for (let size = 0, count; (count = readSync(file, piece)) > 0;) {
    checkInputSize(limits, (size += count));
    pieces.push(Buffer.from(piece.subarray(0, count)));
  }
  return Buffer.concat(pieces);
}
