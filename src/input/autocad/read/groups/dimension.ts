/** The entities that take a dimension style. */
import { dot, normalized, scaled, X_AXIS } from '../../../../base/geometry/vector.js';
import type { DimensionStyle } from '../../model/dimension.js';
import type { Leader, Tolerance } from '../../model/leader.js';
import type { Handle, Traits } from '../../model/traits.js';
import { tangentOf } from '../records/record.js';
import type { Database } from './database.js';
import { withOverrides } from './dimension-style.js';
import type { Groups } from './groups.js';

function styleOf(groups: Groups, database: Database): DimensionStyle {
  return withOverrides(database.dimensionStyle(groups.string(3)), groups, database);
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
