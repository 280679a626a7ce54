/** The simple geometric entities. */
import { DamageError } from '../../../../base/damage.js';
import { TAU, type Vec3 } from '../../../../base/geometry/vector.js';
import type {
  Arc,
  Circle,
  ConstructionLine,
  Ellipse,
  Face,
  Line,
  Mesh,
  Point,
  Polyline,
  Solid,
  Spline,
  SplineCurve,
} from '../../model/entities.js';
import type { Handle, Traits } from '../../model/traits.js';
import type { Groups } from './groups.js';

export function readLine(groups: Groups, handle: Handle, traits: Traits): Line {
  return {
    type: 'LINE',
    handle,
    traits,
    start: groups.point(10),
    end: groups.point(11),
    thickness: groups.number(39),
    normal: groups.normal(),
  };
}

export function readPoint(groups: Groups, handle: Handle, traits: Traits): Point {
  return {
    type: 'POINT',
    handle,
    traits,
    position: groups.point(10),
    thickness: groups.number(39),
    normal: groups.normal(),
    angle: groups.angle(50),
  };
}

export function readCircle(groups: Groups, handle: Handle, traits: Traits): Circle {
  return {
    type: 'CIRCLE',
    handle,
    traits,
    center: groups.point(10),
    radius: groups.number(40),
    thickness: groups.number(39),
    normal: groups.normal(),
  };
}

export function readArc(groups: Groups, handle: Handle, traits: Traits): Arc {
  return {
    type: 'ARC',
    handle,
    traits,
    center: groups.point(10),
    radius: groups.number(40),
    thickness: groups.number(39),
    normal: groups.normal(),
    startAngle: groups.angle(50),
    endAngle: groups.angle(51),
  };
}

export function readEllipse(groups: Groups, handle: Handle, traits: Traits): Ellipse {
  return {
    type: 'ELLIPSE',
    handle,
    traits,
    center: groups.point(10),
    majorAxis: groups.point(11),
    normal: groups.normal(),
    ratio: groups.number(40, 1),
    startParameter: groups.number(41),
    endParameter: groups.number(42, TAU),
  };
}

export function readConstructionLine(groups: Groups, handle: Handle, traits: Traits): ConstructionLine {
  const type = groups.string(0).toUpperCase() === 'RAY' ? 'RAY' : 'XLINE';
  return { type, handle, traits, base: groups.point(10), direction: groups.point(11) };
}

function readCorners(groups: Groups): Solid['corners'] {
  const third = groups.point(12);
  return [groups.point(10), groups.point(11), third, groups.point(13, third)];
}

export function readSolid(groups: Groups, handle: Handle, traits: Traits): Solid {
  return {
    type: 'SOLID',
    handle,
    traits,
    thickness: groups.number(39),
    corners: readCorners(groups),
    normal: groups.normal(),
  };
}

export function readFace(groups: Groups, handle: Handle, traits: Traits): Face {
  return { type: '3DFACE', handle, traits, corners: readCorners(groups), hiddenEdges: groups.number(70) };
}

export function readLightPolyline(groups: Groups, handle: Handle, traits: Traits): Polyline {
  const { codes, values } = groups.pairs;
  const points: number[] = [];
  let bulges: number[] | undefined;
  let widths: number[] | undefined;
  // A few writers give each y before its x.
  const opener = groups.has(20) && groups.find(20) < groups.find(10) ? 20 : 10;
  for (let i = groups.find(opener), end = i < 0 ? i : groups.end; i < end; i++) {
    const code = codes[i];
    const value = values[i];
    if (code === opener) points.push(0, 0);
    if (code === 10) points[points.length - 2] = value;
    else if (code === 20) points[points.length - 1] = value;
    else if (value === 0) continue;
    else if (code === 42) padded((bulges ??= []), points.length / 2)[points.length / 2 - 1] = value;
    else if (code === 40 || code === 41) padded((widths ??= []), points.length)[points.length + code - 42] = value;
  }
  const width = groups.number(43);
  return {
    type: 'POLYLINE',
    handle,
    traits,
    points,
    bulges: bulges && padded(bulges, points.length / 2),
    widths: widths ? padded(widths, points.length) : width === 0 ? undefined : points.map(() => width),
    closed: groups.flag(70, 1),
    continuousLinetype: groups.flag(70, 128),
    elevation: groups.number(38),
    normal: groups.normal(),
    thickness: groups.number(39),
  };
}

/** Fills `list` up with zeros. */
export function padded(list: number[], length: number): number[] {
  while (list.length < length) list.push(0);
  return list;
}

/** A zero vector means that there is no tangent. */
export function tangentOf(vector: Vec3 | undefined): Vec3 | undefined {
  return vector && (vector.x || vector.y || vector.z) ? vector : undefined;
}

/** Undefined if they make no difference. Throws if they do not match the control points. */
export function weightsOf(weights: number[], controlPoints: readonly number[]): number[] | undefined {
  if (weights.every((weight) => weight === 1)) return undefined;
  if (3 * weights.length !== controlPoints.length) throw new DamageError('weights and control points differ in number');
  return weights;
}

/** Bits of a SPLINE's flags [70] since R2013. */
const SQUARE_ROOT_KNOTS = 64;
const UNIFORM_KNOTS = 128;

export function readSpline(entity: Groups, handle: Handle, traits: Traits): Spline {
  // A HELIX uses the same codes again for its axis and turns.
  const helix = entity.subclass('AcDbHelix');
  const groups = helix ? entity.slice(entity.start, helix.start) : entity;
  const controlPoints = groups.coordinates(10, 3);
  const flags = groups.number(70);
  return {
    type: 'SPLINE',
    handle,
    traits,
    degree: groups.number(71, 3),
    closed: (flags & 1) !== 0,
    knots: groups.numbers(40),
    controlPoints,
    weights: readWeights(groups, 41, controlPoints),
    fitPoints: groups.coordinates(11, 3),
    knotSpacing: flags & SQUARE_ROOT_KNOTS ? 'square-root' : flags & UNIFORM_KNOTS ? 'uniform' : 'chord',
    startTangent: tangentOf(groups.optionalPoint(12)),
    endTangent: tangentOf(groups.optionalPoint(13)),
  };
}

/** Weights come in one list or each after its point, and there a weight of 1 may be left out. */
export function readWeights(groups: Groups, code: number, controlPoints: readonly number[]): SplineCurve['weights'] {
  if (!groups.has(code)) return undefined;
  const listed = groups.numbers(code);
  const complete = 3 * listed.length === controlPoints.length;
  return weightsOf(complete ? listed : groups.split(10).map((point) => point.number(code, 1)), controlPoints);
}

export function readMesh(entity: Groups, handle: Handle, traits: Traits): Mesh {
  const groups = entity.subclass('AcDbSubDMesh') ?? entity;
  const points = groups.before(93).coordinates(10, 3);
  const faces = groups.from(93).before(94).numbers(90);
  for (let at = 0; at < faces.length; at += 1 + faces[at]) {
    const vertices = faces.slice(at + 1, at + 1 + faces[at]);
    if (vertices.length !== faces[at] || vertices.some((vertex) => vertex < 0 || 3 * vertex >= points.length)) {
      throw new DamageError('a face has vertices that the mesh lacks');
    }
  }
  const ends = groups.from(94).before(95).numbers(90);
  const sharpness = groups.from(95).numbers(140);
  const creases = sharpness.flatMap((levels, i) =>
    levels && 2 * i + 1 < ends.length ? [ends[2 * i], ends[2 * i + 1], levels] : [],
  );
  return { type: 'MESH', handle, traits, points, faces, subdivisions: groups.number(91), creases };
}
