/** `#png` in Node: the usual build of pngjs, which takes Node's zlib. */
import pngjs from 'pngjs';
import type { ReadPng } from '../assets/images/web-png.js';

export async function loadPngReader(): Promise<ReadPng> {
  return (bytes) => pngjs.PNG.sync.read(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
}
