/** One count of steps bounds both the time and the memory of a symbol: whatever takes either is paid for in steps. */
import { Fault, type Value } from './values.js';

/** A step is about the work of evaluating one token. */
const MAX_STEPS = 20_000_000;
const MAX_STRING = 65_536;
const MAX_ELEMENTS = 250_000;
const MAX_SHAPES = 50_000;
/** Of macros, of subroutines, of brackets and blocks, and of arrays and dictionaries in each other. */
const MAX_DEPTH = 256;

/** In steps. */
export const COSTS = {
  element: 8,
  point: 24,
  letter: 32,
  container: 80,
  shape: 150,
  call: 400,
  fault: 2000,
  file: 10_000,
};

export function checkDepth(depth: number, what: string): void {
  if (depth > MAX_DEPTH) throw new Fault(`${what} are nested more than ${MAX_DEPTH} deep`, 'limit');
}

export function checkElements(count: number, what: string): void {
  if (count > MAX_ELEMENTS) throw new Fault(`${what} would hold more than ${MAX_ELEMENTS} values`, 'limit');
}

export function checkLength(length: number): void {
  if (length > MAX_STRING) throw new Fault(`a text would be longer than ${MAX_STRING} characters`, 'limit');
}

export class Budget {
  private steps = 0;
  private shapes = 0;

  spend(steps: number): void {
    if ((this.steps += steps) > MAX_STEPS) {
      throw new Fault(`the script takes more than ${MAX_STEPS} steps; is a loop endless?`, 'limit');
    }
  }

  addShape(): void {
    if (++this.shapes > MAX_SHAPES) throw new Fault(`the script draws more than ${MAX_SHAPES} shapes`, 'limit');
    this.spend(COSTS.shape);
  }

  /** Pays for making or reading a string. */
  text(text: string): string {
    checkLength(text.length);
    this.spend(text.length >> 1);
    return text;
  }

  /** Assignment copies, so no value is shared and none contains itself. */
  copy(value: Value, depth = 0): Value {
    if (typeof value !== 'object') return value;
    checkDepth(depth, 'arrays and dictionaries');
    if (Array.isArray(value)) {
      this.spend(COSTS.container + COSTS.element * value.length);
      return value.map((element) => this.copy(element, depth + 1));
    }
    this.spend(COSTS.container * (value.size + 1));
    const copy = new Map<string, Value>();
    for (const [key, element] of value) copy.set(key, this.copy(element, depth + 1));
    return copy;
  }

  /** Puts the numbers and strings of any arrays in their place. */
  flatten(values: readonly Value[], flat: Value[] = []): Value[] {
    this.spend(2 * values.length);
    for (const value of values) {
      if (Array.isArray(value)) this.flatten(value, flat);
      else flat.push(typeof value === 'string' ? this.text(value) : value);
    }
    checkElements(flat.length, 'the list');
    return flat;
  }
}
