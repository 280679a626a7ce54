/** What V7 and V8 store differently but mean alike. */
import type { Encoding } from '../../base/code-pages.js';
import type { Transform } from '../../base/geometry/transform.js';
import { minus, moved, norm, ORIGIN, scaled, TAU, type Vec3, vectorAt } from '../../base/geometry/vector.js';
import { detectUtf8, UNSTATED_ENCODING } from '../../base/unstated-encoding.js';
import { type Arc, type Body, type Element, type Spline, TYPES } from './design.js';

export const FILL_LINKAGE = 0x41;
/** The class of an element whose pattern is drawn in its place. */
export const LINEAR_PATTERNED = 5;
/** Stored units of size, for each unit of a text's multiplier. */
export const TEXT_SIZE = 0.006;

export type Axes = readonly [x: Vec3, y: Vec3];

/** From one angle, or from a quaternion w, x, y, z. */
export function axesOf(rotation: readonly number[]): Axes {
  const [w, x, y, z] = rotation.length > 1 ? rotation : [Math.cos(rotation[0] / 2), 0, 0, -Math.sin(rotation[0] / 2)];
  return [
    { x: 1 - 2 * (y * y + z * z), y: 2 * (x * y - w * z), z: 2 * (x * z + w * y) },
    { x: 2 * (x * y + w * z), y: 1 - 2 * (x * x + z * z), z: 2 * (y * z - w * x) },
  ];
}

/** From a 3 by 3 matrix, row by row. */
export function transformOf(rows: readonly number[], origin: Vec3): Transform {
  return { x: vectorAt(rows, 0), y: vectorAt(rows, 3), z: vectorAt(rows, 6), origin };
}

export function arcOf(center: Vec3, [x, y]: Axes, major: number, minor: number, start = 0, sweep = TAU): Arc {
  return { kind: 'arc', center, x: scaled(x, major), y: scaled(y, minor), start, sweep };
}

/** Of a line string, a shape, a curve or a point string. */
export function pointsBody(type: number, points: readonly Vec3[]): Body {
  if (type === TYPES.curve)
    return points.length < 6 ? { kind: 'line', points: points.slice(2, -2) } : curveThrough(points);
  return { kind: type === TYPES.shape ? 'shape' : type === TYPES.pointString ? 'dots' : 'line', points };
}

/** Akima's curve, as cubic pieces. The first two and the last two points only set the slopes at the ends. */
function curveThrough(points: readonly Vec3[]): Spline {
  const chords = points.slice(1).map((point, i) => minus(point, points[i]));
  const slopes = chords.map((chord) => scaled(chord, 1 / norm(chord) < Infinity ? 1 / norm(chord) : 0));
  const tangentAt = (i: number): Vec3 => {
    const [x, y, z] = (['x', 'y', 'z'] as const).map((axis) => {
      const [a, b, c, d] = slopes.slice(i - 2, i + 2).map((slope) => slope[axis]);
      const [before, after] = [Math.abs(b - a), Math.abs(d - c)];
      return before + after > 0 ? (after * b + before * c) / (before + after) : (b + c) / 2;
    });
    return { x, y, z };
  };
  const [poles, knots] = [[points[2]], [0, 0, 0, 0]];
  for (let i = 2; i < points.length - 3; i++) {
    const third = norm(chords[i]) / 3;
    poles.push(moved(points[i], tangentAt(i), third), moved(points[i + 1], tangentAt(i + 1), -third), points[i + 1]);
    knots.push(i, i, i);
  }
  return { kind: 'spline', degree: 3, points: poles, knots: [...knots, points.length - 4] };
}

/** `stored` has the knots between 0 and 1, or all, or none if they are even. */
export function splineOf(
  order: number,
  closed: boolean,
  poles: readonly Vec3[],
  stored: readonly number[],
  weights?: readonly number[],
): Body {
  const { length } = poles;
  if (length < (closed ? 2 : order) || (weights && weights.length < length)) return { kind: 'damaged' };
  const spans = closed ? length : length - order + 1;
  const inner = stored.length === spans - 1 + 2 * order ? stored.slice(order, -order) : stored;
  const breaks = Array.from({ length: spans }, (_, i) =>
    i > 0 && inner.length >= spans - 1 ? inner[i - 1] : i / spans,
  );
  const knots = Array.from({ length: spans + 2 * order - 1 }, (_, index) => {
    const i = index - order + 1;
    return closed ? breaks[(i + order * spans) % spans] + Math.floor(i / spans) : i < 0 ? 0 : (breaks[i] ?? 1);
  });
  const round = <Value>(values: readonly Value[]): Value[] =>
    Array.from(
      { length: spans + order - 1 },
      (_, i) => values[closed ? (i + order * length - (order >> 1)) % length : i],
    );
  return { kind: 'spline', degree: order - 1, knots, points: round(poles), weights: weights && round(weights) };
}

/** Its two circles, and four lines between them. */
export function coneOf(
  element: Omit<Element, 'body'>,
  axes: Axes,
  centers: readonly Vec3[],
  radii: readonly number[],
): Body {
  const rule = (axis: Vec3): Body => ({
    kind: 'line',
    points: centers.map((center, i) => moved(center, axis, radii[i])),
  });
  const bodies = [
    ...centers.map((center, i) => arcOf(center, axes, radii[i], radii[i])),
    ...axes.flatMap((axis) => [rule(axis), rule(minus(ORIGIN, axis))]),
  ];
  return { kind: 'group', parts: bodies.map((body) => ({ ...element, body })) };
}

/** A level tag lies in the middle of a range that is twice as high, however it is justified. Undefined if it is turned. */
export function tagIn(
  [left, bottom, z, right, top]: readonly number[],
  text: string,
  width: number,
  height: number,
): Body | undefined {
  if (!(Math.abs((top - bottom) / height - 2) < 0.1)) return undefined;
  const origin = { x: left, y: bottom + height / 2, z };
  return {
    kind: 'text',
    text,
    font: 0,
    origin,
    x: { ...ORIGIN, x: width },
    y: { ...ORIGIN, y: height },
    length: (right - left) / width,
  };
}

/** MicroStation's own fonts have these from code 0x81 on: the half, then the odd quarters, eighths and so on. */
const FRACTIONS = [2, 4, 8, 16, 32, 64].flatMap((parts) =>
  Array.from({ length: parts / 2 }, (_, i) => `${2 * i + 1}/${parts}`),
);
/** Later codes are letters in many fonts. */
const LAST_FRACTION = 0x9f;

export function decodeString(bytes: Uint8Array, encoding: Encoding, hasFractions = false): string {
  const isWide = bytes[0] === 0xff && (bytes[1] === 0xfd || (bytes[1] === 0xfe && (bytes[2] !== 1 || bytes[3] !== 0)));
  if (isWide) return new TextDecoder('utf-16le').decode(bytes.subarray(2)).split('\0')[0];
  const padded = bytes[0] === 0xff && bytes[1] === 0xfe ? bytes.subarray(4) : bytes;
  const narrow = padded.includes(0) ? padded.subarray(0, padded.indexOf(0)) : padded;
  // UTF-8 has the codes of the fractions among its bytes, so it is told first.
  const unicode = encoding === UNSTATED_ENCODING ? detectUtf8(narrow) : undefined;
  if (unicode !== undefined) return unicode;
  const isFraction = (code: number): boolean => code > 0x80 && code <= LAST_FRACTION;
  const spelled = (code: number): string =>
    isFraction(code) ? FRACTIONS[code - 0x81] : encoding.decode(Uint8Array.of(code));
  return hasFractions && encoding.name === 'windows-1252' && narrow.some(isFraction)
    ? Array.from(narrow, spelled).join('')
    : encoding.decode(narrow);
}
