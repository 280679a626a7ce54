/** Unpacks the pages of a DWG in its kernel's memory. */
import { Compression } from './dwg-layout.js';
import type { DrawingKernel } from './kernel.js';

export interface Page {
  /** As it lies in the file. */
  readonly stored: Uint8Array;
  /** How many Reed-Solomon code words are interleaved in it, and the data bytes in each. */
  readonly interleaving?: { readonly words: number; readonly dataSize: number };
  /** How many of its data bytes count. */
  readonly packedSize: number;
  readonly compression: keyof typeof COMPRESSIONS;
  /** The most that it may unpack to. */
  readonly size: number;
}

const COMPRESSIONS = { none: Compression.None, r2004: Compression.R2004, r2007: Compression.R2007 };
/** This keeps the kernel's 32-bit lengths from overflowing. Real pages are below 64 kB. */
export const MAX_PAGE_BYTES = 1 << 23;

/** `target` is the address of `size` bytes. Returns how many bytes the page holds, or -1 if it is damaged. */
export function unpackInto(kernel: DrawingKernel, page: Page, target: number, size = page.size): number {
  const { stored, interleaving, packedSize, compression } = page;
  const dataSize = interleaving ? interleaving.words * interleaving.dataSize : stored.length;
  if (dataSize > stored.length || packedSize > dataSize || Math.max(stored.length, size) > MAX_PAGE_BYTES) return -1;
  const address = kernel.calls.reservePage(stored.length) >>> 0;
  kernel.bytes.set(stored, address);
  const { words = 0, dataSize: wordSize = 0 } = interleaving ?? {};
  return kernel.calls.unpackPage(words, wordSize, packedSize, COMPRESSIONS[compression], target, size);
}

/** A copy of the page's content, or undefined if it is damaged. */
export function unpackPage(kernel: DrawingKernel, page: Page): Uint8Array | undefined {
  if (page.size > MAX_PAGE_BYTES) return undefined;
  const target = kernel.allocate(page.size);
  const size = unpackInto(kernel, page, target);
  return size < 0 ? undefined : kernel.bytes.slice(target, target + size);
}
