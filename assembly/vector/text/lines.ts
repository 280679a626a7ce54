// Cuts a transcript into the lines that a passage shows. A line ends where a character's glyph is not on the page, so that
// `1200` without its `20` is not `10`.
import { CharacterFlag, END_OF_TRANSCRIPT } from '../../../src/kernel/vector-layout';
import { BUFFER_SIZE } from '../../base/arena';
import { List } from '../../base/list';
import { beginSort, setEntry, sortEntries, valueAt } from '../../base/sort';
import { Shape } from '../shapes';
import { cells, Joint, Line, setCells } from './cells';
import { Character, characters } from './transcripts';

export const lines = changetype<List<Line>>(memory.data(BUFFER_SIZE));

/** The first cell that no line has taken or passed over, and what lies before it. */
let firstCell = 0;
let joint = Joint.Paragraph;
/** Whether the row has lost a glyph before that cell. */
let isCut = false;

/** Fills `lines` and `cells`. `transcript` is the index of its first character. */
export function setLines(transcript: i32, glyphs: List<Shape>): void {
  lines.clear();
  cells.clear();
  firstCell = 0;
  joint = Joint.Paragraph;
  let previous = -1;
  let index = -1;
  for (let i = transcript; characters.at(i).code != END_OF_TRANSCRIPT; i++) {
    const character = characters.at(i);
    if (character.flags & CharacterFlag.StartsRow) {
      endLine(true);
      if (character.flags & CharacterFlag.StartsParagraph) joint = Joint.Paragraph;
      previous = -1;
      isCut = false;
    }
    const placement = character.placement;
    if (placement >= 0) index = indexOfGlyph(glyphs, placement, index + 1);
    if (placement >= 0 && index < 0) endLine(false);
    else {
      const cell = cells.add();
      cell.character = character;
      cell.glyph = placement < 0 || placement == previous ? null : glyphs.at(index);
    }
    if (placement >= 0) previous = placement;
  }
  endLine(true);
}

/** The result is -1 if no glyph has this placement. */
function indexOfGlyph(glyphs: List<Shape>, placement: i32, guess: i32): i32 {
  let high = glyphs.length;
  if (guess < high && glyphs.at(guess).placement == placement) return guess;
  for (let low = 0; low < high;) {
    const middle = (low + high) >> 1;
    if (glyphs.at(middle).placement == placement) return middle;
    if (glyphs.at(middle).placement < placement) low = middle + 1;
    else high = middle;
  }
  return -1;
}

/** At a cut, a line loses all that has no glyph. At the end of its row, it loses only spaces. */
function isTrimmed(cell: i32, isAtCut: bool): bool {
  const character = cells.at(cell).character;
  return isAtCut ? !character.hasGlyph : character.isSpace;
}

function endLine(endsRow: bool): void {
  let first = firstCell;
  let end = (firstCell = cells.length);
  while (end > first && isTrimmed(end - 1, !endsRow)) end--;
  const hasGap = !endsRow || end < firstCell;
  while (first < end && isTrimmed(first, isCut)) first++;
  if (takeGlyphs(first, end)) {
    const line = lines.add();
    line.first = first;
    line.end = end;
    line.joint = joint;
    setCells(line);
    joint = Joint.Nothing;
  }
  if (joint != Joint.Paragraph && hasGap) joint = Joint.Space;
  isCut = true;
}

/** Marks the glyphs of a range of the cells, and returns whether it has any. */
function takeGlyphs(first: i32, end: i32): bool {
  let hasAny = false;
  for (let i = first; i < end; i++) {
    const glyph = cells.at(i).glyph;
    if (glyph) hasAny = glyph.isInLine = true;
  }
  return hasAny;
}

/** Puts the cells of a line in the order of reading, for `cellInOrder`. */
export function orderCells(line: Line): void {
  beginSort(line.end - line.first);
  for (let i = line.first; i < line.end; i++) setEntry(i - line.first, cells.at(i).character.index, i);
  sortEntries();
}

/** The index of the cell that is read at this place in the line that was last ordered. */
export function cellInOrder(place: i32): i32 {
  return <i32>valueAt(place);
}

export function characterInOrder(place: i32): Character {
  return cells.at(cellInOrder(place)).character;
}
