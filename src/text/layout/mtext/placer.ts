import { UNDERLINE } from '../../../assets/fonts/control-codes.js';
import type { Font } from '../../../assets/fonts/font.js';
import { Run, slantOf } from '../../../assets/fonts/run.js';
import type { Matrix } from '../../../base/geometry/matrix.js';
import type { Warnings } from '../../../base/warnings.js';
import type { Color } from '../../../scene/aci.js';
import type { Atom } from './atoms.js';
import type { Row } from './columns.js';
import type { CharacterFormat, Paragraph, Stack } from './content.js';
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

/** Where a line begins. */
export interface LineStart {
  /** The index of its first piece. */
  readonly piece: number;
  readonly paragraph: Paragraph;
  /** The first in the order of reading. Undefined if the line is empty. */
  readonly atom: Atom | undefined;
}

/** A justified line that is not spread, such as a paragraph's last, follows the attachment point. */
export const SHARES: Readonly<Record<string, number | undefined>> = { left: 0, center: 0.5, right: 1 };

/** Sets the letters of each line. Vertical text is laid out as if level, and then its axes are swapped. */
export class Placer {
  readonly pieces: Piece[] = [];

  constructor(
    private readonly warnings: Warnings,
    private readonly vertical: boolean,
    private readonly width: number,
    /** The share of its spare room that lies before a line, unless its paragraph says otherwise. */
    private readonly share: number,
    private readonly isWrapped: boolean,
  ) {}

  addRow({ line, height, depth }: Row, left: number, top: number): void {
    const { atoms, offsets } = line;
    const { alignment, rightIndent } = line.paragraph.format;
    const spare = this.width - rightIndent - line.reach;

    const spreads = spare > 0 && (alignment === 'distributed' || (alignment === 'justified' && !line.isLast));
    const firstGap = spreads ? atoms.findLastIndex(({ kind }) => kind === 'tab') + 2 : atoms.length;
    const gaps = spreads ? atoms.slice(firstGap).filter(({ mayLead }) => mayLead).length : 0;
    const share = SHARES[alignment ?? ''];
    // In text of no width, a paragraph is centred on the attachment point, or ends there.
    if (share && !this.isWrapped) left += this.width * this.share - line.reach * share;
    else if (gaps === 0) left += spare * (share ?? this.share);
    const opensGap = (i: number): boolean => i >= firstGap && atoms[i].mayLead;

    for (let start = 0, end = 1; start < atoms.length; start = end++) {
      const { item, kind, font } = atoms[start];
      if (kind === 'tab') continue;
      if (opensGap(start)) left += spare / gaps;
      const x = left + offsets[start];
      const y = top - depth + (font.vertical ? height / 2 : item.format.lift * (height - atoms[start].height));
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
    return font.vertical ? [width, 0, lean, height, -y, -x] : [0, -width, height, -lean, -y - height, -x];
  }
}
