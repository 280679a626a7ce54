/** Sets our own stroke letters so that they take the room of another font. */
import { decodeHex } from '../../../base/hex.js';
import { isAccent, liftOf } from '../accents.js';
import plainFaces from '../generated/plain-faces.js';
import { type Face, lazyFace, type Letter, makeLetter, overlay, transformLetter } from '../letter.js';
import { ShapeFont } from '../shx/face.js';
import { readShx } from '../shx/read.js';
import { advanceIn, type AdvanceTable, type MoreAdvances } from './advances.js';
import { doubleOf, widthModelOf } from './lookalikes.js';
import { withStems } from './stems.js';

export type PlainFace = keyof typeof plainFaces;

/** Lengths are in capital heights. */
export interface StrokeFit {
  /** A number is the pitch of a monospaced font. */
  readonly advances: AdvanceTable | number;
  readonly more?: MoreAdvances;
  /** The usual room between the ink of two letters. */
  readonly gap: number;
  /**
   * Where the ink of an ASCII letter lies: where it was drawn, from the start of its room at the width it was drawn,
   * or stretched over its room but for the gap, which is after it or half on either side.
   */
  readonly ink: 'bearing' | 'flush' | 'stretched' | 'centered';
  readonly descent: number;
  /** Applies to all of the above. */
  readonly width?: number;
  /** The tangent of the lean. */
  readonly slant?: number;
  /** If it replaces an outline font: how thick its stems are. */
  readonly stem?: number;
}

const MAX_STRETCH = 1.7;
const SPACE = 0x20;
/** Dots give way to an accent: Latin and Cyrillic i, and j. */
const DOTLESS: Readonly<Record<string, string>> = { i: 'ı', і: 'ı', j: 'ȷ' };

const plainFonts = new Map<PlainFace, ShapeFont>();

export function embeddedFont(name: string, hex: string): ShapeFont {
  return new ShapeFont(readShx(decodeHex(hex)), name);
}

export function plainFont(name: PlainFace): ShapeFont {
  if (!plainFonts.has(name)) plainFonts.set(name, embeddedFont(name, plainFaces[name]));
  return plainFonts.get(name)!;
}

/** Takes each drawing from the first of `sources` that has it. */
export function strokeFace(sources: readonly ShapeFont[], fit: StrokeFit): Face {
  const { upright } = new Fitter(sources, fit);
  const { width = 1, slant = 0, stem = 0 } = fit;
  if (width === 1 && slant === 0 && stem === 0) return upright;
  return lazyFace(fit.descent, (code) => {
    const letter = upright.letter(code);
    if (!letter) return undefined;
    const leaning = transformLetter(letter, [width, 0, slant, 1, 0, 0], letter.advance * width);
    return stem > 0 ? withStems(leaning, stem) : makeLetter({ ...leaning, right: letter.right * width + slant / 2 });
  });
}

class Fitter {
  readonly upright: Face;

  constructor(
    private readonly sources: readonly ShapeFont[],
    private readonly fit: StrokeFit,
  ) {
    this.upright = lazyFace(fit.descent, (code) => this.make(code));
  }

  private make(code: number): Letter | undefined {
    const { advances, more, gap, ink } = this.fit;
    const character = String.fromCodePoint(code);
    const own = code === SPACE ? makeLetter({}) : this.drawingOf(code);
    const double = doubleOf(code);
    const drawing = own ?? (double !== undefined && more?.[character] ? this.drawingOf(double) : undefined);
    if (!drawing) return double === undefined ? this.compose(character) : this.copy(code, double);
    if (isAccent(code)) return transformLetter(drawing, [1, 0, 0, 1, -0.5, 0], 0);

    const advance = typeof advances === 'number' ? advances : (more?.[character] ?? advanceIn(advances, code));
    if (advance !== undefined) return this.place(drawing, advance);
    const modelCode = widthModelOf(code) ?? double;
    if (modelCode !== undefined) {
      const { bounds, advance } = this.upright.letter(modelCode)!;
      return stretched(drawing, bounds[0], bounds[2], advance, MAX_STRETCH);
    }
    const width = drawing.bounds[2] - drawing.bounds[0];
    const lead = ink === 'bearing' || ink === 'centered' ? gap / 2 : 0;
    return stretched(drawing, lead, lead + width, width + gap, 1);
  }

  private place(drawing: Letter, advance: number): Letter {
    const { advances, gap, ink } = this.fit;
    if (ink === 'stretched' || ink === 'centered') {
      const lead = ink === 'centered' ? gap / 2 : 0;
      return stretched(drawing, lead, lead + advance - gap, advance, typeof advances === 'number' ? 1.2 : MAX_STRETCH);
    }
    const [left, , right] = drawing.bounds;
    const start = ink === 'flush' ? 0 : Math.min(left, Math.max(advance - (right - left), 0));
    return stretched(drawing, start, Math.min(start + right - left, advance), advance, 1);
  }

  /** In a Greek or Cyrillic word, an ornate Latin double would stand out among the plain letters. */
  private copy(code: number, double: number): Letter | undefined {
    const model = this.upright.letter(double);
    const plain = this.sources.length > 1 && code >= 0x370 && code < 0x500 && this.sources[1].shapes.letter(double);
    return model && plain ? stretched(plain, model.bounds[0], model.bounds[2], model.advance, 1.2) : model;
  }

  /** A character that Unicode spells with others: a letter with accents, a ligature, a fixed space. */
  private compose(character: string): Letter | undefined {
    const parts = [...character.normalize('NFKD')];
    if (parts[0] === character) return undefined;
    if (parts.length > 1 && isAccent(parts[1].charCodeAt(0)) && parts[1] < '\u0320')
      parts[0] = DOTLESS[parts[0]] ?? parts[0];
    let whole: Letter | undefined;
    for (const part of parts) {
      const code = part.codePointAt(0)!;
      const letter = isAccent(code) ? this.drawingOf(code) : this.upright.letter(code);
      if (!letter) return undefined;
      whole = !whole ? letter : isAccent(code) ? accented(whole, letter) : joined(whole, letter);
    }
    return whole;
  }

  private drawingOf(code: number): Letter | undefined {
    return this.sources.find(({ file }) => file.has(code))?.shapes.letter(code);
  }
}

/** Spreads the ink from `left` to `right`. What would be widened by more than `limit` is centred instead. */
function stretched(drawing: Letter, left: number, right: number, advance: number, limit: number): Letter {
  const [minX, , maxX] = drawing.bounds;
  const factor = maxX > minX ? Math.min(Math.max((right - left) / (maxX - minX), 0.4), limit) : 1;
  return transformLetter(drawing, [factor, 0, 0, 1, (left + right - factor * (minX + maxX)) / 2, 0], advance);
}

function accented(letter: Letter, accent: Letter): Letter {
  const [left, , right, top] = letter.bounds;
  const x = letter.path.length > 0 ? (left + right) / 2 : letter.advance / 2;
  return overlay(letter, transformLetter(accent, [1, 0, 0, 1, x, liftOf(accent, top)], 0));
}

function joined(first: Letter, second: Letter): Letter {
  return overlay(transformLetter(second, [1, 0, 0, 1, first.advance, 0], first.advance + second.advance), first);
}
