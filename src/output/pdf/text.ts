/** Lines of text as the operators of a PDF, written so that Poppler, MuPDF and PDFium extract the same words. */
import { RIGHT_TO_LEFT } from '../../assets/fonts/shaping/scripts.js';
import { sameColor } from '../../base/color.js';
import { inverse, type Matrix, multiply } from '../../base/geometry/matrix.js';
import type { Page } from '../../kernel/plot.js';
import type { Scene } from '../../scene/scene.js';
import { decimal } from '../shapes.js';
import { advanceOf, type Cell, type GlyphShape, heightOf, isSpace, type TextLine, textOf } from '../text/lines.js';
import { withinPage } from './page-edge.js';
import { actualText } from './syntax.js';
import { EM, type Font, Type3Fonts, UNITS } from './type3.js';

/** In units. The width of a glyph that is not its own is a multiple of these, so that few variants are stored. */
const WIDTH_STEP = 30;
const SPACE_STEP = 200;
/** In units. Within these, a glyph keeps its own width. */
const MAX_GAP = 60;
const MAX_OVERLAP = 120;
/** In capital heights. Poppler takes a wider space for the gap between two columns. */
const WIDEST_SPACE = 1.2;
/** In capital heights: the space that ends a line. */
const LAST_SPACE = 0.3;

/** How the glyphs of one size and direction are set. */
interface Setting {
  /** What it was made for. */
  readonly matrix: Matrix;
  readonly strokeWidth: number | undefined;
  /** The axes of the font in pixels, and those as the operands of a text matrix. */
  readonly axes: readonly number[];
  readonly operands: string;
  /** The width factor and the pen that are built into the glyphs. */
  readonly wide: number;
  readonly pen: number;
  /** The key of the family of fonts that has them. */
  readonly family: string;
}

export class TextWriter {
  readonly fonts = new Type3Fonts();
  private previous: TextLine | undefined;
  private setting: Setting | undefined;
  /** The text that is being shown: its axes and font, its start, and where the pen is along it, in units. */
  private open: { operands: string; font: Font; x: number; y: number; pen: number } | undefined;

  /** `setPaint` is called before each glyph. Without it the text is invisible, to lie over a picture of itself. */
  constructor(
    private readonly scene: Scene,
    private readonly page: Page,
    private readonly write: (operators: string) => void,
    private readonly setPaint?: (shape: GlyphShape) => void,
  ) {}

  /** Each line ends in a space. Otherwise readers may run two texts together, as `12` and `5` into `125`. */
  add(placed: TextLine): void {
    const line = withinPage(placed, this.page, LAST_SPACE);
    const text = textOf(line);
    if (RIGHT_TO_LEFT.test(text)) return this.addBidirectional(line);
    // Poppler ignores the glyph of a space between two texts that touch, but not a space that is spelled out.
    const { previous = line } = this;
    const lead = line.cells.length === 1 || (previous !== line && runsInto(previous, line)) ? ' ' : '';
    const isSpelledOut = lead !== '' || (previous !== line && runsInto(line, previous)) || confusesReaders(line, text);
    this.previous = line;
    if (isSpelledOut) this.write(actualText(`${lead}${text.replaceAll('\t', ' ')} `));
    for (const cell of line.cells) this.show(cell);
    // PDFium repeats spelled-out text if another text lies between its pieces, so a space in another font stays outside.
    const last = line.cells[line.cells.length - 1];
    const isSpaceApart = isSpelledOut && !last.fitsGlyph;
    if (!isSpaceApart) this.show(spaceBeside(last, 'right'));
    this.end();
    if (isSpelledOut) this.write('EMC\n');
    if (isSpaceApart) this.show(spaceBeside(last, 'right'));
    this.end();
  }

  /** Before anything else is written. */
  end(): void {
    if (this.open) this.write('>]TJ ET\n');
    this.open = undefined;
  }

  /**
   * MuPDF gives characters in the order in which they are written, so that is the order of reading. Poppler and PDFium
   * sort separate pieces of text by their places, and then turn the Hebrew and Arabic round themselves.
   */
  private addBidirectional({ cells }: TextLine): void {
    const places = [...cells.keys()].sort((a, b) => cells[a].character.index - cells[b].character.index);
    places.forEach((place, i) => {
      const { mirrored } = cells[place].character;
      if (mirrored || place !== places[i - 1] + 1) this.end();
      // PDFium mirrors brackets as it turns a line round.
      if (mirrored) this.write(actualText(mirrored));
      this.show(cells[place], true);
      if (!mirrored) return;
      this.end();
      this.write('EMC\n');
    });
    const last = places[places.length - 1];
    if (last === 0) this.end();
    if (last === 0 || last === cells.length - 1) this.show(spaceBeside(cells[last], last === 0 ? 'left' : 'right'));
    this.end();
  }

  /** Poppler takes the least gap between letters that are written separately for a space, so such a cell `overlaps`. */
  private show(cell: Cell, overlaps = false): void {
    const { character, matrix, fitsGlyph } = cell;
    const shape = this.setPaint && cell.shape;
    if (shape) this.setPaint(shape);
    const { axes, operands, wide, pen, family } = this.settingFor(
      matrix,
      shape ? shape.stroke?.width : this.setting?.strokeWidth,
    );
    const [, , , , x, y] = matrix;
    const ink = shape && {
      shape,
      matrix: [axes[0], axes[1], axes[2], axes[3], x, y] as const,
      pen,
      isPlain: fitsGlyph,
    };
    // Glyphs that leave their cells have fonts of their own, with a larger box.
    const fonts = this.fonts.family(shape && !fitsGlyph ? `loose ${family}` : family);
    const text = isSpace(character.text) ? ' ' : character.text;
    const { font, code } = this.fonts.codeOf(fonts, text, this.widthOf(cell, wide, overlaps), ink);
    const gap = this.open?.operands === operands && this.open.font === font ? this.gapTo(x, y, axes) : undefined;
    if (gap === undefined) {
      this.end();
      this.write(`BT${this.setPaint ? '' : ' 3 Tr'}/F${font.number} 1 Tf ${operands} ${decimal(x)} ${decimal(y)} Tm[<`);
      this.open = { operands, font, x, y, pen: 0 };
    } else if (Math.abs(gap) >= (shape ? 1 : WIDTH_STEP)) {
      this.write(`>${-gap}<`);
      this.open!.pen += gap;
    }
    this.write(code.toString(16).padStart(2, '0'));
    this.open!.pen += font.glyphs[code].width;
  }

  /** In whole units. It differs from the cell's width by less than readers take for a gap or an overlap. */
  private widthOf({ character, shape, width, matrix }: Cell, wide: number, overlaps: boolean): number {
    const wanted = width * wide * UNITS + (overlaps ? 2 * WIDTH_STEP : 0);
    const own = shape ? advanceOf(this.scene, shape.glyph.id) * wide * UNITS : NaN;
    // Readers measure gaps by the height of the font.
    const gap = (wanted - own) * Math.max(1, Math.hypot(matrix[0], matrix[1]) / heightOf(matrix) / wide);
    if (gap > -MAX_OVERLAP && gap < (overlaps ? WIDTH_STEP : MAX_GAP)) return Math.round(own);
    const step = isSpace(character.text) && wanted > SPACE_STEP ? SPACE_STEP : WIDTH_STEP;
    return Math.min(1e6, Math.max(1, Math.floor(wanted / step) || 0) * step);
  }

  /** In whole units, from the pen. Undefined unless the point is on the baseline of the open text. */
  private gapTo(x: number, y: number, [a, b, c, d]: readonly number[]): number | undefined {
    const open = this.open!;
    const dx = x - open.x;
    const dy = y - open.y;
    const area = (a * d - b * c) / UNITS;
    return Math.abs((a * dy - b * dx) / area) < 1 ? Math.round((d * dx - c * dy) / area - open.pen) : undefined;
  }

  private settingFor(matrix: Matrix, strokeWidth: number | undefined): Setting {
    const [a, b, c, d] = matrix;
    const last = this.setting;
    const isAlike =
      last && last.matrix[0] === a && last.matrix[1] === b && last.matrix[2] === c && last.matrix[3] === d;
    if (isAlike && last.strokeWidth === strokeWidth) return last;
    // A pen would be distorted with the letter, so the width and the slant of strokes go into their glyphs.
    const isStroked = strokeWidth !== undefined;
    const length = Math.hypot(a, b);
    const height = heightOf(matrix);
    const wide = isStroked ? length / height : 1;
    const lean = isStroked ? (a * c + b * d) / length / height : 0;
    const pen = isStroked ? Number(((strokeWidth / height) * UNITS).toPrecision(2)) : 0;
    const axes = [a / wide, b / wide, c - (a * lean) / wide, d - (b * lean) / wide];
    const operands = axes.map((value) => decimal(value * EM, 1e4)).join(' ');
    const family = isStroked ? `${wide.toFixed(3)} ${decimal(lean, 1e3)} ${pen}` : '';
    return (this.setting = { matrix, strokeWidth, axes, operands, wide, pen, family });
  }
}

/** Whether the second line starts about where the first one ends. */
function runsInto(first: TextLine, second: TextLine): boolean {
  const [, , , , x, y] = multiply(inverse(first.matrix), second.matrix);
  return Math.abs(x - first.length) < 1 && Math.abs(y) < 1;
}

function spaceBeside({ matrix, width }: Cell, side: 'left' | 'right'): Cell {
  const character = { text: ' ', index: 0, mirrored: undefined, placement: -1 };
  const beside = multiply(matrix, [1, 0, 0, 1, side === 'left' ? -LAST_SPACE : width, 0]);
  return { character, shape: undefined, matrix: beside, width: LAST_SPACE, fitsGlyph: false };
}

/**
 * Poppler follows only level and upright text that is not mirrored, splits a line at a wide space or a change of size, joins words of one
 * letter each, and drops a hyphen at the end of a line. PDFium sorts the pieces of a line from the left, whichever way it runs. Both take a line whole if it
 * is spelled out.
 */
function confusesReaders({ cells, matrix: [a, b, c, d] }: TextLine, text: string): boolean {
  if (Math.min(Math.abs(a), Math.abs(b)) > 1e-3 * Math.hypot(a, b) || !/\S\S/.test(text) || text.endsWith('-'))
    return true;
  // The y axis of pixels points down, so this is mirrored text.
  if (a * d > b * c) return true;
  const first = cells[0];
  let gap = 0;
  return cells.some(({ character, shape, matrix, width, fitsGlyph }) => {
    gap = isSpace(character.text) ? gap + (width * Math.hypot(matrix[0], matrix[1])) / heightOf(matrix) : 0;
    if (!shape) return gap === 0 || gap > WIDEST_SPACE;
    const rise = (a * (matrix[5] - first.matrix[5]) - b * (matrix[4] - first.matrix[4])) / (a * a + b * b);
    return (
      !fitsGlyph ||
      Math.abs(rise) > 0.01 ||
      !sameColor(shape.color, first.shape?.color ?? shape.color) ||
      [0, 1, 2, 3].some((i) => matrix[i] !== first.matrix[i])
    );
  });
}
