/** The container of a V8 file, and the fields of its elements. */
import { CheckedView } from '../../base/checked-view.js';
import type { Encoding } from '../../base/code-pages.js';
import { DamageError } from '../../base/damage.js';
import type { Vec3 } from '../../base/geometry/vector.js';
import { checkUnpackedSize, type Limits } from '../../base/limits.js';
import { unzlib } from '../../base/unzlib.js';
import type { Warnings } from '../../base/warnings.js';
import { decodeString } from './bodies.js';

const STREAM_HEADER_BYTES = 16;
const LEAST_ELEMENT_BYTES = 0x20;
const STRING_LINKAGE = 0x56d2;

/** An element. Reading past its end throws a DamageError. */
export class Fields {
  readonly type: number;
  readonly flags: number;
  private readonly view: DataView;

  constructor(
    readonly bytes: Uint8Array,
    private readonly encoding: Encoding,
  ) {
    this.view = new CheckedView(bytes);
    this.type = this.u16(0);
    this.flags = this.u16(2);
  }

  u16(at: number): number {
    return this.view.getUint16(at, true);
  }

  i32(at: number): number {
    return this.view.getInt32(at, true);
  }

  i64(at: number): number {
    return this.view.getUint32(at, true) + 2 ** 32 * this.i32(at + 4);
  }

  real(at: number): number {
    return this.view.getFloat64(at, true);
  }

  /** `count` values that lie `size` bytes apart. */
  list<Value>(at: number, count: number, size: number, read: (at: number) => Value): Value[] {
    if (!(count >= 0 && at + count * size <= this.bytes.length)) throw new DamageError('past the end of the element');
    return Array.from({ length: count }, (_, i) => read(at + i * size));
  }

  reals(at: number, count: number): number[] {
    return this.list(at, count, 8, (place) => this.real(place));
  }

  point(at: number, is3d = true): Vec3 {
    return { x: this.real(at), y: this.real(at + 8), z: is3d ? this.real(at + 16) : 0 };
  }

  text(at: number, length: number, hasFractions = false): string {
    return decodeString(this.bytes.subarray(at, at + length), this.encoding, hasFractions);
  }

  /** Where the first linkage starts that has this id, and this key after it. */
  linkage(id: number, key: number): number | undefined {
    for (let at = 2 * this.i32(8); at > 0 && at + 12 <= this.bytes.length;) {
      const head = this.u16(at);
      if (head & 0x1000 && this.u16(at + 2) === id && this.u16(at + 4) === key) return at;
      const words = head & 0x4000 ? (head & 255) << ((head >> 8) & 15) : (head & 255) + 1;
      at += head & 0x1000 ? 2 * Math.max(1, words) : 8;
    }
    return undefined;
  }

  /** Empty if it has none with this key. */
  string(key: number): string {
    const at = this.linkage(STRING_LINKAGE, key);
    return at === undefined ? '' : this.text(at + 12, this.i32(at + 8));
  }
}

export class Container {
  private unpacked = 0;

  constructor(
    readonly streams: ReadonlyMap<string, Uint8Array>,
    readonly encoding: Encoding,
    private readonly limits: Limits,
    private readonly warnings: Warnings,
  ) {}

  unpack(bytes: Uint8Array): Uint8Array {
    return unzlib(bytes, (size) => checkUnpackedSize(this.limits, (this.unpacked += size))).content;
  }

  /** The contents of the streams `$1`, `$2` and so on. A damaged one is a warning. */
  contents(storage: string): Uint8Array[] {
    const numberOf = (path: string): number => Number(path.slice(storage.length + 2));
    const paths = [...this.streams.keys()].filter((path) => path.startsWith(`${storage}/$`));
    return paths
      .sort((a, b) => numberOf(a) - numberOf(b))
      .flatMap((path) => {
        try {
          return this.unpack(this.streams.get(path)!.subarray(STREAM_HEADER_BYTES));
        } catch (error) {
          this.warnings.recover(error, 'bad-object', `the stream ${path}`);
          return [];
        }
      });
  }

  elements(storage: string): Fields[] {
    const elements: Fields[] = [];
    for (const content of this.contents(storage)) {
      // Four zero bytes stand before each.
      let at = 4;
      while (at + LEAST_ELEMENT_BYTES <= content.length) {
        const size = 2 * new CheckedView(content).getUint32(at + 4, true);
        if (size < LEAST_ELEMENT_BYTES || at + size > content.length) break;
        elements.push(new Fields(content.subarray(at, at + size), this.encoding));
        at += size + 4;
      }
      if (at < content.length) this.warnings.add('bad-object', `the elements of ${storage}`);
    }
    return elements;
  }
}
