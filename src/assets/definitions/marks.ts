/** The text and shapes in linetypes. */
import { type Matrix, multiply, placement } from '../../base/geometry/matrix.js';
import { type DashMark, reachOf } from '../../scene/builder.js';
import { MARK_ABSOLUTE, MARK_RELATIVE, MARK_UPRIGHT } from '../../scene/layout.js';
import type { GlyphRun } from '../../scene/scene.js';
import { plainTextLine } from '../fonts/control-codes.js';
import type { Letter, Note } from '../fonts/letter.js';
import { PENDING } from '../fonts/library.js';
import { reportFont, Run, slantOf } from '../fonts/run.js';
import { type TextMeasures, textStyleOf } from '../fonts/text-style.js';
import { baseName } from '../resolver.js';
import type { Linetype, LinetypeMark } from './linetype.js';

/** In periods. Every mark that can reach a band is drawn, so larger ones are left out. */
const MAX_MARK_REACH = 200;

const ORIENTATIONS = { relative: MARK_RELATIVE, absolute: MARK_ABSOLUTE, upright: MARK_UPRIGHT };
const STOCK_SHAPES = 'ltypeshp.shx';

export interface MarkSources extends TextMeasures {
  /** The shape files that the drawing has loaded. */
  readonly shapeFiles: readonly string[];
}

/** A mark that cannot be found is left out, with a warning, and the dashes stay. */
export function linetypeMarks(context: MarkSources, linetype: Linetype): DashMark[] {
  const period = linetype.elements.reduce((sum, { length }) => sum + Math.abs(length), 0);
  let distance = 0;
  return linetype.elements.flatMap(({ length, mark }) => {
    distance += Math.abs(length);
    const content = mark && (mark.text === undefined ? shapeMark(context, mark) : textMark(context, mark, mark.text));
    if (!content?.run) return [];
    const matrix = multiply(placement(mark!.x, mark!.y, mark!.rotation, mark!.scale || 1), content.matrix);
    if (!(reachOf(matrix, content.run) <= MAX_MARK_REACH * period)) {
      context.warnings.add('unsupported-feature', `the oversized text or shape of linetype ${linetype.name}`);
      return [];
    }
    return [{ distance, orientation: ORIENTATIONS[mark!.orientation], matrix, run: content.run }];
  });
}

interface MarkContent {
  readonly run: GlyphRun | undefined;
  readonly matrix: Matrix;
}

function shapeMark(context: MarkSources, { style, shape }: LinetypeMark): MarkContent {
  return { run: findShape(context, style?.font, shape), matrix: [1, 0, 0, 1, 0, 0] };
}

function textMark(context: MarkSources, mark: LinetypeMark, text: string): MarkContent {
  const style = mark.style ?? textStyleOf(context, '');
  const font = context.fonts.font(style);
  reportFont(font, context.warnings);
  const height = style.height || 1;
  return {
    run: new Run().add(plainTextLine(text), font, context.warnings),
    matrix: [height * (style.widthFactor || 1), 0, height * slantOf(style.oblique), height, 0, 0],
  };
}

/** Without a `file`, looks in all that are loaded. A shape that is not found is a warning. */
export function findShape(
  { fonts, warnings, shapeFiles }: MarkSources,
  file: string | undefined,
  shape: string | number,
): GlyphRun | undefined {
  const files = file ? [file] : [...shapeFiles, STOCK_SHAPES];
  const notes: Note[] = [];
  let letter: Letter | undefined;
  for (let i = 0; i < files.length && !letter; i++) {
    const font = fonts.shapeFile(files[i], notes);
    if (font === PENDING) return undefined;
    letter = font?.shapes.letter(typeof shape === 'number' ? shape : (font.file.numberOf(shape) ?? 0));
  }
  if (letter?.note) notes.push(letter.note);
  if (!letter) notes.push(['missing-shape', files.length === 1 ? `${shape} of ${baseName(files[0])}` : String(shape)]);
  for (const [code, subject] of notes) warnings.add(code, subject);
  return letter && { glyphs: [letter], positions: [0, 0] };
}
