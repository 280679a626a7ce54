/** The encoding of strings in a file that names none. Older programs mean Windows-1252, and newer ones UTF-8. */
import { type Encoding, encodingOf, UTF_8, WESTERN } from './code-pages.js';

/** What UTF-8 makes of ×, Ø, Ü or ß before a fraction or a sign, as in the Western text Ø½. */
const BY_CHANCE = /[\u0591-\u05cf\u05f5-\u061f\u063b-\u063f\u0700-\u07ff]/;

/** The text, if the bytes go beyond ASCII and are UTF-8. Other text is hardly ever valid as that. */
export function detectUtf8(bytes: Uint8Array): string | undefined {
  if (bytes.every((byte) => byte < 0x80)) return undefined;
  // A field of limited length may end in the middle of a character.
  const text = encodingOf(UTF_8)!
    .decode(bytes)
    .replace(/\ufffd$/, '');
  if (text.includes('\ufffd') || !/\P{ASCII}/u.test(text)) return undefined;
  return BY_CHANCE.test(text) && !/\P{ASCII}{2}/u.test(text) ? undefined : text;
}

/** Decides for each string, since more than one program may have written to a file. */
export const UNSTATED_ENCODING: Encoding = {
  name: 'windows-1252',
  decode: (bytes) => detectUtf8(bytes) ?? encodingOf(WESTERN)!.decode(bytes),
};
