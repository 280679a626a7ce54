/** Group codes and their values: DXF's way to say anything, into which the DWG reader also puts its rarer objects. */
import type { Vec2, Vec3 } from '../../../../base/geometry/vector.js';
import type { Handle } from '../../model/traits.js';

export interface Pairs {
  /** Only of a DXF: whether it is binary, and a string's bytes as they stand. */
  readonly binary?: boolean;
  raw?(index: number): Uint8Array;
  readonly codes: ArrayLike<number>;
  /** Meaningful where the code calls for a number. */
  readonly values: ArrayLike<number>;
  string(index: number): string;
  /** Several strings as one. They are joined first, as a character or an escape may be split between them. */
  joined(indices: readonly number[]): string;
  handle(index: number): Handle;
  /** Several binary chunks as one. */
  bytes(indices: readonly number[]): Uint8Array;
}

/** Pairs that are made in code. A handle is a number here; the value of a string counts down into `objects`. */
export class PairList implements Pairs {
  readonly codes: number[] = [];
  readonly values: number[] = [];
  private readonly objects: (string | Uint8Array)[] = [];

  add(code: number, value: number | string | Uint8Array): void {
    this.codes.push(code);
    this.values.push(typeof value === 'number' ? value : -this.objects.push(value));
  }

  set(index: number, code: number, value: string): void {
    this.codes[index] = code;
    this.values[index] = -this.objects.push(value);
  }

  addExtensionDictionary(handle: Handle): void {
    this.add(102, '{ACAD_XDICTIONARY');
    this.add(360, handle);
  }

  addPoint(code: number, point: Vec2 | Vec3): void {
    this.add(code, point.x);
    this.add(code + 10, point.y);
    if ('z' in point) this.add(code + 20, point.z);
  }

  string(index: number): string {
    const value = this.objects[-1 - this.values[index]];
    return typeof value === 'string' ? value : '';
  }

  joined(indices: readonly number[]): string {
    return indices.map((index) => this.string(index)).join('');
  }

  handle(index: number): Handle {
    return this.values[index];
  }

  /** Binary data is never split here. */
  bytes([index]: readonly number[]): Uint8Array {
    const value = this.objects[-1 - this.values[index]];
    return value instanceof Uint8Array ? value : new Uint8Array(0);
  }
}
