/** Curves in space, and the edges that run along them. */
import { DamageError } from '../base/damage.js';
import { minus, moved, norm, TAU, type Vec3 } from '../base/geometry/vector.js';
import { domainOf, knotsBetween, type Spline, splinePoint } from './nurbs.js';
import { refined, stepsAround } from './sampling.js';

/** The points center + a cos t + b sin t. */
export interface Ellipse {
  readonly kind: 'ellipse';
  readonly center: Vec3;
  readonly a: Vec3;
  readonly b: Vec3;
}

/** An ellipse that moves by `pitch` in each turn, and grows by the share `growth`. */
interface Helix extends Omit<Ellipse, 'kind'> {
  readonly kind: 'helix';
  readonly pitch: Vec3;
  readonly growth: number;
}

export type Curve = Ellipse | Helix | (Spline & { readonly kind: 'spline' });

/** From the parameter `from` at its start to `to`, which may be less. Without a curve it is straight. */
export interface Edge {
  readonly start: Vec3;
  readonly end: Vec3;
  readonly curve: Curve | undefined;
  readonly from: number;
  readonly to: number;
}

/** Of a helix, which has up to 256 chords to a turn. */
const MAX_CHORDS = 512_000;

export function straightEdge(start: Vec3, end: Vec3): Edge {
  return { start, end, curve: undefined, from: 0, to: 1 };
}

export function curvedEdge(curve: Curve, from: number, to: number): Edge {
  return { start: pointOn(curve, from), end: pointOn(curve, to), curve, from, to };
}

/** A closed spline repeats beyond its knots. */
export function pointOn(curve: Curve, t: number): Vec3 {
  if (curve.kind === 'spline') return splinePoint(curve, t - shiftInto(curve, t));
  const size = curve.kind === 'helix' ? 1 + (curve.growth * t) / TAU : 1;
  const point = moved(moved(curve.center, curve.a, size * Math.cos(t)), curve.b, size * Math.sin(t));
  return curve.kind === 'helix' ? moved(point, curve.pitch, t / TAU) : point;
}

/** The whole periods by which `t` lies beyond the knots. A little beyond is rounding. */
function shiftInto(spline: Spline, t: number): number {
  const [low, high] = domainOf(spline);
  const turns = (t - low) / (high - low);
  if (turns > -1e-3 && turns < 1 + 1e-3) return 0;
  const [first, second, last] = [low, (low + high) / 2, high].map((at) => splinePoint(spline, at));
  return norm(minus(first, last)) < 1e-3 * norm(minus(first, second)) ? Math.floor(turns) * (high - low) : 0;
}

/** The rising stretches within the knots that make up the part from `from` up to `to`, each with its shift. */
export function stretchesOf(spline: Spline, from: number, to: number): [from: number, to: number, shift: number][] {
  const [low, high] = domainOf(spline);
  const stretches: [number, number, number][] = [];
  const [first, last] = [shiftInto(spline, from), shiftInto(spline, to)];
  for (let turn = 0; turn <= Math.min(2, Math.round((last - first) / (high - low))); turn++) {
    const shift = first + turn * (high - low);
    const [start, end] = [Math.max(low, from - shift), Math.min(high, to - shift)];
    if (start < end) stretches.push([start, end, shift]);
  }
  return stretches;
}

/** Points from its start to its end, whose chords stay within `tolerance` of it. */
export function flattened({ start, end, curve, from, to }: Edge, tolerance: number): Vec3[] {
  if (!curve) return [start, end];
  const inner = parametersOf(curve, Math.min(from, to), Math.max(from, to), tolerance).slice(1, -1);
  if (from > to) inner.reverse();
  return [start, ...inner.map((t) => pointOn(curve, t)), end];
}

function parametersOf(curve: Curve, from: number, to: number, tolerance: number): number[] {
  if (curve.kind === 'spline') {
    const knots = stretchesOf(curve, from, to).flatMap(([start, end, shift], i) =>
      knotsBetween(curve, start, end)
        .map((knot) => knot + shift)
        .slice(i === 0 ? 0 : 1),
    );
    return refined([(t) => pointOn(curve, t)], knots, curve.degree, tolerance);
  }
  const turns = Math.min((to - from) / TAU, curve.kind === 'helix' ? Infinity : 1) || 0;
  const steps = Math.max(1, Math.ceil(turns * stepsAround(Math.max(norm(curve.a), norm(curve.b)), tolerance) - 1e-6));
  if (steps > MAX_CHORDS) throw new DamageError('a helix has too many turns');
  return Array.from({ length: steps + 1 }, (_, i) => from + ((to - from) * i) / steps);
}
