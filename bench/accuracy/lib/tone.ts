/** Tone agreement: whether two pictures of one size are as dark as each other in each channel, place by place. */
import type { Picture } from './picture.js';

/** The window that darkness is averaged over moves in steps of a quarter of its side. */
const STEPS = 4;

/** 1 - sum of |ours - theirs| / sum of (ours + theirs), over windows of `side` pixels. */
export function toneAgreement(ours: Picture, theirs: Picture, side: number): number {
  const cell = Math.round(side / STEPS);
  const columns = Math.ceil(ours.width / cell) + 2 * STEPS;
  const [a, b] = [ours, theirs].map((picture) => darknessOf(picture, cell, columns));
  let difference = 0;
  let total = 0;
  for (let at = 0; at < a.length - 3 * STEPS * (columns + 1); at++) {
    let excess = 0;
    for (let y = 0; y < STEPS; y++) {
      for (let x = 0, i = at + 3 * y * columns; x < STEPS; x++, i += 3) excess += a[i] - b[i];
    }
    difference += Math.abs(excess);
    total += STEPS * STEPS * (a[at] + b[at]);
  }
  return total === 0 ? 1 : 1 - difference / total;
}

/** Three sums for each cell, with empty cells all round, so that every cell lies in as many windows. */
function darknessOf({ width, height, data }: Picture, cell: number, columns: number): Int32Array {
  const sums = new Int32Array(3 * columns * (Math.ceil(height / cell) + 2 * STEPS + 1));
  const pixels = new Int32Array(data.buffer, data.byteOffset, width * height);
  for (let i = 0; i < pixels.length; i++) {
    if (pixels[i] === -1) continue;
    const at = 3 * ((Math.floor(i / width / cell) + STEPS) * columns + Math.floor((i % width) / cell) + STEPS);
    for (let channel = 0; channel < 3; channel++) sums[at + channel] += 255 - data[4 * i + channel];
  }
  return sums;
}
