/** Cuts a paragraph at every place where a line may break, and measures the parts. */
import { isCjk } from '../../../assets/fonts/cjk.js';
import type { Font } from '../../../assets/fonts/font.js';
import { spacingOf } from '../../../assets/fonts/run.js';
import type { CharacterFormat, Paragraph, Span, Stack } from './content.js';
import { stackSize } from './stack.js';

/** Lengths are in drawing units, along the line. */
export interface Atom {
  readonly item: Span | Stack;
  readonly font: Font;
  readonly kind: 'word' | 'space' | 'tab' | 'stack';
  /** Its part of a span's text. */
  readonly start: number;
  readonly end: number;
  readonly advance: number;
  /** Where its ink starts and ends. The lines of MTEXT are wrapped and aligned by their ink. */
  readonly bearing: number;
  readonly reach: number;
  /** Across the line: the height by which it is aligned with its neighbours, and the room that it takes. */
  readonly height: number;
  readonly room: number;
  /** Whether a line may start with it. */
  readonly mayLead: boolean;
}

export type FontOf = (format: CharacterFormat) => Font;

/** In CJK text, closing marks and small kana never start a line, and opening marks never end one. */
export const NEVER_FIRST = '、。，．：；！？）］｝〕〉》」』】’”・ー々ぁぃぅぇぉっゃゅょァィゥェォッャュョ,.:;!?)]}';
export const NEVER_LAST = '（［｛〔〈《「『【‘“([{';

const SPACE = 0x20;
const TAB = 0x09;

/** A word is cut where it would grow longer than `longest`. */
export function atomsOf({ items }: Paragraph, fontOf: FontOf, longest = Infinity): Atom[] {
  const atoms: Atom[] = [];
  let previous = SPACE;
  for (const item of items) {
    const { format } = item;
    const font = fontOf(format);
    if (item.kind === 'stack') {
      const { advance, reach, height } = stackSize(item, font);
      // A superscript or a subscript overhangs its line.
      const room = item.upper && item.lower ? height : format.height;
      atoms.push({
        item,
        font,
        kind: 'stack',
        start: 0,
        end: 0,
        advance,
        bearing: 0,
        reach,
        height,
        room,
        mayLead: previous === SPACE,
      });
      previous = 0;
      continue;
    }
    const { text } = item;
    const spacing = font.vertical ? 0 : spacingOf(format.tracking);
    const unit = format.height * (font.vertical ? 1 : format.widthFactor);
    for (let start = 0, end = 0; start < text.length; start = end) {
      const first = text.codePointAt(start)!;
      const kind = first === SPACE ? 'space' : first === TAB ? 'tab' : 'word';
      const mayLead = kind !== 'space' && breaksBetween(previous, first);
      let advance = 0;
      let across = font.vertical ? 0 : 1;
      let reach: number;
      for (let code = first; ;) {
        const symbol = font.symbolFont && font.symbol(code, text.charCodeAt(end + 1));
        const letter = symbol ?? font.letter(code);
        const step = font.vertical ? -letter.rise : letter.advance;
        reach = advance + (kind !== 'word' ? step : font.vertical ? -letter.bounds[1] : letter.bounds[2]);
        advance += step + spacing;
        across = Math.max(
          across,
          font.vertical ? (letter.bounds[2] - letter.bounds[0]) * format.widthFactor : font.topOf(letter),
        );
        end += symbol || code > 0xffff ? 2 : 1;
        previous = code;
        if (kind !== 'word' || end >= text.length) break;
        code = text.codePointAt(end)!;
        if (code === SPACE || breaksBetween(previous, code)) break;
        if (longest < Infinity && (advance + font.letter(code).bounds[2]) * unit > longest) {
          previous = SPACE;
          break;
        }
      }
      atoms.push({
        item,
        font,
        kind,
        start,
        end,
        advance: advance * unit,
        bearing: font.vertical ? 0 : font.letter(first).bounds[0] * unit,
        reach: reach * unit,
        height: font.vertical ? across * format.height : format.height,
        room: across * format.height,
        mayLead,
      });
    }
  }
  return atoms;
}

function breaksBetween(before: number, after: number): boolean {
  if (before === SPACE || before === TAB || after === TAB) return true;
  if (!breaksFreely(before) && !breaksFreely(after)) return false;
  return !NEVER_FIRST.includes(String.fromCodePoint(after)) && !NEVER_LAST.includes(String.fromCodePoint(before));
}

/** Korean has spaces between its words. */
export function breaksFreely(code: number): boolean {
  return code >= 0x2e80 && isCjk(code) && !(code >= 0xac00 && code <= 0xd7af);
}
