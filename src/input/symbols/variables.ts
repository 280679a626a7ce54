/** Reads and writes variables, and the elements of arrays and dictionaries in them. */
import { checkDepth, checkElements, COSTS } from './budget.js';
import type { Frame } from './machine.js';
import { asNumber, type Dictionary, Fault, kindOf, shortened, type Value } from './values.js';

export type Expression<F extends Frame> = (frame: F) => Value;

/** Arrays that were declared with a size. Others grow. */
const fixed = new WeakSet<Value[]>();

export function fixedSize(array: Value[]): Value[] {
  fixed.add(array);
  return array;
}

/** Such as `a`, `a[i][2]` or `a.points[1].x`. */
export class Reference<F extends Frame> {
  constructor(
    readonly name: string,
    private readonly keys: readonly Expression<F>[],
    /** The index of an array's first element. */
    private readonly first: number,
  ) {
    checkDepth(keys.length, 'indices');
  }

  /** Whether it is a variable as a whole. */
  get isWhole(): boolean {
    return this.keys.length === 0;
  }

  /** Whether its last key is there. */
  has(frame: F, removes: boolean): boolean {
    let [outer, value]: (Value | undefined)[] = [undefined, frame.get(this.name)];
    let key: Value = '';
    for (const expression of this.keys) {
      [outer, key] = [value, expression(frame)];
      if (outer instanceof Map) value = outer.get((key = this.keyOf(key, frame)));
      else value = Array.isArray(outer) && typeof key === 'number' ? outer[key - this.first] : undefined;
    }
    if (removes && outer instanceof Map) outer.delete(key as string);
    return value !== undefined;
  }

  /** An element that has not been set is 0, even in a row that has not, as a variable is. */
  read(frame: F): Value {
    let value = frame.get(this.name) ?? 0;
    let isElement = false;
    for (const expression of this.keys) {
      const key = expression(frame);
      if (value instanceof Map) value = value.get(this.keyOf(key, frame)) ?? this.missing(key);
      else if (key === 'length' && typeof value !== 'number') value = value.length;
      else if (Array.isArray(value)) {
        value = value[this.indexIn(value, key)] ?? 0;
        isElement = true;
      } else if (!isElement || value !== 0 || typeof key !== 'number') throw this.noContainer(value);
    }
    return value;
  }

  /** Makes the arrays and dictionaries that lead to the element. */
  write(frame: F, given: Value): void {
    const { budget } = frame.machine;
    const value = budget.copy(given, this.keys.length);
    if (this.keys.length === 0) return frame.set(this.name, value);
    const keys = this.keys.map((key) => key(frame));
    const containerFor = (key: Value, old: Value | undefined): Value[] | Dictionary => {
      if (typeof old === 'object') return old;
      if (old) throw this.noContainer(old);
      budget.spend(COSTS.container);
      return typeof key === 'string' ? new Map() : [];
    };
    let container = containerFor(keys[0], frame.get(this.name));
    frame.set(this.name, container);
    for (let i = 0; i < keys.length; i++) {
      const next = (old: Value | undefined): Value => (i + 1 < keys.length ? containerFor(keys[i + 1], old) : value);
      let element: Value;
      if (container instanceof Map) {
        const key = this.keyOf(keys[i], frame);
        if (!container.has(key)) budget.spend(COSTS.container);
        container.set(key, (element = next(container.get(key))));
      } else {
        const index = this.indexIn(container, keys[i]);
        checkElements(index + 1, `the array ${this.name}`);
        budget.spend(COSTS.element * Math.max(0, index + 1 - container.length));
        while (container.length < index) container.push(0);
        container[index] = element = next(container[index]);
      }
      container = element as Value[] | Dictionary;
    }
  }

  private keyOf(key: Value, { machine }: F): string {
    if (typeof key !== 'string') throw new Fault(`${this.name} needs a key here, not ${kindOf(key)}`);
    return machine.budget.text(key).toLowerCase();
  }

  private indexIn(array: Value[], key: Value): number {
    const index = Math.floor(asNumber(key) + 1e-9) - this.first;
    if (index < 0 || (index >= array.length && fixed.has(array))) {
      throw new Fault(`${this.name} has no element ${index + this.first}`);
    }
    return index;
  }

  private missing(key: Value): never {
    throw new Fault(`${this.name} has no key ${shortened(String(key))}`);
  }

  private noContainer(value: Value): Fault {
    return new Fault(`${this.name} holds ${kindOf(value)} where an array or a dictionary is needed`);
  }
}
