import { concatenate } from './bytes.js';

const PIECE_BYTES = 1 << 24;

function byteOrderOf([a, b, c, d]: Uint8Array): string | undefined {
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return 'utf-16le';
  return (a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d) ? 'utf-16be' : undefined;
}

/** The text as UTF-8. Undefined unless the file starts with a byte order mark, or as ASCII does in UTF-16. */
export function fromUtf16(bytes: Uint8Array): Uint8Array | undefined {
  const byteOrder = byteOrderOf(bytes);
  if (!byteOrder) return undefined;
  // In pieces, as a string cannot be as long as a file.
  const decoder = new TextDecoder(byteOrder);
  const pieces: Uint8Array[] = [];
  for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
    pieces.push(new TextEncoder().encode(decoder.decode(bytes.subarray(at, at + PIECE_BYTES), { stream: true })));
  }
  return concatenate(pieces);
}
