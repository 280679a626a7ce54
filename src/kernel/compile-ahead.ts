import { decodeHex } from '../base/hex.js';
import drawing from './generated/drawing-wasm.js';
import plot from './generated/plot-wasm.js';
import { compiledAhead } from './module.js';

/**
 * Compiles the two kernels of a usual job in the background, while a worker starts or a file is read. V8 shares a module
 * among all threads that compile the same bytes. Any failure is met again when the kernel is needed.
 */
export async function compileAhead(): Promise<void> {
  const compile = async (hex: string): Promise<unknown> =>
    compiledAhead.set(hex, await WebAssembly.compile(decodeHex(hex)));
  await Promise.allSettled([drawing, plot].map(compile));
}
