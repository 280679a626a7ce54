/** `#png` outside Node: the build of pngjs that brings its own zlib and Buffer. */
import pngjs from 'pngjs/browser.js';

export type ReadPng = (bytes: Uint8Array) => { width: number; height: number; depth: number; data: Uint8Array };

const readPng: ReadPng = (bytes) => {
  // That Buffer is not exported, but every picture holds one.
  const OwnBuffer = new pngjs.PNG({ width: 1, height: 1 }).data.constructor as typeof Buffer;
  return pngjs.PNG.sync.read(OwnBuffer.from(bytes));
};

export async function loadPngReader(): Promise<ReadPng> {
  return readPng;
}
