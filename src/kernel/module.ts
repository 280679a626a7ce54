import { decodeHex } from '../base/hex.js';

/** What the kernels of this thread have been through: how many traps, and the largest memory. */
export const kernelHealth = { traps: 0, peakBytes: 0 };

/** By their embedded form. */
export const compiledAhead = new Map<string, WebAssembly.Module>();

/**
 * Makes instances of an embedded module, which is compiled on first use. Each instance has a memory of its own.
 * A trap leaves an instance's state unknown, so `onTrap` must let go of it.
 */
export function instancesOf<Exports>(hex: string, onTrap?: () => void, imports?: WebAssembly.Imports): () => Exports {
  let module: WebAssembly.Module | undefined;
  return () => {
    const { exports } = new WebAssembly.Instance((module ??= compileKernel(hex)), imports);
    const memory = exports.memory as WebAssembly.Memory;
    const watched =
      (run: CallableFunction) =>
      (...args: unknown[]): unknown => {
        try {
          return run(...args);
        } catch (error) {
          kernelHealth.traps++;
          onTrap?.();
          throw error;
        } finally {
          kernelHealth.peakBytes = Math.max(kernelHealth.peakBytes, memory.buffer.byteLength);
        }
      };
    return Object.fromEntries(
      Object.entries(exports).map(([name, value]) => [name, typeof value === 'function' ? watched(value) : value]),
    ) as Exports;
  };
}

/** Returns the address of the copy. */
export function copyIn(
  kernel: { memory: WebAssembly.Memory; allocate(size: number): number },
  array: ArrayBufferView,
): number {
  const address = kernel.allocate(array.byteLength) >>> 0;
  new Uint8Array(kernel.memory.buffer).set(new Uint8Array(array.buffer, array.byteOffset, array.byteLength), address);
  return address;
}

/** `hex` is a module as the build embeds it. */
export function compileKernel(hex: string): WebAssembly.Module {
  return compiledAhead.get(hex) ?? new WebAssembly.Module(decodeHex(hex));
}
