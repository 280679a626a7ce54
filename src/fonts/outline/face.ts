/** TrueType and OpenType fonts. Import this lazily: it brings in the font library. */
import { create, type Font } from 'fontkitten';
import { messageOf } from '../../errors.js';
import { type Face, lazyFace, makeLetter } from '../letter.js';
import { outlineLetter } from './letter.js';

export interface OutlineFace extends Face {
  /** The font's em, in capital heights. */
  readonly em: number;
  readonly italic: boolean;
}

const CAPITAL = 0x41;
/** Symbol fonts such as Wingdings keep their 8-bit codes here. */
const SYMBOL_BASE = 0xf000;

export function readOutlineFace(bytes: Uint8Array, index: number, name: string): OutlineFace {
  // The library asks for a Buffer, but uses nothing that a Uint8Array lacks.
  const file = create(bytes as Parameters<typeof create>[0]);
  const font = file.isCollection ? file.fonts[index] : file;
  const capital = capitalHeightOf(font);
  if (!(capital > 0)) throw new RangeError('it has no size');
  const face = lazyFace(Math.abs(font.descent) / capital, (code) => {
    try {
      const found = [code, ...(code < 0x100 ? [SYMBOL_BASE + code] : [])].find((c) => font.hasGlyphForCodePoint(c));
      if (found === undefined) return undefined;
      const glyph = font.glyphForCodePoint(found);
      return outlineLetter(glyph.path.commands, glyph.advanceWidth, 1 / capital, 1 / capital);
    } catch (error) {
      return makeLetter({ advance: 1, note: ['damaged-font', `${name}: ${messageOf(error)}`] });
    }
  });
  return { ...face, em: font.unitsPerEm / capital, italic: Boolean(font.italicAngle) };
}

/** AutoCAD measures the letter A, whatever the font's tables say. */
function capitalHeightOf(font: Font): number {
  const code = [CAPITAL, SYMBOL_BASE + CAPITAL].find((c) => font.hasGlyphForCodePoint(c));
  const height = code === undefined ? 0 : font.glyphForCodePoint(code).path.cbox.maxY;
  return height > font.unitsPerEm / 5 ? height : font['OS/2']?.capHeight || 0.7 * font.unitsPerEm;
}
