/** Our fonts in place of a plotter's. In text space a capital is 1 high, and a character's cell is 1 wide. */
import { isCjk } from '../../assets/fonts/cjk.js';
import type { Font } from '../../assets/fonts/font.js';
import { type Letter, makeLetter, transformLetter } from '../../assets/fonts/letter.js';
import { BUILT_IN_FONT } from '../../assets/fonts/stand-ins.js';
import { type Matrix, multiply } from '../../base/geometry/matrix.js';
import { PathWriter } from '../../scene/path.js';
import { MARKERS } from './charsets.js';
import { UNITS_PER_INCH } from './frame.js';
import type { LabelFont } from './lettering.js';
import type { Plotter } from './plotter.js';

/** The share of its cell that a capital takes. */
export const CHARACTER_WIDTH = 2 / 3;
/** Of the point size. */
const CAPITAL_HEIGHT = 2 / 3;
/** Stick, drafting and arc, the fonts that are drawn with the pen. */
const STROKED = [48, 49, 50];
/** By the low bits of PCL's typeface number. Any other is taken for a sans serif. */
const FAMILIES: Readonly<Record<number, string | undefined>> = {
  3: 'Courier New',
  5: 'Times New Roman',
  517: 'Times New Roman',
};
/** The markers of `MARKERS`: strokes through the points x y of a grid from 0 to 4. */
const MARKER_STROKES = [
  ...['24 04 00 40 44 24 22', '24 14 03 01 10 30 41 43 34 24 22', '24 01 41 24 22', '20 24,02 42', '00 44,04 40'],
  ...['24 02 20 42 24 22', '20 24 02 42 24', '00 44 04 40', '04 44 00 40,12 32', '04 22 44,22 20'],
  ...[
    '00 11 31 40,04 13 33 44,11 13,31 33',
    '00 44,04 40,02 42,20 24',
    '00 44 04 40 00',
    '20 24',
    '24 01 41 24,20 03 43 20',
  ],
];

const STROKE_FONT = {
  font: BUILT_IN_FONT,
  bigFont: '',
  family: '',
  bold: false,
  italic: false,
  vertical: false,
};

const inCells = new WeakMap<Letter, Letter>();
const markers = new Map<string, Letter>();

export function fontFor({ equipment, page }: Plotter, { typeface, bold, italic }: LabelFont): Font {
  if (STROKED.includes(typeface)) return equipment.fonts.font(STROKE_FONT);
  page.warnings.add('missing-font', `typeface ${typeface}`);
  return equipment.fonts.font({
    ...STROKE_FONT,
    font: '',
    family: FAMILIES[typeface & 0xfff] ?? 'Arial',
    bold,
    italic,
  });
}

/** From text space to plotter units, with the origin at the pen. `slanted` is for letters, not for moves. */
export function textMatrix(plotter: Plotter, slanted: boolean): Matrix {
  const { lettering, frame, x, y } = plotter;
  const font = lettering.fonts[lettering.selected];
  // The first HP-GL has no fonts to take a size from.
  const size = lettering.size ?? (plotter.isHpgl2 ? 'font' : { width: 0.75, height: 1.5, relative: true });
  let height = (CAPITAL_HEIGHT * font.points * UNITS_PER_INCH) / 72;
  let cell = font.proportional ? height : UNITS_PER_INCH / font.pitch;
  if (size !== 'font') {
    const [unitX, unitY] = size.relative ? frame.span().map((span) => span / 100) : [1, 1];
    [cell, height] = [(size.width * unitX) / CHARACTER_WIDTH, size.height * unitY];
  }
  const { run, rise, relative } = lettering.direction;
  const [spanX, spanY] = relative ? frame.span() : [1, 1];
  const length = Math.hypot(run * spanX, rise * spanY);
  const [cos, sin] = [(run * spanX) / length, (rise * spanY) / length];
  const lean = lettering.slant + (font.italic && STROKED.includes(font.typeface) ? 0.25 : 0);
  return multiply([cos, sin, -sin, cos, x, y], [cell, 0, slanted ? lean * height : 0, height, 0, 0]);
}

/** The letter in the middle of a cell, and narrowed if it is too wide for that. */
export function inCell(letter: Letter, code: number): Letter {
  let fitted = inCells.get(letter);
  if (!fitted) {
    const [left, , right] = letter.bounds;
    const room = letter.filled || isCjk(code) ? 0.95 : CHARACTER_WIDTH;
    const factor = Math.min(1, room / (right - left));
    fitted = transformLetter(letter, [factor, 0, 0, 1, (CHARACTER_WIDTH - factor * (left + right)) / 2, 0], 1);
    inCells.set(letter, (fitted = makeLetter({ ...fitted, text: letter.text })));
  }
  return fitted;
}

/** Centred on the pen. Undefined if the character is not a marker. */
export function markerFor(character: string): Letter | undefined {
  const strokes = MARKER_STROKES[MARKERS.indexOf(character)];
  if (strokes && !markers.has(character)) {
    const path = new PathWriter().begin([CHARACTER_WIDTH / 4, 0, 0, 1 / 6, -CHARACTER_WIDTH / 2, -1 / 3]);
    for (const stroke of strokes.split(',')) {
      stroke.split(' ').forEach(([x, y], i) => path[i === 0 ? 'moveTo' : 'lineTo'](Number(x), Number(y)));
    }
    const bounds = [-CHARACTER_WIDTH / 2, -1 / 3, CHARACTER_WIDTH / 2, 1 / 3] as const;
    markers.set(character, makeLetter({ path: path.toArray(), bounds, advance: 1 }));
  }
  return markers.get(character);
}
