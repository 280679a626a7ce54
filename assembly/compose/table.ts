// A table of rows that TypeScript fills, and that last for one pass. A row is known by its number.
import { Buffer } from '../base/arena';
import { Slots, slotsAt } from '../base/slots';

/** The result is valid until the next row is added. */
export function rowOf(table: Buffer, size: i32, number: i32): Slots {
  return slotsAt(table.start + ((<usize>number * <usize>size) << 3));
}

/** Returns the address of the new row. */
export function addRow(table: Buffer, size: i32): usize {
  return table.push((<usize>size) << 3);
}
