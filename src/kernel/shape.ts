import type { Bounds } from '../base/geometry/bounds.js';
import wasm from './generated/shape-wasm.js';
import { instancesOf } from './module.js';
import * as layout from './shape-layout.js';

interface ShapeExports {
  memory: WebAssembly.Memory;
  table: WebAssembly.Global;
  bytes: WebAssembly.Global;
  result: WebAssembly.Global;
  decode(entries: number, dialect: number, unit: number, vertical: boolean, width: number, height: number): number;
}

/** A font or shape file, as far as the kernel needs it. */
export interface ShapeSource {
  /** `SHAPES`, `UNIFONT` or `BIGFONT`. */
  readonly dialect: number;
  /** The character cell in vector units. Its height becomes the unit of the path. */
  readonly cellWidth: number;
  readonly cellHeight: number;
  bytesOf(shape: number): Uint8Array | undefined;
}

export interface DecodedShape {
  readonly path: Float64Array;
  readonly bounds: Bounds;
  /** Where the pen ends. */
  readonly x: number;
  readonly y: number;
  /** The factor that the shape leaves in force. */
  readonly scale: number;
  /** What is wrong with the shape, which is then drawn as far as it goes. */
  readonly fault: string | undefined;
}

const FAULTS: Record<number, string> = {
  [layout.CUT_SHORT]: 'a command is cut short',
  [layout.STACK_OVERFLOW]: 'position stack overflow',
  [layout.STACK_UNDERFLOW]: 'position stack underflow',
  [layout.NESTED_TOO_DEEPLY]: 'a subshape calls itself',
  [layout.TOO_COMPLEX]: 'too complex',
  [layout.ZERO_SCALE]: 'a scale factor is zero',
};

class ShapeKernel {
  private readonly exports = instancesOf<ShapeExports>(wasm, () => (kernel = undefined))();
  // The memory never grows, so these views stay valid.
  private readonly buffer = this.exports.memory.buffer;
  private readonly table = new Int32Array(
    this.buffer,
    this.exports.table.value,
    layout.ENTRY_WORDS * layout.MAX_ENTRIES,
  );
  private readonly bytes = new Uint8Array(this.buffer, this.exports.bytes.value, layout.MAX_BYTES);
  private readonly result = new Float64Array(
    this.buffer,
    this.exports.result.value,
    layout.RESULT_HEADER_LENGTH + layout.MAX_PATH_LENGTH,
  );

  decode(source: ShapeSource, shape: number, vertical: boolean): DecodedShape {
    const { dialect, cellWidth, cellHeight } = source;
    let fault: string | undefined;
    let status = shape;
    for (let entries = 0, used = 0; status >= 0;) {
      let bytes = source.bytesOf(status);
      if (!bytes) fault = `subshape ${status} is missing`;
      if (bytes && used + bytes.length > layout.MAX_BYTES) [bytes, fault] = [undefined, FAULTS[layout.TOO_COMPLEX]];
      if (bytes) this.bytes.set(bytes, used);
      this.table.set([status, used, (used += bytes?.length ?? 0)], layout.ENTRY_WORDS * entries++);
      status = this.exports.decode(entries, dialect, 1 / cellHeight, vertical, cellWidth, cellHeight);
      if (status >= 0 && entries === layout.MAX_ENTRIES) status = layout.TOO_COMPLEX;
    }
    const { result } = this;
    return {
      path: result.slice(layout.RESULT_HEADER_LENGTH, layout.RESULT_HEADER_LENGTH + result[0]),
      x: result[1],
      y: result[2],
      scale: result[3],
      bounds: [result[4], result[5], result[6], result[7]],
      fault: FAULTS[status] ?? fault,
    };
  }
}

let kernel: ShapeKernel | undefined;

/** Runs the bytes of a shape that `source` has. `vertical` turns on the commands that follow code 14. */
export function decodeShape(source: ShapeSource, shape: number, vertical: boolean): DecodedShape {
  return (kernel ??= new ShapeKernel()).decode(source, shape, vertical);
}
