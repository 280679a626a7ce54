/** Tells UTF-8 with a few stray bytes from text in a legacy code page, of which some bytes happen to be valid UTF-8. */
import { encodingNamed } from './code-pages.js';

const REPLACEMENT = '\ufffd';
const LINE_FEED = 0x0a;

/** What real text decodes to, and the bytes of a legacy code page hardly ever do. */
const PLAUSIBLE = new RegExp(
  [
    // An accented letter, or an accent, in a Latin word.
    '(?<=[a-zA-Z])[\xc0-\u017f\u1e00-\u1eff]+|(?<=[a-zA-Z])[\u0300-\u0328]+',
    '(?<![\x80-\uffff])[\xc0-\u017f\u1e00-\u1eff]+(?=[a-zA-Z])',
    // A word in Greek, Cyrillic, Hebrew or Arabic.
    '[\u0386-\u03ce]{2,}|[\u0400-\u045f]{2,}|[\u05d0-\u05ea]{2,}|[\u0621-\u064a]{2,}',
    // Several characters of three or four bytes, as in the scripts of Asia.
    '[\u0900-\ufffc]{2,}',
    // A sign or two, or a single character, between ASCII characters.
    '(?<![\x80-\uffff])(?:[\xa0-\xff]{1,2}|[\u0391-\u03c9\u0410-\u044f\u2000-\ud7ff\uff01-\uff5e])(?![\x80-\uffff])',
  ].join('|'),
  'g',
);

/**
 * Undefined if the bytes are in a legacy code page. In UTF-8, a stray byte becomes U+FFFD. A line that has nothing but
 * stray bytes outside ASCII was added by an older editor, and is read in `encoding`.
 */
export function decodeMostlyUtf8(bytes: Uint8Array, encoding = 'windows-1252'): string | undefined {
  const decoder = new TextDecoder();
  const text = decoder.decode(bytes);
  const strays = countStrays(bytes, text);
  if (strays === 0) return text;
  const hasByteOrderMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  // Text in a double-byte code page is often valid UTF-8 in places, so it takes more to overrule that reading.
  const needed = comesInPairs(bytes) ? 3 * strays : strays;
  if (!hasByteOrderMark && (text.match(PLAUSIBLE) ?? []).join('').length < needed) return undefined;

  const legacy = encodingNamed(encoding);
  let start = 0;
  return text
    .split('\n')
    .map((line) => {
      const lineFeed = bytes.indexOf(LINE_FEED, start);
      const source = bytes.subarray(start, lineFeed < 0 ? bytes.length : lineFeed);
      const isMarked = start === 0 && hasByteOrderMark;
      start = lineFeed + 1;
      const isLegacy = !isMarked && countStrays(source, line) > 0 && !/[\x80-\ufffc]/.test(line);
      return isLegacy ? legacy.decode(source) : line;
    })
    .join('\n');
}

/** The places at which `bytes` are not UTF-8. `text` is their reading, in which U+FFFD may also be meant. */
function countStrays(bytes: Uint8Array, text: string): number {
  let count = text.split(REPLACEMENT).length - 1;
  for (let at = 0; count > 0 && at < bytes.length; at++)
    if (bytes[at] === 0xef && bytes[at + 1] === 0xbf && bytes[at + 2] === 0xbd) count--;
  return count;
}

/** Whether each run of bytes outside ASCII has an even length. */
function comesInPairs(bytes: Uint8Array): boolean {
  let length = 0;
  for (const byte of bytes) {
    if (byte > 0x7f) length++;
    else if (length % 2 === 1) return false;
  }
  return length % 2 === 0;
}
