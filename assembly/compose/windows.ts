// The part of the model that a sheet's viewports show, so that a sheet costs what it shows and not the whole model.
import { Buffer, BUFFER_SIZE } from '../base/arena';
import { disjoint } from '../base/vector';
import { dropMembers, memberAt, memberCount } from '../entity/members';
import { listBlock } from '../entity/reader';
import { drawEntity } from './entities';
import { findReach, high, low } from './reach';

/** A window is minX, minY, maxX and maxY. */
const WINDOW_SIZE: usize = 32;
/** An entry is a box, and then the i32 of the member that it holds. */
const ENTRY_SIZE: usize = 40;

const windows = changetype<Buffer>(memory.data(BUFFER_SIZE));
/** The members that any viewport of the sheet may show, in the order of drawing. */
const selection = changetype<Buffer>(memory.data(BUFFER_SIZE));

/** Returns the address for the windows that the next call goes by. */
export function reserveWindows(count: i32): usize {
  return windows.reset(<usize>count * WINDOW_SIZE);
}

function isInSight(boxLow: v128, boxHigh: v128): bool {
  for (let window = windows.start; window < windows.end; window += WINDOW_SIZE)
    if (!disjoint(boxLow, boxHigh, v128.load(window), v128.load(window, 16))) return true;
  return false;
}

/** Selects the members of a block that reach into a window. */
export function selectMembers(block: i32): void {
  const first = memberCount();
  listBlock(block, true);
  selection.clear();
  for (let i = first, end = memberCount(); i < end; i++) {
    findReach(memberAt(i), 0);
    if (!isInSight(low, high)) continue;
    const entry = selection.push(ENTRY_SIZE);
    v128.store(entry, low);
    v128.store(entry, high, 16);
    store<i32>(entry, memberAt(i), 32);
  }
  dropMembers(first);
}

/** Draws the selected members that reach into a window. */
export function drawSelection(block: i32): void {
  for (let entry = selection.start; entry < selection.end; entry += ENTRY_SIZE)
    if (isInSight(v128.load(entry), v128.load(entry, 16))) drawEntity(block, load<i32>(entry, 32), false);
}
