/** Lines, arcs and points. */
import { sweepBetween } from '../../../base/geometry/angles.js';
import { multiply, placement } from '../../../base/geometry/matrix.js';
import { cross, dot, scaled, TAU } from '../../../base/geometry/vector.js';
import { BOTH_WAYS } from '../../../scene/layout.js';
import { PathWriter } from '../../../scene/path.js';
import type { Glyph } from '../../../scene/scene.js';
import type { Header } from '../model/drawing.js';
import type { Arc, Circle, ConstructionLine, Ellipse, Line, Point } from '../model/entities.js';
import type { Composer } from './composer.js';
import { objectAxes, objectPlane, spannedPlane } from './projection.js';
import type { Look } from './scope.js';

const UNSET = 1e99;

export function drawLine({ scene, styles, scope }: Composer, { start, end }: Line, look: Look): void {
  const { x, y } = scope.projection;
  scene.line(styles.line(look), dot(x, start), dot(y, start), dot(x, end), dot(y, end));
}

export function drawConstructionLine({ scene, styles, scope }: Composer, line: ConstructionLine, look: Look): void {
  const { x, y } = scope.projection;
  const { base, direction } = line;
  const flags = line.type === 'XLINE' ? BOTH_WAYS : 0;
  scene.ray(styles.line(look), dot(x, base), dot(y, base), dot(x, direction), dot(y, direction), flags);
}

export function traceCircle({ scene, scope }: Composer, { center, radius, normal }: Circle): void {
  const path = scene.beginPath(objectPlane(scope.projection, normal, center.z));
  path.arc(center.x, center.y, Math.abs(radius), 0, TAU);
  path.close();
}

export function drawArc({ scene, styles, scope }: Composer, arc: Arc, look: Look): void {
  const { center, startAngle } = arc;
  const sweep = sweepBetween(startAngle, arc.endAngle);
  // AutoCAD keeps arcs of no length that were never given a centre. Nothing is lost with them.
  if (sweep === 0 && !(Math.abs(center.x) < UNSET)) return;
  const style = styles.line(look);
  const path = scene.beginPath(objectPlane(scope.projection, arc.normal, center.z));
  path.arc(center.x, center.y, Math.abs(arc.radius), startAngle, sweep);
  scene.stroke(style);
}

export function traceEllipse({ scene, scope }: Composer, ellipse: Ellipse): void {
  const { center, majorAxis, startParameter } = ellipse;
  const minorAxis = scaled(cross(objectAxes(ellipse.normal).z, majorAxis), ellipse.ratio);
  const sweep = sweepBetween(startParameter, ellipse.endParameter) || TAU;
  const path = scene.beginPath(spannedPlane(scope.projection, center, majorAxis, minorAxis));
  path.arc(0, 0, 1, startParameter, sweep);
  if (sweep === TAU) path.close();
}

// The parts of PDMODE.
const FIGURE_MASK = 7;
const WITH_CIRCLE = 32;
const WITH_SQUARE = 64;
/** Strokes as x0 y0 x1 y1, in units of PDSIZE: a dot, nothing, a plus, a cross, a tick. */
const FIGURES = [
  [0, 0, 0, 0],
  [],
  [-1, 0, 1, 0, 0, -1, 0, 1],
  [-0.7071, -0.7071, 0.7071, 0.7071, -0.7071, 0.7071, 0.7071, -0.7071],
  [0, 0, 0, 0.5],
];
/** The share of the view's height that a PDSIZE of 0 stands for. */
const DEFAULT_POINT_SIZE = 0.05;

const pointSymbols = new Map<number, Glyph>();

export function drawPoint({ drawing, scene, styles, scope }: Composer, point: Point, look: Look): void {
  const mode = pointModeOf(drawing.header);
  if (mode === 1) return;
  const style = styles.solid(look);
  const x = dot(scope.projection.x, point.position);
  const y = dot(scope.projection.y, point.position);
  if (mode === 0) return scene.line(style, x, y, x, y);
  const symbol = pointSymbol(drawing.header);
  const pointSize = pointSizeOf(drawing.header);
  if (pointSize < 0) return scene.marker(style, x, y, symbol, -pointSize);
  const [a, b, c, d] = objectPlane(scope.projection, point.normal, 0);
  const plane = multiply([a, b, c, d, x, y], placement(0, 0, -point.angle, pointSize));
  scene.glyphs(style, plane, { glyphs: [symbol], positions: [0, 0] });
}

function pointModeOf({ pointMode }: Header): number {
  return pointMode & (FIGURE_MASK | WITH_CIRCLE | WITH_SQUARE);
}

/** The size of a point's figure in drawing units. A negative one is a share of the Scene's height. */
export function pointSizeOf({ pointSize }: Header): number {
  return pointSize <= 0 ? -(Math.min(1, -pointSize / 100) || DEFAULT_POINT_SIZE) : pointSize;
}

export function pointSymbol(header: Header): Glyph {
  const mode = pointModeOf(header);
  let symbol = pointSymbols.get(mode);
  if (!symbol) {
    const path = new PathWriter();
    const strokes = FIGURES[mode & FIGURE_MASK] ?? FIGURES[0];
    for (let i = 0; i < strokes.length; i += 4) {
      path.moveTo(strokes[i], strokes[i + 1]);
      path.lineTo(strokes[i + 2], strokes[i + 3]);
    }
    if (mode & WITH_CIRCLE) path.begin().arc(0, 0, 0.5, 0, TAU);
    if (mode & WITH_SQUARE) path.polygon([-0.5, -0.5, 0.5, -0.5, 0.5, 0.5, -0.5, 0.5]);
    symbol = { path: path.toArray(), filled: false, bounds: [-1, -1, 1, 1] };
    pointSymbols.set(mode, symbol);
  }
  return symbol;
}
