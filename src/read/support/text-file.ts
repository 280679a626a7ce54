/** The lines of a hand-written definition file (SHP, LIN, PAT), however it was saved. */

export interface SourceLine {
  /** From 1. */
  readonly number: number;
  /** Trimmed, and never empty or a comment. */
  readonly text: string;
}

/** `encoding` is for a file that is neither UTF-16 nor valid UTF-8. Without it, that is guessed. */
export function sourceLines(bytes: Uint8Array, encoding?: string): SourceLine[] {
  const [content] = decode(bytes, encoding).split('\x1a');
  return content
    .split(/\r\n|\r|\n/)
    .map((line, i) => ({ number: i + 1, text: line.trim() }))
    .filter(({ text }) => text !== '' && !text.startsWith(';'));
}

function decode(bytes: Uint8Array, encoding: string | undefined): string {
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[0] > 0 && bytes[1] === 0))
    return new TextDecoder('utf-16le').decode(bytes);
  if ((bytes[0] === 0xfe && bytes[1] === 0xff) || (bytes[0] === 0 && bytes[1] > 0))
    return new TextDecoder('utf-16be').decode(bytes);
  const text = new TextDecoder().decode(bytes);
  return text.includes('\ufffd') ? new TextDecoder(encoding ?? guessEncoding(bytes)).decode(bytes) : text;
}

/**
 * Accented Latin letters come alone, and other scripts in runs. Of those, Russian is mostly small letters from 0xE0
 * up, Shift-JIS has lead bytes below 0xA0, Big5 has trail bytes in ASCII, and Korean stops at lead byte 0xC8.
 */
function guessEncoding(bytes: Uint8Array): string {
  const runs = new TextDecoder('latin1').decode(bytes).match(/[^\0-\x7f]+/g) ?? [];
  const high = bytes.filter((byte) => byte > 0x7f);
  const share = (test: (byte: number, i: number) => boolean): number => high.filter(test).length / high.length;
  const fits = (encoding: string): boolean => !/[\ufffd\ue000-\uf8ff]/.test(new TextDecoder(encoding).decode(bytes));
  if (share((byte) => byte < 0xa0) > 0.3 && fits('shift_jis')) return 'shift_jis';
  const evenRuns = runs.every((run) => run.length % 2 === 0);
  const cyrillic = share((byte) => byte >= 0xc0 || byte === 0xa8 || byte === 0xb8) > 0.95;
  if (cyrillic && !evenRuns)
    return high.length > 1.5 * runs.length || inQuotes(bytes) ? 'windows-1251' : 'windows-1252';
  if (cyrillic && share((byte) => byte >= 0xe0) > 0.7) return 'windows-1251';
  if (evenRuns) {
    const hangul = high.length > 8 && share((byte, i) => i % 2 === 1 || (byte >= 0xb0 && byte <= 0xc8)) === 1;
    return hangul ? 'euc-kr' : 'gbk';
  }
  return high.length > 1.5 * runs.length && fits('big5') ? 'big5' : 'windows-1252';
}

/** A lone letter in quotes is how Russian linetypes mark a pipe or a cable. */
function inQuotes(bytes: Uint8Array): boolean {
  return bytes.some((byte, i) => byte >= 0xc0 && byte !== 0xd8 && bytes[i - 1] === 0x22 && bytes[i + 1] === 0x22);
}
