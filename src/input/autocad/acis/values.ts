/** Reads the values of a record in order. */
import { DamageError } from '../../../base/damage.js';
import type { Vec3 } from '../../../base/geometry/vector.js';
import type { Subtype, Value } from './records.js';

export class Values {
  constructor(
    private readonly values: readonly Value[],
    private at = 0,
  ) {}

  get left(): number {
    return this.values.length - this.at;
  }

  peek(): Value | undefined {
    return this.values[this.at];
  }

  next(): Value | undefined {
    return this.values[this.at++];
  }

  number(): number {
    const value = this.next();
    if (typeof value !== 'number' || !Number.isFinite(value)) throw new DamageError('an ACIS record lacks a number');
    return value;
  }

  vector(): Vec3 {
    return { x: this.number(), y: this.number(), z: this.number() };
  }

  /** The oldest versions write a flag as a number. */
  flag(): boolean {
    const value = this.next();
    return value === true || value === 1;
  }

  /** Undefined if there is no bound. */
  bound(): number | undefined {
    return this.next() === true ? this.number() : undefined;
  }

  /** What stands in the next pair of braces. */
  subtype(): Values {
    while (this.left > 0 && typeof this.peek() !== 'object') this.at++;
    return new Values((this.next() as Subtype | undefined)?.values ?? []);
  }

  /** A reader for each place after one of these words. */
  after(...words: readonly string[]): Values[] {
    return this.values.flatMap((value, i) => (words.includes(value as string) ? new Values(this.values, i) : []));
  }
}
