import type { Entity } from './entities.js';
import type { Traits } from './traits.js';

/** Entities in drawing order, of which the plain ones are already the numbers of a Scene. See kernel/run-layout.ts. */
export interface Run {
  /** The same memory, two ways. */
  readonly words: Int32Array;
  readonly slots: Float64Array;
  /** The slots of its records. A record is known by its first slot. */
  readonly start: number;
  readonly end: number;
  /** Of a plain one. */
  traitsOf(record: number): Traits;
  /** One that is not plain, or is a POINT or a SOLID, in the general form. Undefined if it is damaged, or is nothing that is drawn. */
  entityOf(record: number): Entity | undefined;
}
