/** What rules need to know of the strokes in a finished Scene. */
import { TAU } from '../base/geometry/vector.js';
import { ARC_TO, CLOSE, CUBIC_TO, LINE_TO, MOVE_TO, NURBS } from '../scene/layout.js';
import type { Vertex } from './loops.js';

/** With the verb itself. */
const LENGTHS: Record<number, number> = { [MOVE_TO]: 3, [LINE_TO]: 3, [ARC_TO]: 8, [CUBIC_TO]: 7, [CLOSE]: 1 };

/** Where each verb of a path is. */
function verbsOf(path: Float64Array): number[] {
  const verbs: number[] = [];
  for (let at = 0; at < path.length; at += path[at] === NURBS ? 4 + path[at + 1] + 4 * path[at + 2] : LENGTHS[path[at]])
    verbs.push(at);
  return verbs;
}

/** Of the arc whose verb is at `at`: 1 if it is circular and counter-clockwise, -1 if clockwise, 0 if elliptical. */
function turnOf(path: Float64Array, at: number): number {
  const [ux, uy, vx, vy] = [path[at - 2] - path[at + 1], path[at - 1] - path[at + 2], path[at + 3], path[at + 4]];
  const turn = Math.sign(ux * vy - uy * vx);
  return Math.hypot(vx + turn * uy, vy - turn * ux) <= 1e-6 * Math.hypot(ux, uy) ? turn : 0;
}

/** The type of entity that a stroke is like. */
export function typeOfStroke(path: Float64Array): string {
  const curves = verbsOf(path).filter((at) => path[at] === ARC_TO || path[at] === CUBIC_TO || path[at] === LINE_TO);
  if (curves.every((at) => path[at] === CUBIC_TO)) return 'SPLINE';
  // An arc starts with a line of no length.
  const last = curves[curves.length - 1];
  const isLone = curves.length <= 2 && Math.hypot(path[last - 2] - path[1], path[last - 1] - path[2]) < 1e-6;
  if (path[last] !== ARC_TO || !isLone) return 'POLYLINE';
  return turnOf(path, last) === 0 ? 'ELLIPSE' : path[last + 5] < TAU ? 'ARC' : 'CIRCLE';
}

export function isClosed(path: Float64Array): boolean {
  return path[verbsOf(path).at(-1)!] === CLOSE;
}

/** Undefined for what is not one open run of lines and circular arcs. */
export function pieceOfStroke(path: Float64Array): Vertex[] | undefined {
  const piece: [number, number, number][] = [];
  for (const at of verbsOf(path)) {
    const turn = path[at] === ARC_TO && path[at + 5] < TAU ? turnOf(path, at) : 0;
    if (!turn && path[at] !== (at === 0 ? MOVE_TO : LINE_TO)) return undefined;
    if (turn) piece[piece.length - 1][2] = turn * Math.tan(path[at + 5] / 4);
    const end = at + LENGTHS[path[at]];
    piece.push([path[end - 2], path[end - 1], 0]);
  }
  return piece;
}
