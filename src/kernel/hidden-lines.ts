/** Finds what triangles leave visible of segments. assembly/space/ has the layouts. */
import type { Bounds } from '../base/geometry/bounds.js';
import { limitError, type Limits } from '../base/limits.js';
import wasm from './generated/hidden-wasm.js';
import { copyIn, instancesOf } from './module.js';

interface Kernel {
  readonly memory: WebAssembly.Memory;
  allocate(size: number): number;
  dropAll(): void;
  loadOccluders(vertices: number, triangles: number, biases: number, count: number, ...box: Bounds): void;
  findVisibleParts(segments: number, count: number, slack: number, budget: number): number;
  outputStart(): number;
  outputSize(): number;
}

export interface Occluders {
  readonly vertices: Float64Array;
  readonly triangles: Int32Array;
  /** For each triangle, how far behind its plane a point must be to be hidden; negative if it hides nothing. */
  readonly biases: Float32Array;
  /** Nothing is hidden outside it. */
  readonly box: Bounds;
}

/**
 * Bars that cross in a lattice cut each other into pieces whose number grows with their square. So many tests are
 * allowed for each face that the limit allows.
 */
const TESTS_FOR_A_FACE = 500;
/** An instance that has grown beyond this is not kept, as its memory cannot shrink. */
const KEPT_BYTES = 32 << 20;
const instantiate = instancesOf<Kernel>(wasm, () => (shared = undefined));
let shared: Kernel | undefined;

/** From x, y, z of both ends of each segment to three numbers for each visible part: its segment, its start and its end. */
export function visibleParts(
  { vertices, triangles, biases, box }: Occluders,
  segments: Float64Array,
  limits: Limits,
): Float64Array {
  const kernel = shared ?? instantiate();
  kernel.dropAll();
  kernel.loadOccluders(
    copyIn(kernel, vertices),
    copyIn(kernel, triangles),
    copyIn(kernel, biases),
    biases.length,
    ...box,
  );
  const slack = 1e-9 * Math.max(box[2] - box[0], box[3] - box[1]) + 1e-14 * Math.max(...box.map(Math.abs));
  const budget = TESTS_FOR_A_FACE * limits.maxFaces;
  const work = kernel.findVisibleParts(copyIn(kernel, segments), segments.length / 6, slack, budget);
  shared = kernel.memory.buffer.byteLength <= KEPT_BYTES ? kernel : undefined;
  if (work > budget) throw limitError(limits, 'maxFaces', 'too many faces lie behind one another to hide lines');
  return new Float64Array(kernel.memory.buffer, kernel.outputStart() >>> 0, kernel.outputSize() / 8).slice();
}
