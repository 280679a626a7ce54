// The picture kernel: from the rows of a picture, as they are stored, to premultiplied RGBA at one of its reductions.
// src/kernel/pictures.ts is its only caller.
//
// Reduction 0 is the picture itself, and each further one has half the width and height, rounded up. Rows pass through
// all reductions up to the wanted one as they arrive, so memory holds only two rows of each.
import { allocate, Buffer, BUFFER_SIZE, mark, rewind } from './base/arena';
import { output } from './codec/output';
import { halveRows } from './picture/halve';
import { applyAlpha, applyLevels, levels } from './picture/tone';
import { table, unpackRow } from './picture/unpack';

const MAX_REDUCTIONS = 32;

/** The two rows of one reduction that wait to be halved. */
@unmanaged
class RowPair {
  upper: usize;
  lower: usize;
  /** The size of the reduction, in pixels. */
  width: i32;
  height: i32;
  /** How many of its rows have arrived. */
  rowCount: i32;

  /** Where its next row goes. */
  get next(): usize {
    return this.rowCount & 1 ? this.lower : this.upper;
  }
}

const emptyMark = mark();
const input = changetype<Buffer>(memory.data(BUFFER_SIZE));
const pairs = memory.data(MAX_REDUCTIONS * offsetof<RowPair>(), 4);
let wantedReduction = 0;

function pairAt(reduction: i32): RowPair {
  return changetype<RowPair>(pairs + <usize>reduction * offsetof<RowPair>());
}

/** Starts a picture of this size in pixels. */
export function begin(width: i32, height: i32, reduction: i32): void {
  rewind(emptyMark);
  wantedReduction = reduction;
  for (let i = 0; i <= reduction; i++) {
    const pair = pairAt(i);
    pair.upper = allocate((<usize>width) << 2);
    pair.lower = allocate((<usize>width) << 2);
    pair.width = width;
    pair.height = height;
    pair.rowCount = 0;
    width = (width + 1) >> 1;
    height = (height + 1) >> 1;
  }
}

/** Returns where the caller puts the next rows. */
export function reserveRows(size: usize): usize {
  return input.reset(size);
}

/**
 * Takes `count` rows from the top down, of which the first is at `first` and each further one `step` bytes on. Puts
 * the rows of the wanted reduction that they complete in the output.
 */
export function addRows(
  first: usize,
  step: isize,
  count: i32,
  format: i32,
  depth: i32,
  hasLevels: bool,
  alpha: i32,
): void {
  output.clear();
  const pair = pairAt(0);
  for (let source = first; count > 0; count--, source += step) {
    const row = pair.next;
    const end = row + ((<usize>pair.width) << 2);
    unpackRow(source, row, pair.width, format, depth);
    if (hasLevels) applyLevels(row, end);
    applyAlpha(row, end, alpha);
    passOn();
  }
}

/** Carries the newest row of the picture through the reductions, as far as it completes a pair. */
function passOn(): void {
  for (let reduction = 0; reduction < wantedReduction; reduction++) {
    const pair = pairAt(reduction);
    const newest = pair.next;
    pair.rowCount++;
    // A last row that has no partner is taken twice.
    if (newest == pair.upper && pair.rowCount < pair.height) return;
    halveRows(pair.upper, newest, pair.width, pairAt(reduction + 1).next);
  }
  const wanted = pairAt(wantedReduction);
  const size = (<usize>wanted.width) << 2;
  memory.copy(output.push(size), wanted.next, size);
}

export function tableStart(): usize {
  return table;
}

export function levelsStart(): usize {
  return levels;
}

export function outputStart(): usize {
  return output.start;
}

export function outputSize(): usize {
  return output.size;
}
