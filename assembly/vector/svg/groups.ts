// The two ways to group an SVG: by layers, or by block references with the layers within.
import { PageField } from '../../../src/kernel/vector-layout';
import { BUFFER_SIZE } from '../../base/arena';
import { HASH_MAP_SIZE, HashMap } from '../../base/hash-map';
import { List } from '../../base/list';
import { add, greater, subtract, toInteger, xOf, yOf } from '../../base/vector';
import { parts } from '../copies';
import { findCells, firstColumn, firstRow, lastColumn, lastRow } from '../grid';
import { page, pageSize } from '../page';
import { Shape, ShapeType } from '../shapes';
import { Run } from './runs';

/** The cells along each side of the grid that tells what may overlap. */
const GRID_SIDE = 48;
/** As a share of the page's longer side, this is about an arrowhead. */
const SMALL_FILL: f64 = 0.02;

/** Runs of one layer, and of one tag if they are grouped by blocks. */
@unmanaged
export class Group {
  layer: i32;
  tag: i32;
  firstRun: Run | null;
  lastRun: Run | null;
}

/** From the bottom. */
export const groups = changetype<List<Group>>(memory.data(BUFFER_SIZE));

const topGroupOfLayer = changetype<HashMap>(memory.data(HASH_MAP_SIZE));
/** An i32 for each cell, row by row: the highest group with anything in it, and the highest with something that hides. */
const inked = memory.data(4 * GRID_SIDE * GRID_SIDE, 16);
const covered = memory.data(4 * GRID_SIDE * GRID_SIDE, 16);

export function beginGroups(): void {
  topGroupOfLayer.forget();
  memory.fill(inked, 0, 4 * GRID_SIDE * GRID_SIDE);
  memory.fill(covered, 0, 4 * GRID_SIDE * GRID_SIDE);
}

function addGroup(layer: i32, tag: i32): i32 {
  const group = groups.add();
  group.layer = layer;
  group.tag = tag;
  group.firstRun = group.lastRun = null;
  return groups.length - 1;
}

/** A block may lie on several layers, so its group cannot be within theirs. */
export function groupByBlock(next: Shape): Group {
  const last = groups.length - 1;
  const joins = last >= 0 && groups.at(last).layer == next.layer && groups.at(last).tag == next.tag;
  return groups.at(joins ? last : addGroup(next.layer, next.tag));
}

/**
 * A layer gets a further group only where one group would change what hides what: a fill or a picture must stay above what
 * it was painted over, and below what was painted over it.
 */
export function groupByLayer(next: Shape): Group {
  const reach = f64x2.splat(greater(next.width, 0));
  const isOpaque = hides(next);
  findCells(subtract(next.low, reach), add(next.high, reach), GRID_SIDE);
  let group = topGroupOfLayer.get(next.layer);
  if (group < highestIn(isOpaque ? inked : covered))
    group = topGroupOfLayer.set(next.layer, 0, addGroup(next.layer, 0));
  raise(inked, group);
  if (isOpaque) raise(covered, group);
  return groups.at(group);
}

function highestIn(grid: usize): i32 {
  let highest = 0;
  for (let y = firstRow; y <= lastRow; y++)
    for (let x = firstColumn; x <= lastColumn; x++) highest = max(highest, load<i32>(grid + 4 * (y * GRID_SIDE + x)));
  return highest;
}

function raise(grid: usize, group: i32): void {
  for (let y = firstRow; y <= lastRow; y++) {
    for (let x = firstColumn; x <= lastColumn; x++) {
      const cell = grid + 4 * (y * GRID_SIDE + x);
      store<i32>(cell, max(load<i32>(cell), group));
    }
  }
}

/** Which of two lines lies on top matters little, unless one is wide or rubs the other out. */
function hides(next: Shape): bool {
  if (next.type == ShapeType.Copy) {
    for (let i = 0, count = parts.length; i < count; i++) if (hides(parts.at(i))) return true;
    return false;
  }
  if (next.type == ShapeType.Image || next.isArea || next.color == <u32>toInteger(page.number(PageField.Paper)))
    return true;
  if (next.isStroke || next.type == ShapeType.Glyph) return false;
  const size = subtract(next.high, next.low);
  return greater(xOf(size), yOf(size)) > SMALL_FILL * greater(xOf(pageSize()), yOf(pageSize()));
}
