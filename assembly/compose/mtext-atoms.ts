// The content of the MTEXT that is being set, cut into atoms as src/text/layout/mtext/atoms.ts cuts any. Lengths are in
// drawing units.
import { Format, Letter, LetterFlag, NONE } from '../../src/kernel/drawing/compose-layout';
import { MTextField } from '../../src/kernel/drawing/entity-layout';
import { BUFFER_SIZE } from '../base/arena';
import { List } from '../base/list';
import { Slots } from '../base/slots';
import { record } from '../entity/record';
import { formatAt, hasFlag, letterAt, letterCount } from './letters';

@unmanaged
export class CharacterFormat {
  /** The height of a capital. */
  height: f64;
  widthFactor: f64;
  oblique: f64;
  tracking: f64;
  /** Where it stands beside taller neighbours: 0 at the bottom, 0.5 in the middle, 1 at the top. */
  lift: f64;
  /** The number of a `Format`. */
  font: i32;
  /** A packed colour, or `NONE` for the entity's own. */
  color: i32;
  /** Its `TextRule`s. */
  rules: i32;

  /** What tracking adds to every advance, in capital heights. `spacingOf` in src/assets/fonts/run.ts has the same factor. */
  get spacing(): f64 {
    return (this.tracking - 1) * 0.79;
  }
}

/** A space, or as much of a word in one format as no line may break within. */
@unmanaged
export class Atom {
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
  /** The number of its `CharacterFormat`. Neighbours with the same number are drawn together. */
  format: i32;
  isSpace: bool;
  /** Whether a line may start with it. */
  mayLead: bool;
}

@unmanaged
export class Paragraph {
  /** The height in force at its end, which an empty paragraph takes. */
  height: f64;
  /** The number of its row of `ParagraphField`s. */
  format: i32;
  endAtom: i32;
}

const formats = changetype<List<CharacterFormat>>(memory.data(BUFFER_SIZE));
const atoms = changetype<List<Atom>>(memory.data(BUFFER_SIZE));
const paragraphs = changetype<List<Paragraph>>(memory.data(BUFFER_SIZE));

/** The height of the entity, or else of its style. */
export let textHeight: f64 = 0;
let paragraphStart = 0;

export function characterFormatAt(number: i32): CharacterFormat {
  return formats.at(number);
}

/** Returns the number of the copy. */
export function copyCharacterFormat(number: i32): i32 {
  formats.addCopy(formats.at(number));
  return formats.length - 1;
}

export function atomAt(index: i32): Atom {
  return atoms.at(index);
}

export function atomCount(): i32 {
  return atoms.length;
}

export function formatOfAtom(index: i32): CharacterFormat {
  return characterFormatAt(atomAt(index).format);
}

export function fontOfAtom(index: i32): Slots {
  return formatAt(formatOfAtom(index).font);
}

export function paragraphAt(index: i32): Paragraph {
  return paragraphs.at(index);
}

export function paragraphCount(): i32 {
  return paragraphs.length;
}

/** Starts the text in the record, whose style has this `Format`. Its own character format gets the number 0. */
export function beginParagraphs(style: i32): void {
  const stated = record.number(MTextField.Height);
  formats.clear();
  const format = formats.add();
  format.height = textHeight = stated > 0 ? stated : formatAt(style).number(Format.TextHeight);
  format.widthFactor = formatAt(style).number(Format.WidthFactor);
  format.oblique = formatAt(style).number(Format.Oblique);
  format.tracking = 1;
  format.lift = 0;
  format.font = style;
  format.color = NONE;
  format.rules = paragraphStart = 0;
  atoms.clear();
  paragraphs.clear();
}

function breaksBetween(before: Slots, after: Slots): bool {
  if (hasFlag(before, LetterFlag.IsSpace)) return true;
  if (!hasFlag(before, LetterFlag.BreaksFreely) && !hasFlag(after, LetterFlag.BreaksFreely)) return false;
  return !hasFlag(after, LetterFlag.NeverFirst) && !hasFlag(before, LetterFlag.NeverLast);
}

/** Cuts a range of the letters, which have one format, at every place where a line may break, and measures the parts. */
export function addSpan(formatNumber: i32, first: i32, end: i32): void {
  const format = characterFormatAt(formatNumber);
  const unit = format.height * format.widthFactor;
  for (let next = first; next < end;) {
    const atom = atoms.add();
    const isSpace = hasFlag(letterAt(next), LetterFlag.IsSpace);
    atom.firstLetter = next;
    atom.format = formatNumber;
    atom.isSpace = isSpace;
    atom.mayLead = !isSpace && (next == paragraphStart || breaksBetween(letterAt(next - 1), letterAt(next)));
    atom.bearing = letterAt(next).number(Letter.MinX) * unit;
    let advance: f64 = 0;
    let top: f64 = 1;
    while (true) {
      const letter = letterAt(next++);
      atom.reach = (advance + letter.number(isSpace ? Letter.Advance : Letter.MaxX)) * unit;
      advance += letter.number(Letter.Advance) + format.spacing;
      if (letter.number(Letter.Top) > top) top = letter.number(Letter.Top);
      if (isSpace || next == end) break;
      if (hasFlag(letterAt(next), LetterFlag.IsSpace) || breaksBetween(letter, letterAt(next))) break;
    }
    atom.endLetter = next;
    atom.advance = advance * unit;
    atom.room = top * format.height;
  }
}

/** Makes a paragraph of the spans that have been added since the last one. */
export function addParagraph(format: i32, height: f64): void {
  const paragraph = paragraphs.add();
  paragraph.height = height;
  paragraph.format = format;
  paragraph.endAtom = atomCount();
  paragraphStart = letterCount();
}
