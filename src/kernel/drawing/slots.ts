import type { Vec2, Vec3 } from '../../base/geometry/vector.js';
import type { DrawingKernel } from './kernel.js';

/** A row of f64 in the kernel's memory. An enum in one of the layouts beside this file names its fields. */
export class Slots {
  private readonly first: number;

  constructor(
    private readonly kernel: DrawingKernel,
    address: number,
  ) {
    this.first = address >>> 3;
  }

  number(field: number): number {
    return this.kernel.slots[this.first + field];
  }

  flag(field: number): boolean {
    return this.kernel.slots[this.first + field] !== 0;
  }

  point(field: number): Vec3 {
    const { slots } = this.kernel;
    const at = this.first + field;
    return { x: slots[at], y: slots[at + 1], z: slots[at + 2] };
  }

  point2(field: number): Vec2 {
    return { x: this.number(field), y: this.number(field + 1) };
  }

  numbers(field: number, count: number): number[] {
    const { slots } = this.kernel;
    const numbers: number[] = [];
    for (let at = this.first + field, end = at + count; at < end; at++) numbers.push(slots[at]);
    return numbers;
  }

  set(field: number, value: number): void {
    this.kernel.slots[this.first + field] = value;
  }

  setFlag(field: number, value: boolean): void {
    this.set(field, value ? 1 : 0);
  }

  /** The row that starts so many slots further on. */
  after(count: number): Slots {
    return new Slots(this.kernel, 8 * (this.first + count));
  }
}
