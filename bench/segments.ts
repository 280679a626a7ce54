/** A Scene's path as lines and cubic Béziers, which is all that the peers take. */
import type { Matrix } from '../src/base/geometry/matrix.js';
import { ARC_TO, CLOSE, CUBIC_TO, MOVE_TO, NURBS } from '../src/scene/layout.js';
import { nurbsPoint } from '../src/scene/path.js';

export type Segment = readonly ['M' | 'L' | 'C' | 'Z', ...number[]];

const STEPS_PER_SPAN = 8;

export function segmentsOf(path: Float64Array, [a, b, c, d, e, f]: Matrix): Segment[] {
  const segments: Segment[] = [];
  let pen = [0, 0];
  const add = (verb: Segment[0], ...points: number[]): void => {
    pen = points.slice(-2);
    segments.push([
      verb,
      ...points.map((v, i) => (i % 2 ? b * points[i - 1] + d * v + f : a * v + c * points[i + 1] + e)),
    ]);
  };
  for (let at = 0; at < path.length;) {
    const verb = path[at++];
    const take = (count: number): Float64Array => path.subarray(at, (at += count));
    if (verb === CLOSE) {
      add('Z');
    } else if (verb === CUBIC_TO) {
      add('C', ...take(6));
    } else if (verb === ARC_TO) {
      const [cx, cy, vx, vy, sweep] = take(7);
      const [ux, uy] = [pen[0] - cx, pen[1] - cy];
      const count = Math.ceil(sweep / (Math.PI / 2) - 1e-9);
      const handle = (4 / 3) * Math.tan(sweep / count / 4);
      const point = (t: number, ahead: number): number[] => {
        const [cos, sin] = [Math.cos(t) - ahead * Math.sin(t), Math.sin(t) + ahead * Math.cos(t)];
        return [cx + ux * cos + vx * sin, cy + uy * cos + vy * sin];
      };
      for (let i = 0; i < count; i++) {
        const [from, to] = [(sweep * i) / count, (sweep * (i + 1)) / count];
        add('C', ...point(from, handle), ...point(to, -handle), ...point(to, 0));
      }
    } else if (verb === NURBS) {
      const [degree, count] = take(2);
      const knots = take(count + degree + 1);
      const controls = take(3 * count);
      const [points, weights] = [controls.filter((_, i) => i % 3 < 2), controls.filter((_, i) => i % 3 === 2)];
      for (let span = degree; span < count; span++) {
        for (let i = 1; i <= STEPS_PER_SPAN && knots[span + 1] > knots[span]; i++) {
          const t = knots[span] + ((knots[span + 1] - knots[span]) * i) / STEPS_PER_SPAN;
          add('L', ...nurbsPoint(degree, knots, points, weights, t));
        }
      }
    } else {
      add(verb === MOVE_TO ? 'M' : 'L', ...take(2));
    }
  }
  return segments;
}
