/** One page that a CAD program plotted, against ours from the same drawing. */
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { open, type OpenDrawing, type PlotOptions, type Warning } from 'whiteprint';
import { sharedPath } from '../../support/shared.js';
import { type Agreement, type Ink, inkAgreement, inkOf, overlay } from '../lib/ink.js';
import type { Picture } from '../lib/picture.js';
import type { PlottedPage } from './pages.js';
import { inkSize, register, shifted } from './register.js';

const DPI = 150;
/** Both sides are anti-aliased and may be screened or in colour. */
const NOT_PAPER = 208;

export interface Score extends Agreement {
  /** Pixels by which our page had to be moved. */
  readonly shift: readonly [number, number];
  readonly warnings: Warning[];
  overlay(): Picture;
}

function rasterize({ pdf, page = 1 }: PlottedPage): Ink {
  const flags = ['-r', DPI, '-f', page, '-l', page, '-hide-annotations'].map(String);
  const ppm = execFileSync('pdftoppm', [...flags, sharedPath('corpus/reference', pdf)], {
    maxBuffer: 1 << 30,
    stdio: 'pipe',
  });
  const [header, ...size] = /^P6\s(\d+) (\d+)\s255\s/.exec(ppm.toString('latin1', 0, 40)) as string[];
  const [width, height] = size.map(Number);
  const mask = new Uint8Array(width * height);
  for (let i = 0, at = header.length; i < mask.length; i++, at += 3) {
    mask[i] = Number(Math.min(ppm[at], ppm[at + 1], ppm[at + 2]) < NOT_PAPER);
  }
  return { width, height, mask };
}

export function openDrawing({ dwg, files = {} }: PlottedPage): Promise<OpenDrawing> {
  const renamed = Object.entries(files).map(([name, path]) => [
    name,
    readFileSync(sharedPath('corpus/reference', path)),
  ]);
  const options = { refDir: sharedPath('corpus/plotstyles'), files: Object.fromEntries(renamed), workers: 0 };
  return open(sharedPath('corpus/reference', dwg), options);
}

export async function scorePage(page: PlottedPage, drawing: OpenDrawing): Promise<Score> {
  const plotted = rasterize(page);
  let warnings: Warning[] = [];
  const plot = async (options: PlotOptions): Promise<Ink> => {
    const { layout, window } = page;
    const result = await drawing.render({ format: 'raw', dpi: DPI, layout, window, keepOutliers: true, ...options });
    warnings = result.warnings;
    return inkOf(result, NOT_PAPER);
  };
  // A fitted plot has no scale that the file knows, so its ink is made as large as the reference's.
  const size = Math.max(plotted.width, plotted.height);
  const ink = await plot(
    page.fitted ? { size: Math.round((size * inkSize(plotted)) / inkSize(await plot({ size }))) } : { scale: '1:1' },
  );
  const { dx, dy, reference: whole } = register(ink, plotted);
  const edge = Math.round(((page.stamp ?? 0) * DPI) / 25.4);
  const inner = { ...whole, width: whole.width - 2 * edge, height: whole.height - 2 * edge };
  const [ours, reference] = [shifted(ink, dx - edge, dy - edge, inner), shifted(whole, -edge, -edge, inner)];
  return { ...inkAgreement(ours, reference), shift: [dx, dy], warnings, overlay: () => overlay(ours, reference) };
}
