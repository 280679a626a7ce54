// Sets the characters of one line in cells, side by side on one baseline. Programs that extract text find its words and
// lines by their gaps, so the cells leave none, whatever the glyphs do: a cell is as wide as letter spacing makes it, and
// the cells of a fraction follow each other while their glyphs stand one above the other.
import { BUFFER_SIZE } from '../../base/arena';
import { List } from '../../base/list';
import { add, cross, dot, greater, lengthOf, lesser, scale, subtract, vector, xOf, yOf } from '../../base/vector';
import { advanceOf } from '../host';
import { Shape } from '../shapes';
import { Space } from '../space';
import { Character } from './transcripts';

/** In its own space, a cell starts at the origin. */
@unmanaged
export class Cell extends Space {
  /** In its own space. */
  width: f64;
  /** Where its glyph starts and ends in the space of the line, and the scale from the glyph's space to that. */
  start: f64;
  end: f64;
  scale: f64;
  character: Character;
  /** What it draws, which need not lie within it. The letters of a shaped word after the first draw nothing. */
  glyph: Shape | null;
  /** Its glyph stands on or near the baseline, so it can have the glyph's own space. */
  isOnLine: bool;
  /** A cell can start where its glyph does. That is not so for the upper part of a fraction, which the lower part starts under. */
  mayLead: bool;
  /** Its own space is that of its glyph. */
  fitsGlyph: bool;
}

/** What lies between a line and the one before it. */
export const enum Joint {
  Paragraph,
  Nothing,
  Space,
}

@unmanaged
export class Line extends Space {
  /** In its own space. */
  length: f64;
  /** Its cells, from the left. */
  first: i32;
  end: i32;
  joint: Joint;
}

/** In capital heights. Readers take two narrower cells with the same letter for one that was printed twice. */
const NARROWEST_CELL: f64 = 0.25;
/** In capital heights. Readers keep a glyph in its line that stands no further above or below it. */
const MAX_RISE: f64 = 0.4;
/** What still counts as no turn, and in capital heights as no gap. */
const TOLERANCE: f64 = 0.002;

export const cells = changetype<List<Cell>>(memory.data(BUFFER_SIZE));

/** In capital heights. */
export function advanceOfGlyph(glyph: Shape): f64 {
  const outline = glyph.outline;
  if (outline.advance > 0) return outline.advance;
  const stated = advanceOf(outline.glyph);
  // The glyphs of vertical text move the pen down, and some tell no advance. Those go by the right side of their box.
  return (outline.advance = stated > 0 ? stated : max(load<f64>(outline.box, 16), NARROWEST_CELL));
}

/** Places a line and its cells. They have their characters and glyphs, and at least one has a glyph. */
export function setCells(line: Line): void {
  findSpace(line);
  let lineStart = Infinity;
  let lineEnd = -Infinity;
  for (let i = line.end - 1; i >= line.first; i--) {
    const cell = cells.at(i);
    cell.isOnLine = cell.mayLead = false;
    if (!cell.glyph) continue;
    measureGlyph(line, cell, changetype<Shape>(cell.glyph));
    cell.mayLead = cell.start < lineStart + TOLERANCE;
    lineStart = lesser(lineStart, cell.start);
    lineEnd = greater(lineEnd, cell.end);
  }
  let pen = lineStart;
  // Each turn sets the cells from one glyph at which a cell starts up to the next.
  for (let first = line.first, next = first + 1; first < line.end; first = next++) {
    while (next < line.end && !leads(cells.at(next), next - first, pen)) next++;
    const end = next < line.end ? cells.at(next).start : greater(lineEnd, pen + (next - first) * NARROWEST_CELL);
    pen = spreadCells(line, first, next, pen, end);
  }
  line.setMoved(line, lineStart);
  line.length = pen - lineStart;
}

/** Whether a cell starts at its glyph, if so many cells before it have to fit in after the pen. */
function leads(cell: Cell, before: i32, pen: f64): bool {
  return cell.mayLead && cell.start - pen > (before == 1 ? TOLERANCE : before * NARROWEST_CELL);
}

function measureGlyph(line: Line, cell: Cell, glyph: Shape): void {
  const along = line.vectorFromPixels(glyph.xAxis);
  const position = line.fromPixels(glyph.origin);
  const isParallel = xOf(along) > 0 && yOf(line.vectorFromPixels(glyph.yAxis)) > 0 && abs(yOf(along)) < TOLERANCE;
  cell.start = xOf(position);
  cell.end = cell.start + (isParallel ? xOf(along) * advanceOfGlyph(glyph) : 1);
  cell.scale = xOf(along);
  cell.isOnLine = isParallel && abs(yOf(position)) < MAX_RISE;
}

/** Fills the line from `start` to `end` with a range of the cells. Returns where the last one ends. */
function spreadCells(line: Line, first: i32, next: i32, start: f64, end: f64): f64 {
  const count = next - first;
  const lead = cells.at(first);
  const isPinned = lead.isOnLine && abs(lead.start - start) < TOLERANCE;
  // The glyph keeps its own width if a space can take the rest.
  const keepsWidth =
    lead.glyph != null &&
    count > 1 &&
    lead.end > start &&
    !cells.at(first + 1).character.hasGlyph &&
    end - lead.end > (count - 1) * NARROWEST_CELL;
  if (isPinned) lead.setMoved(changetype<Shape>(lead.glyph), 0);
  else lead.setMoved(line, start);
  const factor = isPinned ? lead.scale : 1;
  let pen = start;
  for (let i = first; i < next; i++) {
    const cell = cells.at(i);
    const width = i == first && keepsWidth ? lead.end - pen : (end - pen) / (next - i);
    // What follows a glyph without one of its own is set like it, which saves a change of font.
    if (i > first) cell.setMoved(lead, (pen - start) / factor);
    cell.width = width / factor;
    cell.fitsGlyph = isPinned && i == first;
    pen += width;
  }
  return pen;
}

/** Gives a line the space of its tallest glyph. Text that runs down, along an arc or against its glyphs has one of its own. */
function findSpace(line: Line): void {
  let index = line.first;
  while (!cells.at(index).glyph) index++;
  const first = changetype<Shape>(cells.at(index).glyph);
  let last = first;
  let tallest = first;
  while (++index < line.end) {
    if (!cells.at(index).glyph) continue;
    last = changetype<Shape>(cells.at(index).glyph);
    if (!last.hasAxesOf(tallest) && last.height > 1.001 * tallest.height) tallest = last;
  }
  const height = tallest.height;
  const step = subtract(last.origin, first.origin);
  const distance = lengthOf(step);
  const along = dot(first.xAxis, step) / lengthOf(first.xAxis);
  const isTurning = abs(cross(first.xAxis, last.xAxis)) > TOLERANCE * lengthOf(first.xAxis) * lengthOf(last.xAxis);
  // The two parts of a fraction lie above each other too, but less than two heights apart.
  const isStraight = !isTurning && (along > distance / 2 || (distance < 2 * height && along > -height / 2));
  if (isStraight || !(distance > 0)) return line.setMoved(tallest, 0);
  const xAxis = scale(step, height / distance);
  const yAxis = vector(yOf(xAxis), -xOf(xAxis));
  // The line runs through the middle of the first glyph.
  line.set(xAxis, yAxis, add(first.origin, scale(subtract(first.yAxis, yAxis), 0.5)));
}
