/** Shape fonts as faces: which shape a character is, and what it looks like. */
import { isDoubleByte } from '../../../base/code-pages.js';
import { decodeShape } from '../../../kernel/shape.js';
import { legacyCodeOf } from '../legacy-codes.js';
import { type Face, lazyFace, type Letter, makeLetter } from '../letter.js';
import type { ShapeFile } from './shape-file.js';

/** Degree, plus-minus and diameter, which fonts from before Unicode keep at 256 or, older still, at 127. */
const DIMENSION_SIGNS = [0xb0, 0xb1, 0x2300];
/** Where Unicode fonts keep the diameter sign. */
const DIAMETER_SIGNS = [0x2205, 0x2300, 0xd8];

export class ShapeFont {
  /** By shape number. */
  readonly shapes: Face;

  constructor(
    readonly file: ShapeFile,
    readonly name: string,
  ) {
    const vertical = file.allowsVertical ? lazyFace(file.descent, (shape) => this.decode(shape, true)) : undefined;
    this.shapes = lazyFace(file.descent, (shape) => this.decode(shape, false), vertical);
  }

  /** By Unicode character, for a drawing of this code page. */
  characters(codePage: number): Face {
    const faceOf = (shapes: Face): Face => ({
      descent: shapes.descent,
      vertical: shapes.vertical && faceOf(shapes.vertical),
      letter: (code) => shapes.letter(this.candidates(code, codePage).find((shape) => this.file.has(shape)) ?? 0),
    });
    return faceOf(this.shapes);
  }

  /** Whether this ASCII character starts a two-character code, as `|` does in a big font of symbols. */
  isEscape(code: number): boolean {
    return code < 0x80 && this.file.leadRanges.some(([first, last]) => code >= first && code <= last);
  }

  private candidates(code: number, codePage: number): number[] {
    if (this.file.kind === 'unifont') return code === 0x2300 || code === 0x2205 ? DIAMETER_SIGNS : [code];
    const legacy = legacyCodeOf(code, codePage);
    if (this.file.kind === 'bigfont') return legacy === undefined ? [] : [legacy];
    // A code that the code page lacks came from %%nnn, and means that shape.
    const byte = legacy !== undefined && !isDoubleByte(codePage) ? legacy : code < 0x100 ? code : 0;
    const sign = DIMENSION_SIGNS.indexOf(code === 0x2205 ? 0x2300 : code);
    return sign < 0 ? [byte] : [256 + sign, byte, 127 + sign];
  }

  private decode(shape: number, vertical: boolean): Letter | undefined {
    if (!this.file.has(shape)) return undefined;
    const { path, bounds, x, y, scale, fault } = decodeShape(this.file, shape, vertical);
    if (!fault) {
      return makeLetter({ path, bounds, advance: x, rise: y, scale: Math.abs(scale - 1) < 1e-9 ? 1 : scale });
    }
    // The pen stopped anywhere, and must not lead the rest of the line astray.
    const [advance, rise] = vertical ? [0, -1.5] : [1, 0];
    return makeLetter({
      path,
      bounds,
      advance,
      rise,
      note: ['damaged-font', `${this.name}: ${fault} in shape ${shape}`],
    });
  }
}
