/** A PNG with a palette, packed as tightly as it goes. */
import { zlibSync } from 'fflate';
import { concatenate } from '../base/bytes.js';
import type { Rgba } from '../base/color.js';
import { bigEndian, chunk, COLOR_TYPES, PNG_SIGNATURE } from '../base/png.js';
import type { Page } from '../kernel/plot.js';
import { MM_PER_INCH } from '../page/paper.js';

const CHUNK_BYTES = 1 << 16;

/** `indices` has a byte for each pixel. The colours that none of them has are left out. */
export function indexedPng(indices: Uint8Array, palette: readonly Rgba[], { width, height, dpi }: Page): Uint8Array {
  const colors: number[] = [];
  const renumbered = new Int16Array(palette.length).fill(-1);
  // Each row starts with its filter, which is none.
  const rows = new Uint8Array((width + 1) * height);
  indices.forEach((index, i) => {
    if (renumbered[index] < 0) renumbered[index] = colors.push(...palette[index].slice(0, 3)) / 3 - 1;
    rows[i + 1 + Math.floor(i / width)] = renumbered[index];
  });
  const data = zlibSync(rows, { level: 7 });
  const perMetre = bigEndian(Math.max(1, Math.round((dpi * 1000) / MM_PER_INCH)));
  const parts = [
    PNG_SIGNATURE,
    chunk('IHDR', [...bigEndian(width), ...bigEndian(height), 8, COLOR_TYPES.palette, 0, 0, 0]),
    chunk('pHYs', [...perMetre, ...perMetre, 1]),
    chunk('PLTE', colors),
  ];
  for (let at = 0; at < data.length; at += CHUNK_BYTES)
    parts.push(chunk('IDAT', [...data.subarray(at, at + CHUNK_BYTES)]));
  return concatenate([...parts, chunk('IEND', [])].map((part) => Uint8Array.from(part)));
}
