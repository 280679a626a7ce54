/**
 * The Type 3 fonts of a page. Each glyph is stored once. It draws a cell of text as the page does and tells one character,
 * so even text in a shape font can be searched and copied.
 */
import { type Bounds, union } from '../../base/geometry/bounds.js';
import { inverse, type Matrix, multiply } from '../../base/geometry/matrix.js';
import { boundsOf, mapped } from '../../base/geometry/polygon.js';
import type { Type3Font } from '../../kernel/plot.js';
import { FARTHEST, stepsOf } from '../shapes.js';
import type { GlyphShape } from '../text/lines.js';
import { deflated } from '../zlib.js';
import { spell } from './syntax.js';

/** Capital heights in an em, and the units of a glyph in a capital height. An em has a thousand. */
export const EM = 1.4;
export const UNITS = 1000 / EM;

/**
 * Poppler judges gaps by the size of a font, which it guesses from the width of the glyph named `m`, or else of any other.
 * So each font has one of the usual width, which is never shown.
 */
const GAUGE = { code: 31, width: 600 };

/** The least box of a font. Readers take the height of a line from it. */
const USUAL_BOX: Bounds = [0, -250, 1000, 900];

export interface Font extends Type3Font {
  readonly number: number;
  box: Bounds;
  readonly glyphs: Type3Font['glyphs'][number][];
}

export interface Code {
  readonly font: Font;
  readonly code: number;
}

/** What a glyph draws. */
export interface Ink {
  readonly shape: GlyphShape;
  /** The space of the glyph, with a capital 1 high, in pixels. */
  readonly matrix: Matrix;
  /** In units; 0 for a fill. */
  readonly pen: number;
  /** The shape lies in that space as it does in every other glyph of its family. */
  readonly isPlain: boolean;
}

/** Fonts whose glyphs have the same width factor, slant and pen built in. */
export interface Family {
  /** The one that has room. */
  font: Font;
  readonly codes: Map<string, Code>;
}

export class Type3Fonts {
  readonly list: Font[] = [];
  private readonly families = new Map<string, Family>();
  /** Of the glyphs that draw nothing, by their width. */
  private readonly blanks = new Map<number, Uint8Array>();

  family(key: string): Family {
    if (!this.families.has(key)) this.families.set(key, { font: this.newFont(), codes: new Map() });
    return this.families.get(key)!;
  }

  /** `width` is in whole units. */
  codeOf(family: Family, text: string, width: number, ink: Ink | undefined): Code {
    const place =
      ink && !ink.isPlain
        ? placeOf(ink)
            .map((value) => Math.round(value))
            .join()
        : '';
    const key = `${text} ${width} ${ink?.shape.glyph.id} ${place}`;
    let known = family.codes.get(key);
    if (known) return known;
    // Some readers go by the code, so ASCII keeps its own.
    const isAscii = text.length === 1 && text < '\x7f';
    let code = isAscii && !family.font.glyphs[text.charCodeAt(0)] ? text.charCodeAt(0) : 255;
    while (code > 0 && family.font.glyphs[code]) code--;
    if (code === 0) {
      family.font = this.newFont();
      code = 255;
    }
    const { font } = family;
    const { program, box } = ink ? drawingOf(ink, width) : { program: this.blank(width), box: USUAL_BOX };
    font.glyphs[code] = { text, width, program };
    font.box = union(font.box, box);
    family.codes.set(key, (known = { font, code }));
    return known;
  }

  /** PDFium passes over text whose box is empty. */
  private blank(width: number): Uint8Array {
    if (!this.blanks.has(width))
      this.blanks.set(width, deflated(`${width} 0 0 0 ${Math.min(width, USUAL_BOX[2])} ${Math.round(UNITS)} d1`));
    return this.blanks.get(width)!;
  }

  private newFont(): Font {
    const font: Font = { number: this.list.length, glyphs: [], box: USUAL_BOX };
    font.glyphs[GAUGE.code] = { text: 'm', width: GAUGE.width, program: this.blank(GAUGE.width) };
    this.list.push(font);
    return font;
  }
}

/** From pixels to the units of the glyph. */
function toUnits({ matrix }: Ink): Matrix {
  return multiply([UNITS, 0, 0, UNITS, 0, 0], inverse(matrix));
}

/** From the text space of the shape to the units of the glyph. */
function placeOf(ink: Ink): Matrix {
  return multiply(toUnits(ink), ink.shape.glyph.matrix);
}

function drawingOf(ink: Ink, width: number): { program: Uint8Array; box: Bounds } {
  const { shape, pen } = ink;
  // The path of a glyph is relative to its origin.
  const [a, b, c, d] = toUnits(ink);
  const [, , , , x, y] = placeOf(ink);
  const all: number[] = [];
  let path = '';
  for (const { operator, points } of stepsOf(shape.traced)) {
    const numbers = mapped([a, b, c, d, x, y], points).map((value) =>
      Math.round(Math.max(-FARTHEST, Math.min(FARTHEST, value || 0))),
    );
    all.push(...numbers);
    path += spell(operator, numbers.join(' '));
  }
  const [left, bottom, right, top] = boundsOf([0, 0, ...all]);
  const reach = Math.min(FARTHEST, Math.ceil(pen / 2) + 1);
  const box: Bounds = [left - reach, bottom - reach, right + reach, top + reach];
  const painted = shape.stroke ? `${pen} w 1 J 1 j ${path}S` : `${path}f`;
  return { program: deflated(`${width} 0 ${box.join(' ')} d1 ${painted}`), box };
}
