/** The `%%` and caret codes of single-line text. */
import { TextRule } from '../../kernel/drawing/compose-layout.js';

export const UNDERLINE = TextRule.Under;
export const OVERLINE = TextRule.Over;
export const STRIKETHROUGH = TextRule.Through;

/** Text with the same lines on it throughout. */
export interface RuledText {
  readonly text: string;
  readonly rules: number;
}

const SIGNS: Readonly<Record<string, string>> = { c: '⌀', d: '°', p: '±', '%': '%' };
const TOGGLES: Readonly<Record<string, number>> = { u: UNDERLINE, o: OVERLINE, k: STRIKETHROUGH };

export function hasCodes(text: string): boolean {
  return text.includes('%%') || text.includes('^');
}

/** DXF writes a control character as a caret and a capital, and the caret itself as a caret and a space. */
export function expandCarets(text: string): string {
  return text.replace(/\^([ @-_])/g, (_, next: string) =>
    next === ' ' ? '^' : String.fromCharCode(next.charCodeAt(0) - 64),
  );
}

/** Replaces the `%%` codes that stand for a character. */
export function expandSigns(text: string): string {
  return text.replace(
    /%%(\d{1,3}|[cdp%])/gi,
    (_, code: string) => SIGNS[code.toLowerCase()] ?? String.fromCharCode(+code),
  );
}

export function parseTextLine(text: string): RuledText[] {
  const parts: RuledText[] = [];
  let rules = 0;
  // `%%%` is matched too, so that the `%u` after it is not taken for the end of a toggle.
  for (const [, plain, toggle] of expandCarets(text).matchAll(/((?:%%%|(?!%%[uok]).)*)(?:%%([uok])|$)/gis)) {
    if (plain) parts.push({ text: expandSigns(plain), rules });
    if (toggle) rules ^= TOGGLES[toggle.toLowerCase()];
  }
  return parts;
}

/** What a reader of the drawing sees. */
export function plainTextLine(text: string): string {
  return hasCodes(text)
    ? parseTextLine(text)
        .map((part) => part.text)
        .join('')
    : text;
}
