/** The loops of a hatch as paths. */
import { sweepBetween } from '../../../base/geometry/angles.js';
import { scaled, TAU, type Vec2 } from '../../../base/geometry/vector.js';
import type { Warnings } from '../../../base/warnings.js';
import { MAX_BOUNDARY_GAP } from '../../../scene/layout.js';
import type { PathWriter } from '../../../scene/path.js';
import type { ArcEdge, HatchEdge, HatchLoop, SplineEdge } from '../model/hatch.js';
import { traceVertices } from './polylines.js';
import { PLAN } from './projection.js';
import { traceSpline } from './splines.js';

/** Sorting takes the square of the number of edges. */
const MAX_SORTED = 5000;

type Ends = readonly [start: Vec2, end: Vec2];

/** Lines bridge small gaps between the edges. Some writers list them in any order and direction. */
export function traceLoop(path: PathWriter, { edges }: HatchLoop): void {
  const ends = edges.length > 1 && edges.length <= MAX_SORTED ? edges.map(endsOf) : [];
  if (isOutOfOrder(ends)) return traceSorted(path, edges, ends);
  for (const edge of edges) traceEdge(path, edge, false);
  path.close();
}

/** Warns of each loop that `traceLoop` has to draw with its edges out of order. */
export function warnOfUnsortedLoops(loops: readonly HatchLoop[], warnings: Warnings): void {
  for (const { edges } of loops) {
    if (edges.length > MAX_SORTED && isOutOfOrder(edges.map(endsOf)))
      warnings.add('unsupported-feature', `the disorder of a hatch boundary with more than ${MAX_SORTED} edges`);
  }
}

function isOutOfOrder(ends: readonly Ends[]): boolean {
  const length = ends.reduce((sum, [start, end]) => sum + distance(start, end), 0);
  return ends.some(
    ([start], i) => i > 0 && distance(ends[i - 1][1], start) > (MAX_BOUNDARY_GAP * length) / ends.length,
  );
}

/** Goes on with the nearest end of any edge that is left, and closes a ring when its own start is nearer. */
function traceSorted(path: PathWriter, edges: readonly HatchEdge[], ends: readonly Ends[]): void {
  const left = new Set(edges.keys());
  for (const first of left) {
    let next = { index: first, reversed: false, gap: 0 };
    for (;;) {
      left.delete(next.index);
      traceEdge(path, edges[next.index], next.reversed);
      const pen = ends[next.index][next.reversed ? 0 : 1];
      next = { index: -1, reversed: false, gap: Infinity };
      for (const index of left) {
        const [forward, backward] = [distance(pen, ends[index][0]), distance(pen, ends[index][1])];
        if (Math.min(forward, backward) < next.gap)
          next = { index, reversed: backward < forward, gap: Math.min(forward, backward) };
      }
      if (!(next.gap <= distance(pen, ends[first][0]))) break;
    }
    path.close();
  }
}

function distance(a: Vec2, b: Vec2): number {
  return Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);
}

function endsOf(edge: HatchEdge): Ends {
  if (edge.kind === 'line') return [edge.start, edge.end];
  if (edge.kind === 'arc') {
    const { center, majorAxis } = edge;
    const { minor, start, sweep } = spanOf(edge);
    const at = (t: number): Vec2 => {
      const [along, across] = [Math.cos(t), minor * Math.sin(t)];
      return {
        x: center.x + majorAxis.x * along - majorAxis.y * across,
        y: center.y + majorAxis.y * along + majorAxis.x * across,
      };
    };
    return [at(start), at(start + sweep)];
  }
  const points =
    edge.kind === 'polyline' ? edge.points : edge.controlPoints.length > 0 ? edge.controlPoints : edge.fitPoints;
  const last = points.length - (edge.kind === 'polyline' ? 2 : 3);
  return [
    { x: points[0], y: points[1] },
    { x: points[last], y: points[last + 1] },
  ];
}

function traceEdge(path: PathWriter, edge: HatchEdge, reversed: boolean): void {
  if (edge.kind === 'polyline') {
    traceVertices(path, edge.points, edge.bulges, 0, edge.points.length / 2);
  } else if (edge.kind === 'line') {
    const [from, to] = reversed ? [edge.end, edge.start] : [edge.start, edge.end];
    path.lineTo(from.x, from.y);
    path.lineTo(to.x, to.y);
  } else if (edge.kind === 'arc') {
    const { minor, start, sweep } = spanOf(edge);
    const { x, y } = edge.majorAxis;
    path.ellipse(
      edge.center.x,
      edge.center.y,
      x,
      y,
      -y * minor,
      x * minor,
      reversed ? start + sweep : start,
      reversed ? -sweep : sweep,
    );
  } else {
    traceSpline(path, reversed ? backwards(edge) : edge, PLAN);
  }
}

/** The ellipse's parameters, and its minor axis as a multiple of the major one turned by a quarter. */
function spanOf({ ratio, startAngle, endAngle, counterClockwise }: ArcEdge): {
  minor: number;
  start: number;
  sweep: number;
} {
  const parameterOf = (angle: number): number => Math.atan2(Math.sin(angle), ratio * Math.cos(angle));
  const start = parameterOf(startAngle);
  const whole = sweepBetween(startAngle, endAngle) % TAU === 0;
  // A clockwise edge is stored as its mirror image in the major axis.
  return {
    minor: counterClockwise ? ratio : -ratio,
    start,
    sweep: whole ? TAU : (parameterOf(endAngle) - start + TAU) % TAU,
  };
}

function backwards(spline: SplineEdge): SplineEdge {
  const points = (xyz: ArrayLike<number>): number[] => Array.from(xyz, (_, i) => xyz[xyz.length - 3 - i + 2 * (i % 3)]);
  return {
    ...spline,
    knots: Array.from(spline.knots, (knot) => -knot).reverse(),
    weights: spline.weights && Array.from(spline.weights).reverse(),
    controlPoints: points(spline.controlPoints),
    fitPoints: points(spline.fitPoints),
    startTangent: spline.endTangent && scaled(spline.endTangent, -1),
    endTangent: spline.startTangent && scaled(spline.startTangent, -1),
  };
}
