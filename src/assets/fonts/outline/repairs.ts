/** What the font library reads wrongly or not at all. */
import type { Font } from 'fontkitten';
import type { OutlineCommand } from './letter.js';

interface Internals {
  readonly cmap?: { readonly tables: { platformID: number; encodingID: number }[] };
  readonly 'CFF '?: { getCharString(id: number): Uint8Array; getGlyphName(id: number): string | null };
}

const WINDOWS = 3;
const END_CHAR = 14;
/** By Adobe's standard encoding, from 193 on. */
const ACCENTS =
  'grave acute circumflex tilde macron breve dotaccent dieresis - ring cedilla - hungarumlaut ogonek caron'.split(' ');
const [FIRST_ACCENT, DOTLESS_I] = [193, 245];

/** A symbol font's table (3,0) is laid out as one for Unicode is. The library takes it once it is called that. */
export function acceptSymbolTable(font: Font): void {
  const tables = (font as Internals).cmap?.tables ?? [];
  const symbols = tables.find(({ platformID, encodingID }) => platformID === WINDOWS && encodingID === 0);
  const hasUnicode = tables.some(
    ({ platformID, encodingID }) => platformID === 0 || (platformID === WINDOWS && encodingID > 0),
  );
  if (symbols && !hasUnicode) symbols.encodingID = 1;
}

/** A CFF glyph that is only a letter and an accent at an offset (`seac`). Empty for any other. */
export function accentedOutline(font: Font, id: number): OutlineCommand[] {
  const cff = (font as Internals)['CFF '];
  const operands = cff ? operandsOfEnd(cff.getCharString(id)) : [];
  if (!cff || operands.length < 4) return [];
  const [dx, dy, ...codes] = operands.slice(-4);
  return codes.flatMap((code, isAccent) => {
    const name = code === DOTLESS_I ? 'dotlessi' : (ACCENTS[code - FIRST_ACCENT] ?? String.fromCharCode(code));
    let part = 0;
    while (part < font.numGlyphs && cff.getGlyphName(part) !== name) part++;
    const commands = part < font.numGlyphs ? font.getGlyph(part)!.path.commands : [];
    return commands.map(({ command, args }) => ({
      command,
      args: args.map((value, i) => value + isAccent * (i % 2 ? dy : dx)),
    }));
  });
}

/** Of a program that is nothing but numbers and `endchar`. */
function operandsOfEnd(program: Uint8Array): number[] {
  const operands: number[] = [];
  for (let at = 0; at < program.length;) {
    const byte = program[at++];
    if (byte === END_CHAR) return operands;
    if (byte === 28) operands.push(((program[at++] << 24) | (program[at++] << 16)) >> 16);
    else if (byte < 32 || byte === 255) break;
    else if (byte <= 246) operands.push(byte - 139);
    else
      operands.push(byte <= 250 ? (byte - 247) * 256 + program[at++] + 108 : (251 - byte) * 256 - program[at++] - 108);
  }
  return [];
}
