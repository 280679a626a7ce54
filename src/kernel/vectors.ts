/** The vector kernel of this thread, which turns the trace of a page into the text of a file. It holds one page at a time. */
import { WhiteprintError } from '../base/whiteprint-error.js';
import wasm from './generated/vector-wasm.js';
import { instancesOf } from './module.js';

/** Addresses are bytes. assembly/vector.ts leads to the documentation of each function. */
export interface VectorKernel {
  memory: WebAssembly.Memory;
  PAGE: { readonly value: number };
  PATH: { readonly value: number };
  allocate(size: number): number;
  beginPage(room: number): void;
  beginShapes(trace: number, pens: number, repeated: number): void;
  reserveText(size: number): number;
  reserveCharacters(count: number): number;
  writePdfContent(hasText: boolean): number;
  writePdfTextLayer(hasText: boolean): number;
  collectSvgShapes(hasText: boolean, byBlocks: boolean): void;
  putSvgDefinitions(): void;
  putSvgBody(): void;
  flattenNextPath(): number;
  flattenClip(clip: number): number;
  textStart(): number;
  textSize(): number;
  outputStart(): number;
  outputSize(): number;
}

/** What the kernel asks while it writes a page. Each format answers the part that concerns it. */
export interface VectorHost {
  /** An item begins, whose data starts at this offset. The result is the number of its tag, or 0. */
  tagOfItem(offset: number): number;
  /** The item at hand is an instance, whose items follow until it is left. */
  enterInstance(): void;
  leaveInstance(): void;
  /** `boxes` is the address of eight f64: the box of a shape that has a tag, and that of its clips. */
  addLink(tag: number, boxes: number): void;

  /** Appends what draws a picture to the text. `numbers` is the address of those of its `TRACE_IMAGE`. */
  putImage(numbers: number): void;
  /** From 0 to 1, at a point of the picture's unit square. */
  alphaAt(numbers: number, u: number, v: number): number;

  /** Gives the kernel the text that a run of glyphs is part of, and returns the index of its first character there. */
  transcribe(run: number): number;
  /** The offset in the Scene's data at which that text ends, or 0. */
  endOfText(run: number): number;
  /** A glyph is given by its offset in the Scene's data. The result is in capital heights, or 0 if it is not known. */
  advanceOf(glyph: number): number;
  /** Whether a glyph stands for several characters. */
  isWord(glyph: number): boolean;

  /** These two give the number in the name of a PDF's resource. */
  numberOfLayer(layer: number): number;
  numberOfOpacity(hundredths: number): number;
  /**
   * Returns the number of a font in the family, above the eight bits of the glyph's code. Its stream is the output from
   * `start` on, and `box` is the address of four f64. That is 0 for a glyph that draws nothing.
   */
  addGlyph(family: number, character: number, width: number, start: number, box: number): number;
  /** Returns the number of a form, whose stream and box are given as for a glyph. */
  addForm(start: number, box: number): number;

  /** These two append what lies around a group of an SVG. */
  putGroupStart(layer: number, tag: number, previousTag: number): void;
  putGroupEnd(tag: number, nextTag: number): void;
}

type Call = (...numbers: number[]) => unknown;

/** WASM memory never shrinks, so an instance that has grown beyond this is dropped with its page. */
const KEEP_BYTES = 64 << 20;

let currentHost: Record<string, Call> = {};
let instance: VectorKernel | undefined;

/** The kernel's imports go to the host of whichever page it holds. */
const imports = new Proxy(
  {},
  {
    get:
      (_, name: string): Call =>
      (a, b, c, d, e) =>
        currentHost[name](a, b, c, d, e),
  },
);
const instantiate = instancesOf<VectorKernel>(wasm, undefined, { host: imports });

/** Lends the kernel for one page. `work` must fill in the host before it makes the kernel ask. */
export function withVectorKernel<T>(work: (kernel: VectorKernel, host: Partial<VectorHost>) => T): T {
  const kernel = (instance ??= instantiate());
  try {
    return work(kernel, (currentHost = {}));
  } catch (error) {
    instance = undefined;
    if (!(error instanceof WebAssembly.RuntimeError) || !error.message.includes('unreachable')) throw error;
    throw new WhiteprintError('limit', 'plotting this page takes more memory than there is', { cause: error });
  } finally {
    currentHost = {};
    if (kernel.memory.buffer.byteLength > KEEP_BYTES) instance = undefined;
  }
}
