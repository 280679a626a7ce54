/** Breaks a paragraph into lines, with its indents and tab stops. Lengths are in drawing units. */
import { spacingOf } from '../../../assets/fonts/run.js';
import type { Atom } from './atoms.js';
import type { Paragraph, ParagraphFormat, TabStop } from './content.js';

export interface Line {
  readonly paragraph: Paragraph;
  readonly atoms: readonly Atom[];
  /** Of each atom, from the column's left edge, before alignment. */
  readonly offsets: readonly number[];
  /** Where it ends. */
  readonly reach: number;
  readonly isFirst: boolean;
  readonly isLast: boolean;
}

/** Beyond the last tab stop, in text heights. */
const TAB_PITCH = 4;
/** Programs often make the box exactly as wide as the text, which must then still fit. In text heights. */
const SLACK = 1e-3;

/** `width` may be infinite. A word that is wider overflows. */
export function breakLines(paragraph: Paragraph, atoms: readonly Atom[], width: number, textHeight: number): Line[] {
  const { format } = paragraph;
  const limit = width - format.rightIndent + SLACK * textHeight;
  const lines: Line[] = [];
  let start = 0;
  do {
    const indent = Math.max(format.leftIndent + (start === 0 ? format.firstIndent : 0), 0);
    const offsets: number[] = [];
    let x = indent - (atoms[start]?.bearing ?? 0);
    let end = start;
    for (let lastBreak = start; end < atoms.length; end++) {
      const { kind, mayLead, reach, advance } = atoms[end];
      if (mayLead) lastBreak = end;
      const next = kind === 'tab' ? afterTab(x, format, atoms, end, textHeight) : x + advance;
      if (kind !== 'space' && (kind === 'tab' ? next : x + reach) > limit && lastBreak > start) {
        end = lastBreak;
        break;
      }
      offsets.push(x);
      x = next;
    }
    const isLast = end === atoms.length;
    // The spaces at a wrap vanish. In an outline font, so do those at the end of a paragraph.
    let shown = end;
    while (
      shown > start &&
      atoms[shown - 1].kind === 'space' &&
      (!isLast || isTrailing(atoms[shown - 1], shown - start))
    )
      shown--;
    const last = shown > start ? atoms[shown - 1] : undefined;
    const reach = !last
      ? indent
      : last.kind === 'tab'
        ? (offsets[shown - start] ?? x)
        : offsets[shown - start - 1] + last.reach;
    lines.push({ paragraph, atoms: atoms.slice(start, shown), offsets, reach, isFirst: start === 0, isLast });
    start = end;
  } while (start < atoms.length);
  return lines;
}

/** One that is underlined shows, and the last of a line gives it its height. */
function isTrailing({ font, item }: Atom, left: number): boolean {
  return font.isOutline && item.format.rules === 0 && left > 1;
}

function afterTab(x: number, format: ParagraphFormat, atoms: readonly Atom[], at: number, textHeight: number): number {
  const from = x + SLACK * textHeight;
  const stop = format.tabStops.find(({ position }) => position > from);
  // A hanging indent is a tab stop too.
  if (format.leftIndent > from && !(stop && stop.position <= format.leftIndent)) return format.leftIndent;
  if (stop) return Math.max(x, stop.position - lengthBefore(stop, atoms, at + 1));
  const pitch = TAB_PITCH * textHeight;
  return (Math.floor(from / pitch) + 1) * pitch;
}

/** How much of the text after a tab stands to the left of its stop. */
function lengthBefore({ alignment }: TabStop, atoms: readonly Atom[], start: number): number {
  if (alignment === 'left') return 0;
  let advance = 0;
  let reach = 0;
  for (let i = start; i < atoms.length && atoms[i].kind !== 'tab'; i++) {
    const { item, font } = atoms[i];
    const word = alignment === 'decimal' && item.kind === 'text' ? item.text.slice(atoms[i].start, atoms[i].end) : '';
    const point = word.search(/[.,]/);
    if (point >= 0) {
      const digits = [...word.slice(0, point)].reduce(
        (sum, digit) => sum + font.letter(digit.codePointAt(0)!).advance + spacingOf(item.format.tracking),
        0,
      );
      return advance + digits * item.format.height * item.format.widthFactor;
    }
    reach = advance + atoms[i].reach;
    advance += atoms[i].advance;
  }
  return alignment === 'center' ? reach / 2 : alignment === 'right' ? reach : advance;
}
