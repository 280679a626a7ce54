// Lines of text as the operators of a PDF, written so that Poppler, MuPDF and PDFium extract the same words.
import { CharacterFlag } from '../../../src/kernel/vector-layout';
import { copyRecord } from '../../base/list';
import { cross, dot, lengthOf, lesser, subtract, xOf, yOf } from '../../base/vector';
import { Cell, cells, Line } from '../text/cells';
import { cellInOrder, characterInOrder, lines, orderCells } from '../text/lines';
import { Character } from '../text/transcripts';
import { put, SPACE } from '../writer';
import { beginActualText, endActualText, isPrintableAscii, putActualCharacter } from './actual-text';
import { moveIntoPage } from './page-edge';
import { beginShowing, endTextObject, show } from './show';

/** In capital heights. Poppler takes a wider space for the gap between two columns. */
const WIDEST_SPACE: f64 = 1.2;
/** In capital heights: the space that ends a line. */
const LAST_SPACE: f64 = 0.3;
const HYPHEN = 0x2d;

const previous = changetype<Line>(memory.data(offsetof<Line>(), 16));
let hasPrevious = false;

const spaceCell = changetype<Cell>(memory.data(offsetof<Cell>(), 16));
const spaceCharacter = changetype<Character>(memory.data<i32>([SPACE, 0, 0, -1, 0]));

/** Text that is not visible is to lie over a picture of itself. */
export function beginText(isVisible: bool): void {
  hasPrevious = false;
  beginShowing(isVisible);
}

/** Writes the lines of a passage. Each ends in a space. Otherwise readers may run two texts together, as `12` and `5` into `125`. */
export function putLines(): void {
  for (let i = 0; i < lines.length; i++) {
    const line = lines.at(i);
    moveIntoPage(line, LAST_SPACE);
    orderCells(line);
    if (isBidirectional(line)) putBidirectional(line);
    else putLine(line);
  }
}

function putLine(line: Line): void {
  // Poppler ignores the glyph of a space between two texts that touch, but not a space that is spelled out.
  const needsLead = line.end - line.first == 1 || (hasPrevious && runsInto(previous, line));
  const isSpelledOut = needsLead || (hasPrevious && runsInto(line, previous)) || confusesReaders(line);
  copyRecord(previous, line);
  hasPrevious = true;
  if (isSpelledOut) spellOut(line, needsLead);
  for (let i = line.first; i < line.end; i++) show(cells.at(i), false);
  // PDFium repeats spelled-out text if another text lies between its pieces, so a space in another font stays outside.
  const last = cells.at(line.end - 1);
  const isSpaceApart = isSpelledOut && !last.fitsGlyph;
  if (!isSpaceApart) showSpace(last, last.width);
  endTextObject();
  if (isSpelledOut) put('EMC\n');
  if (isSpaceApart) showSpace(last, last.width);
  endTextObject();
}

function isBidirectional(line: Line): bool {
  for (let i = line.first; i < line.end; i++) if (cells.at(i).character.flags & CharacterFlag.RightToLeft) return true;
  return false;
}

/**
 * MuPDF gives characters in the order in which they are written, so that is the order of reading. Poppler and PDFium
 * sort separate pieces of text by their places, and then turn the Hebrew and Arabic round themselves.
 */
function putBidirectional(line: Line): void {
  let last = -2;
  for (let place = 0; place < line.end - line.first; place++) {
    const mirrored = characterInOrder(place).mirrored;
    if (mirrored || cellInOrder(place) != last + 1) endTextObject();
    last = cellInOrder(place);
    // PDFium mirrors brackets as it turns a line round.
    if (mirrored) {
      beginActualText(isPrintableAscii(mirrored));
      putActualCharacter(mirrored);
      endActualText();
    }
    show(cells.at(last), true);
    if (!mirrored) continue;
    endTextObject();
    put('EMC\n');
  }
  if (last == line.first) {
    endTextObject();
    showSpace(cells.at(last), -LAST_SPACE);
  } else if (last == line.end - 1) showSpace(cells.at(last), cells.at(last).width);
  endTextObject();
}

/** Shows a space that starts at a distance from the start of a cell. */
function showSpace(beside: Cell, distance: f64): void {
  spaceCell.setMoved(beside, distance);
  spaceCell.character = spaceCharacter;
  spaceCell.width = LAST_SPACE;
  show(spaceCell, false);
}

function spellOut(line: Line, needsLead: bool): void {
  let isAscii = true;
  for (let i = line.first; i < line.end; i++)
    isAscii = isAscii && (cells.at(i).character.isSpace || isPrintableAscii(cells.at(i).character.code));
  beginActualText(isAscii);
  if (needsLead) putActualCharacter(SPACE);
  for (let place = 0; place < line.end - line.first; place++)
    putActualCharacter(characterInOrder(place).isSpace ? SPACE : characterInOrder(place).code);
  putActualCharacter(SPACE);
  endActualText();
}

/** Whether the second line starts about where the first one ends. */
function runsInto(first: Line, second: Line): bool {
  const start = first.fromPixels(second.origin);
  return abs(xOf(start) - first.length) < 1 && abs(yOf(start)) < 1;
}

/**
 * Poppler follows only level and upright text that is not mirrored, splits a line at a wide space or a change of size,
 * joins words of one letter each, and drops a hyphen at the end of a line. PDFium sorts the pieces of a line from the left,
 * whichever way it runs. Both take a line whole if it is spelled out.
 */
function confusesReaders(line: Line): bool {
  const along = line.xAxis;
  const isTurned = lesser(abs(xOf(along)), abs(yOf(along))) > 1e-3 * lengthOf(along);
  // The y axis of pixels points down.
  const isMirrored = cross(along, line.yAxis) > 0;
  if (isTurned || isMirrored || !hasWord(line) || characterInOrder(line.end - line.first - 1).code == HYPHEN)
    return true;
  const first = cells.at(line.first);
  const firstGlyph = first.glyph;
  let gap: f64 = 0;
  for (let i = line.first; i < line.end; i++) {
    const cell = cells.at(i);
    const glyph = cell.glyph;
    gap = cell.character.isSpace ? gap + (cell.width * lengthOf(cell.xAxis)) / cell.height : 0;
    if (glyph) {
      const rise = cross(along, subtract(cell.origin, first.origin)) / dot(along, along);
      if (!cell.fitsGlyph || abs(rise) > 0.01 || !cell.hasAxesOf(first)) return true;
      if (firstGlyph && glyph.color != firstGlyph.color) return true;
    } else if (gap == 0 || gap > WIDEST_SPACE) return true;
  }
  return false;
}

/** Whether a line has two units of UTF-16 in a row that are not white space. */
function hasWord(line: Line): bool {
  for (let place = 0, length = 0; place < line.end - line.first; place++) {
    const code = characterInOrder(place).code;
    length = isWhiteSpace(code) ? 0 : length + (code > 0xffff ? 2 : 1);
    if (length >= 2) return true;
  }
  return false;
}

function isWhiteSpace(code: i32): bool {
  if (code < 0x2000) return code <= SPACE;
  return code <= 0x200a || code == 0x202f || code == 0x205f || code == 0x3000 || code == 0xfeff;
}
