/** What XML 1.0 cannot hold at all: most control characters, halves of surrogate pairs, two non-characters. */
// eslint-disable-next-line no-control-regex
const FORBIDDEN = /[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]/gu;

export function wellFormed(text: string): string {
  return text.replace(FORBIDDEN, '\ufffd');
}

/** For an element's text or an attribute's value. */
export function escapeXml(text: string): string {
  return wellFormed(text).replace(/[<>&"'\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`);
}
