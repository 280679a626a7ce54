/** Lays a plotted page over ours. */
import { type Ink, inkOf, near } from '../lib/ink.js';
import { type Picture, turnedPicture } from '../lib/picture.js';

/** `ink` moved by (dx, dy) on a page of the size of `page`. What leaves the page is cut off, as a plotter would. */
function shifted(ink: Ink, dx: number, dy: number, { width, height }: Ink): Ink {
  const mask = new Uint8Array(width * height);
  const [from, to] = [Math.max(0, -dx), Math.min(ink.width, width - dx)];
  for (let y = Math.max(0, -dy); from < to && y < Math.min(ink.height, height - dy); y++) {
    mask.set(ink.mask.subarray(y * ink.width + from, y * ink.width + to), (y + dy) * width + from + dx);
  }
  return { width, height, mask };
}

/** How much ink each column has, and each row. */
function profiles({ width, height, mask }: Ink): [Float64Array, Float64Array] {
  const [columns, rows] = [new Float64Array(width), new Float64Array(height)];
  for (let i = mask.indexOf(1); i >= 0; i = mask.indexOf(1, i + 1)) {
    columns[i % width]++;
    rows[Math.floor(i / width)]++;
  }
  return [columns, rows];
}

/** The longer side of the box around the ink. */
export function inkSize(ink: Ink): number {
  return Math.max(...profiles(ink).map((sums) => sums.findLastIndex(Boolean) - sums.findIndex(Boolean)));
}

/** The shift along one axis at which the long lines of both fall together. */
function bestShift(ours: Float64Array, theirs: Float64Array): number {
  const [a, b] = [ours, theirs].map((sums) =>
    sums.map((sum, i) => sum - ((sums[i - 6] ?? 0) + (sums[i + 6] ?? 0)) / 2),
  );
  let best = { shift: 0, match: -Infinity };
  for (let shift = -(a.length >> 1); shift < b.length >> 1; shift++) {
    let match = 0;
    for (let i = Math.max(0, -shift); i < Math.min(a.length, b.length - shift); i++) match += a[i] * b[i + shift];
    if (match > best.match) best = { shift, match };
  }
  return best.shift;
}

export interface Registration {
  /** Turned to lie like ours. */
  readonly reference: Picture;
  readonly turns: number;
  readonly dx: number;
  readonly dy: number;
  /** The share of our ink that then lies near the reference's. */
  readonly fit: number;
}

/** With this much of our ink in place, no other turn can be better. */
const CONVINCING = 0.6;

export function register(ours: Ink, plotted: Picture, threshold: number): Registration {
  let best = { ...align(ours, inkOf(plotted, threshold)), reference: plotted, turns: 0 };
  for (let turns = 1, reference = plotted; turns < 4 && best.fit < CONVINCING; turns++) {
    const other = align(ours, inkOf((reference = turnedPicture(reference)), threshold));
    if (other.fit > best.fit) best = { ...other, reference, turns };
  }
  return best;
}

function align(ours: Ink, reference: Ink): Pick<Registration, 'dx' | 'dy' | 'fit'> {
  const theirs = profiles(reference);
  const [dx, dy] = profiles(ours).map((sums, axis) => bestShift(sums, theirs[axis]));
  const close = near(reference);
  let all = 0;
  let hits = 0;
  const { mask } = shifted(ours, dx, dy, reference);
  for (let i = 0; i < mask.length; i++) hits += mask[i] & close[i];
  for (let i = 0; i < ours.mask.length; i++) all += ours.mask[i];
  return { dx, dy, fit: hits / all };
}
