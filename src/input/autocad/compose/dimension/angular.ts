/** Angles and arc lengths. */
import { DamageError } from '../../../../base/damage.js';
import type { Vec2 } from '../../../../base/geometry/vector.js';
import { angleOf, between, cross2, distance, heading, reach, step, unitAt, wrapped } from '../parts/plane.js';
import { drawDimensionLine } from './dimension-line.js';
import type { Drafter, End, GeometryOf } from './drafter.js';
import { roundTrack } from './track.js';

/** One side of an angle: a ray from its vertex, and the points of that ray that the drawing already joins. */
interface Side {
  readonly end: End;
  readonly angle: number;
  readonly points: readonly Vec2[];
}

export function draftAngleOfLines(drafter: Drafter, geometry: GeometryOf<'angle-of-lines'>): void {
  const lines = [geometry.first, geometry.second].map((line) => line.map((p) => drafter.parts.flat(p)));
  const [u, v] = lines.map(([from, to]) => heading(from, to));
  if (Math.abs(cross2(u, v)) < 1e-12) throw new DamageError('the lines of an angle are parallel');
  const center = step(lines[0][0], u, cross2(between(lines[0][0], lines[1][0]), v) / cross2(u, v));
  // Of the four angles between two lines, the one that holds the arc.
  const towardsArc = angleOf(between(center, geometry.onArc));
  const rays = [u, v].flatMap((direction, end) =>
    [0, Math.PI].map((turn): Side => ({ end: end as End, angle: angleOf(direction) + turn, points: lines[end] })),
  );
  rays.sort((a, b) => wrapped(a.angle - towardsArc) - wrapped(b.angle - towardsArc));
  draftAngle(drafter, center, geometry.onArc, rays[3], rays[0]);
}

export function draftAngleOfPoints(drafter: Drafter, geometry: GeometryOf<'angle-of-points' | 'arc-length'>): void {
  const { parts } = drafter;
  const [center, onArc] = [parts.flat(geometry.center), parts.flat(geometry.onArc)];
  const points = [parts.flat(geometry.first), parts.flat(geometry.second)];
  const [a, b] = points.map((p, end): Side => ({ end: end as End, angle: angleOf(between(center, p)), points: [p] }));
  if (geometry.kind === 'arc-length') return draftArcLength(drafter, center, onArc, a, b);
  const holdsArc = wrapped(angleOf(between(center, onArc)) - a.angle) <= wrapped(b.angle - a.angle);
  draftAngle(drafter, center, onArc, holdsArc ? a : b, holdsArc ? b : a);
}

/** Counter-clockwise from one side to the other. */
function draftAngle(drafter: Drafter, center: Vec2, onArc: Vec2, from: Side, to: Side): void {
  const radius = distance(center, onArc);
  const sweep = wrapped(to.angle - from.angle);
  const origins = (from.end === 0 ? [from, to] : [to, from]).map(({ angle, points }) => {
    const ray = unitAt(angle);
    const reaches = points.map((point) => reach(center, point, ray));
    return step(center, ray, Math.min(Math.max(radius, Math.min(...reaches)), Math.max(...reaches)));
  });
  const track = roundTrack(center, radius, from.angle, sweep, from.end === 1);
  drawDimensionLine(drafter, track, drafter.caption({ value: sweep, angular: true }), origins);
}

function draftArcLength(drafter: Drafter, center: Vec2, onArc: Vec2, from: Side, to: Side): void {
  const [first, second] = [from.points[0], to.points[0]];
  const sweep = wrapped(to.angle - from.angle);
  const arcRadius = distance(center, first);
  const radius = distance(center, onArc);
  const caption = drafter.caption({ value: sweep * arcRadius });
  // Below a right angle the extension lines are parallel.
  const sine = (arcRadius * Math.sin(sweep / 2)) / radius;
  const shown = sweep < Math.PI / 2 - 1e-6 && sine < 1 ? 2 * Math.asin(sine) : sweep;
  const track = roundTrack(center, radius, from.angle + (sweep - shown) / 2, shown);
  drawDimensionLine(drafter, track, caption, [first, second]);
}
