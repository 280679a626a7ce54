/** Older shape fonts number their characters by a Windows code page. */

const DOUBLE_BYTE: Readonly<Record<number, string>> = { 932: 'shift_jis', 936: 'gbk', 949: 'euc-kr', 950: 'big5' };
const SINGLE_BYTE: Readonly<Record<number, string>> = { 866: 'ibm866', 874: 'windows-874' };

const encoders = new Map<string, Map<number, number>>();

export function isDoubleByte(codePage: number): boolean {
  return codePage in DOUBLE_BYTE;
}

/** Its WHATWG name; Windows-1252 for a code page that has none. */
export function encodingOf(codePage: number): string {
  const windows = codePage >= 1250 && codePage <= 1258 ? codePage : 1252;
  return DOUBLE_BYTE[codePage] ?? SINGLE_BYTE[codePage] ?? `windows-${windows}`;
}

/** The character of a one- or two-byte code, or undefined. */
export function unicodeOf(code: number, codePage: number): number | undefined {
  const text = new TextDecoder(encodingOf(codePage)).decode(Uint8Array.from(code > 0xff ? [code >> 8, code] : [code]));
  return text.length === 1 && text !== '\ufffd' ? text.charCodeAt(0) : undefined;
}

/** The one- or two-byte code of a character, or undefined. */
export function legacyCodeOf(character: number, codePage: number): number | undefined {
  if (character < 0x80) return character;
  const encoding = encodingOf(codePage);
  let encoder = encoders.get(encoding);
  if (!encoder) encoders.set(encoding, (encoder = invert(encoding, isDoubleByte(codePage))));
  return encoder.get(character);
}

/** The platform only decodes. So decode every code at once, each on a line of its own. */
function invert(encoding: string, doubleByte: boolean): Map<number, number> {
  const codes: number[] = [];
  for (let first = 0x80; first <= 0xff; first++) {
    codes.push(first);
    // Below 0xa1, Big5 has only the Hong Kong supplement, which repeats some characters.
    if (!doubleByte || (encoding === 'big5' && first < 0xa1)) continue;
    for (let second = 0x40; second < 0xff; second++) codes.push((first << 8) | second);
  }
  // A decoder may swallow the byte after a stray lead byte, so a space guards each line feed.
  const bytes = codes.flatMap((code) => (code > 0xff ? [code >> 8, code & 0xff, 0x20, 10] : [code, 0x20, 10]));
  const encoder = new Map<number, number>();
  new TextDecoder(encoding)
    .decode(Uint8Array.from(bytes))
    .split('\n')
    .forEach((line, i) => {
      const character = line.charCodeAt(0);
      if (line.length === 2 && character !== 0xfffd && !encoder.has(character)) encoder.set(character, codes[i]);
    });
  return encoder;
}
