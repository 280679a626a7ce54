/** Shape fonts from before Unicode number their characters by a code page. */
import { type Encoding, encodingOf, isDoubleByte, WESTERN } from '../../base/code-pages.js';

const encoders = new Map<number, Map<number, number>>();

/** The one- or two-byte code of a character, or undefined. */
export function legacyCodeOf(character: number, codePage: number): number | undefined {
  if (character < 0x80) return character;
  let encoder = encoders.get(codePage);
  if (!encoder) encoders.set(codePage, (encoder = invert(encodingOf(codePage) ?? encodingOf(WESTERN)!, codePage)));
  return encoder.get(character);
}

/** The platform only decodes. So decode every code at once, each on a line of its own. */
function invert(encoding: Encoding, codePage: number): Map<number, number> {
  const codes: number[] = [];
  for (let first = 0x80; first <= 0xff; first++) {
    codes.push(first);
    // Below 0xa1, Big5 has only the Hong Kong supplement, which repeats some characters.
    if (!isDoubleByte(codePage) || (codePage === 950 && first < 0xa1)) continue;
    for (let second = 0x40; second < 0xff; second++) codes.push((first << 8) | second);
  }
  // A decoder may swallow the byte after a stray lead byte, so a space guards each line feed.
  const bytes = codes.flatMap((code) => (code > 0xff ? [code >> 8, code & 0xff, 0x20, 10] : [code, 0x20, 10]));
  const encoder = new Map<number, number>();
  encoding
    .decode(Uint8Array.from(bytes))
    .split('\n')
    .forEach((line, i) => {
      const character = line.charCodeAt(0);
      if (line.length === 2 && character !== 0xfffd && !encoder.has(character)) encoder.set(character, codes[i]);
    });
  return encoder;
}
