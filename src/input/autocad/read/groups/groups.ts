import { ORIGIN, RADIANS_PER_DEGREE, type Vec2, type Vec3, Z_AXIS } from '../../../../base/geometry/vector.js';
import type { Color } from '../../../../scene/aci.js';
import type { Handle } from '../../model/traits.js';
import { indexedColor, trueColor } from '../traits.js';
import { PairList, type Pairs } from './pairs.js';

const SUBCLASS = 100;
const CONTROL = 102;
const APPLICATION = 1001;

/** A run of pairs: a record, or a part of one. Where a code recurs, the first one counts. */
export class Groups {
  constructor(
    readonly pairs: Pairs,
    public start = 0,
    public end = pairs.codes.length,
  ) {}

  /** The index of the first pair with this code, or -1. */
  find(code: number): number {
    return this.findFrom(code, this.start);
  }

  findFrom(code: number, from: number): number {
    const { codes } = this.pairs;
    for (let i = from, end = this.end; i < end; i++) if (codes[i] === code) return i;
    return -1;
  }

  findAll(code: number): number[] {
    const indices: number[] = [];
    for (let i = this.find(code); i >= 0; i = this.findFrom(code, i + 1)) indices.push(i);
    return indices;
  }

  has(code: number): boolean {
    return this.find(code) >= 0;
  }

  number(code: number, fallback = 0): number {
    const index = this.find(code);
    if (index < 0) return fallback;
    const value = this.pairs.values[index];
    return Number.isNaN(value) ? fallback : value;
  }

  numbers(code: number): number[] {
    return this.findAll(code).map((index) => this.pairs.values[index]);
  }

  /** Whether any of these bits is set. */
  flag(code: number, bits = -1): boolean {
    return (this.number(code) & bits) !== 0;
  }

  /** Radians, from degrees. */
  angle(code: number): number {
    return this.number(code) * RADIANS_PER_DEGREE;
  }

  string(code: number, fallback = ''): string {
    const index = this.find(code);
    return (index >= 0 && this.pairs.string(index)) || fallback;
  }

  handle(code: number): Handle {
    const index = this.find(code);
    return index < 0 ? 0 : this.pairs.handle(index);
  }

  /** The true colour if there is one, else the indexed one. */
  color(indexCode: number, trueCode: number, fallback: Color): Color {
    const rgb = this.find(trueCode);
    return rgb >= 0 ? trueColor(this.pairs.values[rgb]) : indexedColor(this.number(indexCode, fallback));
  }

  point2(code: number): Vec2 {
    return { x: this.number(code), y: this.number(code + 10) };
  }

  /** The point with x at `code`. Before R11, z was the entity's elevation [38]. */
  point(code: number, fallback: Vec3 = ORIGIN): Vec3 {
    return this.optionalPoint(code) ?? fallback;
  }

  optionalPoint(code: number): Vec3 | undefined {
    const x = this.find(code);
    const y = this.find(code + 10);
    if (x < 0 && y < 0 && !this.has(code + 20)) return undefined;
    const { values } = this.pairs;
    const z = this.find(code + 20);
    return { x: x < 0 ? 0 : values[x], y: y < 0 ? 0 : values[y], z: z < 0 ? this.number(38) : values[z] };
  }

  normal(): Vec3 {
    if (!this.has(230) && !this.has(210)) return Z_AXIS;
    return normalOf(this.number(210), this.number(220), this.number(230, 1));
  }

  /** x, y and, with a stride of 3, z of every point with this code. */
  coordinates(code: number, stride: 2 | 3): number[] {
    const { codes, values } = this.pairs;
    const list: number[] = [];
    for (let i = this.find(code), end = i < 0 ? i : this.end; i < end; i++) {
      if (codes[i] === code) {
        if (stride === 2) list.push(values[i], 0);
        else list.push(values[i], 0, 0);
      } else if (codes[i] === code + 10) list[list.length - stride + 1] = values[i];
      else if (codes[i] === code + 20 && stride === 3) list[list.length - 1] = values[i];
    }
    return list;
  }

  slice(start: number, end = this.end): Groups {
    return new Groups(this.pairs, start, end);
  }

  /** From the first pair with this code on; empty if there is none. */
  from(code: number): Groups {
    const index = this.find(code);
    return index < 0 ? NO_GROUPS : this.slice(index);
  }

  /** Up to the first pair with this code. */
  before(code: number): Groups {
    const index = this.find(code);
    return this.slice(this.start, index < 0 ? this.end : index);
  }

  /** The runs that each start with this code. */
  split(code: number): Groups[] {
    return this.findAll(code).map((start, i, starts) => this.slice(start, starts[i + 1]));
  }

  /** What follows the first pair with this code and text; undefined if there is none. */
  after(code: number, text: string): Groups | undefined {
    for (let i = this.findFrom(code, this.start); i >= 0; i = this.findFrom(code, i + 1)) {
      if (this.pairs.string(i) === text) return this.slice(i + 1);
    }
    return undefined;
  }

  subclass(name: string): Groups | undefined {
    return this.after(SUBCLASS, name);
  }

  /** One application's extended data. Writers differ in the letter case of its name; give it in capitals. */
  extendedData(application: string): Groups | undefined {
    for (let i = this.findFrom(APPLICATION, this.start); i >= 0; i = this.findFrom(APPLICATION, i + 1)) {
      const name = this.pairs.string(i);
      if (name === application || (name.length === application.length && name.toUpperCase() === application)) {
        return this.slice(i + 1).before(APPLICATION);
      }
    }
    return undefined;
  }

  extensionDictionary(): Handle {
    return this.has(CONTROL) ? (this.after(CONTROL, '{ACAD_XDICTIONARY')?.handle(360) ?? 0) : 0;
  }

  owner(): Handle {
    return (this.after(CONTROL, '{ACAD_REACTORS')?.from(CONTROL) ?? this).handle(330);
  }
}

export const NO_GROUPS = new Groups(new PairList());

/** Header variables: each is its name [9] and the pairs that follow. */
export function variablesOf(header: Groups): Map<string, Groups> {
  return new Map(header.split(9).map((variable) => [variable.string(9).trim(), variable.slice(variable.start + 1)]));
}

/** A zero vector is no normal; the usual one stands in. */
export function normalOf(x: number, y: number, z: number): Vec3 {
  return x === 0 && y === 0 && z >= 0 ? Z_AXIS : { x, y, z };
}

const EMBEDDED_OBJECT = 101;

/**
 * The pairs of one entity after another, with a table from code to pair. It ends before any embedded object or
 * extended data, which reuse the entity's codes.
 */
export class EntityGroups extends Groups {
  /** Entries left by other entities are out of range, so the table is never cleared. */
  private readonly indexOf = new Int32Array(APPLICATION).fill(-1);
  private recordEnd = 0;

  load(start: number, end: number): this {
    const { codes } = this.pairs;
    const { indexOf } = this;
    this.start = start;
    this.end = this.recordEnd = end;
    for (let i = end - 1; i >= start; i--) {
      const code = codes[i];
      if (code === EMBEDDED_OBJECT || code === APPLICATION) this.end = i;
      else if (code < APPLICATION) indexOf[code] = i;
    }
    return this;
  }

  override find(code: number): number {
    const index = this.indexOf[code];
    return index >= this.start && index < this.end ? index : -1;
  }

  embeddedObject(): Groups | undefined {
    if (this.end === this.recordEnd || this.pairs.codes[this.end] !== EMBEDDED_OBJECT) return undefined;
    return this.slice(this.end + 1, this.recordEnd).before(APPLICATION);
  }

  override extendedData(application: string): Groups | undefined {
    return this.end === this.recordEnd ? undefined : this.slice(this.end, this.recordEnd).extendedData(application);
  }
}
