/** TrueType and OpenType fonts. Import this lazily: it brings in the font library. */
import { create, type Font } from 'fontkitten';
import { DamageError, inLibrary } from '../../../base/damage.js';
import type { Letter } from '../letter.js';
import {
  CAPITAL,
  capitalHeight,
  MAX_COMPONENTS,
  type OutlineFace,
  outlineLetter,
  SYMBOL_BASE,
  tolerantFace,
} from './letter.js';
import { accentedOutline, acceptSymbolTable } from './repairs.js';

export function readOutlineFace(bytes: Uint8Array, index: number, name: string): OutlineFace {
  return inLibrary(() => openFace(bytes, index, name));
}

function openFace(bytes: Uint8Array, index: number, name: string): OutlineFace {
  // The library asks for a Buffer, but uses nothing that a Uint8Array lacks.
  const file = create(bytes as Parameters<typeof create>[0]);
  const font = file.isCollection ? file.fonts[index] : file;
  acceptSymbolTable(font);
  const renewBudget = limitComponents(font);
  const capital = capitalHeightOf(font);
  const letterOf = ({ id, path, advanceWidth }: ReturnType<Font['glyphForCodePoint']>): Letter =>
    outlineLetter(path.commands.length > 0 ? path.commands : accentedOutline(font, id), advanceWidth, 1 / capital);
  const glyph = (id: number): Letter =>
    inLibrary(() => {
      renewBudget();
      return letterOf(font.getGlyph(id)!);
    });
  const letterFor = (code: number): Letter | undefined => {
    renewBudget();
    const found = [code, ...(code < 0x100 ? [SYMBOL_BASE + code] : [])].find((c) => font.hasGlyphForCodePoint(c));
    return found === undefined ? undefined : letterOf(font.glyphForCodePoint(found));
  };
  const face = tolerantFace(name, Math.abs(font.descent) / capital, (code) => inLibrary(() => letterFor(code)));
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
    if (--left < 0) throw new DamageError('a glyph contains itself');
    return getGlyph(id, codePoints);
  };
  return () => (left = MAX_COMPONENTS);
}

function capitalHeightOf(font: Font): number {
  const code = [CAPITAL, SYMBOL_BASE + CAPITAL].find((c) => font.hasGlyphForCodePoint(c));
  const height = code === undefined ? 0 : font.glyphForCodePoint(code).path.cbox.maxY;
  return capitalHeight(height, font['OS/2']?.capHeight ?? 0, font.unitsPerEm);
}
