// Breaks paragraphs in one format into lines, as atoms.ts, lines.ts and columns.ts in src/text/layout/mtext/ do for any
// MTEXT. Lengths are in drawing units, and depths run down from the top of the text.
import { Format, Letter, LetterFlag, NONE } from '../../src/kernel/drawing/compose-layout';
import { MTextField } from '../../src/kernel/drawing/entity-layout';
import { Buffer, BUFFER_SIZE } from '../base/arena';
import { Slots } from '../base/slots';
import { record } from '../entity/record';
import { hasFlag, letterAt } from './letters';

/** A space, or as much of a word as no line may break within. */
@unmanaged
class Atom {
  advance: f64;
  /** Where its ink starts and ends. Lines are wrapped and aligned by their ink. */
  bearing: f64;
  reach: f64;
  /** From the baseline to the top of its capitals, or of any ink that rises above them. */
  room: f64;
  /** Where it starts on its line. */
  x: f64;
  firstLetter: i32;
  endLetter: i32;
  isSpace: i32;
  /** Whether a line may start with it. */
  mayLead: i32;
}

@unmanaged
export class Line {
  /** Where its first letter starts and its ink ends, from the left edge and before it is aligned. */
  x: f64;
  reach: f64;
  /** The depth of its baseline. */
  depth: f64;
  firstLetter: i32;
  endLetter: i32;
}

const ATOM_SIZE: usize = 56;
const LINE_SIZE: usize = 32;
/** From a baseline to the capitals below it, in capital heights. */
const LEADING: f64 = 2.0 / 3;
/** In text heights. Programs often make the box exactly as wide as the text, which must then still fit. */
const SLACK: f64 = 1e-3;

const atoms = changetype<Buffer>(memory.data(BUFFER_SIZE));
/** An i32 for each paragraph: the atom after its last. */
const paragraphEnds = changetype<Buffer>(memory.data(BUFFER_SIZE));
const lines = changetype<Buffer>(memory.data(BUFFER_SIZE));

/** The length of the longest line, and the depth of the last baseline. */
export let longest: f64 = 0;
export let depth: f64 = 0;

function atomAt(index: i32): Atom {
  return changetype<Atom>(atoms.start + <usize>index * ATOM_SIZE);
}

export function lineAt(index: i32): Line {
  return changetype<Line>(lines.start + <usize>index * LINE_SIZE);
}

export function lineCount(): i32 {
  return <i32>(lines.size / LINE_SIZE);
}

export function beginParagraphs(): void {
  atoms.clear();
  paragraphEnds.clear();
}

export function paragraphCount(): i32 {
  return <i32>(paragraphEnds.size >> 2);
}

function breaksBetween(before: Slots, after: Slots): bool {
  if (hasFlag(before, LetterFlag.IsSpace)) return true;
  if (!hasFlag(before, LetterFlag.BreaksFreely) && !hasFlag(after, LetterFlag.BreaksFreely)) return false;
  return !hasFlag(after, LetterFlag.NeverFirst) && !hasFlag(before, LetterFlag.NeverLast);
}

/** Cuts a range of the letters at every place where a line may break, and measures the parts. */
export function addParagraph(format: Slots, first: i32, end: i32): void {
  const unit = format.number(Format.Height) * format.number(Format.WidthFactor);
  for (let next = first; next < end;) {
    const atom = changetype<Atom>(atoms.push(ATOM_SIZE));
    const isSpace = hasFlag(letterAt(next), LetterFlag.IsSpace);
    atom.firstLetter = next;
    atom.isSpace = isSpace;
    atom.mayLead = !isSpace && (next == first || breaksBetween(letterAt(next - 1), letterAt(next)));
    atom.bearing = letterAt(next).number(Letter.MinX) * unit;
    let advance: f64 = 0;
    let top: f64 = 1;
    for (;;) {
      const letter = letterAt(next++);
      atom.reach = (advance + letter.number(isSpace ? Letter.Advance : Letter.MaxX)) * unit;
      advance += letter.number(Letter.Advance) + format.number(Format.Spacing);
      if (letter.number(Letter.Top) > top) top = letter.number(Letter.Top);
      if (isSpace || next == end) break;
      if (hasFlag(letterAt(next), LetterFlag.IsSpace) || breaksBetween(letter, letterAt(next))) break;
    }
    atom.endLetter = next;
    atom.advance = advance * unit;
    atom.room = top * format.number(Format.Height);
  }
  store<i32>(paragraphEnds.push(4), <i32>(atoms.size / ATOM_SIZE));
}

/** Breaks all paragraphs at a width, which may be infinite. A word that is wider overflows. */
export function breakLines(format: Slots, width: f64): void {
  const limit = width - format.number(Format.RightIndent) + SLACK * format.number(Format.TextHeight);
  lines.clear();
  longest = depth = 0;
  for (let paragraph = 0, start = 0; paragraph < paragraphCount(); paragraph++) {
    const first = start;
    const end = load<i32>(paragraphEnds.start + 4 * paragraph);
    do start = addLine(format, limit, start, end, start == first);
    while (start < end);
  }
}

/** Returns the atom that starts the next line. */
function addLine(format: Slots, limit: f64, start: i32, paragraphEnd: i32, isFirst: bool): i32 {
  const indent = max(format.number(Format.LeftIndent) + (isFirst ? format.number(Format.FirstIndent) : 0), 0);
  const x = indent - (start < paragraphEnd ? atomAt(start).bearing : 0);
  let end = start;
  for (let lastBreak = start, pen = x; end < paragraphEnd; end++) {
    const atom = atomAt(end);
    if (atom.mayLead) lastBreak = end;
    if (!atom.isSpace && pen + atom.reach > limit && lastBreak > start) {
      end = lastBreak;
      break;
    }
    atom.x = pen;
    pen += atom.advance;
  }
  // The spaces at a wrap vanish. In an outline font, so do those at the end of a paragraph, but for a line's last atom.
  const fewest = end < paragraphEnd ? start : format.flag(Format.IsOutline) ? start + 1 : end;
  let shown = end;
  while (shown > fewest && atomAt(shown - 1).isSpace) shown--;

  let room = format.number(Format.Height);
  for (let i = start; i < shown; i++) if (atomAt(i).room > room) room = atomAt(i).room;
  depth = lines.size == 0 ? room : depthAfter(format, room, isFirst);
  const line = changetype<Line>(lines.push(LINE_SIZE));
  line.x = x;
  line.depth = depth;
  line.reach = shown > start ? atomAt(shown - 1).x + atomAt(shown - 1).reach : indent;
  line.firstLetter = shown > start ? atomAt(start).firstLetter : 0;
  line.endLetter = shown > start ? atomAt(shown - 1).endLetter : 0;
  longest = max(longest, line.reach);
  return end;
}

function depthAfter(format: Slots, room: f64, startsParagraph: bool): f64 {
  const hasOwnSpacing = format.number(Format.LineSpacing) != NONE;
  const isExact = hasOwnSpacing ? format.flag(Format.HasExactSpacing) : record.flag(MTextField.HasExactSpacing);
  const pitch = isExact
    ? (1 + LEADING) * format.number(Format.TextHeight)
    : room + LEADING * format.number(Format.Height);
  const below =
    depth + pitch * (hasOwnSpacing ? format.number(Format.LineSpacing) : record.number(MTextField.LineSpacing));
  return startsParagraph ? below + format.number(Format.ParagraphGap) : below;
}
