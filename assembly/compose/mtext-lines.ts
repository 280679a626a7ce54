// Breaks paragraphs into lines, as lines.ts and columns.ts in src/text/layout/mtext/ do for any MTEXT. Lengths are in
// drawing units, and depths run down from the top of the text.
import { Format, NONE, ParagraphField } from '../../src/kernel/drawing/compose-layout';
import { MTextField } from '../../src/kernel/drawing/entity-layout';
import { BUFFER_SIZE } from '../base/arena';
import { List } from '../base/list';
import { record } from '../entity/record';
import { paragraphFormatAt } from './letters';
import { atomAt, fontOfAtom, formatOfAtom, Paragraph, paragraphAt, paragraphCount, textHeight } from './mtext-atoms';

@unmanaged
export class Line {
  /** Where its ink ends, from the left edge and before it is aligned. */
  reach: f64;
  /** The depth of its baseline. */
  depth: f64;
  /** The height of its tallest capital. */
  height: f64;
  /** The atoms that show. */
  firstAtom: i32;
  endAtom: i32;
  /** The number of its paragraph's row of `ParagraphField`s. */
  format: i32;
}

/** From a baseline to the capitals below it, in capital heights. */
const LEADING: f64 = 2.0 / 3;
/** In text heights. Programs often make the box exactly as wide as the text, which must then still fit. */
const SLACK: f64 = 1e-3;

const lines = changetype<List<Line>>(memory.data(BUFFER_SIZE));

/** The length of the longest line, and the depth of the last baseline. */
export let longest: f64 = 0;
export let depth: f64 = 0;

export function lineAt(index: i32): Line {
  return lines.at(index);
}

export function lineCount(): i32 {
  return lines.length;
}

/** Breaks all paragraphs at a width, which may be infinite. A word that is wider overflows. */
export function breakLines(width: f64): void {
  lines.clear();
  longest = depth = 0;
  for (let i = 0, start = 0; i < paragraphCount(); i++) {
    const first = start;
    do start = addLine(paragraphAt(i), width, start, start == first);
    while (start < paragraphAt(i).endAtom);
  }
}

/** Returns the atom that starts the next line. */
function addLine(paragraph: Paragraph, width: f64, start: i32, isFirst: bool): i32 {
  const format = paragraphFormatAt(paragraph.format);
  const limit = width - format.number(ParagraphField.RightIndent) + SLACK * textHeight;
  const indent = max(
    format.number(ParagraphField.LeftIndent) + (isFirst ? format.number(ParagraphField.FirstIndent) : 0),
    0,
  );
  let end = start;
  for (let lastBreak = start, pen = indent; end < paragraph.endAtom; end++) {
    const atom = atomAt(end);
    if (end == start) pen -= atom.bearing;
    if (atom.mayLead) lastBreak = end;
    if (!atom.isSpace && pen + atom.reach > limit && lastBreak > start) {
      end = lastBreak;
      break;
    }
    atom.x = pen;
    pen += atom.advance;
  }
  // The spaces at a wrap vanish.
  let shown = end;
  while (shown > start && atomAt(shown - 1).isSpace && (end < paragraph.endAtom || isTrailing(shown - 1, start)))
    shown--;

  const line = lines.add();
  line.firstAtom = start;
  line.endAtom = shown;
  line.format = paragraph.format;
  line.reach = shown > start ? atomAt(shown - 1).x + atomAt(shown - 1).reach : indent;
  line.height = shown > start ? 0 : paragraph.height;
  for (let i = start; i < shown; i++) line.height = max(line.height, formatOfAtom(i).height);
  line.depth = depth = depthOf(line, isFirst);
  longest = max(longest, line.reach);
  return end;
}

/** In an outline font, a space at the end of a paragraph vanishes, unless it is underlined or the first of its line. */
function isTrailing(index: i32, lineStart: i32): bool {
  return fontOfAtom(index).flag(Format.IsOutline) && formatOfAtom(index).rules == 0 && index > lineStart;
}

/** How far an atom's baseline lies above that of its line. */
export function liftOf(line: Line, index: i32): f64 {
  return formatOfAtom(index).lift * (line.height - formatOfAtom(index).height);
}

/** For the line that was added last. A paragraph's spacing lies below each of its lines. */
function depthOf(line: Line, startsParagraph: bool): f64 {
  let room = line.height;
  for (let i = line.firstAtom; i < line.endAtom; i++) room = max(room, liftOf(line, i) + atomAt(i).room);
  if (lineCount() == 1) return room;
  const above = paragraphFormatAt(lineAt(lineCount() - 2).format);
  const hasOwnSpacing = above.number(ParagraphField.LineSpacing) != NONE;
  const isExact = hasOwnSpacing ? above.flag(ParagraphField.HasExactSpacing) : record.flag(MTextField.HasExactSpacing);
  const pitch = isExact ? (1 + LEADING) * textHeight : room + LEADING * line.height;
  const below =
    depth + pitch * (hasOwnSpacing ? above.number(ParagraphField.LineSpacing) : record.number(MTextField.LineSpacing));
  if (!startsParagraph) return below;
  return (
    below +
    (above.number(ParagraphField.SpaceAfter) + paragraphFormatAt(line.format).number(ParagraphField.SpaceBefore))
  );
}
