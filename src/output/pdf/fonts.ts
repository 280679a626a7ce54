/** The objects of a page's Type 3 fonts. */
import type { Type3Font } from '../../kernel/plot.js';
import { ZlibStream } from '../zlib.js';

interface Objects {
  object(body: string): number;
  /** The same bytes get the same object. They are a zlib stream. */
  sharedStream(bytes: Uint8Array): number;
}

/** A CMap may list no more at once. */
const MAX_ENTRIES = 100;

const hex = (value: number, digits: number): string => value.toString(16).padStart(digits, '0');

export function fontResources(file: Objects, fonts: readonly Type3Font[]): string {
  return `/Font<<${fonts.map((font, i) => `/F${i} ${addFont(file, font)} 0 R`).join('')}>>`;
}

function addFont(file: Objects, { glyphs, box }: Type3Font): number {
  const codes: number[] = [];
  const letters = new Set<string>();
  let programs = '';
  let names = '';
  glyphs.forEach(({ text, program }, code) => {
    // A letter may have several glyphs, and the first takes its name.
    const name = /^[A-Za-z]$/.test(text) && !letters.has(text) ? text : `g${code}`;
    letters.add(text);
    programs += `/${name} ${file.sharedStream(program)} 0 R`;
    names += `${codes.at(-1) === code - 1 ? '' : ` ${code}`}/${name}`;
    codes.push(code);
  });
  const widths = Array.from(glyphs.slice(codes[0]), (glyph) => glyph?.width ?? 0);
  const space = `/FontBBox[${box.join(' ')}]/FontMatrix[.001 0 0 .001 0 0]`;
  const range = `/FirstChar ${codes[0]}/LastChar ${glyphs.length - 1}/Widths[${widths.join(' ')}]`;
  const encoding = `/Encoding<</Differences[${names}]>>/ToUnicode ${file.sharedStream(toUnicode(glyphs, codes))} 0 R`;
  return file.object(`<</Type/Font/Subtype/Type3${space}${range}${encoding}/CharProcs<<${programs}>>/Resources<<>>>>`);
}

/** `character` is one code point. */
function unitsOf(character: string): string {
  return hex(character.charCodeAt(0), 4) + (character.length > 1 ? hex(character.charCodeAt(1), 4) : '');
}

function toUnicode(glyphs: Type3Font['glyphs'], codes: readonly number[]): Uint8Array {
  const entries = codes.map((code) => `<${hex(code, 2)}><${unitsOf(glyphs[code].text)}>\n`);
  const out = new ZlibStream();
  out.write('/CIDInit/ProcSet findresource begin 12 dict begin begincmap/CMapName/Text def/CMapType 2 def\n');
  out.write('1 begincodespacerange<00><ff>endcodespacerange\n');
  for (let first = 0; first < entries.length; first += MAX_ENTRIES) {
    const some = entries.slice(first, first + MAX_ENTRIES);
    out.write(`${some.length} beginbfchar\n${some.join('')}endbfchar\n`);
  }
  out.write('endcmap CMapName currentdict/CMap defineresource pop end end');
  return out.finish();
}
