/**
 * Runs the DXF scanner. The file passes through a window that stays in the cache, and the results are copied out,
 * so one small instance serves any number of open drawings of any size.
 */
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

/** Laid out as `assembly/scan/output.ts` describes. */
export interface ScannedPairs {
  readonly codes: Uint16Array;
  readonly values: Float64Array;
  readonly records: Uint32Array;
  readonly samples: Uint32Array;
}

export const RECORD_DAMAGED = 1;
export const RECORD_PAPER_SPACE = 2;
export const RECORD_FLAG_BITS = 2;
/** Names are numbered below this. */
export const NAME_NUMBERS = 4096;

export type Syntax = { readonly start: number } & ({ readonly terminator: number } | { readonly codeSize: 1 | 2 });

const WINDOW_BYTES = 1 << 16;
/** A pair that is longer than this ends the scan. */
const MAX_WINDOW_BYTES = 1 << 26;
/** The scanner writes and reads a little past the window. */
const MARGIN = 128;

const instantiate = instancesOf<Scanner>(wasm, () => (shared = undefined));
let shared: Scanner | undefined;

export function scanPairs(bytes: Uint8Array, syntax: Syntax): ScannedPairs {
  const scanner = (shared ??= instantiate());
  const results = new Results();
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

class Results {
  private codes = new Uint16Array(0);
  private values = new Float64Array(0);
  private records = new Uint32Array(0);
  private pairCount = 0;
  private recordCount = 0;

  /** `progress` is the share of the file scanned so far, from which the final sizes are estimated. */
  append(scanner: Scanner, progress: number): void {
    const { buffer } = scanner.memory;
    const pairs = scanner.pairCount.value;
    const records = scanner.recordCount.value;
    const growth = progress < 1 ? 1.25 / progress : 1;
    if (this.pairCount + pairs > this.codes.length) {
      const capacity = Math.ceil((this.pairCount + pairs) * growth);
      this.codes = moved(this.codes, this.pairCount, new Uint16Array(capacity));
      this.values = moved(this.values, this.pairCount, new Float64Array(capacity));
    }
    if (this.recordCount + records > this.records.length) {
      const capacity = Math.ceil((this.recordCount + records) * growth);
      this.records = moved(this.records, this.recordCount, new Uint32Array(capacity));
    }
    this.codes.set(new Uint16Array(buffer, scanner.CODES.value, pairs), this.pairCount);
    this.values.set(new Float64Array(buffer, scanner.VALUES.value, pairs), this.pairCount);
    const found = new Uint32Array(buffer, scanner.RECORDS.value, records + 1);
    if (this.recordCount > 0) this.records[this.recordCount - 1] |= found[0];
    this.records.set(found.subarray(1), this.recordCount);
    this.pairCount += pairs;
    this.recordCount += records;
  }

  finish(samples: Uint32Array): ScannedPairs {
    return {
      codes: this.codes.subarray(0, this.pairCount),
      values: this.values.subarray(0, this.pairCount),
      records: this.records.subarray(0, this.recordCount),
      samples: samples.slice(),
    };
  }
}

function moved<T extends Uint16Array | Uint32Array | Float64Array>(from: T, count: number, to: T): T {
  to.set(from.subarray(0, count));
  return to;
}
