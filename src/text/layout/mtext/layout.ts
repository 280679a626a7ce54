/**
 * Lays out MTEXT without drawing it. Coordinates are in drawing units, with the origin at the attachment point
 * and x along the text's direction.
 */
import type { Font } from '../../../assets/fonts/font.js';
import { fitFactor, reportFont } from '../../../assets/fonts/run.js';
import type { VisualOrder } from '../../../assets/fonts/shaping/scripts.js';
import { type TextMeasures, type TextStyle, textStyleOf } from '../../../assets/fonts/text-style.js';
import { DamageError } from '../../../base/damage.js';
import type { Bounds } from '../../../base/geometry/bounds.js';
import { multiply } from '../../../base/geometry/matrix.js';
import type { MTextBody } from '../body.js';
import { repaired } from '../mojibake.js';
import { type Atom, atomsOf, type FontOf } from './atoms.js';
import { flowColumns, type Row } from './columns.js';
import type { Paragraph, Span } from './content.js';
import { breakLines, type Line } from './lines.js';
import { parseMText } from './parse.js';
import { type LineStart, type Piece, Placer } from './placer.js';
import { reordered } from './reorder.js';

/** Characters, codes included: some sixty pages of notes. Laying out takes hundreds of bytes for each. */
const MAX_LENGTH = 250_000;

export interface MTextLayout {
  readonly pieces: readonly Piece[];
  /** The room that each column takes: as wide as it wraps, from the top of its capitals to its last baseline. */
  readonly columns: readonly Bounds[];
  /** Of the longest line; with several columns, of them all. */
  readonly width: number;
  /** From the top of the first line's capitals to the last baseline. */
  readonly height: number;
  readonly lineCount: number;
  /** The text as it was written, and where each line begins. The lines refer to paragraphs in the codes of their fonts. */
  readonly paragraphs: readonly Paragraph[];
  readonly lineStarts: readonly LineStart[];
}

const TOP_TO_BOTTOM = 3;
const LEFT_TO_RIGHT = 1;
/** In text heights. A narrower box is a writer's way of saying none. */
const MIN_WIDTH = 0.01;
/** Tried in turn until a stand-in wraps into as many lines as the font it replaces. */
const SQUEEZES = [1, 0.95, 1.05, 0.9, 1.1, 0.85, 1.2, 0.8, 0.72, 0.64];
/** In text heights. A stored height includes descenders; a line more or less makes it differ by 5/3. */
const HEIGHT_TOLERANCE = 0.7;

/** In text heights. Letters of two fonts that take the same room still differ this much in their ink. */
const WIDTH_TOLERANCE = 0.25;

interface Content {
  readonly paragraphs: readonly Paragraph[];
  readonly atoms: readonly (readonly Atom[])[];
  readonly textHeight: number;
}

/** Lines in columns, before they are attached. */
interface Flow {
  readonly isWrapped: boolean;
  readonly squeeze: number;
  readonly columns: readonly (readonly Row[])[];
  readonly columnWidth: number;
  readonly longest: number;
  readonly height: number;
  readonly lineCount: number;
}

export function layOutMText(measures: TextMeasures, body: MTextBody): MTextLayout {
  if (body.text.length > MAX_LENGTH) throw new DamageError('the text is too long');
  const style = directedStyle(measures, textStyleOf(measures, body.style), body.flow);
  const textHeight = body.height > 0 ? body.height : style.height || 1;
  const used: Font[] = [];
  const fontOf: FontOf = (format) => {
    const font = measures.fonts.font(format.font);
    if (!used.includes(font)) used.push(font);
    return font;
  };
  const written = parseMText(repaired(measures, body.text), style, textHeight);
  const paragraphs = written.map((paragraph) => encoded(paragraph, fontOf));
  let content = { paragraphs, atoms: paragraphs.map((paragraph) => atomsOf(paragraph, fontOf)), textHeight };
  for (const font of used) reportFont(font, measures.warnings);

  const fits = body.storedWidth > 0 && !style.vertical && (body.columns?.count ?? 1) <= 1;
  const fitted = fits && used.some(({ guessed }) => guessed) ? fittedFlow(content, body) : undefined;
  const squeeze = fitted?.squeeze ?? 1;
  let flow = fitted ?? flowOf(content, body, 1);
  if (fits && wordsWereCut(flow, body, textHeight)) {
    content = { ...content, atoms: paragraphs.map((paragraph) => atomsOf(paragraph, fontOf, flow.columnWidth)) };
    flow = flowOf(content, body, squeeze);
  }
  const layout = attach(
    measures,
    flow,
    body,
    written,
    style.vertical,
    used.reduce<VisualOrder | undefined>((order, font) => order ?? font.orderFor(body.text), undefined),
  );
  return squeeze === 1 ? layout : squeezed(layout, squeeze);
}

/** In the codes of its fonts. */
function encoded(paragraph: Paragraph, fontOf: FontOf): Paragraph {
  const items = paragraph.items.map((item) => {
    const text = item.kind === 'text' && fontOf(item.format).encoded(item.text);
    return text === false || text === (item as Span).text ? item : { ...item, text };
  });
  return items.every((item, i) => item === paragraph.items[i]) ? paragraph : { ...paragraph, items };
}

/** Only shape fonts run downwards. */
export function directedStyle(measures: TextMeasures, style: TextStyle, flow: number): TextStyle {
  const wanted = flow === TOP_TO_BOTTOM || (style.vertical && flow !== LEFT_TO_RIGHT);
  const vertical = wanted && measures.fonts.font({ ...style, vertical: true }).vertical;
  return vertical === style.vertical ? style : { ...style, vertical };
}

/** As if the letters were `squeeze` times as wide, which is to say in a box that much narrower. */
function flowOf({ paragraphs, atoms, textHeight }: Content, body: MTextBody, squeeze: number): Flow {
  const wrap = wrapOf(body, textHeight) / squeeze;
  const lines: Line[] = [];
  paragraphs.forEach((paragraph, i) => {
    for (const line of breakLines(paragraph, atoms[i], wrap, textHeight)) lines.push(line);
  });
  const columns = flowColumns(lines, body, textHeight);
  const longest = lines.reduce((most, { reach }) => Math.max(most, reach), 0);
  const height = columns.reduce((most, rows) => Math.max(most, rows[rows.length - 1].depth), 0);
  return {
    columns,
    columnWidth: wrap < Infinity ? wrap : longest,
    longest,
    height,
    lineCount: lines.length,
    squeeze,
    isWrapped: wrap < Infinity,
  };
}

/** In the cells of a table, a long word does not overflow. Only the stored size tells such text from any other. */
function wordsWereCut({ longest, columnWidth, height }: Flow, body: MTextBody, textHeight: number): boolean {
  return longest > columnWidth && body.storedWidth <= columnWidth && body.storedHeight > height + textHeight;
}

/** With the factor on a stand-in's widths that gives the size that was stored with the real font, if one does. */
function fittedFlow(content: Content, body: MTextBody): Flow {
  const agrees = ({ height }: Flow): boolean =>
    Math.abs(height - body.storedHeight) < HEIGHT_TOLERANCE * content.textHeight;
  let letters = 0;
  for (const atoms of content.atoms) for (const { start, end } of atoms) letters += end - start;
  const plain = flowOf(content, body, 1);
  // Where nothing wraps, no factor changes the height.
  for (const squeeze of wrapOf(body, content.textHeight) < Infinity ? SQUEEZES : [1]) {
    const flow = squeeze === 1 ? plain : flowOf(content, body, squeeze);
    if (!agrees(flow)) continue;
    if (Math.abs(flow.longest * squeeze - body.storedWidth) < WIDTH_TOLERANCE * content.textHeight) return flow;
    const exact = flowOf(content, body, fitFactor(body.storedWidth / flow.longest, letters));
    return agrees(exact) ? exact : flow;
  }
  return plain;
}

function wrapOf({ columns, width }: MTextBody, textHeight: number): number {
  const stated = columns && columns.width > 0 ? columns.width : width;
  return stated > MIN_WIDTH * textHeight ? stated : Infinity;
}

function attach(
  { warnings }: TextMeasures,
  flow: Flow,
  body: MTextBody,
  paragraphs: readonly Paragraph[],
  vertical: boolean,
  order?: VisualOrder,
): MTextLayout {
  const { columns, columnWidth, longest, height, lineCount } = flow;
  const stated = body.columns;
  const slots = stated && !stated.linked && !stated.dynamic ? Math.max(stated.count, columns.length) : columns.length;
  const pitch = columnWidth + (stated?.gutter ?? 0);
  const total = columnWidth + (slots - 1) * pitch;

  const attachment = body.attachment >= 1 && body.attachment <= 9 ? Math.floor(body.attachment) - 1 : 0;
  const [across, down] = [(attachment % 3) / 2, Math.floor(attachment / 3) / 2];
  const descent = vertical || down === 0 ? 0 : descentOf(columns[0].at(-1)!.line);
  const placer = new Placer(warnings, vertical, columnWidth, vertical ? down : across, flow.isWrapped);
  const seen =
    order &&
    reordered(
      columns.flat().map(({ line }) => line),
      order,
    );
  const lineStarts: LineStart[] = [];
  const boxes = columns.map((rows, i): Bounds => {
    const left = (stated?.reversed ? slots - 1 - i : i) * pitch - total * (vertical ? down : across);
    const top = (height + descent) * (vertical ? across : down);
    const bottom = top - rows[rows.length - 1].depth;
    for (const row of rows) {
      const { line } = row;
      lineStarts.push({ piece: placer.pieces.length, paragraph: line.paragraph, atom: line.atoms[0] });
      placer.addRow(seen ? { ...row, line: seen.get(line)! } : row, left, top);
    }
    return vertical ? [-top, -left - columnWidth, -bottom, -left] : [left, bottom, left + columnWidth, top];
  });
  return {
    pieces: placer.pieces,
    columns: boxes,
    width: slots > 1 ? total : longest,
    height,
    lineCount,
    paragraphs,
    lineStarts,
  };
}

/** How far outline letters hang below a line. Text that is attached at its middle or bottom goes by that. */
function descentOf({ atoms }: Line): number {
  let descent = 0;
  for (const { item, font, start, end } of atoms) {
    if (item.kind !== 'text' || !font.isOutline) continue;
    for (const character of item.text.slice(start, end))
      descent = Math.max(descent, -font.letter(character.codePointAt(0)!).bounds[1] * item.format.height);
  }
  return descent;
}

function squeezed(layout: MTextLayout, factor: number): MTextLayout {
  return {
    ...layout,
    pieces: layout.pieces.map((piece) => ({ ...piece, matrix: multiply([factor, 0, 0, 1, 0, 0], piece.matrix) })),
    columns: layout.columns.map(([left, bottom, right, top]) => [left * factor, bottom, right * factor, top]),
    width: layout.width * factor,
  };
}
