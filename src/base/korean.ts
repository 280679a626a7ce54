/** Code page 949 is EUC-KR and 8,822 more syllables, which some platforms' decoders lack. */

const [FIRST_SYLLABLE, LAST_SYLLABLE] = [0xac00, 0xd7a3];

/** The further syllables take, in the order of Unicode, the codes that EUC-KR leaves free. */
function furtherSyllables(decode: (bytes: Uint8Array) => string): Map<number, string> {
  const codes: number[] = [];
  for (let lead = 0xb0; lead <= 0xc8; lead++) for (let trail = 0xa1; trail <= 0xfe; trail++) codes.push(lead, trail);
  const usual = new Set(decode(Uint8Array.from(codes)));
  const further = new Map<number, string>();
  let syllable = FIRST_SYLLABLE;
  for (let code = 0x8141; syllable <= LAST_SYLLABLE; code++) {
    const trail = code & 0xff;
    const isLetter = (trail >= 0x41 && trail <= 0x5a) || (trail >= 0x61 && trail <= 0x7a);
    if (!isLetter && !(trail >= 0x81 && trail <= (code < 0xa100 ? 0xfe : 0xa0))) continue;
    while (usual.has(String.fromCharCode(syllable))) syllable++;
    further.set(code, String.fromCharCode(syllable++));
  }
  return further.set(0xa2e6, '€').set(0xa2e7, '®');
}

export function koreanDecoder(decodeEucKr: (bytes: Uint8Array) => string): (bytes: Uint8Array) => string {
  let further: Map<number, string> | undefined;
  return (bytes) => {
    let text = '';
    let start = 0;
    for (let at = 0; at + 1 < bytes.length; at += bytes[at] > 0x80 && bytes[at + 1] > 0x40 ? 2 : 1) {
      const letter =
        bytes[at] > 0x80 && (further ??= furtherSyllables(decodeEucKr)).get((bytes[at] << 8) | bytes[at + 1]);
      if (!letter) continue;
      text += decodeEucKr(bytes.subarray(start, at)) + letter;
      start = at + 2;
    }
    return text + decodeEucKr(bytes.subarray(start));
  };
}
