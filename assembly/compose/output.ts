// The part of a Scene that the kernel has written and TypeScript's builder has not taken yet. Offsets and numbers
// continue those of the builder, so taking it is a plain copy. src/scene/layout.ts describes items and their data.
import { NewGroup, NewWarning, NONE, Progress } from '../../src/kernel/drawing/compose-layout';
import { ITEM_WORDS, MAX_MAGNITUDE } from '../../src/scene/layout';
import { Buffer, BUFFER_SIZE } from '../base/arena';
import { Slots, slotsAt } from '../base/slots';
import { closeGroup, takeOutput } from './composer';

const ITEM_SIZE: usize = 4 * ITEM_WORDS;
/** With this many bytes of data waiting, the builder takes them while they are still in the cache. */
const FULL: usize = 1 << 17;

export const PROGRESS = memory.data(Progress.Size * 8, 8);
export const progress = changetype<Slots>(PROGRESS);

const data = changetype<Buffer>(memory.data(BUFFER_SIZE));
/** The items of the groups that are still open, innermost last. */
const pending = changetype<Buffer>(memory.data(BUFFER_SIZE));
const closed = changetype<Buffer>(memory.data(BUFFER_SIZE));
const groups = changetype<Buffer>(memory.data(BUFFER_SIZE));
const warnings = changetype<Buffer>(memory.data(BUFFER_SIZE));

/** The sizes of `data` and `pending`, and the expansion, when the current entity began. */
let entityData: usize = 0;
let entityPending: usize = 0;
let entityExpansion: f64 = 0;
/** The size of `data` when the current item began. */
let itemData: usize = 0;

function handOver(buffer: Buffer, field: Progress, valueSize: usize): void {
  progress.set(field, <f64>buffer.start);
  progress.set(field + 1, <f64>(buffer.size / valueSize));
  buffer.clear();
}

/** Tells TypeScript where the output is. It must be taken before anything else is written. */
export function publish(): void {
  handOver(data, Progress.NewData, 8);
  handOver(pending, Progress.NewPending, 4);
  handOver(closed, Progress.NewClosed, 4);
  handOver(groups, Progress.NewGroups, 8);
  handOver(warnings, Progress.NewWarnings, 4);
  beginEntity();
}

export function flushIfFull(): void {
  if (data.size < FULL) return;
  publish();
  takeOutput();
}

export function addTo(field: Progress, amount: f64): void {
  progress.set(field, progress.number(field) + amount);
}

/** Where in the Scene's data the next number goes. */
export function dataOffset(): i32 {
  return progress.integer(Progress.DataLength) + <i32>(data.size >> 3);
}

export function beginEntity(): void {
  entityData = itemData = data.size;
  entityPending = pending.size;
  entityExpansion = progress.number(Progress.Expansion);
}

/** Takes back what has been written since `beginEntity`, or since the output was last published. */
export function rollBack(): void {
  data.truncate((itemData = entityData));
  pending.truncate(entityPending);
  progress.set(Progress.Expansion, entityExpansion);
}

/** Appends so many numbers to the current item. The result is valid until the next are appended. */
export function put(count: i32): Slots {
  return slotsAt(inline.always(data.push((<usize>count) << 3)));
}

/** The numbers of the current item so far. */
export function itemNumbers(): Slots {
  return slotsAt(data.start + itemData);
}

export function itemLength(): i32 {
  return <i32>((data.size - itemData) >> 3);
}

/** Ends the current item. False if it is empty, or has a number that a Scene cannot hold. */
export function endItem(kind: i32, style: i32): bool {
  const length = itemLength();
  for (let at = data.start + itemData; at < data.end; at += 8) if (!(abs(load<f64>(at)) < MAX_MAGNITUDE)) return false;
  if (length == 0) return false;
  const end = dataOffset();
  v128.store(inline.always(pending.push(ITEM_SIZE)), i32x4(kind, style, end - length, end));
  addTo(Progress.Expansion, length);
  itemData = data.size;
  return true;
}

/** Notes a set of warnings for the entity that has just been written from the offset `start` on. */
export function warn(set: i32, start: i32): void {
  if (set == NONE) return;
  const last = warnings.end - 4 * NewWarning.Size;
  if (warnings.size > 0 && load<i32>(last, 4 * NewWarning.Set) == set && load<i32>(last, 4 * NewWarning.Start) == start)
    store<i32>(last, load<i32>(last, 4 * NewWarning.Count) + 1, 4 * NewWarning.Count);
  else v128.store(warnings.push(4 * NewWarning.Size), i32x4(set, 1, start, dataOffset()));
}

/** How many items the open groups have, those in the builder included. */
export function pendingItems(): i32 {
  return progress.integer(Progress.PendingItems) + <i32>(pending.size / ITEM_SIZE);
}

/** Makes a group of the pending items from `first` on. Returns its number, or `NONE` if there are none. */
export function endGroup(first: i32): i32 {
  if (pendingItems() == first) return NONE;
  if (first < progress.integer(Progress.PendingItems)) {
    publish();
    return closeGroup(first);
  }
  const kept = <usize>(first - progress.integer(Progress.PendingItems)) * ITEM_SIZE;
  const group = slotsAt(groups.push(NewGroup.Size * 8));
  group.set(NewGroup.FirstItem, progress.number(Progress.ClosedItems) + <f64>(closed.size / ITEM_SIZE));
  const target = closed.push(pending.size - kept);
  memory.copy(target, pending.start + kept, pending.size - kept);
  pending.truncate(kept);
  group.set(NewGroup.EndItem, progress.number(Progress.ClosedItems) + <f64>(closed.size / ITEM_SIZE));
  group.set(NewGroup.Expansion, progress.number(Progress.Expansion));
  return progress.integer(Progress.Groups) + <i32>(groups.size / (NewGroup.Size * 8)) - 1;
}
