/** What poppler finds on a plotted page. It is slow, so its results are kept. */
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { deflateSync, inflateSync } from 'node:zlib';
import { sharedPath } from '../../support/shared.js';
import { blankPicture, type Picture } from '../lib/picture.js';
import type { PlottedPage } from './plotted-page.js';

const CACHE = 'out/cache';

export function pathOf({ folder = 'corpus/reference' }: PlottedPage, file: string): string {
  return sharedPath(folder, file);
}

/** The output of one of poppler's tools for that page. */
function poppler(plotted: PlottedPage, tool: string, flags: string[], output: string[] = []): Buffer {
  const [pdf, page] = [pathOf(plotted, plotted.pdf), String(plotted.page ?? 1)];
  const all = [...flags, '-f', page, '-l', page];
  const kept = `${CACHE}/${createHash('sha1')
    .update(readFileSync(pdf))
    .update(tool + all)
    .digest('hex')}`;
  if (existsSync(kept)) return inflateSync(readFileSync(kept));
  const result = execFileSync(tool, [...all, pdf, ...output], { maxBuffer: 1 << 30, stdio: 'pipe' });
  mkdirSync(CACHE, { recursive: true });
  writeFileSync(`${kept}.${process.pid}`, deflateSync(result, { level: 1 }));
  renameSync(`${kept}.${process.pid}`, kept);
  return result;
}

export function rasterize(page: PlottedPage, dpi: number): Picture {
  const ppm = poppler(page, 'pdftoppm', ['-r', String(dpi), '-hide-annotations']);
  const [header, ...size] = /^P6\s(\d+) (\d+)\s255\s/.exec(ppm.toString('latin1', 0, 40)) as string[];
  const picture = blankPicture(Number(size[0]), Number(size[1]));
  const { data } = picture;
  for (let to = 0, from = header.length; to < data.length; to += 4, from += 3) {
    data[to] = ppm[from];
    data[to + 1] = ppm[from + 1];
    data[to + 2] = ppm[from + 2];
  }
  return picture;
}

/** The colours of its strokes, fills and letters, as 0xRRGGBB. */
export function vectorColors(page: PlottedPage): number[] {
  const svg = poppler(page, 'pdftocairo', ['-svg'], ['-']).toString('latin1');
  const stated = new Set(svg.match(/(?<=(?:fill|stroke)(?::|=")rgb\()[^)]+/g));
  const pack = (rgb: number, percent: string): number => 256 * rgb + Math.round(2.55 * parseFloat(percent));
  return [...new Set(Array.from(stated, (color) => color.split(',').reduce(pack, 0)))];
}
