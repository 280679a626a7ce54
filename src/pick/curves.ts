/** The items of a Scene as curves that can be measured. Points are x, y in a row, in their group's coordinates. */
import { matrixAt } from '../base/geometry/matrix.js';
import { mapped, ringOf } from '../base/geometry/polygon.js';
import { NumberBuffer } from '../scene/buffer.js';
import * as layout from '../scene/layout.js';
import { nurbsPoint, PathWriter } from '../scene/path.js';

export interface Curve {
  /** Its ends are exact, and so is its middle if it has an odd number of points. */
  readonly points: number[];
  /** Of an arc. */
  readonly center?: number[];
  readonly isWhole?: boolean;
}

export interface Figure {
  readonly curves: readonly Curve[];
  /** Of what is picked anywhere inside, by the even-odd rule. */
  readonly rings: readonly number[][];
}

const UNIT_SQUARE = ringOf([0, 0, 1, 1]);

/** An arc or a spline gets `steps` pieces, an even number. */
export function figureOf(data: Float64Array, word: number, start: number, end: number, steps: number): Figure {
  switch (word & layout.KIND_MASK) {
    case layout.LINE:
      return { curves: [{ points: [data[start], data[start + 1], data[start + 2], data[start + 3]] }], rings: [] };
    case layout.STROKE:
      return { curves: pathOf(data, start, end, steps).curves, rings: [] };
    case layout.FILL:
      return pathOf(data, start, end, steps);
    case layout.HATCH:
      return { curves: [], rings: pathOf(data, start + 1, start + 1 + data[start], steps).rings };
    case layout.RIBBON:
      return { curves: centerLine(data, word, start, end, steps), rings: [] };
    case layout.GLYPHS: {
      const lastGlyph = data[end - 3];
      const box = ringOf([data[start + 7], Math.min(0, data[end - 1]), data[end - 2] + data[lastGlyph + 4], 1]);
      return { curves: [], rings: [mapped(matrixAt(data, start), box)] };
    }
    case layout.IMAGE:
      return { curves: [], rings: [mapped(matrixAt(data, start), UNIT_SQUARE)] };
    default:
      return { curves: [], rings: [] };
  }
}

function centerLine(data: Float64Array, word: number, start: number, end: number, steps: number): Curve[] {
  const path = new PathWriter(new NumberBuffer<Float64Array>(Float64Array, 64)).begin(matrixAt(data, start));
  path.moveTo(data[start + 6], data[start + 7]);
  for (let at = start + 11; at < end; at += 5) path.bulgeTo(data[at], data[at + 1], data[at - 3]);
  if (word & layout.CLOSED) path.bulgeTo(data[start + 6], data[start + 7], data[end - 3]);
  const numbers = path.toArray();
  return pathOf(numbers, 0, numbers.length, steps).curves;
}

export function pathOf(
  data: Float64Array,
  start: number,
  end: number,
  steps: number,
): { curves: Curve[]; rings: number[][] } {
  const [curves, rings]: [Curve[], number[][]] = [[], []];
  let [x, y] = [0, 0];
  const add = (curve: Curve): void => {
    curves.push(curve);
    for (let i = 2; i < curve.points.length; i++) rings.at(-1)?.push(curve.points[i]);
    [x, y] = curve.points.slice(-2);
  };
  const sampled = (count: number, at: (t: number) => readonly number[]): number[] => {
    const points: number[] = [];
    for (let i = 0; i <= count; i++) points.push(...at(i / count));
    return points;
  };
  for (let at = start; at < end;) {
    const operator = data[at++];
    if (operator === layout.MOVE_TO) rings.push([(x = data[at++]), (y = data[at++])]);
    else if (operator === layout.LINE_TO) add({ points: [x, y, data[at++], data[at++]] });
    else if (operator === layout.CLOSE) {
      const [firstX, firstY] = rings.at(-1) ?? [x, y];
      if (firstX !== x || firstY !== y) add({ points: [x, y, firstX, firstY] });
    } else if (operator === layout.ARC_TO) {
      const [cx, cy, vx, vy, sweep] = data.subarray(at, (at += 7));
      const [ux, uy] = [x - cx, y - cy];
      const points = sampled(steps, (t) => [
        cx + ux * Math.cos(t * sweep) + vx * Math.sin(t * sweep),
        cy + uy * Math.cos(t * sweep) + vy * Math.sin(t * sweep),
      ]);
      add({ points, center: [cx, cy], isWhole: sweep >= 2 * Math.PI });
    } else if (operator === layout.CUBIC_TO) {
      const p = [x, y, ...data.subarray(at, (at += 6))];
      add({
        points: sampled(8, (t) =>
          [0, 1].map(
            (i) => (1 - t) ** 3 * p[i] + 3 * t * (1 - t) * ((1 - t) * p[i + 2] + t * p[i + 4]) + t ** 3 * p[i + 6],
          ),
        ),
      });
    } else {
      const [degree, count] = data.subarray(at, (at += 2));
      const knots = data.subarray(at, (at += count + degree + 1));
      const poles = data.subarray(at, (at += 3 * count));
      const [plan, weights] = [poles.filter((_, i) => i % 3 < 2), poles.filter((_, i) => i % 3 === 2)];
      add({
        points: sampled(Math.max(steps / 4, 2 * count), (t) =>
          nurbsPoint(degree, knots, plan, weights, knots[degree] + t * (knots[count] - knots[degree])),
        ),
      });
    }
  }
  return { curves, rings };
}
