/**
 * Runs the DXF scanner. The file passes through a window that stays in the cache, and the results go to the
 * drawing's own kernel, so one small instance serves any number of open drawings of any size.
 */
import type { DrawingKernel } from './drawing/kernel.js';
import wasm from './generated/scan-wasm.js';
import { instancesOf } from './module.js';

type Scanner = Record<
  'WINDOW' | 'CODES' | 'VALUES' | 'RECORDS' | 'SAMPLES' | 'pairCount' | 'recordCount' | 'sampleCount',
  { readonly value: number }
> & {
  memory: WebAssembly.Memory;
  begin(): void;
  scanText(length: number, fileOffset: number, terminator: number): number;
  scanBinary(length: number, fileOffset: number, codeSize: number): number;
};

/** The three addresses are in the drawing's kernel. `assembly/scan/output.ts` describes what lies there. */
export interface ScannedPairs {
  readonly codes: number;
  readonly values: number;
  readonly pairCount: number;
  readonly records: number;
  readonly recordCount: number;
  readonly samples: ArrayLike<number>;
}

export type Syntax = { readonly start: number } & ({ readonly terminator: number } | { readonly codeSize: 1 | 2 });

const WINDOW_BYTES = 1 << 16;
/** A pair that is longer than this ends the scan. */
const MAX_WINDOW_BYTES = 1 << 26;
/** The scanner writes and reads a little past the window. */
const MARGIN = 128;

const instantiate = instancesOf<Scanner>(wasm, () => (shared = undefined));
let shared: Scanner | undefined;

export function scanPairs(kernel: DrawingKernel, bytes: Uint8Array, syntax: Syntax): ScannedPairs {
  const scanner = (shared ??= instantiate());
  const results = new Results(kernel);
  scanner.begin();
  let size = WINDOW_BYTES;
  for (let offset = syntax.start; offset < bytes.length && size <= MAX_WINDOW_BYTES;) {
    const window = bytes.subarray(offset, offset + size);
    const last = offset + size >= bytes.length;
    const used = scanWindow(scanner, window, offset, syntax, last);
    if (used === 0 && last) break;
    offset += used;
    if (used > 0) results.append(scanner, offset / bytes.length);
    size = used > 0 ? WINDOW_BYTES : 4 * size;
    // Memory never shrinks, so an instance that had to grow is not kept.
    if (size > WINDOW_BYTES) shared = undefined;
  }
  return results.finish(new Uint32Array(scanner.memory.buffer, scanner.SAMPLES.value, scanner.sampleCount.value));
}

function scanWindow(scanner: Scanner, window: Uint8Array, offset: number, syntax: Syntax, last: boolean): number {
  const address = scanner.WINDOW.value;
  const missing = address + window.length + MARGIN - scanner.memory.buffer.byteLength;
  if (missing > 0) scanner.memory.grow(Math.ceil(missing / 65536));
  const memory = new Uint8Array(scanner.memory.buffer, address);
  memory.set(window);
  if ('codeSize' in syntax) return scanner.scanBinary(window.length, offset, syntax.codeSize);
  // The file's last line need not be terminated.
  memory[window.length] = syntax.terminator;
  return scanner.scanText(window.length + (last ? 1 : 0), offset, syntax.terminator);
}

/** An array in the drawing's kernel that grows by moving. */
class Column {
  address = 0;
  count = 0;
  private capacity = 0;

  constructor(
    private readonly kernel: DrawingKernel,
    private readonly valueSize: number,
  ) {}

  /** If it has to grow, it takes `growth` times the room that it needs now. */
  append(from: ArrayBuffer, address: number, count: number, growth: number): void {
    const { kernel, valueSize } = this;
    const used = this.count * valueSize;
    this.count += count;
    if (this.count > this.capacity) {
      this.capacity = Math.ceil(this.count * growth);
      const moved = kernel.allocate(this.capacity * valueSize);
      kernel.bytes.copyWithin(moved, this.address, this.address + used);
      this.address = moved;
    }
    kernel.bytes.set(new Uint8Array(from, address, count * valueSize), this.address + used);
  }
}

class Results {
  private readonly codes: Column;
  private readonly values: Column;
  private readonly records: Column;

  constructor(private readonly kernel: DrawingKernel) {
    this.codes = new Column(kernel, 2);
    this.values = new Column(kernel, 8);
    this.records = new Column(kernel, 4);
  }

  /** `progress` is the share of the file scanned so far, from which the final sizes are estimated. */
  append(scanner: Scanner, progress: number): void {
    const { codes, values, records } = this;
    const { buffer } = scanner.memory;
    const growth = progress < 1 ? 1.25 / progress : 1;
    codes.append(buffer, scanner.CODES.value, scanner.pairCount.value, growth);
    values.append(buffer, scanner.VALUES.value, scanner.pairCount.value, growth);
    const [flagsOfOpenRecord] = new Int32Array(buffer, scanner.RECORDS.value, 1);
    if (records.count > 0) this.kernel.words[records.address / 4 + records.count - 1] |= flagsOfOpenRecord;
    records.append(buffer, scanner.RECORDS.value + 4, scanner.recordCount.value, growth);
  }

  finish(samples: Uint32Array): ScannedPairs {
    const { codes, values, records } = this;
    return {
      codes: codes.address,
      values: values.address,
      pairCount: codes.count,
      records: records.address,
      recordCount: records.count,
      samples: samples.slice(),
    };
  }
}
