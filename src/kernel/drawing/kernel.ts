/**
 * The kernel's memory for one open drawing, with views of it that stay valid.
 *
 * Fresh memory is costly, and a browser allows only about a hundred memories at once. So a few instances serve all
 * drawings. A drawing that has to give up its instance keeps a copy of the memory, and moves back in when it next calls.
 */
import { closedError } from '../../base/errors.js';
import { kernelHealth } from '../module.js';
import { Instance, type Tenant } from './instance.js';
import type { ComposerHost, DrawingExports, ReaderHost } from './interface.js';

/** Memory never shrinks, so an instance that grows beyond this stays with its drawing, and ends with it. */
const SHARED_BYTES = 64 << 20;
const MAX_SHARED = 4;

/** The drawings whose instances others may take. The one that has called least recently comes first. */
const tenants = new Set<DrawingKernel>();
let latest: DrawingKernel | undefined;
/** The instance of the drawing that was closed last. */
let idle: Instance | undefined;

export class DrawingKernel implements Tenant {
  reader: Partial<ReaderHost> = {};
  /** This is set while the kernel composes. Its instance then has calls under way, and cannot be taken. */
  composer: ComposerHost | undefined = undefined;
  /** The whole memory, three ways. Any call may replace them, so do not keep one across a call. */
  bytes!: Uint8Array;
  words!: Int32Array;
  slots!: Float64Array;
  private instance: Instance | undefined = undefined;
  private isClosed = false;
  private readonly listeners: (() => void)[] = [];

  /** Closes it again if `read` fails. */
  static open<T>(isDwg: boolean, read: (kernel: DrawingKernel) => T): T {
    const kernel = new DrawingKernel(isDwg);
    try {
      return read(kernel);
    } catch (error) {
      kernel.close();
      throw error;
    }
  }

  private constructor(isDwg: boolean) {
    this.moveIn().exports.reset(isDwg);
    this.memoryGrew();
  }

  get calls(): DrawingExports {
    return latest === this ? this.instance!.exports : this.resume();
  }

  /** Calls `listener` now, and whenever the views have been replaced. When the drawing is closed, they are empty. */
  watch(listener: () => void): void {
    this.listeners.push(listener);
    listener();
  }

  /** A view of so many values, or of none once the drawing is closed. It is valid as long as `bytes` is. */
  viewAt<View>(
    kind: new (buffer: ArrayBuffer, address: number, count: number) => View,
    address: number,
    count: number,
  ): View {
    const buffer = this.bytes.buffer as ArrayBuffer;
    return this.isClosed ? new kind(buffer, 0, 0) : new kind(buffer, address, count);
  }

  /** Returns the address of so many bytes, with whatever they last held. */
  allocate(size: number): number {
    // The kernel takes a size as 32 bits, and refuses the largest.
    return this.calls.allocate(Math.min(size, 2 ** 32 - 1)) >>> 0;
  }

  /** Returns the address of the copy. */
  copyIn(array: ArrayBufferView): number {
    const address = this.allocate(array.byteLength);
    this.bytes.set(new Uint8Array(array.buffer, array.byteOffset, array.byteLength), address);
    return address;
  }

  /** Nothing can be read of the drawing afterwards. */
  close(): void {
    const { instance } = this;
    if (instance && tenants.has(this) && !instance.hasTrapped) idle = instance;
    this.isClosed = true;
    this.moveOut(new ArrayBuffer(0));
    // A weak reference keeps this object until the next full collection, and these would keep the file with it.
    this.listeners.length = 0;
    this.reader = {};
  }

  memoryGrew(): void {
    const { buffer } = this.instance!.exports.memory;
    kernelHealth.peakBytes = Math.max(kernelHealth.peakBytes, buffer.byteLength);
    if (buffer.byteLength > SHARED_BYTES) this.leaveTenants();
    this.showBuffer(buffer);
  }

  private resume(): DrawingExports {
    if (this.isClosed) throw closedError();
    if (!this.instance) {
      const copy = this.bytes;
      const { exports } = this.moveIn();
      exports.reset(false);
      exports.allocate(copy.length);
      new Uint8Array(exports.memory.buffer).set(copy);
      this.memoryGrew();
    } else if (tenants.delete(this)) {
      tenants.add(this);
      DrawingKernel.setLatest(this);
    }
    return this.instance!.exports;
  }

  private moveIn(): Instance {
    const instance = idle ?? DrawingKernel.vacate() ?? new Instance();
    idle = undefined;
    instance.tenant = this;
    tenants.add(this);
    DrawingKernel.setLatest(this);
    return (this.instance = instance);
  }

  private static setLatest(kernel: DrawingKernel): void {
    latest = kernel;
  }

  private static vacate(): Instance | undefined {
    const oldest = tenants.size < MAX_SHARED ? undefined : [...tenants].find(({ composer }) => !composer);
    if (!oldest) return undefined;
    const instance = oldest.instance!;
    oldest.moveOut(oldest.bytes.slice(0, instance.exports.mark() >>> 0).buffer);
    return instance.hasTrapped ? undefined : instance;
  }

  private moveOut(copy: ArrayBuffer): void {
    this.leaveTenants();
    if (this.instance) this.instance.tenant = undefined;
    this.instance = undefined;
    this.showBuffer(copy);
  }

  private leaveTenants(): void {
    tenants.delete(this);
    if (latest === this) latest = undefined;
  }

  private showBuffer(buffer: ArrayBuffer): void {
    this.bytes = new Uint8Array(buffer);
    this.words = new Int32Array(buffer);
    this.slots = new Float64Array(buffer);
    for (const listener of this.listeners) listener();
  }
}
