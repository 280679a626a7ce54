/**
 * Solids from the corner at 2048 px, from the file's bytes to a PNG on one thread: hidden lines and shading beside the
 * wireframe of the same run. Then the peak memory of an A0 sheet at 600 dpi with hidden lines.
 */
import { readdirSync, readFileSync } from 'node:fs';
import { render } from 'whiteprint';
import { workFile } from './drawings.js';
import { geometricMean, race } from './measure.js';
import { CLI, peakMemory } from './processes.js';
import { sharedPath } from './support/shared.js';

const SHADES = ['wireframe', 'hidden', 'shaded'] as const;
/** Its model is empty: the solids are in blocks that are not placed. */
const EMPTY = 'uj__nadtlenek_wodoru.dwg';
const A0 = ['--layout=model', '--view=iso', '--shade=hidden', '--paper=A0', '--dpi=600', '-q', '-o'];

const rows: Record<string, { 'wireframe ms': number; hidden: number; shaded: number; 'A0 MB': number }> = {};
for (const name of readdirSync(sharedPath('formats/solids'))) {
  if (!/\.d(wg|xf)$/.test(name) || name === EMPTY) continue;
  const path = sharedPath('formats/solids', name);
  const bytes = readFileSync(path);
  const jobs = SHADES.map((shade) => () => render(bytes, { layout: 'model', view: 'iso', shade, workers: 0 }));
  const [wireframe, hidden, shaded] = (await race(jobs, { rounds: 3, warmUp: 50 })).map(({ median }) => median);
  rows[name] = {
    'wireframe ms': Number(wireframe.toFixed(1)),
    hidden: Number((hidden / wireframe).toFixed(2)),
    shaded: Number((shaded / wireframe).toFixed(2)),
    'A0 MB': Math.round(await peakMemory([CLI, path, ...A0, workFile('solid.tif')])),
  };
}
console.table(rows);
for (const column of ['hidden', 'shaded', 'A0 MB'] as const) {
  const figures = Object.values(rows).map((row) => row[column]);
  console.log(`${column}: geometric mean ${geometricMean(figures).toFixed(2)}, most ${Math.max(...figures)}`);
}
