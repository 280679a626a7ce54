/** The entities that take a dimension style. */
import { dot, normalized, scaled, X_AXIS } from '../../../../base/geometry/vector.js';
import type { DimensionGeometry, DimensionStyle } from '../../model/dimension.js';
import type { Dimension } from '../../model/entities.js';
import type { Leader, Tolerance } from '../../model/leader.js';
import type { Handle, Traits } from '../../model/traits.js';
import { tangentOf } from './curves.js';
import type { Database } from './database.js';
import { withOverrides } from './dimension-style.js';
import type { Groups } from './groups.js';

// The flags in [70], above the kind.
export const X_ORDINATE = 64;
export const TEXT_MOVED = 128;

function styleOf(groups: Groups, database: Database): DimensionStyle {
  return withOverrides(database.dimensionStyle(groups.string(3)), groups, database);
}

export function readDimension(groups: Groups, handle: Handle, traits: Traits, database: Database): Dimension {
  const measurement = groups.number(42, -1);
  return {
    type: 'DIMENSION',
    handle,
    traits,
    block: groups.string(2),
    blockOffset: groups.point(12),
    normal: groups.normal(),
    geometry: readGeometry(groups),
    style: styleOf(groups, database),
    text: groups.string(1),
    textPosition: groups.optionalPoint(11),
    textMoved: groups.flag(70, TEXT_MOVED),
    textRotation: groups.angle(53),
    horizontalDirection: groups.angle(51),
    measurement: measurement === -1 ? undefined : measurement,
    flipFirstArrow: groups.flag(74),
    flipSecondArrow: groups.flag(75),
  };
}

function readGeometry(groups: Groups): DimensionGeometry {
  const [main, first, second, third] = [groups.point(10), groups.point(13), groups.point(14), groups.point(15)];
  const type = groups.string(0);
  if (type === 'ARC_DIMENSION') return { kind: 'arc-length', center: third, first, second, onArc: main };
  if (type === 'LARGE_RADIAL_DIMENSION') {
    return { kind: 'jogged-radius', center: main, onCurve: third, shownCenter: first, jog: second };
  }
  const kind = groups.number(70) & 15;
  switch (kind) {
    case 2:
      return { kind: 'angle-of-lines', first: [first, second], second: [third, main], onArc: groups.point(16) };
    case 3:
      return { kind: 'diameter', opposite: main, onCurve: third, leaderLength: groups.number(40) };
    case 4:
      return { kind: 'radius', center: main, onCurve: third, leaderLength: groups.number(40) };
    case 5:
      return { kind: 'angle-of-points', center: third, first, second, onArc: main };
    case 6:
      return {
        kind: 'ordinate',
        axis: groups.flag(70, X_ORDINATE) ? 'x' : 'y',
        origin: main,
        feature: first,
        leaderEnd: second,
      };
    default:
      return {
        kind: kind === 1 ? 'aligned' : 'linear',
        first,
        second,
        onLine: main,
        rotation: groups.angle(50),
        oblique: groups.angle(52),
      };
  }
}

const ANNOTATIONS = ['text', 'tolerance', 'block', 'none'] as const;

export function readLeader(groups: Groups, handle: Handle, traits: Traits, database: Database): Leader {
  return {
    type: 'LEADER',
    handle,
    traits,
    style: styleOf(groups, database),
    points: groups.coordinates(10, 3),
    arrow: groups.number(71, 1) !== 0,
    spline: groups.flag(72),
    annotation: ANNOTATIONS[groups.number(73, 3)] ?? 'none',
    textWidth: groups.number(41),
    textHeight: groups.number(40),
    direction: tangentOf(groups.optionalPoint(211)) ?? X_AXIS,
    hookAlongDirection: groups.number(74, 1) !== 0,
    normal: groups.normal(),
  };
}

/** A last segment that is steeper than this gets a hook. */
const HOOK_ANGLE = Math.PI / 12;

/** Adds the vertex where the hook starts, one arrow length before the end. Only DXF's own entity stores it. */
export function withHook(leader: Leader): Leader {
  const { annotation, direction, style } = leader;
  const points = Array.from(leader.points);
  if (points.length < 6 || annotation === 'none' || annotation === 'block') return leader;
  const [fromX, fromY, fromZ, x, y, z] = points.slice(-6);
  const last = normalized({ x: x - fromX, y: y - fromY, z: z - fromZ }, direction);
  if (Math.abs(dot(last, direction)) >= Math.cos(HOOK_ANGLE)) return leader;
  const hook = scaled(direction, (leader.hookAlongDirection ? 1 : -1) * style.asz * (style.scale || 1));
  points.splice(-3, 0, x + hook.x, y + hook.y, z + hook.z);
  return { ...leader, points };
}

export function readTolerance(groups: Groups, handle: Handle, traits: Traits, database: Database): Tolerance {
  return {
    type: 'TOLERANCE',
    handle,
    traits,
    style: styleOf(groups, database),
    text: groups.string(1),
    position: groups.point(10),
    direction: tangentOf(groups.optionalPoint(11)) ?? X_AXIS,
    normal: groups.normal(),
  };
}
