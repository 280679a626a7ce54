/** Edges in space, as the solids kernel takes them. */
import type { Vec3 } from '../base/geometry/vector.js';
import { CurveKind, EdgeField } from './solid-layout.js';

/** The points center + a cos t + b sin t. */
interface Ellipse {
  readonly kind: 'ellipse';
  readonly center: Vec3;
  readonly a: Vec3;
  readonly b: Vec3;
}

interface Spline {
  readonly kind: 'spline';
  readonly degree: number;
  readonly knots: ArrayLike<number>;
  /** For each: x, y and z times its weight, and the weight. */
  readonly poles: ArrayLike<number>;
}

export type Curve = Ellipse | Spline;

export interface StraightEdge {
  readonly curve: undefined;
  readonly start: Vec3;
  readonly end: Vec3;
}

/** It runs from the parameter `from` to `to`, which may be less. Without `start` and `end`, those are on the curve. */
interface CurvedEdge {
  readonly curve: Curve;
  readonly from: number;
  readonly to: number;
  readonly start?: Vec3;
  readonly end?: Vec3;
}

export type Edge = StraightEdge | CurvedEdge;

/** One record for each edge, as `EdgeField` describes it. */
export function edgeRecords(edges: readonly Edge[]): Float64Array {
  const records = new Float64Array(edges.reduce((sum, { curve }) => sum + EdgeField.Length + lengthOf(curve), 0));
  const setVector = (at: number, { x, y, z }: Vec3): void => {
    records[at] = x;
    records[at + 1] = y;
    records[at + 2] = z;
  };
  let at = 0;
  for (const edge of edges) {
    const { curve, start, end } = edge;
    records[at + EdgeField.Kind] = !curve
      ? CurveKind.Straight
      : curve.kind === 'ellipse'
        ? CurveKind.Ellipse
        : CurveKind.Spline;
    if (start && end) {
      records[at + EdgeField.HasEnds] = 1;
      setVector(at + EdgeField.Start, start);
      setVector(at + EdgeField.End, end);
    }
    records[at + EdgeField.From] = edge.curve ? edge.from : 0;
    records[at + EdgeField.To] = edge.curve ? edge.to : 1;
    at += EdgeField.Length;
    if (curve?.kind === 'ellipse') {
      [curve.center, curve.a, curve.b].forEach((vector, i) => setVector(at + 3 * i, vector));
    } else if (curve) {
      records.set([curve.degree, curve.knots.length], at);
      records.set(curve.knots, at + 2);
      records.set(curve.poles, at + 2 + curve.knots.length);
    }
    at += lengthOf(curve);
  }
  return records;
}

function lengthOf(curve: Curve | undefined): number {
  return !curve ? 0 : curve.kind === 'ellipse' ? 9 : 2 + curve.knots.length + curve.poles.length;
}
