/** An object's three streams: data, strings and handles. Before R2007 the strings are among the data. */
import type { Encoding } from '../../../../base/code-pages.js';
import { type Vec3 } from '../../../../base/geometry/vector.js';
import { R2004, R2007 } from '../../../../kernel/drawing/dwg-layout.js';
import type { Handle } from '../../model/traits.js';
import { normalOf } from '../groups/groups.js';
import { decodeString, expandEscapes, withCarets } from '../strings.js';
import { Bits, type ByteSource, DAMAGED } from './bits.js';

export interface Dialect {
  readonly version: number;
  readonly encoding: Encoding;
}

/** UTF-16 since R2007, else in the file's code page. A zero ends it. */
export function readCharacters(from: Bits, count: number, { version, encoding }: Dialect): string {
  if (count === 0) return '';
  const bytes = from.borrowBytes(version < R2007 ? count : 2 * count);
  const all = version < R2007 ? bytes : new Uint16Array(bytes.buffer, bytes.byteOffset, count);
  const zero = all.indexOf(0);
  if (version < R2007) return decodeString(bytes, 0, zero < 0 ? count : zero, encoding);
  return expandEscapes(
    String.fromCharCode.apply(null, (zero < 0 ? all : all.subarray(0, zero)) as unknown as number[]),
  );
}

export class Stream extends Bits {
  readonly version: number;
  handle: Handle = 0;
  handles: Bits = this;
  /** Undefined if the object has none. */
  protected strings: Bits | undefined = this;

  constructor(
    readonly dialect: Dialect,
    source: ByteSource,
    position: number,
    end: number,
  ) {
    super(source, position, end);
    this.version = dialect.version;
  }

  /** Ends the data at `boundary`, where the handles start. The strings come just before it, and their size last. */
  divide(boundary: number): void {
    if (boundary < this.position || boundary > this.end) throw DAMAGED;
    this.handles = new Bits(this.source, boundary, this.end);
    this.end = boundary;
    if (this.version < R2007) return;
    const { position } = this;
    this.position = --this.end;
    this.strings = undefined;
    if (this.B()) {
      this.position = this.end -= 16;
      let size = this.RS();
      if (size & 0x8000) {
        this.position = this.end -= 16;
        size = (size & 0x7fff) | (this.RS() << 15);
      }
      this.strings = new Bits(this.source, this.end - size, this.end);
      this.end -= size;
    }
    this.position = position;
    this.checkEnd();
  }

  /** Throws if more was read than there is. */
  checkEnd(): void {
    if (this.position > this.end || this.handles.position > this.handles.end) throw DAMAGED;
  }

  /** The next handle of the handle stream. */
  reference(): Handle {
    return this.handles.H(this.handle);
  }

  references(count: number): Handle[] {
    const handles: Handle[] = [];
    for (let left = this.handles.fits(count, 8); left > 0; left--) handles.push(this.reference());
    return handles;
  }

  TV(): string {
    const { strings } = this;
    // Some writers leave out empty strings at the end.
    return strings && strings.position < strings.end ? readCharacters(strings, strings.unsignedBS(), this.dialect) : '';
  }

  skipTV(): void {
    const { strings } = this;
    if (strings && strings.position < strings.end)
      strings.skipBytes(strings.unsignedBS() * (this.version < R2007 ? 1 : 2));
  }

  /** A TV that is drawn. */
  text(): string {
    return withCarets(this.TV());
  }

  normal(): Vec3 {
    return normalOf(this.BD(), this.BD(), this.BD());
  }

  /** A colour: an index before R2004, else 32 bits whose top byte says how to take the rest. */
  CMC(): number {
    const index = this.BS();
    if (this.version < R2004) return Math.abs(index);
    const packed = this.BL();
    const names = this.RC();
    if (names & 1) this.TV();
    if (names & 2) this.TV();
    return packed;
  }
}
