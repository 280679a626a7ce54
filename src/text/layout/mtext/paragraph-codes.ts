import { type ParagraphFormat, PLAIN_PARAGRAPH, type TabStop } from './content.js';

const LENGTHS = { i: 'firstIndent', l: 'leftIndent', r: 'rightIndent', b: 'spaceBefore', a: 'spaceAfter' } as const;
const ALIGNMENTS: Readonly<Record<string, ParagraphFormat['alignment']>> = {
  l: 'left',
  c: 'center',
  r: 'right',
  j: 'justified',
  d: 'distributed',
};
const TAB_ALIGNMENTS: Readonly<Record<string, TabStop['alignment']>> = { c: 'center', r: 'right', d: 'decimal' };

/** What the `\p` codes of a text have set so far. */
export interface ParagraphState {
  readonly format: ParagraphFormat;
  /** Indents are in drawing units until an `x` makes them multiples of the text height. */
  readonly indentUnit: number;
}

export const FIRST_PARAGRAPH: ParagraphState = { format: PLAIN_PARAGRAPH, indentUnit: 1 };

export function afterParagraphCodes(state: ParagraphState, codes: string, textHeight: number): ParagraphState {
  const indentUnit = codes.includes('x') ? textHeight : state.indentUnit;
  return { format: applyParagraphCodes(state.format, codes, indentUnit), indentUnit };
}

/** Applies what follows `\p`, such as `i-3,l3,qc,t4,r12`. A star resets a setting. `unit` is what a length of 1 means. */
function applyParagraphCodes(format: ParagraphFormat, codes: string, unit: number): ParagraphFormat {
  const tabsAt = codes.indexOf('t');
  const next: { -readonly [Key in keyof ParagraphFormat]: ParagraphFormat[Key] } = { ...format };
  for (const code of (tabsAt < 0 ? codes : codes.slice(0, tabsAt)).replaceAll('x', '').split(',')) {
    const name = code.charAt(0);
    if (name in LENGTHS) next[LENGTHS[name as keyof typeof LENGTHS]] = unit * (parseFloat(code.slice(1)) || 0);
    else if (name === 'q') next.alignment = ALIGNMENTS[code[1]];
    else if (name === 's') {
      const factor = parseFloat(code.slice(2));
      next.spacing = factor > 0 ? { factor, exact: code[1] === 'e' } : PLAIN_PARAGRAPH.spacing;
    }
  }
  if (tabsAt >= 0) next.tabStops = tabStopsOf(codes.slice(tabsAt + 1), unit);
  return next;
}

/** A decimal tab names its separator before its position, as in `D.12`. */
function tabStopsOf(list: string, unit: number): TabStop[] {
  return Array.from(list.matchAll(/(?:([cr])|(d)[., ]?)?(\d*\.?\d+)/gi), ([, side, decimal, position]) => ({
    position: unit * Number(position),
    alignment: TAB_ALIGNMENTS[(side ?? decimal)?.toLowerCase()] ?? 'left',
  })).sort((a, b) => a.position - b.position);
}
