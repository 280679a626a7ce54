import { concatenate, viewOf } from './bytes.js';
import { WhiteprintError } from './errors.js';

/** Beyond this, data is only measured at first, so that a bomb is refused without taking its memory. */
const KEPT_BYTES = 1 << 28;
/** Deflate packs no tighter than this. */
const MAX_RATIO = 1032;

type Format = 'gzip' | 'deflate';

/** Unpacks gzip or zlib data. `check` is told how large the result is at least, and throws to refuse it. */
export async function decompress(
  bytes: Uint8Array,
  format: Format,
  check: (size: number) => void,
): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  // Gzip ends with its size, but a file that is cut short ends with anything, so that is believed only of a bomb.
  const stated = format === 'gzip' && bytes.length > 4 ? viewOf(bytes).getUint32(bytes.length - 4, true) : 0;
  if (stated <= MAX_RATIO * bytes.length && stated > (MAX_RATIO / 4) * bytes.length) check(stated);
  const size = await inflate(bytes, format, (chunk, at) => {
    check(at + chunk.length);
    if (at + chunk.length <= KEPT_BYTES) chunks.push(chunk);
    else chunks.length = 0;
  });
  if (size <= KEPT_BYTES) return concatenate(chunks);
  const whole = new Uint8Array(size);
  await inflate(bytes, format, (chunk, at) => whole.set(chunk, at));
  return whole;
}

async function inflate(
  bytes: Uint8Array,
  format: Format,
  take: (chunk: Uint8Array, at: number) => void,
): Promise<number> {
  const packed = new Blob([bytes as Uint8Array<ArrayBuffer>]).stream();
  const reader = packed.pipeThrough(new DecompressionStream(format)).getReader();
  let size = 0;
  try {
    for (let step = await reader.read(); !step.done; step = await reader.read()) {
      take(step.value, size);
      size += step.value.length;
    }
  } catch (cause) {
    await reader.cancel().catch(() => undefined);
    if (cause instanceof WhiteprintError) throw cause;
    throw new WhiteprintError('damaged-file', `the ${format} data is damaged or ends early`, { cause });
  }
  return size;
}
