/** Our picture of a DWF beside AutoCAD's PDF of the same sheet, and of a DWFx beside MuPDF's. */
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync } from 'node:fs';
import { render } from 'whiteprint';
import { sharedPath } from '../../support/shared.js';
import { inkAgreement, inkOf, overlay } from '../lib/ink.js';
import { cropped, type Picture, readPicture } from '../lib/picture.js';
import { rasterize } from '../plots/reference.js';
import { register } from '../plots/register.js';

const FOLDER = 'formats/dwf';
const NOT_PAPER = 208;

export const PLOTTED = [
  { file: 'zs__1_A3_0_5.dwf', page: 1 },
  { file: 'zs__2_A1.dwf', page: 2 },
];
export const XPS_PAGES = [
  { file: 'web1__IM1.dwfx', page: 1 },
  { file: 'toolkit__Outhouse_Complete.xps', page: 1 },
  { file: 'toolkit__Outhouse_Complete.xps', page: 2 },
];

export interface Scored {
  readonly ink: number;
  pictures(): Record<string, Picture>;
}

async function scored(file: string, layout: string, dpi: number, plotted: Picture): Promise<Scored> {
  const drawn = await render(sharedPath(FOLDER, file), { format: 'raw', dpi, scale: '1:1', layout, workers: 0 });
  const { dx, dy, reference } = register(inkOf(drawn, NOT_PAPER), plotted, NOT_PAPER);
  const ours = cropped(drawn, -dx, -dy, reference.width, reference.height);
  const inks = [inkOf(ours, NOT_PAPER), inkOf(reference, NOT_PAPER)] as const;
  return { ink: inkAgreement(...inks).score, pictures: () => ({ ours, theirs: reference, overlay: overlay(...inks) }) };
}

export function besidePlot({ file, page }: (typeof PLOTTED)[number]): Promise<Scored> {
  return scored(
    file,
    'model',
    200,
    rasterize({ id: file, folder: FOLDER, pdf: 'zs__plot.pdf', dwg: file, page, layout: '' }, 200),
  );
}

export function besideMuPdf({ file, page }: (typeof XPS_PAGES)[number]): Promise<Scored> {
  const output = 'out/cache/xps.png';
  mkdirSync('out/cache', { recursive: true });
  // MuPDF goes by the extension.
  copyFileSync(sharedPath(FOLDER, file), 'out/cache/page.xps');
  execFileSync('mutool', ['draw', '-q', '-r', '150', '-o', output, 'out/cache/page.xps', String(page)], {
    stdio: 'pipe',
  });
  return scored(file, String(page), 150, readPicture(output));
}
