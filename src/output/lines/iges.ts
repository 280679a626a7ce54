/** In a worker: a page as a 2D IGES 5.3 file, in millimetres at the drawing's true size. It holds no real date. */
import { inverse } from '../../base/geometry/matrix.js';
import { mapped } from '../../base/geometry/polygon.js';
import type { Plot } from '../../kernel/plot.js';
import { MM_PER_INCH } from '../../page/paper.js';
import type { Scene } from '../../scene/scene.js';
import { utf8 } from '../pixels.js';
import { forEachOutline } from './outlines.js';

const [LINE, COPIOUS_DATA, COLOR] = [110, 106, 314];
const POLYLINE_FORM = 11;
/** Weights are in hundredths of a millimetre. */
const WEIGHT_STEPS = 1000;
const DATE = '19700101.000000';

const string = (text: string): string => `${text.length}H${text}`;
const real = (value: number): string =>
  value
    .toPrecision(12)
    .toUpperCase()
    .replace(/(\.\d*?)0*(E|$)/, '$1$2');
const numbered = (lines: readonly string[], section: string): string[] =>
  lines.map((line, i) => line.padEnd(72) + section + String(i + 1).padStart(7));

/** Lines break only between values. */
function wrapped(values: readonly (string | number)[], width: number): string[] {
  const lines = [''];
  values.forEach((value, i) => {
    const field = `${value}${i + 1 < values.length ? ',' : ';'}`;
    if (lines[lines.length - 1].length + field.length > width) lines.push('');
    lines[lines.length - 1] += field;
  });
  return lines;
}

export function igesOf(scene: Scene, plot: Plot): Uint8Array {
  const [directory, parameters]: string[][] = [[], []];
  const add = (
    type: number,
    values: readonly (string | number)[],
    { level = 0, weight = 0, color = 0, form = 0, label = '' } = {},
  ): number => {
    const number = directory.length + 1;
    const lines = wrapped([type, ...values], 64);
    const status = type === COLOR ? '00000200' : '00000000';
    for (const fields of [
      [type, parameters.length + 1, 0, 1, level, 0, 0, 0, status],
      [type, weight, color, lines.length, form, '', '', label, 0],
    ])
      directory.push(fields.map((field) => String(field).padStart(8)).join(''));
    for (const line of lines) parameters.push(line.padEnd(65) + String(number).padStart(7));
    return number;
  };
  const toDrawing = inverse(plot.page.transform);
  const [colors, levels] = [new Map<string, number>(), new Map<string, number>()];
  let largest = 0;
  forEachOutline(scene, plot, ({ color, layer, stroke, lines }) => {
    if (!colors.has(color.join()))
      colors.set(
        color.join(),
        -add(
          COLOR,
          color.slice(0, 3).map((level) => real(level / 2.55)),
        ),
      );
    if (!levels.has(layer)) levels.set(layer, levels.size + 1);
    const weight = Math.min(WEIGHT_STEPS, Math.round((100 * (stroke?.width ?? 0) * MM_PER_INCH) / plot.page.dpi));
    const look = {
      level: levels.get(layer),
      weight,
      color: colors.get(color.join()),
      label: layer.replace(/[^!-~]/g, '_').slice(0, 8),
    };
    for (const line of lines) {
      // IGES has no fills, so an area is its outline.
      const ring = stroke ? line : [...line, line[0], line[1]];
      const points = mapped(
        toDrawing,
        ring.filter((_, i) => i < 2 || ring[i & ~1] !== ring[(i & ~1) - 2] || ring[i | 1] !== ring[(i | 1) - 2]),
      );
      const values = points.map((value) => value * plot.whole!.unitSize!);
      largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), largest);
      const [x0, y0, x1, y1, ...more] = values.map(real);
      if (more.length > 0)
        add(COPIOUS_DATA, [1, values.length / 2, '0.', x0, y0, x1, y1, ...more], { ...look, form: POLYLINE_FORM });
      else if (x1) add(LINE, [x0, y0, '0.', x1, y1, '0.'], look);
    }
  });
  const [name, date] = [string('whiteprint'), string(DATE)];
  const global = wrapped(
    [
      '1H,',
      '1H;',
      name,
      name,
      name,
      name,
      32,
      38,
      6,
      308,
      15,
      name,
      '1.',
      2,
      '2HMM',
      WEIGHT_STEPS,
      real(WEIGHT_STEPS / 100),
      date,
      '0.0001',
      real(largest),
      '',
      '',
      11,
      0,
      date,
    ],
    72,
  );
  const sections = Object.entries({ S: ['A drawing from whiteprint'], G: global, D: directory, P: parameters });
  const end = sections.map(([letter, lines]) => letter + String(lines.length).padStart(7)).join('');
  return utf8(
    `${[...sections.flatMap(([letter, lines]) => numbered(lines, letter)), ...numbered([end], 'T')].join('\n')}\n`,
  );
}
