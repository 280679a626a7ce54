/** Sets labels, line by line, and moves the pen as they do. */
import type { Letter } from '../../assets/fonts/letter.js';
import { type Matrix, multiply, translation } from '../../base/geometry/matrix.js';
import type { GlyphRun } from '../../scene/scene.js';
import { mapPoint, unmapPoint } from './frame.js';
import type { Lettering } from './lettering.js';
import type { Plotter } from './plotter.js';
import { CHARACTER_WIDTH, fontFor, inCell, markerFor, textMatrix } from './typeface.js';

const [BACKSPACE, TAB, LINE_FEED, VERTICAL_TAB, RETURN, SHIFT_OUT, SHIFT_IN] = [8, 9, 10, 11, 13, 14, 15];
/** Right, down, left and up. */
const PATHS = [
  [1, 0],
  [0, -1],
  [-1, 0],
  [0, 1],
];
/** In capital heights: between baselines, and between the characters of a column. */
const LINE_PITCH = 2;
const COLUMN_PITCH = 1.5;

/** Letters of one font. `matrix` places them, before the label's origin is seen to. */
interface Piece extends GlyphRun {
  readonly matrix: Matrix;
}

/** A move of so many spaces along the path and lines against the line feed, in text space. */
function stepOf({ path, reversesLines, extraSpace }: Lettering, spaces: number, lines: number): [x: number, y: number] {
  const [x, y] = PATHS[path];
  const along = spaces * (1 + extraSpace[0]) * (y ? COLUMN_PITCH : 1);
  const across = lines * (1 + extraSpace[1]) * (reversesLines ? -1 : 1) * (y ? COLUMN_PITCH : LINE_PITCH);
  return [along * x - across * y, along * y + across * x];
}

/** CP. A change of line moves the margin too. */
export function moveByCharacters(plotter: Plotter, spaces: number, lines: number): void {
  const matrix = textMatrix(plotter, false);
  const [marginX, marginY] = plotter.margin ?? [plotter.x, plotter.y];
  const [a, b, c, d] = matrix;
  plotter.margin = mapPoint([a, b, c, d, marginX, marginY], ...stepOf(plotter.lettering, 0, lines));
  plotter.jumpTo(...mapPoint(matrix, ...stepOf(plotter.lettering, spaces, lines)));
}

export function carriageReturn(plotter: Plotter): void {
  if (plotter.margin) plotter.jumpTo(...plotter.margin);
}

export function drawLabel(plotter: Plotter, bytes: Uint8Array): void {
  const { lettering } = plotter;
  const label = new Typesetter(plotter);
  plotter.equipment.budget.unpack(32 * bytes.length);
  plotter.margin ??= [plotter.x, plotter.y];
  for (let start = 0, at = 0; at <= bytes.length; at++) {
    if (bytes[at] >= 0x20) continue;
    label.addText(bytes.subarray(start, at));
    start = at + 1;
    if (at === bytes.length) break;
    const control = bytes[at];
    if (lettering.transparentData) label.addText(Uint8Array.of(0x20));
    else if (control === BACKSPACE) label.backspace();
    else if (control === TAB) moveByCharacters(plotter, -0.5, 0);
    else if (control === SHIFT_OUT || control === SHIFT_IN) lettering.selected = Number(control === SHIFT_OUT);
    else if (control === RETURN || control === LINE_FEED || control === VERTICAL_TAB) {
      label.endLine();
      if (control === RETURN) carriageReturn(plotter);
      else moveByCharacters(plotter, 0, control === LINE_FEED ? -1 : 1);
    }
  }
  label.endLine();
  label.record();
}

/** SM: a character with its middle at the pen. */
export function drawSymbol(plotter: Plotter, byte: number): void {
  const { lettering } = plotter;
  plotter.endStroke();
  const [letter] = lettersOf(plotter, lettering.fonts[lettering.selected].set.decode(Uint8Array.of(byte)));
  if (!letter) return;
  const [left, bottom, right, top] = letter.bounds;
  drawGlyphs(plotter, textMatrix(plotter, true), {
    glyphs: [letter],
    positions: [-(left + right) / 2, -(bottom + top) / 2],
  });
}

export function drawGlyphs(plotter: Plotter, matrix: Matrix, run: GlyphRun): void {
  const { lines, pen, palette, frame, page } = plotter;
  const index = plotter.addStyle(lines.penStyle(pen, palette, frame, {}));
  if (plotter.marks(index)) page.scene.glyphs(index, multiply(frame.matrix, matrix), run);
}

function isAccent(character: string): boolean {
  return character > '\u02ff' && /\p{M}/u.test(character);
}

function lettersOf(plotter: Plotter, text: string): Letter[] {
  const { lettering, page } = plotter;
  const wanted = lettering.fonts[lettering.selected];
  const font = fontFor(plotter, wanted);
  return Array.from(text, (character) => {
    const marker = wanted.set.hasMarkers && markerFor(character);
    if (marker) return marker;
    const code = character === '\u0332' ? 0x5f : character.codePointAt(0)!;
    const letter = font.letter(code);
    if (letter.note) page.warnings.add(...letter.note);
    return wanted.proportional ? letter : inCell(letter, code);
  });
}

class Typesetter {
  /** The label's text space, from where the pen was. */
  private readonly space: Matrix;
  private readonly lines: string[] = [];
  /** The same from the start of its first line. */
  private start: Matrix | undefined;
  /** Where it starts in the Scene. */
  private readonly offset: number;
  private pieces: Piece[] = [];
  /** The line's characters, and which of them the pen is at. */
  private characters: string[] = [];
  private column = 0;
  /** The room after the ink of the line's last letter. */
  private gap = 0;

  constructor(private readonly plotter: Plotter) {
    this.space = textMatrix(plotter, false);
    this.offset = plotter.page.scene.offset;
  }

  addText(bytes: Uint8Array): void {
    const { plotter } = this;
    const { lettering } = plotter;
    if (bytes.length === 0) return;
    const { set, proportional } = lettering.fonts[lettering.selected];
    const text = (plotter.equipment.encoding ?? set).decode(bytes).normalize();
    const characters = [...text];
    const glyphs = lettersOf(plotter, text);
    const positions: number[] = [];
    const [stepX, stepY] = stepOf(lettering, 1, 0);
    let [x, y] = [0, 0];
    glyphs.forEach(({ advance }, i) => {
      if (isAccent(characters[i])) return void positions.push(x - stepX, y - stepY);
      positions.push(x, y);
      x += stepX + (stepX ? PATHS[lettering.path][0] * (advance - 1) : 0);
      y += stepY;
    });
    this.gap = (proportional ? 0 : 1 - CHARACTER_WIDTH) + lettering.extraSpace[0];
    this.pieces.push({ glyphs, positions, matrix: textMatrix(plotter, true) });
    for (const character of characters) this.note(character);
    plotter.jumpTo(...mapPoint(textMatrix(plotter, false), x, y));
  }

  backspace(): void {
    this.column = Math.max(0, this.column - 1);
    moveByCharacters(this.plotter, -1, 0);
  }

  /** Of two characters in one cell, such as a zero and its slash, the first counts, unless it is blank or a line. */
  private note(character: string): void {
    const { characters } = this;
    if (isAccent(character) && this.column > 0) characters[this.column - 1] += character;
    else if ([undefined, ' ', '_'].includes(characters[this.column++])) characters[this.column - 1] = character;
  }

  /** Each line is placed by the label origin on its own. */
  endLine(): void {
    const { plotter, pieces } = this;
    if (pieces.length === 0) return;
    const [a, b, c, d] = this.space;
    const line: Matrix = [a, b, c, d, pieces[0].matrix[4], pieces[0].matrix[5]];
    const [endX, endY] = unmapPoint(line, plotter.x, plotter.y);
    const { origin, path } = plotter.lettering;
    // From the first character's cell to the last one's.
    const [stepX, stepY] = stepOf(plotter.lettering, 1, 0);
    const [lastX, lastY] = [path === 0 ? endX - this.gap - CHARACTER_WIDTH : endX - stepX, endY - stepY];
    const [left, bottom] = [Math.min(0, lastX), Math.min(0, lastY)];
    const [right, top] = [Math.max(0, lastX) + CHARACTER_WIDTH, Math.max(0, lastY) + 1];
    const [across, up] = [Math.floor(((origin % 10) - 1) / 3) / 2, (((origin % 10) - 1) % 3) / 2];
    const standOff = origin > 10 && origin < 20 ? 1 : 0;
    const alignX = origin === 1 ? 0 : -(left + across * (right - left));
    const alignY = origin === 1 ? 0 : -(bottom + up * (top - bottom));
    const shift = [alignX + standOff * (0.5 - across) * CHARACTER_WIDTH, alignY + standOff * (0.5 - up)] as const;
    const moved = translation(...mapPoint([a, b, c, d, 0, 0], ...shift));
    for (const piece of pieces) drawGlyphs(plotter, multiply(moved, piece.matrix), piece);

    this.start ??= line;
    if (path === 0) plotter.jumpTo(...mapPoint(line, (1 - across) * endX, endY));
    this.lines.push(this.characters.join('').normalize());
    [this.pieces, this.characters, this.column] = [[], [], 0];
  }

  /** Keeps the label's words, for search. Some programs write a word as one label for each letter. */
  record(): void {
    const { plotter, start, offset } = this;
    const { page, frame } = plotter;
    const text = this.lines.join('\n');
    if (!start) return;
    const matrix = multiply(frame.matrix, start);
    const last = page.marks.at(-1);
    const [x, y] = unmapPoint(start, ...page.labelEnd);
    const carriesOn =
      last?.end === offset && Math.hypot(x, y) < 0.25 && [0, 1, 2, 3].every((i) => last.matrix[i] === matrix[i]);
    page.labelEnd = [plotter.x, plotter.y];
    const end = page.scene.offset;
    if (carriesOn) page.marks[page.marks.length - 1] = { ...last, text: last.text + text, end };
    else if (end > offset) page.marks.push({ text, matrix, start: offset, end, type: 'LABEL' });
  }
}
