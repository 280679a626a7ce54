/** The one place where a gzipped file is unwrapped, be it an input, an xref or a font. */
import { WhiteprintError } from './errors.js';
import { checkUnpackedSize, DEFAULT_LIMITS } from './limits.js';

function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

/** What a file holds if it is gzip, and otherwise the file. The result is never gzip, and never a Node Buffer. */
export function gunzipped(file: Uint8Array, limits = DEFAULT_LIMITS): Promise<Uint8Array> {
  return gunzippedWithin(file, (size) => checkUnpackedSize(limits, size));
}

/** `check` is told how large the content is at least, and throws to refuse it. */
export async function gunzippedWithin(file: Uint8Array, check: (size: number) => void): Promise<Uint8Array> {
  // Views of a Node Buffer are slower to make, and its `slice` does not copy.
  if (!isGzip(file)) return new Uint8Array(file.buffer, file.byteOffset, file.length);
  const { decompress } = await import('./inflate.js');
  const content = await decompress(file, 'gzip', check);
  if (isGzip(content)) throw new WhiteprintError('unknown-format', 'the file is gzip inside gzip');
  return content;
}
