/** In a worker: a page as the W2D stream of a DWF sheet. */
import type { Plot } from '../../kernel/plot.js';
import type { Scene } from '../../scene/scene.js';
import { utf8 } from '../pixels.js';
import { forEachOutline } from './outlines.js';

export const UNITS_PER_PIXEL = 16;

/** Four hexadecimal digits for each character, in which none has a meaning for the syntax. */
function quoted(text: string): string {
  return `"${Array.from({ length: text.length }, (_, i) => text.charCodeAt(i).toString(16).padStart(4, '0')).join('')}"`;
}

export function w2dOf(scene: Scene, plot: Plot): Uint8Array {
  const opcodes = ['(W2D V06.00)'];
  const state = new Map<string, string>();
  const set = (name: string, operands: string): void => {
    if (state.get(name) !== operands) opcodes.push(`(${name} ${operands})`);
    state.set(name, operands);
  };
  const units = (pixels: number): number => Math.round(pixels * UNITS_PER_PIXEL);
  const pointsOf = (line: readonly number[]): string =>
    line.map((value, i) => (i % 2 ? `,${units(plot.page.height - value)}` : ` ${units(value)}`)).join('');
  const layers = new Map<string, number>();
  forEachOutline(scene, plot, ({ layer, color, stroke, lines }) => {
    if (!layers.has(layer)) layers.set(layer, layers.size + 1);
    set('Layer', `${layers.get(layer)} ${quoted(layer)}`);
    set('Color', color.join());
    if (!stroke) {
      opcodes.push(
        `(Contour ${lines.length} ${lines.map(({ length }) => length / 2).join(' ')}${lines.map(pointsOf).join('')})`,
      );
      return;
    }
    const cap = stroke.cap === 'triangle' ? 'diamond' : stroke.cap;
    set('LineWeight', String(units(stroke.width)));
    set('LineStyle', `(LineJoin ${stroke.join})(LineStartCap ${cap})(LineEndCap ${cap})`);
    for (const line of lines) opcodes.push(`P ${line.length / 2}${pointsOf(line)}`);
  });
  return utf8(`${opcodes.join('\n')}\n(EndOfDWF)`);
}
