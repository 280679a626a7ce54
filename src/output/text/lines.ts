/**
 * Sets the characters of a text in cells, side by side on one baseline. Programs that extract text find its words and
 * lines by their gaps, so the cells leave none, whatever the glyphs do: a cell is as wide as letter spacing makes it, and
 * the cells of a fraction follow each other while their glyphs stand one above the other.
 */
import { inverse, type Matrix, multiply, translation } from '../../base/geometry/matrix.js';
import type { Scene } from '../../scene/scene.js';
import type { PathShape, PlacedGlyph } from '../shapes.js';
import type { Character, Transcript } from './transcript.js';

export type GlyphShape = PathShape & { readonly glyph: PlacedGlyph };

export interface Cell {
  readonly character: Character;
  /** What it draws. That need not lie within it. */
  readonly shape: GlyphShape | undefined;
  /** From its own space, where it starts at the origin and a capital is 1 high, to pixels. */
  readonly matrix: Matrix;
  /** In its own space. */
  readonly width: number;
  /** Its own space is that of its glyph. */
  readonly fitsGlyph: boolean;
}

export interface TextLine {
  /** From the left. */
  readonly cells: readonly Cell[];
  /** Like that of a cell, for the whole line; and its length in that space. */
  readonly matrix: Matrix;
  readonly length: number;
  /** What lies between it and the line before, in the same paragraph. Undefined if it starts one. */
  readonly joint: string | undefined;
}

/** A character with its glyph, which the letters of a shaped word after the first do not have. */
interface Entry {
  readonly character: Character;
  readonly shape: GlyphShape | undefined;
}

/** In capital heights. Readers take two narrower cells with the same letter for one that was printed twice. */
const NARROWEST_CELL = 0.25;
/** In capital heights. Readers keep a glyph in its line that stands no further above or below it. */
const MAX_RISE = 0.4;
/** What still counts as no turn, and in capital heights as no gap. */
const TOLERANCE = 0.002;

/** A line ends where a character's glyph is not among the `shapes`, so that `1200` without its `20` is not `10`. */
export function linesOf(scene: Scene, transcript: Transcript, shapes: readonly GlyphShape[]): TextLine[] {
  const byPlacement = new Map<number, GlyphShape>();
  for (const shape of shapes) byPlacement.set(shape.glyph.placement, shape);
  const lines: TextLine[] = [];
  let joint: string | undefined;
  for (const { characters, startsParagraph } of transcript) {
    if (startsParagraph) joint = undefined;
    let entries: Entry[] = [];
    let isCut = false;
    const endLine = (isWhole: boolean): void => {
      const first = entries.findIndex(isCut ? hasGlyph : isLetter);
      const last = entries.findLastIndex(isWhole ? isLetter : hasGlyph);
      if (entries.some(hasGlyph)) {
        lines.push(lineOf(scene, entries.slice(first, last + 1), joint));
        joint = '';
      }
      if (joint !== undefined && (!isWhole || last < entries.length - 1)) joint = ' ';
      entries = [];
      isCut = true;
    };
    let previous = -1;
    for (const character of characters) {
      const { placement } = character;
      const shape = byPlacement.get(placement);
      if (placement >= 0 && !shape) endLine(false);
      else entries.push({ character, shape: placement === previous ? undefined : shape });
      if (placement >= 0) previous = placement;
    }
    endLine(true);
  }
  return lines;
}

export function isSpace(text: string): boolean {
  return text === ' ' || text === '\t';
}

/** In the order of reading. */
export function textOf({ cells }: TextLine): string {
  const characters = cells.map(({ character }) => character).sort((a, b) => a.index - b.index);
  return characters.map(({ text }) => text).join('');
}

const hasGlyph = ({ character }: Entry): boolean => character.placement >= 0;
const isLetter = ({ character }: Entry): boolean => !isSpace(character.text);

/** Where a glyph starts and ends along its line, in the line's space. */
interface Span {
  readonly start: number;
  readonly end: number;
  /** From the glyph's own space to the line's, along the baseline. */
  readonly scale: number;
  /** It stands on or near the baseline, so its cell can have the glyph's own space. */
  readonly isOnLine: boolean;
  /** A cell can start where it does. That is not so for the upper part of a fraction, which the lower part starts under. */
  mayLead: boolean;
}

function spansOf(scene: Scene, entries: readonly Entry[], frame: Matrix): (Span | undefined)[] {
  const toFrame = inverse(frame);
  const spans = entries.map(({ shape }): Span | undefined => {
    if (!shape) return undefined;
    const [a, b, , d, x, y] = multiply(toFrame, shape.glyph.matrix);
    const isParallel = a > 0 && d > 0 && Math.abs(b) < TOLERANCE;
    const isOnLine = isParallel && Math.abs(y) < MAX_RISE;
    return {
      start: x,
      end: x + (isParallel ? a * advanceOf(scene, shape.glyph.id) : 1),
      scale: a,
      isOnLine,
      mayLead: true,
    };
  });
  let least = Infinity;
  for (const span of [...spans].reverse()) {
    if (!span) continue;
    span.mayLead = span.start < least + TOLERANCE;
    least = Math.min(least, span.start);
  }
  return spans;
}

function lineOf(scene: Scene, entries: readonly Entry[], joint: string | undefined): TextLine {
  const frame = frameOf(entries.filter(({ shape }) => shape).map(({ shape }) => shape!.glyph.matrix));
  const spans = spansOf(scene, entries, frame);
  const lineStart = spans.reduce((least, span) => Math.min(least, span?.start ?? least), Infinity);
  const lineEnd = spans.reduce((most, span) => Math.max(most, span?.end ?? most), -Infinity);
  const cells: Cell[] = [];
  let pen = lineStart;
  // Each turn sets the cells from one glyph at which a cell starts up to the next.
  for (let first = 0, next = 1; first < entries.length; first = next++) {
    for (; next < entries.length; next++) {
      const span = spans[next];
      if (span?.mayLead && span.start - pen > (next - first === 1 ? TOLERANCE : (next - first) * NARROWEST_CELL)) break;
    }
    const count = next - first;
    const end = spans[next]?.start ?? Math.max(lineEnd, pen + count * NARROWEST_CELL);
    const lead = spans[first];
    const isPinned = lead?.isOnLine === true && Math.abs(lead.start - pen) < TOLERANCE;
    // The glyph keeps its own width if a space can take the rest.
    const keepsWidth =
      lead &&
      count > 1 &&
      lead.end > pen &&
      !hasGlyph(entries[first + 1]) &&
      end - lead.end > (count - 1) * NARROWEST_CELL;
    // What follows a glyph without one of its own is set like it, which saves a change of font.
    const space = isPinned ? entries[first].shape!.glyph.matrix : multiply(frame, translation(pen, 0));
    const scale = isPinned ? lead.scale : 1;
    const start = pen;
    for (let i = first; i < next; i++) {
      const width = i === first && keepsWidth ? lead.end - pen : (end - pen) / (next - i);
      const matrix = i === first ? space : multiply(space, translation((pen - start) / scale, 0));
      const { character, shape } = entries[i];
      cells.push({ character, shape, matrix, width: width / scale, fitsGlyph: isPinned && i === first });
      pen += width;
    }
  }
  return { cells, matrix: multiply(frame, translation(lineStart, 0)), length: pen - lineStart, joint };
}

/** In capital heights. */
export function advanceOf({ characters, data }: Scene, glyph: number): number {
  const advance = characters?.get(glyph)?.advance ?? 0;
  // The glyphs of vertical text move the pen down, and some tell no advance. Those go by the right side of their box.
  return advance > 0 ? advance : Math.max(data[glyph + 4], NARROWEST_CELL);
}

/** The space of the line's tallest glyph. Text that runs down, along an arc or against its glyphs has one of its own. */
function frameOf(matrices: readonly Matrix[]): Matrix {
  const tallest = matrices.reduce((best, matrix) => (heightOf(matrix) > 1.001 * heightOf(best) ? matrix : best));
  const [a, b, , , x, y] = matrices[0];
  const last = matrices[matrices.length - 1];
  const height = heightOf(tallest);
  const distance = Math.hypot(last[4] - x, last[5] - y);
  const along = (a * (last[4] - x) + b * (last[5] - y)) / Math.hypot(a, b);
  const isTurning = Math.abs(a * last[1] - b * last[0]) > TOLERANCE * Math.hypot(a, b) * Math.hypot(last[0], last[1]);
  // The two parts of a fraction lie above each other too, but less than two heights apart.
  const isStraight = !isTurning && (along > distance / 2 || (distance < 2 * height && along > -height / 2));
  if (isStraight || !(distance > 0)) return tallest;
  const dx = ((last[4] - x) / distance) * height;
  const dy = ((last[5] - y) / distance) * height;
  // The line runs through the middle of the first glyph.
  return [dx, dy, dy, -dx, x + (matrices[0][2] - dy) / 2, y + (matrices[0][3] + dx) / 2];
}

/** Of a capital, square to the baseline. */
export function heightOf([a, b, c, d]: Matrix): number {
  return Math.abs(a * d - b * c) / Math.hypot(a, b);
}
