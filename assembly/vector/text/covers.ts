// Which glyphs of a page can still be read, after clips and after what is painted over them.
import { FILL, RIBBON } from '../../../src/scene/layout';
import { Buffer, BUFFER_SIZE } from '../../base/arena';
import { copyRecord, List } from '../../base/list';
import { disjoint } from '../../base/vector';
import { findCells, firstColumn, firstRow, lastColumn, lastRow } from '../grid';
import { isWord } from '../host';
import { create } from '../page';
import { Shape, ShapeType } from '../shapes';
import { ALL_PROBES, OPAQUE, probesBeneath, probesInside, shownProbes } from './probes';
import { buildRegion, Region } from './region';

/** The probes of a glyph's leftmost column. */
const COLUMN = 0x1111;
/** A glyph with more of its probes covered, which is over a third, counts as hidden. */
const MAX_COVERED = 5;
/** The cells along each side of the grid in which a cover looks for glyphs. */
const GRID_SIDE = 64;
/** A glyph that reaches into more cells is not listed in each, but in one further cell that every cover looks at. */
const MAX_CELLS = 16;
const LARGE = GRID_SIDE * GRID_SIDE;

@unmanaged
class ProbedGlyph extends Shape {
  covered: i32;
  /** The number of the last cover that was held against it. */
  lastCover: i32;
}

@unmanaged
class Entry {
  glyph: i32;
  next: Entry | null;
}

const probed = changetype<List<ProbedGlyph>>(memory.data(BUFFER_SIZE));
/** The first `Entry` of each cell, row by row. */
const grid = memory.data(4 * (LARGE + 1), 4);
/** The region of the current cover. It is empty until that is needed. */
const coverRegion = changetype<Buffer>(memory.data(BUFFER_SIZE));
let coverCount = 0;

export function beginCovers(): void {
  memory.fill(grid, 0, 4 * (LARGE + 1));
  coverCount = 0;
}

export function addCoverable(glyph: Shape): void {
  const added = probed.add();
  copyRecord<Shape>(added, glyph);
  added.covered = ALL_PROBES & ~shownProbes(glyph.clip, glyph);
  added.lastCover = 0;
  findCells(glyph.low, glyph.high, GRID_SIDE);
  if ((lastColumn - firstColumn + 1) * (lastRow - firstRow + 1) > MAX_CELLS) return listInCell(LARGE);
  for (let y = firstRow; y <= lastRow; y++)
    for (let x = firstColumn; x <= lastColumn; x++) listInCell(y * GRID_SIDE + x);
}

function listInCell(cell: i32): void {
  const entry = create<Entry>();
  entry.glyph = probed.length - 1;
  entry.next = load<Entry | null>(grid + 4 * cell);
  store<Entry>(grid + 4 * cell, entry);
}

/** Paints a shape over the glyphs that have been added. Lines and patterns hide nothing. */
export function addCover(cover: Shape): void {
  if (cover.opacity < OPAQUE) return;
  if (cover.type == ShapeType.Path && (cover.isStroke || (cover.kind != FILL && cover.kind != RIBBON))) return;
  coverCount++;
  coverRegion.clear();
  findCells(cover.low, cover.high, GRID_SIDE);
  for (let y = firstRow; y <= lastRow; y++)
    for (let x = firstColumn; x <= lastColumn; x++) coverCell(cover, y * GRID_SIDE + x);
  coverCell(cover, LARGE);
}

function coverCell(cover: Shape, cell: i32): void {
  let entry = load<Entry | null>(grid + 4 * cell);
  while (entry) {
    const glyph = probed.at(entry.glyph);
    entry = entry.next;
    if (glyph.lastCover == coverCount || glyph.covered == ALL_PROBES) continue;
    if (disjoint(glyph.low, glyph.high, cover.low, cover.high)) continue;
    glyph.lastCover = coverCount;
    const inside = cover.type == ShapeType.Image ? probesBeneath(cover, glyph) : probesInside(regionOf(cover), glyph);
    if (inside != 0) glyph.covered |= inside & shownProbes(cover.clip, glyph);
  }
}

function regionOf(cover: Shape): Region {
  return coverRegion.size > 0
    ? changetype<Region>(coverRegion.start)
    : buildRegion(coverRegion, cover.path, cover.isNonzero);
}

/** Hands on the glyphs that can still be read, in the order in which they were added. */
export function forEachLegible(take: (glyph: Shape) => void): void {
  for (let i = 0; i < probed.length; i++) if (!isHidden(probed.at(i))) take(probed.at(i));
}

function isHidden(glyph: ProbedGlyph): bool {
  // A shaped word is one glyph, so a covered column of it is a covered letter.
  for (let x = 0; x < 4; x++) if (((glyph.covered >> x) & COLUMN) == COLUMN && isWord(glyph.outline.glyph)) return true;
  return popcnt(glyph.covered) > MAX_COVERED;
}
