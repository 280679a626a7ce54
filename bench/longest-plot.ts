/** A roll of 841 x 7134 mm at 3000 dpi, which is 84 gigapixels, and a check of what comes out. */
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { Drafter } from '../scripts/samples/drafter.js';
import { workFile } from './drawings.js';

export const LONGEST_PLOT = { paper: '841x7134mm', dpi: 3000 };

const PIXELS_PER_MM = LONGEST_PLOT.dpi / 25.4;
/** Millimetres. The frame is centred on the paper. */
const [LENGTH, HEIGHT] = [7100, 800];
const PEN = 0.35;

export function longestPlotDrawing(): string {
  const sheet = new Drafter({
    FRAME: { color: 7, weight: 100 * PEN },
    THIN: { color: 7, weight: 18, linetype: 'CENTER' },
  });
  sheet.rectangle('FRAME', [0, 0], [LENGTH, HEIGHT]);
  for (let x = 100; x < LENGTH; x += 100) {
    sheet.circle('THIN', [x, 400], 45);
    sheet.line('THIN', [x - 90, 20], [x, 780]);
    sheet.text('FRAME', `STATION ${x / 100}`, [x - 80, 700], 7);
  }
  return sheet.toString();
}

/** Has libtiff decode every row, and compares the far edge of the frame with where it should be. Throws if not. */
export function checkLongestPlot(tiff: Buffer): string {
  const [
    {
      t256: [width],
      t257: [height],
    },
  ] = createRequire(import.meta.url)('utif').decode(tiff);
  const script = fileURLToPath(new URL('peers/last_run.py', import.meta.url));
  const { status, stdout, stderr } = spawnSync(
    process.env.PYTHON ?? '/usr/bin/python3',
    [script, workFile('long.tif'), `${width}`, `${height}`],
    { encoding: 'utf8' },
  );
  if (status !== 0 || stderr) throw new Error(`libtiff does not read it: ${stderr}`);
  const [from, to] = stdout.split(' ').map(Number);
  const edge = width / 2 + (LENGTH / 2) * PIXELS_PER_MM;
  const [offset, thickness] = [(from + to) / 2 - edge, to - from - PEN * PIXELS_PER_MM];
  if (Math.abs(offset) > 0.5 || Math.abs(thickness) > 1)
    throw new Error(`the far line covers ${from} to ${to}, not ${edge}`);
  return `libtiff reads all ${width} x ${height} pixels; the last line is ${offset.toFixed(2)} px from its place, and ${to - from} px wide`;
}
