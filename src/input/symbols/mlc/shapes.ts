/** What MLC draws, seen from above. A shape whose name ends in _R is placed from the machining's point. */
import { cross, dot, normalized, scaled, TAU, type Vec3, Z_AXIS } from '../../../base/geometry/vector.js';
import type { Path } from '../../sketch/path.js';
import { Fault, numbersOf, tableOf, type Value } from '../values.js';

export interface Shape {
  /** Whether the brush fills it. */
  readonly solid?: boolean;
  trace(path: Path, values: Value[], name: string): Path;
}

const CHORDS = 64;

const minus = (a: Vec3, b: Vec3): Vec3 => ({ x: a.x - b.x, y: a.y - b.y, z: a.z - b.z });
const plus = (a: Vec3, b: Vec3): Vec3 => minus(a, scaled(b, -1));
const vectorAt = (numbers: number[], at: number): Vec3 => ({ x: numbers[at], y: numbers[at + 1], z: numbers[at + 2] });

/** `O` (orario) or 0 is clockwise. */
const isClockwise = (sense: Value | undefined): boolean => sense === 0 || sense === 'O' || sense === 'o';

/** Counter-clockwise about `axis`. If the ends lie at different heights along that, it is a helix. */
function arc(path: Path, start: Vec3, end: Vec3, center: Vec3, axis: Vec3): Path {
  const rise = dot(minus(end, start), axis);
  const middle = plus(center, scaled(axis, dot(minus(start, center), axis)));
  const u = minus(start, middle);
  const v = cross(axis, u);
  const angle = Math.atan2(dot(minus(end, middle), v), dot(minus(end, middle), u));
  const sweep = angle > 1e-9 ? angle : angle + TAU;
  if (Math.abs(axis.z) > 1 - 1e-12) {
    const degrees = 360 / TAU;
    return path.arc(
      middle.x,
      middle.y,
      Math.hypot(u.x, u.y),
      Math.atan2(u.y, u.x) * degrees,
      Math.sign(axis.z) * sweep * degrees,
    );
  }
  for (let i = 0; i <= CHORDS; i++) {
    const [cos, sin, lift] = [Math.cos((sweep * i) / CHORDS), Math.sin((sweep * i) / CHORDS), (rise * i) / CHORDS];
    path.lineTo(middle.x + u.x * cos + v.x * sin + axis.x * lift, middle.y + u.y * cos + v.y * sin + axis.y * lift);
  }
  return path;
}

/** The values are in the plane's own order of axes, which `place` turns into x, y and z. */
function planeArc(place: (first: number, second: number, third: number) => Vec3): Shape {
  const normal = cross(place(1, 0, 0), place(0, 1, 0));
  return {
    trace(path, values, name) {
      numbersOf(
        values.map(() => 0),
        name,
        7,
        9,
      );
      const numbers = numbersOf(values.slice(0, -1), name, 6, 8);
      const each = numbers.length === 6 ? 2 : 3;
      const [start, end, center] = [0, 1, 2].map((i) =>
        place(numbers[i * each], numbers[i * each + 1], each === 3 && i < 2 ? numbers[i * each + 2] : 0),
      );
      return arc(path, start, end, center, scaled(normal, isClockwise(values.at(-1)) ? -1 : 1));
    },
  };
}

function spaceArc(trace: (path: Path, a: Vec3, b: Vec3, c: Vec3, normal: Vec3, clockwise: boolean) => Path): Shape {
  return {
    trace(path, values, name) {
      numbersOf(
        values.map(() => 0),
        name,
        10,
      );
      const numbers = numbersOf(values.slice(0, 9), name, 9);
      const [a, b, c] = [0, 3, 6].map((at) => vectorAt(numbers, at));
      const normal = cross(minus(b, a), minus(c, a));
      if (dot(normal, normal) === 0) throw new Fault(`the points of ${name} lie on one line`);
      return trace(path, a, b, c, normal, isClockwise(values[9]));
    },
  };
}

/** From two corners, of which the first may have a z. */
function boxed(trace: (path: Path, x: number, y: number, width: number, height: number) => Path): Shape {
  return {
    solid: true,
    trace(path, values, name) {
      const numbers = numbersOf(values, name, 4, 5);
      const [[x0, y0], [x1, y1]] = [numbers, numbers.slice(-2)];
      return trace(path, x0, y0, x1 - x0, y1 - y0);
    },
  };
}

export const SHAPES = tableOf<Shape>({
  mark: {
    trace(path, values, name) {
      const [x, y] = numbersOf(values, name, 2, 3);
      return path.moveTo(x, y).lineTo(x, y);
    },
  },
  line: {
    trace(path, values, name) {
      const numbers = numbersOf(values, name, 4, 6);
      const second = numbers.length / 2;
      return path.moveTo(numbers[0], numbers[1]).lineTo(numbers[second], numbers[second + 1]);
    },
  },
  circle: {
    solid: true,
    trace(path, values, name) {
      const numbers = numbersOf(values, name, 3, 4);
      return path.circle(numbers[0], numbers[1], Math.abs(numbers.at(-1)!));
    },
  },
  rect: boxed((path, ...box) => path.rectangle(...box)),
  ellipse: boxed((path, x, y, width, height) => path.ellipse(x + width / 2, y + height / 2, width / 2, height / 2)),
  arc: planeArc((x, y, z) => ({ x, y, z })),
  arc_xz: planeArc((x, z, y) => ({ x, y, z })),
  arc_yz: planeArc((y, z, x) => ({ x, y, z })),
  'arc3d arc_3d': spaceArc((path, start, end, center, normal, clockwise) =>
    arc(path, start, end, center, scaled(normalized(normal, Z_AXIS), normal.z < 0 !== clockwise ? -1 : 1)),
  ),
  // The middle point settles the sense.
  'arc3p arc_3p': spaceArc((path, start, middle, end, normal) => {
    const [p, q] = [minus(middle, start), minus(end, start)];
    const offset = cross(minus(scaled(q, dot(p, p)), scaled(p, dot(q, q))), normal);
    return arc(path, start, end, plus(start, scaled(offset, 0.5 / dot(normal, normal))), normalized(normal, Z_AXIS));
  }),
});
