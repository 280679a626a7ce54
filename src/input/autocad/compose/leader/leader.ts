/** LEADER, and the line with an arrowhead that it shares with MULTILEADER. */
import type { Vec2 } from '../../../../base/geometry/vector.js';
import type { Entity } from '../../model/entities.js';
import type { Leader } from '../../model/leader.js';
import { partTraits } from '../../model/part-traits.js';
import { addArrowhead, type Arrowhead, isTick } from '../parts/arrowheads.js';
import { Parts, type PartsContext, pointAt } from '../parts/parts.js';
import {
  cross2,
  distance,
  dot2,
  heading,
  inFrame,
  outsideGaps,
  reach,
  sideOf,
  type Span,
  step,
  times,
} from '../parts/plane.js';
import { scaleOf } from '../parts/sizes.js';

/** A gap in a line, from one point to another. */
export type Break = readonly [Vec2, Vec2];

export interface LeaderPath {
  /** From the arrow's tip. */
  readonly points: readonly Vec2[];
  /** Its traits are the line's too. */
  readonly arrow: Arrowhead;
  readonly spline: boolean;
  /** The direction in which a spline ends. */
  readonly endTangent: Vec2 | undefined;
  readonly breaks: readonly Break[];
}

export function leaderParts(context: PartsContext, leader: Leader): Entity[] {
  if (leader.points.length < 6) return [];
  const { style } = leader;
  const scale = scaleOf(context, style);
  const parts = new Parts(leader, leader.normal, pointAt(leader.points, 0));
  const traits = partTraits(leader, { color: style.clrd, lineweight: style.lwd });
  const points = parts.flatAll(leader.points);
  const end = points[points.length - 1];
  const last = heading(points[points.length - 2], end);
  const level = parts.flat(leader.direction);
  const lean = dot2(last, level);
  // Writers disagree about the flag, so it decides only where the last segment cannot.
  const outwards = times(level, Math.abs(lean) > 0.9 ? sideOf(lean) : leader.hookAlongDirection ? -1 : 1);

  const annotated = leader.annotation !== 'none';
  const hooked = leader.spline && annotated && points.length > 2 && Math.abs(cross2(last, level)) < 1e-6;
  if (hooked) parts.line(traits, points[points.length - 2], points.pop()!);
  const arrow = { name: style.ldrblk, size: leader.arrow ? style.asz * scale : 0, traits };
  const endTangent = annotated ? outwards : undefined;
  addLeaderPath(context, parts, { points, arrow, spline: leader.spline, endTangent, breaks: [] });

  if (leader.annotation === 'text' && leader.textWidth > 0) {
    const gap = Math.abs(style.gap * scale);
    const [width, half] = [leader.textWidth + 2 * gap, leader.textHeight / 2 + gap];
    if (style.tad !== 0) parts.line(traits, end, step(end, outwards, leader.textWidth + gap));
    else if (style.gap < 0) {
      const corner = (x: number, y: number): Vec2 => inFrame(end, outwards, x, y);
      parts.polyline(traits, [corner(0, -half), corner(width, -half), corner(width, half), corner(0, half)], true);
    }
  }
  return parts.entities;
}

export function addLeaderPath(context: PartsContext, parts: Parts, path: LeaderPath): void {
  const { arrow } = path;
  const points = path.points.filter((point, i) => i === 0 || distance(point, path.points[i - 1]) > 0);
  if (points.length < 2) return;
  const tip = points[0];
  const away = heading(tip, points[1]);
  // An arrowhead may take no more than half of the first segment.
  if (arrow.size > 0 && distance(tip, points[1]) >= 2 * arrow.size * (1 - 1e-9)) {
    addArrowhead(context, parts, arrow, tip, times(away, -1));
    if (!isTick(arrow.name)) points[0] = step(tip, away, arrow.size);
  }
  if (path.spline)
    return parts.spline(arrow.traits, points, away, path.endTangent ?? heading(points.at(-2)!, points.at(-1)!));
  for (let i = 1; i < points.length; i++) {
    for (const [from, to] of unbroken(points[i - 1], points[i], path.breaks)) parts.line(arrow.traits, from, to);
  }
}

/** What is left of a segment between those of the breaks that lie on it. */
export function unbroken(from: Vec2, to: Vec2, breaks: readonly Break[]): Break[] {
  if (breaks.length === 0) return [[from, to]];
  const [direction, length] = [heading(from, to), distance(from, to)];
  const isOnLine = (p: Vec2): boolean => distance(p, step(from, direction, reach(from, p, direction))) < length * 1e-4;
  const gaps = breaks
    .filter((ends) => ends.every(isOnLine))
    .map((ends) => ends.map((end) => reach(from, end, direction)))
    .map(([a, b]): Span => [Math.min(a, b), Math.max(a, b)]);
  return outsideGaps(0, length, gaps).map(([a, b]) => [step(from, direction, a), step(from, direction, b)]);
}
