/** The paper that a border was drawn for. */
import { MM_PER_INCH, type Paper, parsePaper } from '../paper.js';

/** Of papers that fit equally well, the earlier one is taken. */
const PAPERS = [
  'A1',
  'A3',
  'A2',
  'A4',
  'A0',
  'ANSI-B',
  'ARCH-D',
  'ANSI-D',
  'ANSI-A',
  'ANSI-C',
  'ARCH-C',
  'ARCH-B',
  'ARCH-E',
  'ARCH-E1',
  'ANSI-E',
];
/** The digits of the usual scales. Plans in feet and inches have multiples of twelve. */
const METRIC_SCALES = [1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 7.5];
const INCH_SCALES = [1, 1.2, 1.6, 1.92, 2, 2.4, 3, 3.2, 3.6, 4, 4.8, 5, 6, 6.4, 8, 9.6];
const TOLERANCE = 0.01;

/** Drawings often misstate their unit, so only the digits of a scale count. */
function missOf(scale: number, usual: readonly number[]): number {
  const digits = scale / 10 ** Math.floor(Math.log10(scale * (1 + TOLERANCE)));
  return Math.min(...usual.map((value) => Math.abs(digits / value - 1)));
}

/** The one that a usual scale makes of these sides. A border that is longer than any gets its width and its own length. */
export function impliedPaper(short: number, long: number): string {
  const fits = PAPERS.map((name, rank) => {
    const { width, height } = parsePaper(name) as Paper;
    const [unit, usual] = /^A\d/.test(name) ? [1, METRIC_SCALES] : [MM_PER_INCH, INCH_SCALES];
    const stretch = long / short / (height / width);
    const miss = missOf((short * unit) / width, usual);
    // A power of ten is the likeliest scale, and most of the world's paper is metric.
    const doubt =
      (missOf((short * unit) / width, [1]) < TOLERANCE ? 0 : 0.002) + (unit === 1 ? 0 : 0.005) + rank * 1e-5;
    const error = Math.min(miss, TOLERANCE) + doubt;
    return { name, width, stretch, error, cost: Math.abs(stretch - 1) / (unit === 1 ? 3 : 1) + error };
  });
  const [best] = [...fits].sort((a, b) => a.cost - b.cost);
  if (best.stretch < 1.05) return best.name;
  const [{ width }] = fits.filter(({ name }) => /^A\d/.test(name)).sort((a, b) => a.error - b.error);
  return `${width}x${Math.round((width * long) / short)}mm`;
}
