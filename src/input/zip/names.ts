/** The names of an archive's files, in whichever encoding the archive has them. */
import { type Encoding, encodingNamed, encodingOf, isDoubleByte } from '../../base/code-pages.js';
import { validUtf8, type ZipEntry } from '../../base/zip/directory.js';
import { CODE_PAGES, guessCodePage } from './guess-code-page.js';

/** Controls, phonetic signs, marks without a letter and the like. A legacy name gives these when it passes for UTF-8. */
const UNLIKELY_IN_UTF8 =
  /[\u0340-\u0385\x80-\x9f\u0240-\u0258\u025a-\u02af\u0460-\u048f\u0500-\u0530\u0590-\u05af\u0700-\u077f\p{Cn}]|(?<![\p{L}\p{M}\p{S}\p{N}])\p{M}/u;

/**
 * The name of each entry. What the archive says of a name comes first, then `encoding`, and then a guess. Unix and macOS
 * write UTF-8 without saying so.
 */
export function namesOf(entries: readonly ZipEntry[], encoding: string | undefined): string[] {
  // Code page 1258 has some accents as characters of their own, which `normalize` joins to their letters.
  const decodeWith = (decode: Encoding['decode']): string[] =>
    entries.map(({ name, legacyName }) => (legacyName ? decode(legacyName) : name));
  if (encoding !== undefined) return decodeWith((bytes) => encodingNamed(encoding).decode(bytes).normalize());
  const legacyNames = entries.flatMap(({ legacyName }) => legacyName ?? []).filter((name) => !likelyUtf8(name));
  if (legacyNames.length === 0) return decodeWith((bytes) => likelyUtf8(bytes)!);
  const codePage = guessCodePage(legacyNames);
  return decodeWith((bytes) => {
    const utf8 = likelyUtf8(bytes);
    const legacy = encodingOf(codePage)!.decode(bytes).normalize();
    // A short East Asian name often passes for UTF-8 of two bytes a letter, but hardly ever for that of three.
    const isByChance = isDoubleByte(codePage) && !/[\u0800-\uffff]/.test(utf8 ?? '') && !legacy.includes('\ufffd');
    return utf8 === undefined || isByChance ? legacy : utf8;
  });
}

/** All that an entry may be called. A guess may be wrong, and `encoding` may be meant for the text of the drawings. */
export function spellingsOf({ legacyName }: ZipEntry): string[] {
  if (!legacyName) return [];
  const spellings = [validUtf8(legacyName), ...CODE_PAGES.map((page) => encodingOf(page)?.decode(legacyName))];
  return [...new Set(spellings)].filter((name): name is string => name !== undefined && !name.includes('\ufffd'));
}

function likelyUtf8(bytes: Uint8Array): string | undefined {
  const text = validUtf8(bytes);
  return text === undefined || UNLIKELY_IN_UTF8.test(text) ? undefined : text;
}
