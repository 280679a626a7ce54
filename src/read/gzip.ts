import { WhiteprintError } from '../errors.js';
import { concatenate } from './bytes.js';

/** Unpacks gzip or zlib data, and stops as soon as the result passes `limit` bytes. */
export async function decompress(bytes: Uint8Array, format: 'gzip' | 'deflate', limit: number): Promise<Uint8Array> {
  const packed = new Blob([bytes as Uint8Array<ArrayBuffer>]).stream();
  const reader = packed.pipeThrough(new DecompressionStream(format)).getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  try {
    for (let step = await reader.read(); !step.done && size <= limit; step = await reader.read()) {
      chunks.push(step.value);
      size += step.value.length;
    }
  } catch (cause) {
    throw new WhiteprintError('damaged-file', `the ${format} data is damaged or ends early`, { cause });
  }
  if (size > limit) {
    await reader.cancel().catch(() => undefined);
    throw new WhiteprintError('limit', `the file unpacks to more than ${limit} bytes`);
  }
  return concatenate(chunks);
}
