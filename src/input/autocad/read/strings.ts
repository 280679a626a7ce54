/** From the bytes of a drawing's strings to Unicode. */
import { type Encoding, encodingOf, isDoubleByte, UTF_8, WESTERN } from '../../../base/code-pages.js';

const BACKSLASH = 0x5c;
const REPLACEMENT = '\ufffd';
/** Up to this length, building a string from its codes is cheaper than a call to a `TextDecoder`. */
const SHORT = 48;
const scratch = Array.from({ length: SHORT + 1 }, (): number[] => []);

/** Decodes a string and expands its escapes. */
export function decodeString(bytes: Uint8Array, start: number, length: number, encoding: Encoding): string {
  if (length > SHORT) {
    const part = bytes.subarray(start, start + length);
    let all = 0;
    for (let i = 0; i < length; i++) all |= part[i];
    return expandEscapes((all < 0x80 ? encodingOf(UTF_8)! : encoding).decode(part));
  }
  const codes = scratch[length];
  let escaped = false;
  for (let i = 0; i < length; i++) {
    const byte = (codes[i] = bytes[start + i]);
    if (byte >= 0x80) return expandEscapes(encoding.decode(bytes.subarray(start, start + length)));
    if (byte === BACKSLASH) escaped = true;
  }
  const text = String.fromCharCode.apply(null, codes);
  return escaped ? expandEscapes(text) : text;
}

/** The code pages of `\M+1` to `\M+5`. */
const MULTIBYTE_PAGES = [932, 950, 949, 1361, 936];

/** Expands `\U+XXXX` and `\M+nXXXX`. A doubled backslash is MTEXT's literal one, and starts no escape. */
export function expandEscapes(text: string): string {
  if (!text.includes('+')) return text;
  return text.replace(/\\\\|\\U\+([\da-f]{4})|\\M\+([1-5])([\da-f]{4})/gi, (all, unicode, page, legacy) => {
    if (unicode) return String.fromCharCode(parseInt(unicode, 16));
    if (!page) return all;
    const code = parseInt(legacy, 16);
    const bytes = code > 0xff ? Uint8Array.of(code >> 8, code) : Uint8Array.of(code);
    return encodingOf(MULTIBYTE_PAGES[page - 1])?.decode(bytes) ?? REPLACEMENT;
  });
}

/* eslint-disable no-control-regex -- these are the characters to replace */
const NEEDS_CARET = /[\x01-\x1f^]/;
const ALL_THAT_NEED_CARETS = /[\x01-\x1f^]/g;
/* eslint-enable no-control-regex */

/** The model spells control characters and the caret as ASCII DXF does; the binary formats hold them as they are. */
export function withCarets(text: string): string {
  if (!NEEDS_CARET.test(text)) return text;
  return text.replace(ALL_THAT_NEED_CARETS, (one) =>
    one === '^' ? '^ ' : `^${String.fromCharCode(one.charCodeAt(0) + 64)}`,
  );
}

/**
 * Settles a DXF's encoding from what its header says and from some of its strings that are not ASCII.
 * Exporters write UTF-8 under any header, and legacy text under none.
 */
export function chooseEncoding(unicode: boolean, codePage: number, samples: readonly Uint8Array[]): Encoding {
  const named = encodingOf(codePage);
  if (samples.length === 0) return unicode ? encodingOf(UTF_8)! : (named ?? encodingOf(WESTERN)!);
  const utf8 = encodingOf(UTF_8)!;
  const texts = samples.map((sample) => utf8.decode(sample));
  // A character may be split between two chunks of a long text.
  const valid = texts.filter((text) => !(text.length > 60 ? text.slice(3, -1) : text).includes(REPLACEMENT));
  if (unicode && 2 * valid.length >= texts.length) return utf8;
  // A short double-byte string can be valid UTF-8 by chance, but then hardly reads as CJK.
  const plausible = !isDoubleByte(codePage) || valid.some((text) => /[\u3000-\ud7a3]/.test(text));
  if (valid.length === texts.length && plausible) return utf8;
  return named ?? guessEncoding(samples);
}

/** Tests that text decoded in the right page passes, and that other text nearly always fails. */
const GUESSES: readonly (readonly [codePage: number, telltale: RegExp])[] = [
  [932, /[\u3041-\u30ff]{2}|[\uff10-\uff5a]{2}/],
  [1251, /[А-я][а-я]{3}|[А-Я]{2,} [А-Я]{3}/],
  [936, /[\u4e00-\u9fa5]{2}/],
];

function guessEncoding(samples: readonly Uint8Array[]): Encoding {
  // GBK pairs also read as Cyrillic letters, but of mixed case and never an odd number of them.
  const paired = samples.every((sample) => sample.filter((byte) => byte >= 0xa1).length % 2 === 0);
  const lowLetters = samples.some((sample) => sample.some((byte) => byte >= 0xb0 && byte < 0xc0));
  for (const [codePage, telltale] of GUESSES) {
    const encoding = encodingOf(codePage);
    if (!encoding || (codePage === 1251 && paired && lowLetters) || (codePage === 936 && !paired)) continue;
    const text = samples.map((sample) => encoding.decode(sample)).join('\n');
    if (telltale.test(text) && !text.includes(REPLACEMENT)) return encoding;
  }
  return encodingOf(WESTERN)!;
}
