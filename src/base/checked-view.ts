import { DamageError } from './damage.js';

/** Made once: a file can hold a million damaged parts, and a new error costs a stack trace. */
const PAST_THE_END = new DamageError('its data ends early');

/** A DataView for the bytes of a file, in which a read outside those bytes is damage. */
export class CheckedView extends DataView<ArrayBufferLike> {
  private readonly size: number;

  constructor(bytes: Uint8Array) {
    super(bytes.buffer, bytes.byteOffset, bytes.length);
    this.size = bytes.length;
  }

  /** Returns `at` if `length` bytes lie there. */
  check(at: number, length: number): number {
    if (!(at >= 0 && length >= 0 && at + length <= this.size)) throw PAST_THE_END;
    return at;
  }

  override getInt8(at: number): number {
    return super.getInt8(this.check(at, 1));
  }

  override getUint8(at: number): number {
    return super.getUint8(this.check(at, 1));
  }

  override getInt16(at: number, littleEndian?: boolean): number {
    return super.getInt16(this.check(at, 2), littleEndian);
  }

  override getUint16(at: number, littleEndian?: boolean): number {
    return super.getUint16(this.check(at, 2), littleEndian);
  }

  override getInt32(at: number, littleEndian?: boolean): number {
    return super.getInt32(this.check(at, 4), littleEndian);
  }

  override getUint32(at: number, littleEndian?: boolean): number {
    return super.getUint32(this.check(at, 4), littleEndian);
  }

  override getFloat32(at: number, littleEndian?: boolean): number {
    return super.getFloat32(this.check(at, 4), littleEndian);
  }

  override getFloat64(at: number, littleEndian?: boolean): number {
    return super.getFloat64(this.check(at, 8), littleEndian);
  }

  override getBigInt64(at: number, littleEndian?: boolean): bigint {
    return super.getBigInt64(this.check(at, 8), littleEndian);
  }

  override getBigUint64(at: number, littleEndian?: boolean): bigint {
    return super.getBigUint64(this.check(at, 8), littleEndian);
  }
}
