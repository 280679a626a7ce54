/** Passes strings to the drawing kernel and back. It has them as UTF-16. */
import type { DrawingKernel } from './kernel.js';

/** Copies a string to the address that `reserve` gives for its length. */
export function putString(kernel: DrawingKernel, text: string, reserve: (length: number) => number): void {
  const start = reserve(text.length) >>> 0;
  const { bytes } = kernel;
  for (let i = 0, at = start; i < text.length; i++, at += 2) {
    const code = text.charCodeAt(i);
    bytes[at] = code;
    bytes[at + 1] = code >> 8;
  }
}

export function stringAt(kernel: DrawingKernel, address: number, length: number): string {
  return String.fromCharCode.apply(null, kernel.viewAt(Uint16Array, address >>> 0, length) as unknown as number[]);
}
