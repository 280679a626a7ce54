/** The chunks of proxy graphics that hold geometry. */
import { DamageError } from '../../../../base/damage.js';
import { cross, dot, normalized, ORIGIN, scaled, TAU, type Vec3, Z_AXIS } from '../../../../base/geometry/vector.js';
import type { Entity } from '../../model/entities.js';
import type { HatchLoop } from '../../model/hatch.js';
import type { EntityBase } from '../../model/traits.js';
import { planeAxes } from '../groups/text.js';
import { Chunk } from './chunks.js';
import type { Cursor } from './cursor.js';
import { readEmbeddedPolyline } from './light-polyline.js';

// How an arc is closed.
const SECTOR = 1;
const CHORD = 2;

/** The flags for lists that give each edge of a shell a value: colour, layer, linetype, marker. Visibility is next. */
const EDGE_LISTS = [0x01, 0x02, 0x04, 0x20];
const EDGE_VISIBILITY = 0x40;

/** Nothing for a chunk of any other type. */
export function readPrimitive(
  type: Chunk,
  data: Cursor,
  base: EntityBase,
  filled: boolean,
  thickness: number,
): Entity[] {
  const { handle, traits } = base;
  switch (type) {
    case Chunk.Polyline:
    case Chunk.PolylineWithNormal:
      return [{ type: 'POLYLINE3D', handle, traits, points: data.doubles(3 * data.int()), closed: false }];
    case Chunk.Polygon: {
      const points = data.doubles(3 * data.int());
      return [
        (filled && filledFace(base, [verticesOf(points)])) || {
          type: 'POLYLINE3D',
          handle,
          traits,
          points,
          closed: true,
        },
      ];
    }
    case Chunk.Circle:
      return arcOf(base, data.point(), data.double(), data.point(), undefined, TAU, CHORD, filled, thickness);
    case Chunk.Arc:
      return arcOf(
        base,
        data.point(),
        data.double(),
        data.point(),
        data.point(),
        data.double(),
        data.int(),
        filled,
        thickness,
      );
    case Chunk.CircleThroughPoints:
    case Chunk.ArcThroughPoints: {
      const [a, b, c] = [data.point(), data.point(), data.point()];
      const [u, v] = [minus(b, a), minus(c, a)];
      const normal = cross(u, v);
      if (dot(normal, normal) === 0) return [{ type: 'LINE', ...base, start: a, end: c }];
      const spoke = scaled(
        cross(normal, minus(scaled(u, dot(v, v)), scaled(v, dot(u, u)))),
        -0.5 / dot(normal, normal),
      );
      const center = minus(a, spoke);
      const whole = type === Chunk.CircleThroughPoints;
      const sweep = whole ? TAU : (angleIn(normal, minus(c, center)) - angleIn(normal, spoke) + TAU) % TAU;
      const closing = whole ? CHORD : data.int();
      return arcOf(base, center, Math.sqrt(dot(spoke, spoke)), normal, spoke, sweep, closing, filled, thickness);
    }
    case Chunk.EllipticalArc: {
      const [center, normal] = [data.point(), data.point()];
      const [major, minor, startParameter, endParameter, tilt] = data.doubles(5);
      const [x, y] = planeAxes(normal);
      const majorAxis = minus(scaled(x, major * Math.cos(tilt)), scaled(y, -major * Math.sin(tilt)));
      return [
        { type: 'ELLIPSE', ...base, center, majorAxis, ratio: minor / major, startParameter, endParameter, normal },
      ];
    }
    case Chunk.Mesh: {
      const [m, n] = data.ints(2);
      if (m < 1 || n < 1) throw new DamageError('a mesh has no vertices');
      return [{ type: 'POLYGONMESH', ...base, points: data.doubles(3 * m * n), m, n, closedM: false, closedN: false }];
    }
    case Chunk.Shell:
      return readShell(data, base, filled);
    case Chunk.ConstructionLine:
    case Chunk.Ray: {
      const start = data.point();
      return [
        { type: type === Chunk.Ray ? 'RAY' : 'XLINE', ...base, base: start, direction: minus(data.point(), start) },
      ];
    }
    case Chunk.LightPolyline:
      return [readEmbeddedPolyline(data.take(data.int()), base)];
    default:
      return [];
  }
}

/** From WCS to the OCS of a normal. */
export function inPlaneOf(normal: Vec3, v: Vec3): Vec3 {
  const [x, y] = planeAxes(normal);
  return { x: dot(v, x), y: dot(v, y), z: dot(v, cross(x, y)) };
}

function angleIn(normal: Vec3, direction: Vec3): number {
  const { x, y } = inPlaneOf(normal, direction);
  return Math.atan2(y, x);
}

function minus(a: Vec3, b: Vec3): Vec3 {
  return { x: a.x - b.x, y: a.y - b.y, z: a.z - b.z };
}

function vertexOf(points: readonly number[], index: number): Vec3 {
  if (!(index >= 0 && 3 * index < points.length)) throw new DamageError('a face has vertices that the shell lacks');
  return { x: points[3 * index], y: points[3 * index + 1], z: points[3 * index + 2] };
}

function verticesOf(points: readonly number[]): Vec3[] {
  const vertices: Vec3[] = [];
  for (let i = 0; 3 * i < points.length; i++) vertices.push(vertexOf(points, i));
  return vertices;
}

function arcOf(
  base: EntityBase,
  worldCenter: Vec3,
  radius: number,
  normal: Vec3,
  spoke: Vec3 | undefined,
  sweep: number,
  closing: number,
  filled: boolean,
  thickness: number,
): Entity[] {
  const center = inPlaneOf(normal, worldCenter);
  const startAngle = (spoke ? angleIn(normal, spoke) : 0) + Math.min(sweep, 0);
  const span = Math.abs(sweep);
  const { handle, traits } = base;
  if (span >= TAU && !filled) return [{ type: 'CIRCLE', handle, traits, center, radius, normal, thickness }];
  if (closing !== SECTOR && closing !== CHORD)
    return [
      { type: 'ARC', handle, traits, center, radius, normal, thickness, startAngle, endAngle: startAngle + span },
    ];

  // In two halves, since no bulge makes a whole circle.
  const angles = [startAngle, startAngle + span / 2, startAngle + span];
  const points = angles.flatMap((angle) => [center.x + radius * Math.cos(angle), center.y + radius * Math.sin(angle)]);
  if (closing === SECTOR) points.push(center.x, center.y);
  const bulges = [Math.tan(span / 8), Math.tan(span / 8), 0, 0];
  if (filled)
    return [solidHatch(base, normal, center.z, [{ flags: 0, edges: [{ kind: 'polyline', points, bulges }] }])];
  const outline = { points, bulges, widths: undefined, closed: true, continuousLinetype: false };
  return [{ type: 'POLYLINE', ...base, ...outline, elevation: center.z, normal, thickness }];
}

/** The first loop is the outline, and any others are holes. Undefined if it has no area. */
function filledFace(base: EntityBase, loops: readonly (readonly Vec3[])[]): Entity | undefined {
  const [outline] = loops;
  let area = ORIGIN;
  for (let i = 2; i < outline.length; i++) {
    area = minus(area, cross(minus(outline[i], outline[0]), minus(outline[i - 1], outline[0])));
  }
  if (dot(area, area) === 0) return undefined;
  const normal = normalized(area, Z_AXIS);
  const [xAxis, yAxis] = planeAxes(normal);
  const flat = (loop: readonly Vec3[]): number[] => {
    const points: number[] = [];
    for (const corner of loop) points.push(dot(corner, xAxis), dot(corner, yAxis));
    return points;
  };
  const boundary = loops.map((loop): HatchLoop => ({
    flags: 0,
    edges: [{ kind: 'polyline', points: flat(loop), bulges: undefined }],
  }));
  return solidHatch(base, normal, dot(outline[0], normal), boundary);
}

function solidHatch(base: EntityBase, normal: Vec3, elevation: number, loops: readonly HatchLoop[]): Entity {
  return {
    type: 'HATCH',
    handle: base.handle,
    traits: base.traits,
    elevation,
    normal,
    loops,
    islands: 'normal',
    solid: true,
    gradient: undefined,
    patternName: 'SOLID',
    patternAngle: 0,
    patternScale: 1,
    patternLines: [],
  };
}

function readShell(data: Cursor, base: EntityBase, filled: boolean): Entity[] {
  const points = data.doubles(3 * data.int());
  const list = data.ints(data.int());
  // Each loop is its length and its vertices. A negative length makes it a hole in the face before it.
  const faces: number[][][] = [];
  for (let at = 0; at < list.length; at += 1 + Math.abs(list[at])) {
    if (list[at] >= 0 || faces.length === 0) faces.push([]);
    faces[faces.length - 1].push(list.slice(at + 1, at + 1 + Math.abs(list[at])));
  }
  const corners = faces.map((face) => face.map((loop) => loop.map((index) => vertexOf(points, index))));
  if (filled) return corners.flatMap((loops) => filledFace(base, loops) ?? []);

  // A face of two vertices, whose way back is hidden, is one edge.
  let edges = faces.flat().flatMap((loop) => loop.map((from, i) => [from + 1, -loop[(i + 1) % loop.length] - 1, 0, 0]));
  const flags = data.remaining > 0 ? data.int() : 0;
  if (flags & EDGE_VISIBILITY) {
    for (const flag of EDGE_LISTS) if (flags & flag) data.take(4 * edges.length);
    const visibility = data.ints(edges.length);
    edges = edges.filter((_, i) => visibility[i] === 1);
  }
  return [{ type: 'POLYFACE', ...base, points, faces: edges.flat() }];
}
