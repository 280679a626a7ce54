/** In a worker: a page as HP-GL/2. Letters and dashes are lines, so the plotter needs no fonts and no patterns. */
import type { Plot } from '../../kernel/plot.js';
import { MM_PER_INCH } from '../../page/paper.js';
import type { Scene } from '../../scene/scene.js';
import { utf8 } from '../pixels.js';
import { decimal } from '../decimal.js';
import { forEachOutline } from './outlines.js';

const UNITS_PER_MM = 40;
const PENS = 255;
const CAPS = { butt: 1, square: 2, triangle: 3, round: 4 };
const JOINS = { miter: 1, round: 4, bevel: 5 };

export function hpglOf(scene: Scene, plot: Plot): Uint8Array {
  const { width, height, dpi } = plot.page;
  const units = (pixels: number): number => Math.round((pixels * MM_PER_INCH * UNITS_PER_MM) / dpi);
  // The x axis of a plotter runs along the longer side of the paper.
  const size = width >= height ? `PS${units(width)},${units(height)};` : `PS${units(height)},${units(width)};RO90;`;
  // Without TR0, white would not cover what lies beneath.
  const commands = [`BP;IN;${size}NP${PENS + 1};WU0;TR0;PA;`];
  const pens = new Map<string, number>();
  let last = '';
  forEachOutline(scene, plot, ({ color, stroke, nonzero, lines }) => {
    const rgb = color.slice(0, 3).join();
    if (!pens.has(rgb) && pens.size === PENS) pens.clear();
    if (!pens.has(rgb)) commands.push(`PC${pens.set(rgb, pens.size + 1).size},${rgb};`);
    const shape = stroke
      ? `PW${decimal(units(100 * stroke.width) / 100 / UNITS_PER_MM)};LA1,${CAPS[stroke.cap]},2,${JOINS[stroke.join]};`
      : '';
    const pen = `SP${pens.get(rgb)};${shape}`;
    if (pen !== last) commands.push((last = pen));
    const parts = lines.map((line) => {
      const [x, y, ...rest] = line.map((value, i) => units(i % 2 ? height - value : value));
      return [`PU${x},${y};`, `PD${rest.join()};`];
    });
    if (stroke) commands.push(parts.flat().join(''));
    else
      commands.push(
        `${parts.map(([move, draw], i) => (i === 0 ? `${move}PM0;` : `PM1;${move}`) + draw).join('')}PM2;FP${nonzero ? 1 : ''};`,
      );
  });
  return utf8(`${commands.join('\n')}\nPU;SP0;PG;\n`);
}
