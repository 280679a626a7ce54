/** Lines across curved faces: silhouettes and isolines. */
import { dot, minus, norm, type Vec3, vectorAt } from '../base/geometry/vector.js';
import type { FaceMesh, Mesh } from './body.js';

/** A place on a mesh: a share of the way from one vertex to another. */
type Place = readonly [from: number, to: number, share: number];

/** The lines along which a value that each vertex has is zero. */
function contours({ triangles }: Mesh, values: ArrayLike<number>): Place[][] {
  const count = values.length;
  // Each triangle leads from the side where the value falls to the side where it rises.
  const next = new Map<number, number>();
  const led = new Set<number>();
  for (let i = 0; i < triangles.length; i += 3) {
    let [entry, exit] = [-1, -1];
    for (let k = 0; k < 3; k++) {
      const from = triangles[i + k];
      const to = triangles[i + (k === 2 ? 0 : k + 1)];
      if (values[from] >= 0 && values[to] < 0) entry = from * count + to;
      else if (values[from] < 0 && values[to] >= 0) exit = to * count + from;
    }
    if (entry < 0 || exit < 0) continue;
    next.set(entry, exit);
    led.add(exit);
  }
  const lines: Place[][] = [];
  const starts = [...next.keys()];
  for (const start of [...starts.filter((side) => !led.has(side)), ...starts]) {
    if (!next.has(start)) continue;
    const line: Place[] = [];
    for (let side: number | undefined = start; side !== undefined;) {
      const [from, to] = [Math.floor(side / count), side % count];
      line.push([from, to, values[from] / (values[from] - values[to])]);
      const following = next.get(side);
      next.delete(side);
      side = following;
    }
    lines.push(line);
  }
  return lines;
}

/** On the surface itself, not on the mesh. Points that crowd together would only add noise. */
function lineOn({ surface, parameters }: FaceMesh, line: readonly Place[]): Vec3[] {
  const points = (surface.shape === 'ruled' ? [line[0], line[line.length - 1]] : line).map(([from, to, share]) => {
    const mixed = (axis: number): number =>
      parameters[2 * from + axis] * (1 - share) + parameters[2 * to + axis] * share;
    return surface.point(mixed(0), mixed(1));
  });
  const spacing =
    points.reduce((sum, point, i) => sum + norm(minus(point, points[Math.max(0, i - 1)])), 0) / points.length;
  if (!(spacing > 0)) return [];
  const kept = [points[0]];
  const last = points[points.length - 1];
  for (const point of points.slice(1, -1)) {
    if (Math.min(norm(minus(point, kept[kept.length - 1])), norm(minus(point, last))) > spacing / 3) kept.push(point);
  }
  return [...kept, last];
}

/** `toEye` gives the direction from a point to the viewer. */
export function silhouettes(mesh: FaceMesh, toEye: (point: Vec3) => Vec3): Vec3[][] {
  const values = new Float64Array(mesh.points.length / 3);
  for (let i = 0; i < values.length; i++) {
    const eye = toEye(vectorAt(mesh.points, 3 * i));
    // A cylinder that is seen from its end would otherwise turn away wherever rounding has it.
    values[i] = dot(vectorAt(mesh.normals, 3 * i), eye) / norm(eye) + 1e-7;
  }
  return contours(mesh, values).map((line) => lineOn(mesh, line));
}

/**
 * As AutoCAD places them: `count` to a full turn. A face that goes only part of the way has its share of them, at least
 * one, evenly spread between its edges.
 */
export function isolines(mesh: FaceMesh, count: number): Vec3[][] {
  return mesh.surface.turns.flatMap((turn, axis) => {
    if (turn === 0) return [];
    const own = Float64Array.from({ length: mesh.parameters.length / 2 }, (_, i) => mesh.parameters[2 * i + axis]);
    const period = mesh.periods[axis];
    const [low, span] = coveredRange(mesh, own, period);
    const isFull = period > 0 && span > period * (1 - 1e-4);
    const lines = isFull ? count : Math.max(1, Math.min(count - 1, Math.round((count * span) / turn - 1e-4)));
    const levels = Array.from({ length: lines }, (_, i) =>
      isFull ? (period * i) / lines : low + (span * (i + 1)) / (lines + 1),
    );
    return levels
      .flatMap((level) => (period ? [level - period, level, level + period] : level))
      .flatMap((level) =>
        contours(
          mesh,
          own.map((value) => value - level + 1e-6 * span),
        ),
      )
      .map((line) => lineOn(mesh, line));
  });
}

/** Where the triangles start along one parameter, and how far they go. It may be across the end of a period. */
function coveredRange({ triangles }: Mesh, values: Float64Array, period: number): [low: number, span: number] {
  const ranges: number[][] = [];
  for (let i = 0; i < triangles.length; i += 3) {
    const [a, b, c] = [values[triangles[i]], values[triangles[i + 1]], values[triangles[i + 2]]];
    ranges.push([Math.min(a, b, c), Math.max(a, b, c)]);
  }
  ranges.sort((a, b) => a[0] - b[0]);
  const [[first], last] = [ranges[0], ranges.reduce((most, [, high]) => Math.max(most, high), -Infinity)];
  if (period === 0) return [first, last - first];
  let [reached, gap, start] = [last - period, 0, first];
  for (const [low, high] of ranges) {
    if (low - reached > gap) [gap, start] = [low - reached, low];
    reached = Math.max(reached, high);
  }
  return [start, period - gap];
}
