/** The record of the entity that the kernel decoded last. `kernel/drawing/entity-layout.ts` names its fields. */
import { type Vec3, Z_AXIS } from '../../../../base/geometry/vector.js';
import type { DrawingKernel } from '../../../../kernel/drawing/kernel.js';
import { Slots } from '../../../../kernel/drawing/slots.js';
import type { Handle } from '../../model/traits.js';

/** Each format reads the strings and the names of a record from its own file. */
export abstract class EntityRecord extends Slots {
  constructor(protected readonly drawing: DrawingKernel) {
    super(drawing, drawing.calls.RECORD.value);
  }

  abstract string(field: number): string;
  /** A string that is drawn, in which control characters are spelled with carets. */
  abstract text(field: number): string;
  /** The name of a table entry, or an empty string. */
  abstract name(field: number): string;
  abstract handle(field: number): Handle;

  /** The usual normal is always the same object. */
  normal(field: number): Vec3 {
    const isUsual = this.number(field) === 0 && this.number(field + 1) === 0 && this.number(field + 2) === 1;
    return isUsual ? Z_AXIS : this.point(field);
  }

  /** The first row of a list. */
  list(field: number): Slots {
    return new Slots(this.drawing, (this.drawing.calls.listsAddress() >>> 0) + 8 * this.number(field));
  }

  /** How many numbers a list has. */
  lengthOf(field: number): number {
    return this.number(field + 1);
  }

  listedNumbers(field: number): number[] {
    return this.lengthOf(field) === 0 ? [] : this.list(field).numbers(0, this.lengthOf(field));
  }
}

/** A zero vector means that there is no tangent. */
export function tangentOf(vector: Vec3 | undefined): Vec3 | undefined {
  return vector && (vector.x || vector.y || vector.z) ? vector : undefined;
}
