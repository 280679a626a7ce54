/** The lines of a hand-written definition file (SHP, LIN, PAT), however it was saved. */
import { encodingNamed } from './code-pages.js';
import { decodeMostlyUtf8 } from './mostly-utf8.js';

export interface SourceLine {
  /** From 1. */
  readonly number: number;
  /** Trimmed, and never empty or a comment. */
  readonly text: string;
}

/** `encoding` is for a file that is neither UTF-16 nor UTF-8. Without it, that is guessed. */
export function sourceLines(bytes: Uint8Array, encoding?: string): SourceLine[] {
  // DOS ends a text with Ctrl-Z, and records of fixed size are filled with zeros.
  const [content] = decodeText(bytes, encoding).split('\x1a');
  return content
    .split(/\r\n|\r|\n/)
    .map((line, i) => ({ number: i + 1, text: line.replaceAll('\0', '').trim() }))
    .filter(({ text }) => text !== '' && !text.startsWith(';'));
}

export function decodeText(bytes: Uint8Array, encoding: string | undefined): string {
  // A Ctrl-Z may follow UTF-16 as one byte.
  const pairs = bytes.subarray(0, bytes.length & ~1);
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[0] > 0 && bytes[1] === 0))
    return new TextDecoder('utf-16le').decode(pairs);
  if ((bytes[0] === 0xfe && bytes[1] === 0xff) || (bytes[0] === 0 && bytes[1] > 0))
    return new TextDecoder('utf-16be').decode(pairs);
  return decodeMostlyUtf8(bytes, encoding) ?? encodingNamed(encoding ?? guessEncoding(bytes)).decode(bytes);
}

/** Tells the usual code pages apart by where their letters lie. Only names, descriptions and marks depend on it. */
function guessEncoding(bytes: Uint8Array): string {
  const text = Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');
  const runs = text.match(/[\x80-\xff]+/g) ?? [];
  const high = bytes.filter((byte) => byte > 0x7f);
  const share = (test: (byte: number, i: number) => boolean): number => high.filter(test).length / high.length;
  const fits = (encoding: string): boolean => !/[\ufffd\ue000-\uf8ff]/.test(new TextDecoder(encoding).decode(bytes));
  const pairsOnly = runs.every((run) => run.length % 2 === 0);

  if (share((byte) => byte < 0xa0) > 0.3 && fits('shift_jis')) return 'shift_jis';
  // Latin and Cyrillic letters start at 0xC0. Accented ones stand among ASCII letters, but Russian ones in words of their own.
  if (share((byte) => byte >= 0xc0 || byte === 0xa8 || byte === 0xb8) > 0.95) {
    const accented = text.match(/[a-z][\xc0-\xff]{1,2}|[\xc0-\xff]{1,2}[a-z]|\xd8/gi)?.length ?? 0;
    if (2 * accented >= runs.length) return 'windows-1252';
    if (!pairsOnly || share((byte) => byte >= 0xe0) > 0.7) return 'windows-1251';
  }
  if (pairsOnly) {
    const hangul = high.length > 8 && share((byte, i) => i % 2 === 1 || (byte >= 0xb0 && byte <= 0xc8)) === 1;
    return hangul ? 'euc-kr' : 'gbk';
  }
  // Big5 has trail bytes in ASCII.
  return high.length > 1.5 * runs.length && fits('big5') ? 'big5' : 'windows-1252';
}
