/** The pack kernel of this thread. What it returns joins with its neighbours as the bands of the plot kernel do. */
import wasm from './generated/pack-wasm.js';
import { instancesOf } from './module.js';
import type { Band } from './plot.js';

/** assembly/pack.ts documents each function. */
interface PackKernel {
  memory: WebAssembly.Memory;
  begin(size: number): number;
  encodeFax(width: number, scheme: number, period: number, startsStrip: boolean): number;
  encodePackBits(rowSize: number): void;
  encodeDeflate(): number;
  outputStart(): number;
  outputSize(): number;
}

export type Packed = Pick<Band, 'bytes' | 'check'>;

const instantiate = instancesOf<PackKernel>(wasm, () => (instance = undefined));
let instance: PackKernel | undefined;

export function packFax(rows: Uint8Array, width: number, scheme: number, period: number, startsStrip: boolean): Packed {
  return pack(rows, (kernel) => kernel.encodeFax(width, scheme, period, startsStrip));
}

export function packBits(rows: Uint8Array, rowSize: number): Packed {
  return pack(rows, (kernel) => kernel.encodePackBits(rowSize));
}

export function packDeflate(bytes: Uint8Array): Packed {
  return pack(bytes, (kernel) => kernel.encodeDeflate() >>> 0);
}

function pack(bytes: Uint8Array, encode: (kernel: PackKernel) => number | void): Packed {
  const kernel = (instance ??= instantiate());
  const address = kernel.begin(bytes.length) >>> 0;
  new Uint8Array(kernel.memory.buffer).set(bytes, address);
  const check = encode(kernel) ?? 0;
  const output = new Uint8Array(kernel.memory.buffer, kernel.outputStart() >>> 0, kernel.outputSize());
  return { bytes: output.slice(), check };
}
