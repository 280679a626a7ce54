/** `#png` in Node. */
import type { ReadPng } from '../assets/images/web-png.js';

/** The usual build takes Node's zlib by `require`, which fails in a program that is bundled into one ES module. */
export async function loadPngReader(): Promise<ReadPng> {
  try {
    const { PNG } = (await import('pngjs')).default;
    return (bytes) => PNG.sync.read(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
  } catch {
    return (await import('../assets/images/web-png.js')).loadPngReader();
  }
}
