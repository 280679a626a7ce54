/** Code pages by their Windows numbers, their many names, and decoders for them. */
import { WhiteprintError } from './errors.js';
import { koreanDecoder } from './korean.js';
import { UPPER_HALVES } from './single-byte-pages.js';

export const UTF_8 = 65001;
export const WESTERN = 1252;

export interface Encoding {
  readonly name: string;
  decode(bytes: Uint8Array): string;
}

const LABELS: Readonly<Record<number, string | undefined>> = {
  866: 'ibm866',
  932: 'shift_jis',
  936: 'gbk',
  950: 'big5',
  10000: 'macintosh',
  [UTF_8]: 'utf-8',
};

const ALIASES = new Map([
  ['utf8', UTF_8],
  ['gb2312', 936],
  ['gbk', 936],
  ['big5', 950],
  ['ksc5601', 949],
  ['kcs5601', 949],
  ['euckr', 949],
  ['johab', 1361],
  ['shiftjis', 932],
  ['sjis', 932],
  ['macroman', 10000],
  ['macintosh', 10000],
]);

const ISO_8859 = 28590;

/** The number of a code page such as `ANSI_1251`, `dos850` or `GB2312`; 0 if the name gives none. */
export function codePageNamed(name: string): number {
  const plain = name.toLowerCase().replace(/[^a-z0-9]/g, '');
  const [, iso, number] = /^(?:iso8859(\d+)|(?:ansi|dos|cp|ibm|windows|ms)?(\d{3,5}))$/.exec(plain) ?? [];
  return iso ? ISO_8859 + Number(iso) : number ? Number(number) : (ALIASES.get(plain) ?? 0);
}

export function isDoubleByte(codePage: number): boolean {
  return codePage === 932 || codePage === 936 || codePage === 949 || codePage === 950;
}

const encodings = new Map<number, Encoding | undefined>();

/** Undefined if there is no decoder for it. */
export function encodingOf(codePage: number): Encoding | undefined {
  if (!encodings.has(codePage)) encodings.set(codePage, createEncoding(codePage));
  return encodings.get(codePage);
}

/** By code page or by WHATWG label. */
export function findEncoding(name: string): Encoding | undefined {
  return encodingOf(codePageNamed(name)) ?? platformEncoding(name);
}

/** The encoding that a caller asked for. */
export function encodingNamed(name: string): Encoding {
  const encoding = findEncoding(name);
  if (encoding) return encoding;
  throw new WhiteprintError('invalid-option', `encoding must be a code page such as 1251 or shift_jis, not "${name}"`);
}

function createEncoding(codePage: number): Encoding | undefined {
  const upperHalf = UPPER_HALVES[codePage];
  if (upperHalf) {
    return {
      name: codePage === WESTERN ? 'windows-1252' : `ibm${codePage}`,
      decode(bytes) {
        let text = '';
        for (const byte of bytes) text += (byte >= 0x80 && upperHalf[byte - 0x80]) || String.fromCharCode(byte);
        return text;
      },
    };
  }
  const eucKr = codePage === 949 && platformEncoding('euc-kr');
  if (eucKr) return { name: eucKr.name, decode: koreanDecoder(eucKr.decode) };
  const iso = codePage - ISO_8859;
  return platformEncoding(LABELS[codePage] ?? (iso > 0 && iso <= 16 ? `iso-8859-${iso}` : `windows-${codePage}`));
}

function platformEncoding(label: string): Encoding | undefined {
  try {
    const decoder = new TextDecoder(label);
    return { name: decoder.encoding, decode: (bytes) => decoder.decode(bytes) };
  } catch {
    return undefined;
  }
}
