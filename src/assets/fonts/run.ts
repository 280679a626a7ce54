import type { Matrix } from '../../base/geometry/matrix.js';
import type { Warnings } from '../../base/warnings.js';
import type { SceneBuilder } from '../../scene/builder.js';
import type { GlyphRun } from '../../scene/scene.js';
import { isAccent, onLastLetter } from './accents.js';
import { OVERLINE, STRIKETHROUGH, UNDERLINE } from './control-codes.js';
import type { Font } from './font.js';
import { type Letter, transformLetter } from './letter.js';

/** Where each line lies, in capital heights. */
const RULES = [
  [UNDERLINE, -0.2],
  [OVERLINE, 1.2],
  [STRIKETHROUGH, 0.5],
] as const;

/** What tracking adds to every advance, in capital heights. The factor is measured from the sizes that AutoCAD stores. */
export function spacingOf(tracking: number): number {
  return (tracking - 1) * 0.79;
}

/** Letters set one after another, in capital heights from the start of the baseline. */
export class Run implements GlyphRun {
  readonly glyphs: Letter[] = [];
  readonly positions: number[] = [];
  /** The pen. */
  x = 0;
  y = 0;
  /** Where the first stroked letter starts and the last one ends. */
  left = 0;
  right = 0;
  private scale = 1;

  /** `tracking` is MTEXT's: 1 leaves the advances alone. */
  add(text: string, font: Font, warnings: Warnings, tracking = 1): this {
    const { glyphs, positions } = this;
    const spacing = font.vertical ? 0 : spacingOf(tracking);
    const hasSymbols = font.symbolFont !== undefined;
    let { x, y, right, scale } = this;
    for (let i = 0; i < text.length; i++) {
      const code = text.codePointAt(i)!;
      const symbol = hasSymbols ? font.symbol(code, text.charCodeAt(i + 1)) : undefined;
      if (symbol || code > 0xffff) i++;
      let letter = symbol ?? font.letter(code);
      if (letter.note) warnings.add(letter.note[0], letter.note[1]);
      if (scale !== 1)
        letter = transformLetter(letter, [scale, 0, 0, scale, 0, 0], letter.advance * scale, letter.rise * scale);
      if (isAccent(code) && !font.vertical && text[i - 1] !== ' ') letter = onLastLetter(letter, glyphs, positions, x);
      if (letter.path.length > 0) {
        if (glyphs.length === 0) this.left = letter.filled ? 0 : x + letter.left;
        glyphs.push(letter);
        positions.push(x, y);
      }

      right = x + letter.right;
      x += letter.advance + spacing;
      y += letter.rise;
      scale *= letter.scale;
    }
    this.x = x;
    this.y = y;
    this.right = right;
    this.scale = scale;
    return this;
  }

  /** The lowest and highest ink. */
  verticalExtent(): [bottom: number, top: number] {
    let bottom = Infinity;
    let top = -Infinity;
    this.glyphs.forEach(({ bounds }, i) => {
      bottom = Math.min(bottom, this.positions[2 * i + 1] + bounds[1]);
      top = Math.max(top, this.positions[2 * i + 1] + bounds[3]);
    });
    return bottom <= top ? [bottom, top] : [0, 1];
  }
}

/**
 * The factor that fits a stand-in to a stored width that is `ratio` times its own. A letter or two would only be
 * distorted, and a ratio far from 1 means that the stored width is stale or made up.
 */
export function fitFactor(ratio: number, letters: number): number {
  return letters > 2 && ratio > 0.55 && ratio < 1.45 ? ratio : 1;
}

/** Reports what is wrong with the font, once for each text in it. */
export function reportFont(font: Font, warnings: Warnings): void {
  for (const [code, subject] of font.notes) warnings.add(code, subject);
}

/** Draws the lines under, over and through text from `left` to `right`. `matrix` is that of its glyphs. */
export function drawRules(
  scene: SceneBuilder,
  style: number,
  matrix: Matrix,
  rules: number,
  left: number,
  right: number,
): void {
  const [a, b, c, d, e, f] = matrix;
  for (const [rule, y] of RULES) {
    if (rules & rule)
      scene.line(style, a * left + c * y + e, b * left + d * y + f, a * right + c * y + e, b * right + d * y + f);
  }
}

/** AutoCAD allows 85 degrees. */
const MAX_SLANT = 11.5;

export function slantOf(oblique: number): number {
  return oblique === 0 ? 0 : Math.min(Math.max(Math.tan(oblique), -MAX_SLANT), MAX_SLANT);
}
