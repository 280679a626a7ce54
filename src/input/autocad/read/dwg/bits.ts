/** DWG's bit codes, under the names that the ODA specification gives them. */
import { DamageError } from '../../../../base/damage.js';
import type { Vec2, Vec3 } from '../../../../base/geometry/vector.js';
import type { Handle } from '../../model/traits.js';

/** Made once: a file can hold a million damaged objects, and a new error costs a stack trace. */
export const DAMAGED = new DamageError('the object is damaged');

/** The bytes may move between reads, as the kernel's memory does when it grows. */
export interface BitSource {
  readonly view: DataView;
}

export interface ByteSource extends BitSource {
  /** So many bytes from a position in bits on. The result is valid until the kernel is next called. */
  bytesAt(position: number, count: number): Uint8Array;
}

const scratch = new DataView(new ArrayBuffer(8));

/**
 * Reads from the most significant bit on; numbers are little-endian. A read past `end` is not noticed at once:
 * counts are checked with `fits`, and the position when the object is done. A read past the bytes themselves is damage.
 */
export class Bits<Source extends BitSource = ByteSource> {
  /** In bytes. */
  private readonly size: number;

  /** Positions are in bits. */
  constructor(
    readonly source: Source,
    public position: number,
    public end: number,
  ) {
    this.size = source.view.byteLength;
  }

  /** The next 25 bits or more, at the top of the word. */
  private peek(): number {
    const at = this.position >>> 3;
    if (at + 4 > this.size) throw DAMAGED;
    return this.source.view.getInt32(at) << (this.position & 7);
  }

  /** The next four bytes, the first one highest. */
  private word(): number {
    const at = this.position >>> 3;
    const shift = this.position & 7;
    if (at + 5 > this.size) throw DAMAGED;
    this.position += 32;
    const { view } = this.source;
    return (view.getInt32(at) << shift) | (view.getUint8(at + 4) >> (8 - shift));
  }

  /** Returns `count` if that many items of at least `bits` each can still follow. */
  fits(count: number, bits: number): number {
    if (count < 0 || (count > 0 && this.position + count * bits > this.end)) throw DAMAGED;
    return count;
  }

  skipBytes(count: number): void {
    this.position += 8 * this.fits(count, 8);
  }

  B(): boolean {
    const { position } = this;
    if (position >>> 3 >= this.size) throw DAMAGED;
    this.position = position + 1;
    return (this.source.view.getUint8(position >>> 3) & (0x80 >> (position & 7))) !== 0;
  }

  BB(): number {
    const bits = this.peek() >>> 30;
    this.position += 2;
    return bits;
  }

  RC(): number {
    const byte = this.peek() >>> 24;
    this.position += 8;
    return byte;
  }

  /** Unsigned. */
  RS(): number {
    const bits = this.peek();
    this.position += 16;
    return (bits >>> 24) | ((bits >>> 8) & 0xff00);
  }

  RL(): number {
    scratch.setInt32(0, this.word());
    return scratch.getInt32(0, true);
  }

  RD(): number {
    scratch.setInt32(0, this.word());
    scratch.setInt32(4, this.word());
    return scratch.getFloat64(0, true);
  }

  /** Signed. */
  BS(): number {
    const bits = this.peek();
    const form = bits >>> 30;
    this.position += form === 1 ? 10 : form === 0 ? 18 : 2;
    if (form >= 2) return form === 2 ? 0 : 256;
    const low = (bits >>> 22) & 0xff;
    return form === 1 ? low : (((bits << 10) >> 24) << 8) | low;
  }

  /** A BS that is a size or a count. */
  unsignedBS(): number {
    return this.BS() & 0xffff;
  }

  BL(): number {
    const form = this.BB();
    return form === 1 ? this.RC() : form === 0 ? this.RL() : 0;
  }

  BLL(): number {
    let value = 0;
    for (let left = 2 * this.BB() + Number(this.B()), unit = 1; left > 0; left--, unit *= 256)
      value += this.RC() * unit;
    return value;
  }

  BD(): number {
    const form = this.BB();
    return form === 0 ? this.RD() : form === 1 ? 1 : 0;
  }

  /** A double that shares its upper bytes with `previous`. */
  DD(previous: number): number {
    const form = this.BB();
    if (form === 0) return previous;
    if (form === 3) return this.RD();
    scratch.setFloat64(0, previous, true);
    if (form === 2) scratch.setUint16(4, this.RS(), true);
    scratch.setInt32(0, this.word());
    return scratch.getFloat64(0, true);
  }

  RD2(): Vec2 {
    return { x: this.RD(), y: this.RD() };
  }

  BD2(): Vec2 {
    return { x: this.BD(), y: this.BD() };
  }

  BD3(): Vec3 {
    return { x: this.BD(), y: this.BD(), z: this.BD() };
  }

  /** `count` BDs. */
  doubles(count: number): number[] {
    const values: number[] = [];
    for (let left = this.fits(count, 2); left > 0; left--) values.push(this.BD());
    return values;
  }

  /** Some forms are relative to `own`, the handle of the object that they are in. */
  H(own: Handle): Handle {
    const head = this.RC();
    let value = 0;
    for (let left = head & 15; left > 0; left--) value = value * 256 + this.RC();
    const form = head >> 4;
    if (form < 6) return value;
    return form === 6 ? own + 1 : form === 8 ? own - 1 : form === 10 ? own + value : own - value;
  }

  bytes(this: Bits, count: number): Uint8Array {
    return this.borrowBytes(count).slice();
  }

  /** Reads bytes too, but the result is valid only until the kernel is next called. */
  borrowBytes(this: Bits, count: number): Uint8Array {
    const { position } = this;
    this.skipBytes(count);
    if (this.position / 8 >= this.size) throw DAMAGED;
    return this.source.bytesAt(position, count);
  }
}
