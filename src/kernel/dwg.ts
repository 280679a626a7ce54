/** Unpacks DWG pages, one at a time, in an instance that all files share. */
import wasm from './generated/dwg-wasm.js';
import { instancesOf } from './module.js';

type Unpack = (source: number, sourceSize: number, target: number, targetSize: number) => number;

interface Kernel {
  readonly memory: WebAssembly.Memory;
  readonly HEAP: { readonly value: number };
  readonly MARGIN: { readonly value: number };
  readonly unpackR2004: Unpack;
  readonly unpackR2007: Unpack;
  deinterleave(source: number, words: number, dataSize: number, target: number): void;
}

export interface Page {
  /** As it lies in the file. */
  readonly stored: Uint8Array;
  /** How many Reed-Solomon code words are interleaved in it, and the data bytes in each. */
  readonly interleaving?: { readonly words: number; readonly dataSize: number };
  /** How many of its data bytes count. */
  readonly packedSize: number;
  readonly compression: 'none' | 'r2004' | 'r2007';
  /** The most that it may unpack to. */
  readonly size: number;
}

/** An instance that has grown beyond this is not kept, as its memory cannot shrink. */
const KEPT_BYTES = 1 << 22;
/** Keeps the kernel's 32-bit lengths from overflowing; real pages are below 64 kB. */
const MAX_PAGE_BYTES = 1 << 23;

const instantiate = instancesOf<Kernel>(wasm, () => (shared = undefined));
let shared: Kernel | undefined;

/** The page's content, valid until the next call; undefined if it is damaged. */
export function unpackPage({ stored, interleaving, packedSize, compression, size }: Page): Uint8Array | undefined {
  const dataSize = interleaving ? interleaving.words * interleaving.dataSize : stored.length;
  if (dataSize > stored.length || packedSize > dataSize || Math.max(stored.length, size) > MAX_PAGE_BYTES)
    return undefined;

  const kernel = shared ?? instantiate();
  const margin = kernel.MARGIN.value;
  const source = kernel.HEAP.value;
  const packed = interleaving ? source + stored.length + margin : source;
  const target = packed + dataSize + margin;
  const missing = target + size + margin - kernel.memory.buffer.byteLength;
  if (missing > 0) kernel.memory.grow(Math.ceil(missing / 65536));
  const memory = new Uint8Array(kernel.memory.buffer);
  shared = memory.length <= KEPT_BYTES ? kernel : undefined;

  memory.set(stored, source);
  if (interleaving) kernel.deinterleave(source, interleaving.words, interleaving.dataSize, packed);
  if (compression === 'none') return memory.subarray(packed, packed + Math.min(packedSize, size));
  const written = (compression === 'r2004' ? kernel.unpackR2004 : kernel.unpackR2007)(packed, packedSize, target, size);
  return written < 0 ? undefined : memory.subarray(target, target + written);
}
