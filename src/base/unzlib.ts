/** Zlib data, for readers that cannot wait. Import this lazily: it brings in the library. */
import { Inflate } from 'fflate';
import { concatenate } from './bytes.js';
import { WhiteprintError } from './errors.js';

const HEADER_BYTES = 2;
const HAS_DICTIONARY = 0x20;
const CHECKSUM_BYTES = 4;
/** A step unpacks to at most a thousand times this, before `count` can refuse it. */
const STEP_BYTES = 1 << 14;

/** What the library keeps of a stream: whether its last block has begun, a block's open tables, the unread input. */
interface Progress {
  readonly s: { readonly f?: number; readonly l?: unknown; readonly p: number };
  readonly p: Uint8Array;
}

/**
 * Unpacks the stream that `bytes` start with, and says how many of them it took. `count` is told the size of each
 * piece, and throws to refuse it.
 */
export function unzlib(
  bytes: Uint8Array,
  count: (size: number) => void,
  dictionary?: Uint8Array,
): { content: Uint8Array; length: number } {
  const pieces: Uint8Array[] = [];
  const usesDictionary = (bytes[1] & HAS_DICTIONARY) !== 0;
  const stream = new Inflate(usesDictionary ? { dictionary } : {}, (piece) => {
    count(piece.length);
    pieces.push(piece);
  });
  try {
    for (let at = HEADER_BYTES + (usesDictionary ? CHECKSUM_BYTES : 0); at < bytes.length; at += STEP_BYTES) {
      const end = Math.min(bytes.length, at + STEP_BYTES);
      stream.push(bytes.subarray(at, end));
      const { s: state, p: unread } = stream as unknown as Progress;
      if (state.f && !state.l)
        return { content: concatenate(pieces), length: end - unread.length + Math.sign(state.p) + CHECKSUM_BYTES };
    }
  } catch (cause) {
    if (cause instanceof WhiteprintError) throw cause;
    throw new WhiteprintError('damaged-file', 'compressed data in the file is damaged', { cause });
  }
  return { content: concatenate(pieces), length: bytes.length };
}
