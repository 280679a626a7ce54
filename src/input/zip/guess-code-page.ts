/**
 * Guesses the code page of an archive's names. Each language gives each reading a cost in bits, which is low for what
 * looks like its words, and the cheapest reading wins. The costs were found by experiment.
 */
import { encodingOf } from '../../base/code-pages.js';
import { type Language, LANGUAGES } from './languages.js';

/** More names than this do not change the answer. */
const SAMPLE_BYTES = 4000;

const COST = {
  /** For each place that a code page stands down its language's list. */
  laterCodePage: 1.5,
  asciiLetter: 4.5,
  /** These are rare in names, but common as the second byte of an East Asian character. */
  asciiSign: 12,
  accentedLetter: 5,
  /** For an accented letter that follows another. */
  accentedPair: 2,
  ownScriptLetter: 2.5,
  commonCharacter: 8.5,
  everydayCharacter: 13,
  rareCharacter: 21,
  halfWidthKana: 9,
  usualSign: 12,
  foreign: 22,
  undefinedByte: 40,
  /** For the first of a run of capitals, and then for each that is not ASCII. */
  capital: 1.5,
  otherCapital: 0.6,
  loneLetter: 3,
  capitalAfterSmall: 7,
  /** For a Latin letter and a letter of another script with nothing between them. */
  mixedScripts: 7,
  misplacedLetter: 7,
};

const USUAL_SIGNS = '°№²³§–—«»±×½øØ’\u00a0';
const CAPITAL_AFTER_SMALL = /\p{Ll}(?![A-Z])\p{Lu}|(?![a-z])\p{Ll}\p{Lu}/gu;
const FIRST_CAPITAL = /(?<!\p{Lu})\p{Lu}/gu;
const CAPITALS_THEN_SMALL = /\p{Lu}{2}\p{Ll}/gu;
const MIXED_SCRIPTS = /[A-Za-z](?=[^\p{sc=Latin}\P{L}])|[^\p{sc=Latin}\P{L}](?=[A-Za-z])/gu;
const LONE_LETTER = /(?<![\p{L}\p{M}])[^\0-\x7fàèéį](?![\p{L}\p{M}])/gu;
const OTHER_CAPITAL = /(?![A-Z])\p{Lu}/gu;
const ACCENTED_PAIR = /[^\0-\x7f](?=[^\0-\x7f\p{M}])/gu;

/** Every code page that a name is tried in. */
export const CODE_PAGES = [...new Set([...Object.values(LANGUAGES).flatMap(({ codePages }) => codePages), 858, 864])];

export function guessCodePage(names: readonly Uint8Array[]): number {
  const sample = sampleOf(names);
  let best = { codePage: CODE_PAGES[0], cost: Infinity };
  for (const language of Object.values(LANGUAGES)) {
    for (const [place, codePage] of language.codePages.entries()) {
      const text = encodingOf(codePage)?.decode(sample);
      if (text === undefined) continue;
      const cost = language.rarity + place * COST.laterCodePage + costOf(text, sample, language);
      if (cost < best.cost) best = { codePage, cost };
    }
  }
  return best.codePage;
}

/** The names of files and folders that are not ASCII, each once, with a slash after each. No code page has that byte in a character. */
function sampleOf(names: readonly Uint8Array[]): Uint8Array {
  const parts = new Set<string>();
  let size = 0;
  for (const name of names) {
    if (size >= SAMPLE_BYTES) break;
    for (const part of String.fromCharCode(...name.subarray(0, SAMPLE_BYTES)).split('/')) {
      if (parts.has(part) || !/[\x80-\xff]/.test(part)) continue;
      parts.add(part);
      size += part.length;
    }
  }
  return Uint8Array.from(`${[...parts].join('/')}/`, (byte) => byte.charCodeAt(0));
}

function costOf(text: string, bytes: Uint8Array, language: Language): number {
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  const isLatin = /\p{sc=Latin}/u.test(language.letters);
  let cost =
    COST.capital * (count(FIRST_CAPITAL) + 2 * count(CAPITALS_THEN_SMALL)) +
    COST.capitalAfterSmall * count(CAPITAL_AFTER_SMALL) +
    (language.misplaced ? COST.misplacedLetter * count(language.misplaced) : 0) +
    COST.otherCapital * count(OTHER_CAPITAL) +
    COST.loneLetter * count(LONE_LETTER) +
    COST.mixedScripts * count(MIXED_SCRIPTS) +
    (isLatin ? COST.accentedPair * count(ACCENTED_PAIR) : 0);
  let at = 0;
  for (const character of text) {
    const isHalfWidth = character >= '\uff61' && character <= '\uff9f';
    if (character < '\x80') cost += /[@[\\\]^`{|}~]/.test(character) ? COST.asciiSign : COST.asciiLetter;
    else if (/[\ufffd\p{Co}\p{Cc}]/u.test(character)) cost += COST.undefinedByte;
    else if (isHalfWidth) cost += COST.halfWidthKana;
    else if (language.isEveryday) cost += costOfCharacter(character, (bytes[at] << 8) | bytes[++at], language);
    else cost += costOfLetter(character, language, isLatin);
    at++;
  }
  return cost;
}

function costOfCharacter(character: string, code: number, { letters, isEveryday }: Language): number {
  if (letters.includes(character)) return COST.commonCharacter;
  return isEveryday?.(code) ? COST.everydayCharacter : COST.rareCharacter;
}

/** By Zipf's law, a letter's frequency falls with its rank. */
function costOfLetter(letter: string, { letters }: Language, isLatin: boolean): number {
  const rank = Math.max(letters.indexOf(letter), letters.indexOf(letter.toLowerCase()));
  if (rank < 0) return USUAL_SIGNS.includes(letter) ? COST.usualSign : COST.foreign;
  return isLatin ? COST.accentedLetter + Math.log2(rank + 2) : COST.ownScriptLetter + Math.log2(2 + rank ** 1.5 / 8);
}
