// The record of the entity that was decoded last; src/kernel/drawing/entity-layout.ts names its fields.
import { Common, Curve, RECORD_SLOTS } from '../../src/kernel/drawing/entity-layout';
import { Buffer, BUFFER_SIZE } from '../base/arena';
import { Slots, slotsAt } from '../base/slots';

export const RECORD = memory.data(RECORD_SLOTS * 8, 16);
export const record = changetype<Slots>(RECORD);
/** The f64 of all its lists. Appending may move them. */
export const lists = changetype<Buffer>(memory.data(BUFFER_SIZE));

/** A decoder sets this and goes on, with counts of 0 where it cannot trust them. */
export let isDamaged = false;

export function markDamaged(): void {
  isDamaged = true;
}

export function clearDamage(): void {
  isDamaged = false;
}

export function beginRecord(): void {
  clearDamage();
  lists.clear();
  record.set(Common.Thickness, 0);
  record.setPoint(Common.Normal, 0, 0, 1);
}

export function clearFields(first: i32, end: i32): void {
  memory.fill(record.addressOf(first), 0, (<usize>(end - first)) << 3);
}

/** A zero vector is no normal, so the usual one stands in. */
export function setNormal(field: i32, x: f64, y: f64, z: f64): void {
  record.setPoint(field, x, y, x == 0 && y == 0 && z >= 0 ? 1 : z);
}

/** The index of the next number that is appended. */
export function listsEnd(): i32 {
  return <i32>(lists.size >> 3);
}

export function append(value: f64): void {
  store<f64>(inline.always(lists.push(8)), value);
}

/** Appends so many zeros. The result is valid until the next are appended. */
export function appendRow(size: i32): Slots {
  const address = inline.always(lists.push((<usize>size) << 3));
  for (let i = 0; i < size; i++) store<f64>(address + ((<usize>i) << 3), 0);
  return slotsAt(address);
}

export function rowAt(index: i32): Slots {
  return slotsAt(lists.start + ((<usize>index) << 3));
}

/** Makes all that has been appended from `first` on the list of a field. */
export function endList(field: i32, first: i32): void {
  record.set(field, first);
  record.set(field + 1, listsEnd() - first);
}

export function startOfList(field: i32): Slots {
  return rowAt(record.integer(field));
}

export function endOfList(field: i32): Slots {
  return rowAt(record.integer(field) + record.integer(field + 1));
}

export function lengthOfList(field: i32): i32 {
  return record.integer(field + 1);
}

/** Ends the weights of the `Curve` at an index, which were appended last, from `first` on. Weights of 1 are dropped. */
export function endWeights(curve: i32, first: i32): void {
  let count = 0;
  for (let i = first; i < listsEnd(); i++) if (rowAt(i).number(0) != 1) count = listsEnd() - first;
  if (count == 0) lists.truncate((<usize>first) << 3);
  else if (count != rowAt(curve).integer(Curve.ControlCount)) markDamaged();
  rowAt(curve).set(Curve.WeightCount, count);
}
