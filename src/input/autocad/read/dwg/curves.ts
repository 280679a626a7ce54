/** The common geometric entities. They make up most of a drawing, so they are decoded straight into the model. */
import { type Vec3, Z_AXIS } from '../../../../base/geometry/vector.js';
import type {
  Arc,
  Circle,
  ConstructionLine,
  Ellipse,
  Face,
  Line,
  Point,
  Polyline,
  Solid,
  Spline,
} from '../../model/entities.js';
import type { Traits } from '../../model/traits.js';
import { padded, tangentOf, weightsOf } from '../groups/curves.js';
import type { Bits } from './bits.js';
import type { DwgObject } from './object.js';
import { R2000, R2010, R2013 } from './version.js';

export function readLine(from: DwgObject, traits: Traits): Line {
  let start: Vec3;
  let end: Vec3;
  if (from.version < R2000) {
    start = from.BD3();
    end = from.BD3();
  } else {
    const flat = from.B();
    const x = from.RD();
    const endX = from.DD(x);
    const y = from.RD();
    const endY = from.DD(y);
    start = { x, y, z: flat ? 0 : from.RD() };
    end = { x: endX, y: endY, z: flat ? 0 : from.DD(start.z) };
  }
  return { type: 'LINE', handle: from.handle, traits, start, end, thickness: from.BT(), normal: from.BE() };
}

export function readPoint(from: DwgObject, traits: Traits): Point {
  return {
    type: 'POINT',
    handle: from.handle,
    traits,
    position: from.BD3(),
    thickness: from.BT(),
    normal: from.BE(),
    angle: from.BD(),
  };
}

export function readCircle(from: DwgObject, traits: Traits): Circle {
  return {
    type: 'CIRCLE',
    handle: from.handle,
    traits,
    center: from.BD3(),
    radius: from.BD(),
    thickness: from.BT(),
    normal: from.BE(),
  };
}

export function readArc(from: DwgObject, traits: Traits): Arc {
  return {
    type: 'ARC',
    handle: from.handle,
    traits,
    center: from.BD3(),
    radius: from.BD(),
    thickness: from.BT(),
    normal: from.BE(),
    startAngle: from.BD(),
    endAngle: from.BD(),
  };
}

export function readEllipse(from: DwgObject, traits: Traits): Ellipse {
  return {
    type: 'ELLIPSE',
    handle: from.handle,
    traits,
    center: from.BD3(),
    majorAxis: from.BD3(),
    normal: from.normal(),
    ratio: from.BD(),
    startParameter: from.BD(),
    endParameter: from.BD(),
  };
}

export function readConstructionLine(from: DwgObject, traits: Traits): ConstructionLine {
  const type = from.name === 'RAY' ? 'RAY' : 'XLINE';
  return { type, handle: from.handle, traits, base: from.BD3(), direction: from.BD3() };
}

export function readSolid(from: DwgObject, traits: Traits): Solid {
  const thickness = from.BT();
  const z = from.BD();
  const corner = (): Vec3 => ({ x: from.RD(), y: from.RD(), z });
  return {
    type: 'SOLID',
    handle: from.handle,
    traits,
    thickness,
    corners: [corner(), corner(), corner(), corner()],
    normal: from.BE(),
  };
}

export function readFace(from: DwgObject, traits: Traits): Face {
  const { handle } = from;
  if (from.version < R2000) {
    return {
      type: '3DFACE',
      handle,
      traits,
      corners: [from.BD3(), from.BD3(), from.BD3(), from.BD3()],
      hiddenEdges: from.BS(),
    };
  }
  const allShown = from.B();
  const flat = from.B();
  let last: Vec3 = { x: from.RD(), y: from.RD(), z: flat ? 0 : from.RD() };
  const next = (): Vec3 => (last = { x: from.DD(last.x), y: from.DD(last.y), z: from.DD(last.z) });
  return {
    type: '3DFACE',
    handle,
    traits,
    corners: [last, next(), next(), next()],
    hiddenEdges: allShown ? 0 : from.BS(),
  };
}

// The flags of an LWPOLYLINE, which are not DXF's.
const HAS_NORMAL = 1;
const HAS_THICKNESS = 2;
const HAS_WIDTH = 4;
const HAS_ELEVATION = 8;
const HAS_BULGES = 16;
const HAS_WIDTHS = 32;
const CONTINUOUS_LINETYPE = 256;
const CLOSED = 512;
const HAS_IDS = 1024;

/** Proxy graphics hold these too, outside any object. */
export function readLightPolyline(
  from: Bits & Pick<DwgObject, 'version' | 'handle' | 'normal'>,
  traits: Traits,
): Polyline {
  const flags = from.BS();
  const width = flags & HAS_WIDTH ? from.BD() : 0;
  const elevation = flags & HAS_ELEVATION ? from.BD() : 0;
  const thickness = flags & HAS_THICKNESS ? from.BD() : 0;
  const normal = flags & HAS_NORMAL ? from.normal() : Z_AXIS;
  const count = from.fits(from.BL(), 4);
  const bulgeCount = flags & HAS_BULGES ? from.BL() : 0;
  const idCount = flags & HAS_IDS && from.version >= R2010 ? from.fits(from.BL(), 2) : 0;
  const widthCount = flags & HAS_WIDTHS ? from.BL() : 0;

  const points: number[] = [];
  for (let i = 0, x = 0, y = 0; i < count; i++) {
    const raw = i === 0 || from.version < R2000;
    points.push((x = raw ? from.RD() : from.DD(x)), (y = raw ? from.RD() : from.DD(y)));
  }
  const bulges = unlessZero(from.doubles(bulgeCount), count);
  for (let i = 0; i < idCount; i++) from.BL();
  const widths = unlessZero(from.doubles(2 * widthCount), 2 * count);
  return {
    type: 'POLYLINE',
    handle: from.handle,
    traits,
    points,
    bulges,
    widths: widths ?? (width === 0 ? undefined : points.map(() => width)),
    closed: (flags & CLOSED) !== 0,
    continuousLinetype: (flags & CONTINUOUS_LINETYPE) !== 0,
    elevation,
    normal,
    thickness,
  };
}

/** The values, made up to `length`; undefined if all are zero. */
export function unlessZero(values: number[], length: number): number[] | undefined {
  return values.some((value) => value !== 0) ? padded(values, length) : undefined;
}

const KNOT_SPACINGS = ['chord', 'square-root', 'uniform'] as const;
const BY_FIT_POINTS = 2;
const CUSTOM_KNOTS = 15;
// The flags since R2013.
const FIT_METHOD = 1;
const CLOSED_SPLINE = 4;

export function readSpline(from: DwgObject, traits: Traits): Spline {
  let fitted = from.BL() === BY_FIT_POINTS;
  let flags = 0;
  let spacing = 0;
  if (from.version >= R2013) {
    flags = from.BL();
    spacing = from.BL();
    fitted = (flags & FIT_METHOD) !== 0 && spacing !== CUSTOM_KNOTS;
  }
  const degree = from.BL();
  let closed = (flags & CLOSED_SPLINE) !== 0;
  let knots: number[] = [];
  let fitPoints: number[] = [];
  const controlPoints: number[] = [];
  const weights: number[] = [];
  let startTangent: Vec3 | undefined;
  let endTangent: Vec3 | undefined;
  if (fitted) {
    // The fit tolerance.
    from.BD();
    startTangent = tangentOf(from.BD3());
    endTangent = tangentOf(from.BD3());
    fitPoints = from.doubles(3 * from.BL());
  } else {
    // Rational, closed, periodic, and two tolerances.
    from.B();
    closed = from.B();
    from.B();
    from.BD2();
    const knotCount = from.BL();
    const count = from.fits(from.BL(), 6);
    const weighted = from.B();
    knots = from.doubles(knotCount);
    for (let i = 0; i < count; i++) {
      controlPoints.push(from.BD(), from.BD(), from.BD());
      if (weighted) weights.push(from.BD());
    }
  }
  return {
    type: 'SPLINE',
    handle: from.handle,
    traits,
    degree,
    closed,
    knots,
    controlPoints,
    weights: weightsOf(weights, controlPoints),
    fitPoints,
    knotSpacing: KNOT_SPACINGS[spacing] ?? 'chord',
    startTangent,
    endTangent,
  };
}
