/**
 * Lays out MTEXT without drawing it. Coordinates are in drawing units, with the origin at the attachment point
 * and x along the text's direction.
 */
import type { MTextBody } from '../../../drawing/text.js';
import type { Color } from '../../../drawing/traits.js';
import type { Font } from '../../../fonts/font.js';
import type { Matrix } from '../../../geometry/matrix.js';
import type { Bounds } from '../../../scene/scene.js';
import type { Warnings } from '../../../warnings.js';
import { UNDERLINE } from '../codes.js';
import { type TextMeasures, textStyleOf } from '../context.js';
import { reportFont, Run } from '../run.js';
import { slantOf } from '../text-line.js';
import { type Atom, atomsOf, type FontOf } from './atoms.js';
import { flowColumns, type Row } from './columns.js';
import type { CharacterFormat, Stack } from './content.js';
import { breakLines, type Line } from './lines.js';
import { parseMText } from './parse.js';
import { layOutStack, type StackLayout } from './stack.js';

/** Letters of one format on one baseline. */
export interface Piece {
  readonly text: string;
  readonly run: Run;
  /** From the run's text space. */
  readonly matrix: Matrix;
  readonly color: Color | undefined;
  readonly rules: number;
  /** How far the rules reach, in text space. */
  readonly ruled: number;
  /** The bar of a fraction, in text space. */
  readonly bar: StackLayout['bar'];
}

export interface MTextLayout {
  readonly pieces: readonly Piece[];
  /** The room that each column takes: as wide as it wraps, from the top of its capitals to its last baseline. */
  readonly columns: readonly Bounds[];
  /** Of the longest line; with several columns, of them all. */
  readonly width: number;
  /** From the top of the first line's capitals to the last baseline. */
  readonly height: number;
  readonly lineCount: number;
}

const TOP_TO_BOTTOM = 3;
const LEFT_TO_RIGHT = 1;
/** In text heights. A narrower box is a writer's way of saying none. */
const MIN_WIDTH = 0.01;
const SHARES = { left: 0, center: 0.5, right: 1, justified: 0, distributed: 0 };

export function layOutMText(measures: TextMeasures, body: MTextBody): MTextLayout {
  const { fonts, warnings } = measures;
  let style = textStyleOf(measures, body.style);
  const wantsVertical = body.flow === TOP_TO_BOTTOM || (style.vertical && body.flow !== LEFT_TO_RIGHT);
  if (style.vertical !== wantsVertical) style = { ...style, vertical: wantsVertical };
  const { vertical } = fonts.font(style);
  if (style.vertical !== vertical) style = { ...style, vertical };
  const textHeight = body.height > 0 ? body.height : style.height || 1;

  const used: Font[] = [];
  const fontOf: FontOf = (format) => {
    const font = fonts.font(format.font);
    if (!used.includes(font)) used.push(font);
    return font;
  };
  const flow = body.columns;
  const stated = flow && flow.width > 0 ? flow.width : body.width;
  const wrap = stated > MIN_WIDTH * textHeight ? stated : Infinity;
  const lines: Line[] = [];
  for (const paragraph of parseMText(body.text, style, textHeight)) {
    for (const line of breakLines(paragraph, atomsOf(paragraph, fontOf), wrap, textHeight)) lines.push(line);
  }
  for (const font of used) reportFont(font, warnings);

  const columns = flowColumns(lines, body, textHeight);
  const longest = lines.reduce((most, { reach }) => Math.max(most, reach), 0);
  const height = columns.reduce((most, rows) => Math.max(most, rows[rows.length - 1].depth), 0);
  const columnWidth = wrap < Infinity ? wrap : longest;
  const slots = flow && !flow.linked && !flow.dynamic ? Math.max(flow.count, columns.length) : columns.length;
  const pitch = columnWidth + (flow?.gutter ?? 0);
  const total = columnWidth + (slots - 1) * pitch;

  const attachment = body.attachment >= 1 && body.attachment <= 9 ? Math.floor(body.attachment) - 1 : 0;
  const [across, down] = [(attachment % 3) / 2, Math.floor(attachment / 3) / 2];
  const placer = new Placer(warnings, vertical, columnWidth, vertical ? down : across);
  const boxes = columns.map((rows, i): Bounds => {
    const left = (flow?.reversed ? slots - 1 - i : i) * pitch - total * (vertical ? down : across);
    const top = height * (vertical ? 1 - across : down);
    const bottom = top - rows[rows.length - 1].depth;
    for (const row of rows) placer.addRow(row, left, top);
    return vertical ? [bottom, -left - columnWidth, top, -left] : [left, bottom, left + columnWidth, top];
  });
  return { pieces: placer.pieces, columns: boxes, width: slots > 1 ? total : longest, height, lineCount: lines.length };
}

/** Sets the letters of each line. Vertical text is laid out as if level, and then turned a quarter clockwise. */
class Placer {
  readonly pieces: Piece[] = [];

  constructor(
    private readonly warnings: Warnings,
    private readonly vertical: boolean,
    private readonly width: number,
    /** The share of its spare room that lies before a line, unless its paragraph says otherwise. */
    private readonly share: number,
  ) {}

  addRow({ line, height, depth }: Row, left: number, top: number): void {
    const { atoms, offsets } = line;
    const { alignment, rightIndent } = line.paragraph.format;
    const spare = this.width - rightIndent - line.reach;
    left += spare * (alignment ? SHARES[alignment] : this.share);
    const spreads = spare > 0 && (alignment === 'distributed' || (alignment === 'justified' && !line.isLast));
    const firstGap = spreads ? atoms.findLastIndex(({ kind }) => kind === 'tab') + 2 : atoms.length;
    const gaps = spreads ? atoms.slice(firstGap).filter(({ mayLead }) => mayLead).length : 0;
    const opensGap = (i: number): boolean => i >= firstGap && atoms[i].mayLead;

    for (let start = 0, end = 1; start < atoms.length; start = end++) {
      const { item, kind, font } = atoms[start];
      if (kind === 'tab') continue;
      if (opensGap(start)) left += spare / gaps;
      const x = left + offsets[start];
      const y = top - depth + item.format.lift * (height - atoms[start].height);
      if (item.kind === 'stack') {
        this.addStack(item, font, x, y);
        continue;
      }
      while (end < atoms.length && atoms[end].item === item && atoms[end].kind !== 'tab' && !opensGap(end)) end++;
      const room =
        end === atoms.length ? undefined : offsets[end] - offsets[start] + (opensGap(end) ? spare / gaps : 0);
      this.addText(item.text.slice(atoms[start].start, atoms[end - 1].end), atoms[start], x, y, room);
    }
  }

  /** `room` is the distance to what follows on the line. */
  private addText(
    text: string,
    { item: { format }, font }: Atom,
    x: number,
    y: number,
    room: number | undefined,
  ): void {
    const run = new Run().add(text, font, this.warnings, format.tracking);
    const ruled = room === undefined ? run.right : room / (format.height * format.widthFactor);
    const rules = this.vertical ? 0 : format.rules;
    this.pieces.push({
      text,
      run,
      matrix: this.matrixOf(format, font, x, y),
      color: format.color,
      rules,
      ruled,
      bar: undefined,
    });
  }

  private addStack(stack: Stack, font: Font, x: number, y: number): void {
    const { format } = stack;
    const { parts, bar, advance } = layOutStack(stack, font, this.warnings);
    for (const part of parts) {
      const matrix = this.matrixOf(
        format,
        font,
        x + part.x * format.height * format.widthFactor,
        y + part.y * format.height,
      );
      this.pieces.push({
        text: part.text,
        run: part.run,
        matrix,
        color: format.color,
        rules: 0,
        ruled: 0,
        bar: undefined,
      });
    }
    const matrix = this.matrixOf(format, font, x, y);
    this.pieces.push({
      text: '',
      run: new Run(),
      matrix,
      color: format.color,
      rules: format.rules & UNDERLINE,
      ruled: advance,
      bar,
    });
  }

  private matrixOf({ height, widthFactor, oblique }: CharacterFormat, font: Font, x: number, y: number): Matrix {
    const [width, lean] = [height * widthFactor, height * slantOf(oblique)];
    if (!this.vertical) return [width, 0, lean, height, x, y];
    return font.vertical ? [width, 0, lean, height, y + height / 2, -x] : [0, -width, height, -lean, y, -x];
  }
}
