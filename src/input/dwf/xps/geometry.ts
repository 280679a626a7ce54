/** XPS's path data, which is SVG's with a fill rule in front. */
import { DamageError } from '../../../base/damage.js';
import type { Matrix } from '../../../base/geometry/matrix.js';
import { TAU } from '../../../base/geometry/vector.js';
import type { PathWriter } from '../../../scene/path.js';
import { childrenOf, type Element, flagOf, nameOf, numbersIn } from '../parts.js';

export interface Geometry {
  readonly data: string;
  /** From the data to the coordinates of the element that has the geometry. */
  readonly transform: Matrix;
}

/** A clip uses what a fill does. */
export type Use = 'fill' | 'stroke';

export type PathSink = Pick<PathWriter, 'moveTo' | 'lineTo' | 'cubicTo' | 'quadraticTo' | 'ellipse' | 'close'>;

const OPERANDS: Readonly<Record<string, number>> = { m: 2, l: 2, h: 1, v: 1, c: 6, s: 4, q: 4, a: 7 };
const SEGMENTS: Readonly<Record<string, string>> = {
  PolyLineSegment: 'L',
  PolyBezierSegment: 'C',
  PolyQuadraticBezierSegment: 'Q',
};

export function isNonzero(data: string): boolean {
  return /^\s*F\s*1/.test(data);
}

/** The data that a PathGeometry element stands for. A figure can be left out of the fill, and a segment of the stroke. */
export function dataOf(geometry: Element, use: Use): string {
  const figures = childrenOf(geometry, 'PathFigure')
    .filter((figure) => use === 'stroke' || flagOf(figure, 'IsFilled', true))
    .map((figure) => figureData(figure, use));
  const { FillRule, Figures = '' } = geometry.attributes;
  return `${FillRule === 'NonZero' ? 'F1' : ''}${Figures}${figures.join('')}`;
}

function figureData(figure: Element, use: Use): string {
  const { StartPoint } = figure.attributes;
  const segments = childrenOf(figure);
  const isSkipped = (segment: Element): boolean => use === 'stroke' && !flagOf(segment, 'IsStroked', true);
  const data = (list: Element[]): string =>
    list.map((segment) => (isSkipped(segment) ? moveData(segment) : segmentData(segment))).join('');
  if (!flagOf(figure, 'IsClosed')) return `M${StartPoint}${data(segments)}`;
  const lastGap = segments.findLastIndex(isSkipped);
  if (lastGap < 0) return `M${StartPoint}${data(segments)}Z`;
  // A closed figure with a gap is stroked from that gap on, so that its start is still a corner.
  return `${data(segments.slice(lastGap))}L${StartPoint}${data(segments.slice(0, lastGap))}`;
}

function segmentData(segment: Element): string {
  const { Points = '', Point, Size, RotationAngle = 0, SweepDirection } = segment.attributes;
  const name = nameOf(segment);
  if (Object.hasOwn(SEGMENTS, name)) return `${SEGMENTS[name]}${Points}`;
  if (name !== 'ArcSegment') throw new DamageError(`${name} is no segment`);
  return `A${Size} ${RotationAngle} ${Number(flagOf(segment, 'IsLargeArc'))} ${Number(SweepDirection === 'Clockwise')} ${Point}`;
}

function moveData({ attributes }: Element): string {
  return `M${numbersIn(attributes.Points ?? attributes.Point).slice(-2)}`;
}

export function trace(path: PathSink, data: string): void {
  let [x, y, startX, startY, controlX, controlY] = [0, 0, 0, 0, 0, 0];
  let isClosed = false;
  for (const [, letter, text] of data.matchAll(/([mlhvcsqaz])([^mlhvcsqaz]*)/gi)) {
    const command = letter.toLowerCase();
    if (command === 'z') {
      path.close();
      [x, y, isClosed] = [startX, startY, true];
      continue;
    }
    if (isClosed && command !== 'm') path.moveTo(x, y);
    isClosed = false;
    const n = numbersIn(text);
    const count = OPERANDS[command];
    for (let i = 0; i + count <= n.length; i += count) {
      const dx = letter === command ? x : 0;
      const dy = letter === command ? y : 0;
      const endX = command === 'v' ? x : dx + n[command === 'h' ? i : i + count - 2];
      const endY = command === 'h' ? y : dy + n[i + count - 1];
      if (command === 'm' && i === 0) path.moveTo((startX = endX), (startY = endY));
      else if (command === 'c') path.cubicTo(dx + n[i], dy + n[i + 1], dx + n[i + 2], dy + n[i + 3], endX, endY);
      else if (command === 's') path.cubicTo(2 * x - controlX, 2 * y - controlY, dx + n[i], dy + n[i + 1], endX, endY);
      else if (command === 'q') path.quadraticTo(dx + n[i], dy + n[i + 1], endX, endY);
      else if (command === 'a') traceArc(path, x, y, n.slice(i, i + 5), endX, endY);
      else path.lineTo(endX, endY);
      const isCubic = command === 'c' || command === 's';
      controlX = isCubic ? dx + n[i + count - 4] : endX;
      controlY = isCubic ? dy + n[i + count - 3] : endY;
      x = endX;
      y = endY;
    }
  }
}

function traceArc(
  path: PathSink,
  x: number,
  y: number,
  [rx, ry, degrees, large, forward]: number[],
  endX: number,
  endY: number,
): void {
  const [cos, sin] = [Math.cos((degrees * TAU) / 360), Math.sin((degrees * TAU) / 360)];
  // Half the chord, where the ellipse is a unit circle.
  const u = (cos * (x - endX) + sin * (y - endY)) / 2 / rx;
  const v = (cos * (y - endY) - sin * (x - endX)) / 2 / ry;
  const half = Math.hypot(u, v);
  if (!(half > 0 && half < Infinity)) return path.lineTo(endX, endY);
  // Radii that are too small grow until they reach.
  const grow = Math.max(1, half);
  const side = (large === forward ? -1 : 1) * Math.sqrt(Math.max(0, 1 / half ** 2 - 1));
  const [centerU, centerV] = [side * v, -side * u];
  const start = Math.atan2(v - centerV, u - centerU);
  const turn = (Math.atan2(-v - centerV, -u - centerU) - start + TAU) % TAU;
  const cx = (x + endX) / 2 + cos * rx * centerU - sin * ry * centerV;
  const cy = (y + endY) / 2 + sin * rx * centerU + cos * ry * centerV;
  path.ellipse(
    cx,
    cy,
    grow * rx * cos,
    grow * rx * sin,
    -grow * ry * sin,
    grow * ry * cos,
    start,
    forward ? turn : turn - TAU,
  );
}
