/** Which loops of a hatch bound its area. */
import { overlap } from '../../../base/geometry/bounds.js';
import { IDENTITY } from '../../../base/geometry/matrix.js';
import { boundsOf, isInsideRings } from '../../../base/geometry/polygon.js';
import { PathWriter } from '../../../scene/path.js';
import { roughRing } from '../../../scene/rough-ring.js';
import { LoopFlag } from '../../../kernel/drawing/entity-layout.js';
import type { Hatch, HatchLoop } from '../model/hatch.js';
import { traceLoop } from './boundaries.js';
import { nestingDepths } from './islands.js';

export function isTextBox({ flags }: HatchLoop): boolean {
  return (flags & LoopFlag.TextBox) !== 0;
}

/**
 * Those that count under the hatch's island style; writers set the flags for that too loosely to go by. `overhang`
 * says that the box of a text lies partly outside the others.
 */
export function boundingLoops(hatch: Hatch): { loops: readonly HatchLoop[]; overhang: boolean } {
  let loops = hatch.loops.some(isPoint) ? hatch.loops.filter((loop) => !isPoint(loop)) : hatch.loops;
  let overhang = false;
  if (loops.some(isTextBox) && !loops.every(isTextBox)) {
    const rings = loops.filter((loop) => !isTextBox(loop)).map((loop) => ringOf(loop));
    const bounds = boundsOf(rings.flat());
    loops = loops.filter((loop) => {
      if (!isTextBox(loop)) return true;
      const box = ringOf(loop);
      if (!overlap(boundsOf(box), bounds)) return false;
      overhang ||= box.some((x, i) => i % 2 === 0 && !isInsideRings(rings, x, box[i + 1]));
      return true;
    });
  }
  if (hatch.islands === 'normal' || loops.length < 2) return { loops, overhang };
  const depths = nestingDepths(loops.map(ringOf));
  return { loops: loops.filter((_, i) => depths[i] <= (hatch.islands === 'outer' ? 1 : 0)), overhang };
}

/** Erased boundaries leave such loops, often at the origin. */
function isPoint({ edges }: HatchLoop): boolean {
  return edges.every((edge) => {
    if (edge.kind === 'line') return edge.start.x === edge.end.x && edge.start.y === edge.end.y;
    if (edge.kind === 'arc') return edge.majorAxis.x === 0 && edge.majorAxis.y === 0;
    if (edge.kind !== 'polyline') return false;
    for (let i = 2; i < edge.points.length; i++) if (edge.points[i] !== edge.points[i - 2]) return false;
    return true;
  });
}

/** One for all loops, as a hatch may have thousands. */
const scratch = new PathWriter();

function ringOf(loop: HatchLoop): number[] {
  scratch.restart(IDENTITY);
  traceLoop(scratch, loop);
  return roughRing(scratch.view());
}

export function pathOf(loops: readonly HatchLoop[]): Float64Array {
  const path = new PathWriter();
  traceLoops(path, loops);
  return path.toArray();
}

export function traceLoops(path: PathWriter, loops: readonly HatchLoop[]): void {
  for (const loop of loops) traceLoop(path, loop);
}
