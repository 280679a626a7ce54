/** The two ways in which opcodes are packed. Both start from the same preset history. */
import { DEFAULT_MAP } from './colors.js';
import type { Reader } from './reader.js';

const FIRST_NAMES = 'DashPattern LineStyle Copyright Keywords Viewport CodePage';
const SECOND_NAMES =
  'NamedView Author Background Bezier Bounds Clip Color ColorMap Comment Created Creator Description DrawingInfo';
const THIRD_NAMES =
  'View Gouraud Image Layer LineCap LineJoin LinePattern LineWeight Modified Projection Scale SourceCreated SourceFilename SourceModified Text URL';
const COLOR_MAP_BLOCK = '{\x04\x04\0\0\x01\0\0';
/** LZ's history goes on with two palettes that are not published. A match into them gives zeros. */
const UNKNOWN_BYTES = 2047;

let dictionary: Uint8Array | undefined;

export function presetDictionary(): Uint8Array {
  const opcodes = (names: string): string => names.replace(/(\w+) ?/g, '($1 ');
  const color = (argb: number): string => String.fromCharCode(argb & 255, (argb >> 8) & 255, (argb >> 16) & 255, 255);
  const parts = (): string[] => [
    ...[opcodes(FIRST_NAMES), COLOR_MAP_BLOCK, ...DEFAULT_MAP.map(color), opcodes(SECOND_NAMES)],
    ...[
      ")(Embed 'image/vnd.dwg;' 'AutoCAD-r13' 'unknown.dwg' '')",
      opcodes(THIRD_NAMES),
      "'http://www.com')'ftp://ftp.",
    ],
    ...[deBruijn(), '000', COLOR_MAP_BLOCK, '\xff'],
  ];
  return (dictionary ??= Uint8Array.from(parts().join(''), (letter) => letter.charCodeAt(0)));
}

/** The least cycle of digits that holds every number of four: the Lyndon words whose length divides 4, in order. */
function deBruijn(): string {
  let cycle = '';
  for (const word = [-1]; word.length > 0;) {
    const { length } = word;
    word[length - 1]++;
    if (4 % length === 0) cycle += word.join('');
    while (word.length < 4) word.push(word[word.length - length]);
    while (word.at(-1) === 9) word.pop();
  }
  return cycle;
}

/** `count` is told the size of each piece, and throws to refuse it. */
export function unpackLz(reader: Reader, revision: number, count: (size: number) => void): Uint8Array {
  const out = revision >= 23 ? [...presetDictionary(), ...new Uint8Array(UNKNOWN_BYTES)] : [];
  const history = out.length;
  for (let code; (code = reader.u8()) !== 0;) {
    out.push(...reader.take((code & 15) === 15 ? 15 + reader.u8() : code & 15));
    if (code < 16) continue;
    const length = (code >> 4) + 3 + (code >> 4 === 15 ? reader.u8() : 0);
    const from = revision >= 23 ? out.length - reader.u16() - 1 : Math.max(0, out.length - 65536) + reader.u16();
    // An array takes eight bytes for each.
    count(8 * length);
    for (let i = 0; i < length; i++) out.push(out[from + i] ?? 0);
  }
  return Uint8Array.from(out).subarray(history);
}
