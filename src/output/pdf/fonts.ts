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
  const codes = glyphs.flatMap((_, code) => code);
  // A letter may have several glyphs, and the first takes its name.
  const isNamed = (text: string, code: number): boolean =>
    /^[A-Za-z]$/.test(text) && codes.find((other) => glyphs[other].text === text) === code;
  const nameOf = (code: number): string => (isNamed(glyphs[code].text, code) ? glyphs[code].text : `g${code}`);
  const programs = codes.map((code) => `/${nameOf(code)} ${file.sharedStream(glyphs[code].program)} 0 R`);
  const names = codes.map((code, i) => `${codes[i - 1] === code - 1 ? '' : ` ${code}`}/${nameOf(code)}`);
  const widths = Array.from(glyphs.slice(codes[0]), (glyph) => glyph?.width ?? 0);
  const space = `/FontBBox[${box.join(' ')}]/FontMatrix[.001 0 0 .001 0 0]`;
  const range = `/FirstChar ${codes[0]}/LastChar ${glyphs.length - 1}/Widths[${widths.join(' ')}]`;
  const encoding = `/Encoding<</Differences[${names.join('')}]>>/ToUnicode ${file.sharedStream(toUnicode(glyphs, codes))} 0 R`;
  return file.object(
    `<</Type/Font/Subtype/Type3${space}${range}${encoding}/CharProcs<<${programs.join('')}>>/Resources<<>>>>`,
  );
}

function toUnicode(glyphs: Type3Font['glyphs'], codes: readonly number[]): Uint8Array {
  const entries = codes.map(
    (code) => `<${hex(code, 2)}><${glyphs[code].text.replace(/[^]/g, (unit) => hex(unit.charCodeAt(0), 4))}>\n`,
  );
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
