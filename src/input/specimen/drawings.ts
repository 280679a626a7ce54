/** What goes in the cells of a specimen sheet. */
import type { Linetype } from '../../assets/definitions/linetype.js';
import { linetypeMarks } from '../../assets/definitions/marks.js';
import { type Pattern, placePattern } from '../../assets/definitions/pat.js';
import type { Letter } from '../../assets/fonts/letter.js';
import type { ShapeFont } from '../../assets/fonts/shx/face.js';
import { messageOf } from '../../base/errors.js';
import { reachOf } from '../../scene/builder.js';
import { DEFAULT_STYLE } from '../../scene/scene.js';
import type { SketchComposer } from '../sketch/composer.js';
import { type Cell, drawGrid, GRID_COLOR, label, rectangle } from './sheet.js';

const PEN = { ...DEFAULT_STYLE, weight: 0.18 };
/** Of a pattern's median family, across a swatch. Otherwise one family with a remote origin would make it solid ink. */
const MAX_REPEATS = 20;

/** A definition whose numbers cannot be drawn costs its cell and a warning. */
function fillCells<Entry extends number | { readonly name: string }>(
  { warnings }: SketchComposer,
  cells: readonly Cell[],
  entries: readonly Entry[],
  draw: (cell: Cell, entry: Entry) => void,
): void {
  entries.forEach((entry, i) => {
    try {
      draw(cells[i], entry);
    } catch (error) {
      if (typeof entry === 'number') warnings.recover(error, 'bad-entity', `shape ${entry}`);
      else warnings.recover(error, 'bad-definition', `${entry.name}: ${messageOf(error)}`);
    }
  });
}

/** A font's letters share one size and stand on a rule as long as their advance. Other shapes each fill their cell. */
export function drawShapes(composer: SketchComposer, heading: string, { file, shapes }: ShapeFont): void {
  const { scene, warnings } = composer;
  const [ink, rule] = [
    scene.addStyle(PEN),
    scene.addStyle({ ...PEN, weight: 0, color: parseInt(GRID_COLOR.slice(1), 16) }),
  ];
  const numbers = file.list();
  fillCells(composer, drawGrid(composer, heading, numbers.length, 16, 20), numbers, ({ x, y }, number) => {
    const letter = shapes.letter(number) as Letter;
    if (letter.note) warnings.add(...letter.note);
    const [left, bottom, right, top] = letter.bounds;
    const fitting = 12 / (Math.max(right - left, top - bottom) || 1);
    const size = file.isFont ? Math.min(7, fitting) : fitting;
    const originX = x + 8 - (size * (left + right)) / 2;
    const originY = file.isFont && top < 1.6 && bottom > -0.6 ? y + 8 : y + 12 - (size * (bottom + top)) / 2;
    if (file.isFont && Math.abs(letter.advance) < 2)
      scene.line(rule, originX, originY, originX + size * letter.advance, originY);
    scene.glyphs(ink, [size, 0, 0, size, originX, originY], { glyphs: [letter], positions: [0, 0] });
    const hex = number.toString(16).toUpperCase().padStart(4, '0');
    const code = file.kind === 'shapes' ? String(number) : file.kind === 'unifont' ? `U+${hex}` : hex;
    label(composer, file.isFont ? code : `${code} ${file.nameOf(number)}`, x + 1, y + 1, 1.8, 14);
  });
}

/** Each runs straight and then through a bend, at a scale that shows a few periods and keeps its marks in the cell. */
export function drawLinetypes(composer: SketchComposer, heading: string, linetypes: readonly Linetype[]): void {
  const { scene } = composer;
  fillCells(composer, drawGrid(composer, heading, linetypes.length, 130, 26), linetypes, ({ x, y }, linetype) => {
    const lengths = linetype.elements.map(({ length }) => length);
    const marks = linetypeMarks(composer, linetype);
    const period = lengths.reduce((sum, length) => sum + Math.abs(length), 0);
    const reach = marks.reduce((most, { matrix, run }) => Math.max(most, reachOf(matrix, run)), 0);
    const dashScale = Math.min(Math.min(4 * (lengths.length + marks.length), 28) / period, 6 / reach);
    const style = scene.addStyle({ ...PEN, dash: scene.dashPattern(lengths, marks), dashScale });
    const path = scene.beginPath();
    path.moveTo(x + 6, y + 10);
    path.lineTo(x + 76, y + 10);
    path.bulgeTo(x + 124, y + 14, -0.2);
    scene.stroke(style);
    label(composer, linetype.name, x + 2, y + 21.5, 2.6, 46);
    // Descriptions end in a picture of the line, made of punctuation.
    label(composer, linetype.description.replace(/\s*[-_.=/\\|]([-_.=/\\| ]{3}|$).*/, ''), x + 50, y + 21.5, 2, 78);
  });
}

/** Each is scaled so that a few of its repeats show. */
export function drawPatterns(composer: SketchComposer, heading: string, patterns: readonly Pattern[]): void {
  const { scene } = composer;
  const style = scene.addStyle(PEN);
  fillCells(
    composer,
    drawGrid(composer, heading, patterns.length, 56, 66),
    patterns,
    ({ x, y }, { name, description, lines }) => {
      const scale = 50 / viewSizeOf(lines);
      const families = placePattern(lines, 0, scale).map((line) => ({
        ...line,
        base: { x: line.base.x + x + 3, y: line.base.y + y + 13 },
      }));
      const swatch = rectangle(x + 3, y + 13, 50, 50);
      scene.copyPath(swatch);
      scene.hatch(style, families);
      scene.copyPath(swatch);
      scene.stroke(style);
      label(composer, name, x + 3, y + 7.5, 2.6, 50);
      label(composer, description, x + 3, y + 3, 1.8, 50);
    },
  );
}

function viewSizeOf(lines: Pattern['lines']): number {
  const most = (values: number[]): number => values.reduce((a, b) => Math.max(a, b));
  const spread = (values: number[]): number => most(values) + most(values.map((value) => -value));
  const spacing = most(
    lines.map(({ angle, offset }) => Math.abs(offset.y * Math.cos(angle) - offset.x * Math.sin(angle))),
  );
  const tile = Math.max(spread(lines.map(({ base }) => base.x)), spread(lines.map(({ base }) => base.y)));
  const wanted = Math.max(2 * tile, (lines.length > 4 ? 3 : 10) * spacing);
  const repeats = lines.map(repeatOf).sort((a, b) => a - b);
  return Math.min(wanted, MAX_REPEATS * repeats[repeats.length >> 1] || Infinity) || 1;
}

/** The distance after which a family recurs, from line to line or along its dashes, whichever is longer. */
function repeatOf({ offset, dashes }: Pattern['lines'][number]): number {
  return Math.max(
    Math.hypot(offset.x, offset.y),
    dashes.reduce((sum, length) => sum + Math.abs(length), 0),
  );
}
