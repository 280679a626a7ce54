/** TrueType and OpenType fonts. Import this lazily: it brings in the font library. */
import { create, type Font } from 'fontkitten';
import { messageOf } from '../../../base/errors.js';
import { inLibrary } from '../../../base/faults.js';
import { type Face, lazyFace, type Letter, makeLetter } from '../letter.js';
import { outlineLetter } from './letter.js';
import { accentedOutline, acceptSymbolTable } from './repairs.js';

export interface OutlineFace extends Face {
  /** The font's em, in capital heights. */
  readonly em: number;
  readonly italic: boolean;
}

const MAX_COMPONENTS = 64;
/** A damaged table fails again for each character, and slowly. */
const MAX_FAULTS = 4;
const CAPITAL = 0x41;
/** Symbol fonts such as Wingdings keep their 8-bit codes here. */
const SYMBOL_BASE = 0xf000;

export function readOutlineFace(bytes: Uint8Array, index: number, name: string): OutlineFace {
  // The library asks for a Buffer, but uses nothing that a Uint8Array lacks.
  const file = create(bytes as Parameters<typeof create>[0]);
  const font = file.isCollection ? file.fonts[index] : file;
  acceptSymbolTable(font);
  const renewBudget = limitComponents(font);
  const capital = capitalHeightOf(font);
  if (!(capital > 0)) throw new RangeError('it has no size');
  const letterOf = ({ id, path, advanceWidth }: ReturnType<Font['glyphForCodePoint']>): Letter =>
    outlineLetter(
      path.commands.length > 0 ? path.commands : accentedOutline(font, id),
      advanceWidth,
      1 / capital,
      1 / capital,
    );
  const glyph = (id: number): Letter =>
    inLibrary(() => {
      renewBudget();
      return letterOf(font.getGlyph(id)!);
    });
  let faults = 0;
  const face = lazyFace(Math.abs(font.descent) / capital, (code) => {
    if (faults === MAX_FAULTS) return makeLetter({ note: ['damaged-font', `${name}: too many faults`] });
    try {
      renewBudget();
      const found = [code, ...(code < 0x100 ? [SYMBOL_BASE + code] : [])].find((c) => font.hasGlyphForCodePoint(c));
      if (found === undefined) return undefined;
      return letterOf(font.glyphForCodePoint(found));
    } catch (error) {
      faults++;
      return makeLetter({ note: ['damaged-font', `${name}: ${messageOf(error)}`] });
    }
  });
  return {
    ...face,
    shapeable: { bytes, index, unit: 1 / capital, glyph },
    em: font.unitsPerEm / capital,
    italic: Boolean(font.italicAngle),
  };
}

/** The library follows a composite glyph's components without limit, also in a circle. Returns what renews the limit. */
function limitComponents(font: Font): () => void {
  const getGlyph = font.getGlyph.bind(font);
  let left = MAX_COMPONENTS;
  font.getGlyph = (id, codePoints) => {
    if (--left < 0) throw new RangeError('a glyph contains itself');
    return getGlyph(id, codePoints);
  };
  return () => (left = MAX_COMPONENTS);
}

/** AutoCAD measures the letter A, whatever the font's tables say. */
function capitalHeightOf(font: Font): number {
  const code = [CAPITAL, SYMBOL_BASE + CAPITAL].find((c) => font.hasGlyphForCodePoint(c));
  const height = code === undefined ? 0 : font.glyphForCodePoint(code).path.cbox.maxY;
  return height > font.unitsPerEm / 5 ? height : font['OS/2']?.capHeight || 0.7 * font.unitsPerEm;
}
