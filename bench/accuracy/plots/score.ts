/** One page that a CAD program plotted, against ours from the same drawing. */
import { readFileSync } from 'node:fs';
import { open, type OpenDrawing, type PlotOptions, type RenderResult, type Warning, WhiteprintError } from 'whiteprint';
import { sharedPath } from '../../support/shared.js';
import { inkAgreement, inkOf, overlay } from '../lib/ink.js';
import { cropped, type Picture } from '../lib/picture.js';
import { toneAgreement } from '../lib/tone.js';
import type { PlottedPage } from './plotted-page.js';
import { pathOf, rasterize, vectorColors } from './reference.js';
import { inkSize, register } from './register.js';

const DPI = 200;
const PIXELS_PER_MM = DPI / 25.4;
const TONE_MM = 2.5;
/** Both sides are anti-aliased and may be screened or in colour. */
const NOT_PAPER = 208;

export interface Score {
  readonly ink: number;
  readonly tone: number;
  /** The share of the plot's vector colours that ours has too. */
  readonly colors: number;
  readonly colorCount: number;
  readonly missingColors: readonly number[];
  /** Why the page could not be drawn, in which case all three figures are 0. */
  readonly failure?: string;
  readonly warnings: readonly Warning[];
  /** Registered, and of one size. */
  pictures?(): { ours: Picture; theirs: Picture; overlay: Picture };
}

export function openDrawing(page: PlottedPage): Promise<OpenDrawing> {
  const renamed = Object.entries(page.files ?? {}).map(([name, path]) => [name, readFileSync(pathOf(page, path))]);
  const options = { refDir: sharedPath('corpus/plotstyles'), files: Object.fromEntries(renamed), workers: 0 };
  return open(pathOf(page, page.dwg), options);
}

export async function scorePage(page: PlottedPage, drawing: Promise<OpenDrawing>): Promise<Score> {
  const wanted = vectorColors(page);
  try {
    return await compare(page, await drawing, wanted);
  } catch (error) {
    if (!(error instanceof WhiteprintError) || error.code === 'internal') throw error;
    const failure = error.message;
    return { ink: 0, tone: 0, colors: 0, colorCount: wanted.length, missingColors: wanted, failure, warnings: [] };
  }
}

async function compare(page: PlottedPage, drawing: OpenDrawing, wanted: readonly number[]): Promise<Score> {
  const plotted = rasterize(page, DPI);
  const { layout, window, options } = page;
  const plot = (sizing: PlotOptions): Promise<RenderResult> =>
    drawing.render({ format: 'raw', dpi: DPI, layout, window, keepOutliers: true, ...options, ...sizing });
  // A fitted plot has no scale that the file knows, so its ink is made as large as the reference's.
  const size = Math.max(plotted.width, plotted.height);
  const inkSizeOf = (picture: Picture): number => inkSize(inkOf(picture, NOT_PAPER));
  const sizing = page.fitted
    ? { size: Math.round((size * inkSizeOf(plotted)) / inkSizeOf(await plot({ size }))) }
    : { scale: options?.paper ? undefined : '1:1' };
  const drawn = await plot(sizing);
  const { dx, dy, reference } = register(inkOf(drawn, NOT_PAPER), plotted, NOT_PAPER);
  const edge = Math.round((page.stamp ?? 0) * PIXELS_PER_MM);
  const [width, height] = [reference.width - 2 * edge, reference.height - 2 * edge];
  const ours = cropped(drawn, edge - dx, edge - dy, width, height);
  const theirs = cropped(reference, edge, edge, width, height);
  const [ourInk, theirInk] = [inkOf(ours, NOT_PAPER), inkOf(theirs, NOT_PAPER)];

  const had = colorsOf(await plot({ ...sizing, format: 'svg' }));
  const missingColors = wanted.filter((color) => !had.some((other) => isSameColor(color, other)));
  return {
    ink: inkAgreement(ourInk, theirInk).score,
    tone: toneAgreement(ours, theirs, TONE_MM * PIXELS_PER_MM),
    colors: 1 - missingColors.length / (wanted.length || 1),
    colorCount: wanted.length,
    missingColors,
    warnings: drawn.warnings,
    pictures: () => ({ ours, theirs, overlay: overlay(ourInk, theirInk) }),
  };
}

function colorsOf(svg: RenderResult): number[] {
  const stated = new TextDecoder().decode(svg.data).match(/(?<=(?:fill|stroke)="#)[\da-f]{6}/g);
  return Array.from(new Set(stated), (digits) => parseInt(digits, 16));
}

/** To within 1 of 255 in each channel. */
function isSameColor(a: number, b: number): boolean {
  return [0, 8, 16].every((shift) => Math.abs(((a >> shift) & 0xff) - ((b >> shift) & 0xff)) <= 1);
}
