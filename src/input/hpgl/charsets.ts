/** From the bytes of a label to Unicode. Sets are numbered as CS and SD number them. */
import { type Encoding, encodingNamed, encodingOf, UTF_8 } from '../../base/code-pages.js';

/** From 0xa0 up. */
const ROMAN_8 = '\xa0ÀÂÈÊËÎÏ´ˋˆ¨˜ÙÛ₤¯Ýý°ÇçÑñ¡¿¤£¥§ƒ¢âêôûáéóúàèòùäëöüÅîØÆåíøæÄìÖÜÉïßÔÁÃãÐðÍÌÓÒÕõŠšÚŸÿÞþ·µ¶¾—¼½ªº«■»±';
/** The characters that national sets replace. */
const NATIONAL = "#$'@[\\]^_`{|}~";
/** In sets 1 to 4, an accent is drawn over the character before it. */
const VARIANTS: Readonly<Record<number, string | undefined>> = {
  1: "#$'@[√]↑\u0332\u0300π⊢→\u0303",
  2: "£$\u0301@[ç]\u0302\u0332\u0300\u0308\u030a\u0308'",
  3: "£$'@ØÆøæ\u0332`\u0308\u030a\u0308\u030a",
  4: '¿$\u0301@[¡]\u0302\u0332`\u0303\u0303\u0303\u0303',
  6: "#$'@[¥]^_`{|}‾",
  9: "#¤'@[\\]^_`{|}‾",
  30: "#¤'@ÄÖÅ^_`äöå‾",
  31: "#¤'ÉÄÖÅÜ_éäöåü",
  32: "#$'@ÆØÅ^_`æøå‾",
  33: "#$'§ÄÖÜ^_`äöüß",
  34: "£$'à°ç§^_`éùè¨",
  35: "£$'@[\\]^_`{|}‾",
  36: "£$'§°çé^_ùàòèì",
  37: "£$'§¡Ñ¿^_`°ñç~",
  38: "#$'§ÃÇÕ^_`ãçõ°",
  39: "§$'@ÆØÅ^_`æøå|",
};
const [SPECIAL_SYMBOLS, ROMAN_EXTENSIONS, KATAKANA] = [5, 7, 8];
/** Of the special symbols: from A, the markers that are centred on the pen, and from a, the signs. */
export const MARKERS = '□○△✛✕◇⇧⧖Ƶʏ⌧✳⋈∣✡';
const SIGNS = '∩⊃⊂∪‾≡≅≈∼≤≥≠ΔΠΣ±∓→↑←↓∫÷∗∇°';

/** PCL's symbol sets, which SD takes as 32 times the number plus the letter's place: those that CS has too. */
const AS_CHARACTER_SET: Readonly<Record<string, number | undefined>> = {
  ...{ '0U': 0, '8U': 0, '0K': 6, '0E': 7, '1K': 8, '8K': 8, '2U': 9, '3S': 30, '0S': 31, '0D': 32 },
  ...{ '1G': 33, '0F': 34, '1F': 34, '1E': 35, '0I': 36, '2S': 37, '4S': 38, '1D': 39, '17S': 5 },
};
/** And those that are code pages. */
const AS_CODE_PAGE: Readonly<Record<string, number | undefined>> = {
  ...{ '0N': 1252, '2N': 28592, '4N': 28594, '5N': 1254, '9N': 28605, '10N': 28595, '12N': 28597, '18N': UTF_8 },
  ...{ '9U': 1252, '19U': 1252, '9E': 1250, '5T': 1254, '9R': 1251, '9G': 1253, '19L': 1257, '12J': 10000 },
  ...{ '10U': 437, '12U': 850, '17U': 852, '26U': 775, '3R': 866, '19K': 932, '18C': 936, '18T': 950, '19H': 949 },
};

export interface CharacterSet {
  decode(bytes: Uint8Array): string;
  readonly hasMarkers?: boolean;
}

export const DEFAULT_SET = characterSet(0)!;

/** Sets 10 to 29 and 40 to 59 are those below them in another style. Undefined for one that is not known. */
export function characterSet(number: number): CharacterSet | undefined {
  const set = number < 30 ? number % 10 : number < 60 ? 30 + (number % 10) : -1;
  if (!(set >= 0)) return undefined;
  const plain = (bytes: Uint8Array): string => Array.from(bytes, (byte) => characterIn(set, byte)).join('');
  return { decode: (bytes) => (set === 0 && asUtf8(bytes)) || plain(bytes), hasMarkers: set === SPECIAL_SYMBOLS };
}

export function symbolSet(number: number): CharacterSet | Encoding | undefined {
  const id = `${number >> 5}${String.fromCharCode(0x40 + (number & 31))}`;
  const [set, codePage] = [number === 0 ? 0 : AS_CHARACTER_SET[id], AS_CODE_PAGE[id]];
  if (number === 1611 || number === 1643) return KANJI;
  return set !== undefined ? characterSet(set) : codePage ? encodingOf(codePage) : undefined;
}

/** JIS X 0208, two bytes a character, which is EUC-JP but for the high bits. */
export const KANJI: CharacterSet = {
  decode: (bytes) => encodingNamed('euc-jp').decode(bytes.map((byte) => (byte > 0x20 ? byte | 0x80 : byte))),
};

function characterIn(set: number, byte: number): string {
  const character = String.fromCharCode(byte);
  if (set === KATAKANA && (byte & 0x7f) > 0x20 && (byte & 0x7f) < 0x60)
    return String.fromCharCode(0xff40 + (byte & 0x7f));
  if (byte >= 0x80 || (set === ROMAN_EXTENSIONS && byte > 0x20)) return ROMAN_8[(byte | 0x80) - 0xa0] ?? '';
  if (set === SPECIAL_SYMBOLS) return MARKERS[byte - 0x41] ?? SIGNS[byte - 0x61] ?? character;
  return VARIANTS[set]?.[NATIONAL.indexOf(character)] ?? character;
}

/** Programs of today write UTF-8 and do not say so. Text in Roman-8 is next to never valid as that. */
function asUtf8(bytes: Uint8Array): string | undefined {
  const text = encodingOf(UTF_8)!.decode(bytes);
  return text.includes('\ufffd') ? undefined : text;
}
