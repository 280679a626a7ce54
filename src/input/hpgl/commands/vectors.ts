/** The vector group: lines, arcs and Béziers. */
import { RADIANS_PER_DEGREE, TAU } from '../../../base/geometry/vector.js';
import { drawSymbol } from '../labels.js';
import type { Plotter } from '../plotter.js';
import type { Trace } from '../polygon.js';
import type { Scanner } from '../scanner.js';
import { type Commands, demand, numeric } from './command.js';

/** Degrees. Chords no longer than the usual ones are meant as a curve, and are drawn as one. */
const USUAL_CHORD = 5;

export function plotPoint(plotter: Plotter, x: number, y: number, relative: boolean): void {
  const { frame } = plotter;
  plotter.moveTo(
    x * frame.scaleX + (relative ? plotter.x : frame.offsetX),
    y * frame.scaleY + (relative ? plotter.y : frame.offsetY),
  );
  const { symbol } = plotter.lettering;
  if (symbol !== undefined && !plotter.beforePolygon) drawSymbol(plotter, symbol);
}

function plotPoints(plotter: Plotter, scanner: Scanner): void {
  while (scanner.number()) {
    const x = scanner.value;
    demand(scanner.number());
    plotPoint(plotter, x, scanner.value, plotter.relative);
  }
}

export function selectPen(plotter: Plotter, pen: number): void {
  if (plotter.beforePolygon || pen < 0) return;
  plotter.endStroke();
  plotter.pen = Math.round(pen);
  plotter.restyle();
}

/** A circular arc in user units, so an ellipse if the axes differ in scale. Its centre is in plotter units. */
export function arcOf(
  plotter: Plotter,
  [x, y]: readonly number[],
  radius: number,
  start: number,
  sweep: number,
  tolerance?: number,
): { trace: Trace; from: [number, number]; to: [number, number] } {
  const [radiusX, radiusY] = [radius * plotter.frame.scaleX, radius * plotter.frame.scaleY];
  const at = (angle: number): [number, number] => [x + radiusX * Math.cos(angle), y + radiusY * Math.sin(angle)];
  const turn = Math.min(Math.max(sweep, -TAU), TAU);
  const [from, to] = [at(start), at(Math.abs(sweep) === TAU ? start : start + sweep)];
  const chord = chordAngle(plotter, Math.abs(radius), tolerance);
  const trace: Trace = (path) => {
    if (chord <= USUAL_CHORD && turn !== 0) return path.ellipse(x, y, radiusX, 0, 0, radiusY, start, turn);
    const chords = Math.ceil(Math.abs(turn) / (chord * RADIANS_PER_DEGREE) - 1e-9);
    for (let i = 1; i < chords; i++) path.lineTo(...at(start + (turn * i) / chords));
    path.lineTo(...to);
  };
  return { trace, from, to };
}

function chordAngle({ chordsByHeight }: Plotter, radius: number, tolerance: number | undefined): number {
  if (!tolerance) return USUAL_CHORD;
  if (chordsByHeight) return (2 * Math.acos(Math.max(0, 1 - Math.abs(tolerance) / radius))) / RADIANS_PER_DEGREE;
  const angle = Math.abs(tolerance) % 360;
  return Math.min(angle, 360 - angle) || USUAL_CHORD;
}

/** From the pen to a point, in user units. */
function offsetTo(plotter: Plotter, x: number, y: number, relative: boolean): [number, number] {
  const [toX, toY] = plotter.pointAt(x, y, relative);
  return relative ? [x, y] : [(toX - plotter.x) / plotter.frame.scaleX, (toY - plotter.y) / plotter.frame.scaleY];
}

/** `x`, `y` lead from the pen to the centre. */
function plotArc(
  plotter: Plotter,
  x: number,
  y: number,
  sweep: number,
  tolerance?: number,
  end?: [number, number],
): void {
  const { trace, to } = arcOf(
    plotter,
    plotter.pointAt(x, y, true),
    Math.hypot(x, y),
    Math.atan2(-y, -x),
    sweep,
    tolerance,
  );
  plotter.curveTo(trace, ...(end ?? to));
}

function arcAround(plotter: Plotter, values: number[], relative: boolean): void {
  const [x, y, degrees, tolerance] = values;
  demand(values.length >= 3);
  plotArc(plotter, ...offsetTo(plotter, x, y, relative), degrees * RADIANS_PER_DEGREE, tolerance);
}

function arcThrough(plotter: Plotter, values: number[], relative: boolean): void {
  demand(values.length >= 4);
  const [ax, ay] = offsetTo(plotter, values[0], values[1], relative);
  const [bx, by] = offsetTo(plotter, values[2], values[3], relative);
  const end = plotter.pointAt(values[2], values[3], relative);
  const [a, b, area] = [ax * ax + ay * ay, bx * bx + by * by, ax * by - ay * bx];
  // An arc that ends where it starts is the circle across from there.
  if (b === 0 && a > 0) return plotArc(plotter, ax / 2, ay / 2, TAU, values[4], end);
  if (Math.abs(area) <= 1e-9 * Math.sqrt(a * b)) return plotter.moveTo(...end);
  const [x, y] = [(a * by - b * ay) / (2 * area), (b * ax - a * bx) / (2 * area)];
  const turn = (Math.atan2(by - y, bx - x) - Math.atan2(-y, -x) + TAU) % TAU;
  plotArc(plotter, x, y, area > 0 ? turn : turn - TAU, values[4], end);
}

function plotBeziers(plotter: Plotter, values: number[], relative: boolean): void {
  for (let at = 0; at + 5 < values.length; at += 6) {
    const [first, second, end] = [0, 2, 4].map((i) => plotter.pointAt(values[at + i], values[at + i + 1], relative));
    plotter.curveTo((path) => path.cubicTo(...first, ...second, ...end), ...end);
  }
  demand(values.length % 6 === 0);
}

/** These carry on the stroke that is under way. */
export const VECTORS: Commands = {
  PA(plotter, scanner) {
    plotter.relative = false;
    plotPoints(plotter, scanner);
  },
  PR(plotter, scanner) {
    plotter.relative = true;
    plotPoints(plotter, scanner);
  },
  PU(plotter, scanner) {
    plotter.setPen(false);
    plotPoints(plotter, scanner);
  },
  PD(plotter, scanner) {
    plotter.setPen(true);
    plotPoints(plotter, scanner);
  },
  ...numeric({
    AA: (plotter, values) => arcAround(plotter, values, false),
    AR: (plotter, values) => arcAround(plotter, values, true),
    AT: (plotter, values) => arcThrough(plotter, values, false),
    RT: (plotter, values) => arcThrough(plotter, values, true),
    BZ: (plotter, values) => plotBeziers(plotter, values, false),
    BR: (plotter, values) => plotBeziers(plotter, values, true),
  }),
};
