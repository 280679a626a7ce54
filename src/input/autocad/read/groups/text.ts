import { cross, normalized, type Vec3, X_AXIS, Y_AXIS, Z_AXIS } from '../../../../base/geometry/vector.js';
import type { Shape } from '../../model/text.js';
import type { Handle, Traits } from '../../model/traits.js';
import type { Groups } from './groups.js';

/** The x axis of the plane system of `normal`, by the arbitrary axis algorithm, and its y axis. */
export function planeAxes(normal: Vec3): [x: Vec3, y: Vec3] {
  const z = normalized(normal, Z_AXIS);
  const x = normalized(cross(Math.abs(z.x) < 1 / 64 && Math.abs(z.y) < 1 / 64 ? Y_AXIS : Z_AXIS, z), X_AXIS);
  return [x, cross(z, x)];
}

export function readShape(groups: Groups, handle: Handle, traits: Traits): Shape {
  return {
    type: 'SHAPE',
    handle,
    traits,
    name: groups.string(2),
    // DXF has no codes for these two; the DWG reader uses those of a linetype's shape and a style's file.
    number: groups.number(75),
    file: groups.string(3),
    position: groups.point(10),
    size: groups.number(40, 1),
    rotation: groups.angle(50),
    widthFactor: groups.number(41) || 1,
    oblique: groups.angle(51),
    normal: groups.normal(),
  };
}
