import type { ArcEdge, Hatch, HatchLoop } from '../drawing/hatch.js';
import { IDENTITY } from '../geometry/matrix.js';
import { TAU } from '../geometry/vector.js';
import { placePattern } from '../read/support/pat.js';
import { LINEWORK } from '../scene/layout.js';
import { PathWriter } from '../scene/path.js';
import type { Composer } from './composer.js';
import { sweepBetween } from './curves.js';
import { gradientGroup } from './gradients.js';
import { nestingDepths } from './islands.js';
import { traceVertices } from './polylines.js';
import { objectPlane, PLAN } from './projection.js';
import type { Look } from './scope.js';
import { traceSpline } from './splines.js';

export function drawHatch(composer: Composer, hatch: Hatch, look: Look): void {
  const { drawing, definitions, scene, styles, scope, warnings } = composer;
  if (!drawing.header.fillMode) return;
  const style = styles.solid(look);
  const loops = boundingLoops(hatch);
  const plane = objectPlane(scope.projection, hatch.normal, hatch.elevation);
  const trace = (): void => traceLoops(scene.beginPath(plane), loops);
  if (hatch.gradient) {
    const group = gradientGroup(composer, hatch.gradient, pathOf(loops), plane, look);
    trace();
    return group === undefined ? undefined : scene.clippedInstance(group, IDENTITY);
  }
  if (hatch.background !== undefined && !hatch.solid) {
    const background = composer.recolor(style, hatch.background);
    trace();
    scene.fill(background);
  }

  trace();
  if (hatch.solid) {
    scene.fill(style, scope.annotation ? LINEWORK : 0);
  } else if (hatch.patternLines.length > 0) {
    scene.hatch(style, hatch.patternLines);
  } else {
    const pattern = definitions.pattern(hatch.patternName);
    if (!pattern) warnings.add('missing-pattern', hatch.patternName);
    else if (pattern.stock) warnings.add('stock-definition', `hatch pattern ${hatch.patternName}`);
    if (pattern) scene.hatch(style, placePattern(pattern.lines, hatch.patternAngle, hatch.patternScale || 1));
    else scene.stroke(style);
  }
}

/** The loops that count under the hatch's island style. Writers set the loops' flags too loosely to go by. */
function boundingLoops({ loops, islands }: Hatch): readonly HatchLoop[] {
  if (islands === 'normal' || loops.length < 2) return loops;
  const depths = nestingDepths(loops.map((loop) => pathOf([loop])));
  return loops.filter((_, i) => depths[i] <= (islands === 'outer' ? 1 : 0));
}

function pathOf(loops: readonly HatchLoop[]): Float64Array {
  const path = new PathWriter();
  traceLoops(path, loops);
  return path.toArray();
}

function traceLoops(path: PathWriter, loops: readonly HatchLoop[]): void {
  for (const loop of loops) traceLoop(path, loop);
}

/** Lines bridge any gaps between the edges. */
function traceLoop(path: PathWriter, { edges }: HatchLoop): void {
  for (const edge of edges) {
    if (edge.kind === 'polyline') {
      traceVertices(path, edge.points, edge.bulges, 0, edge.points.length / 2);
    } else if (edge.kind === 'line') {
      path.lineTo(edge.start.x, edge.start.y);
      path.lineTo(edge.end.x, edge.end.y);
    } else if (edge.kind === 'arc') {
      traceArcEdge(path, edge);
    } else {
      traceSpline(path, edge, PLAN);
    }
  }
  path.close();
}

function traceArcEdge(path: PathWriter, { center, majorAxis, ratio, ...edge }: ArcEdge): void {
  const parameterOf = (angle: number): number => Math.atan2(Math.sin(angle), ratio * Math.cos(angle));
  const start = parameterOf(edge.startAngle);
  const whole = sweepBetween(edge.startAngle, edge.endAngle) % TAU === 0;
  const sweep = whole ? TAU : (parameterOf(edge.endAngle) - start + TAU) % TAU;
  // A clockwise edge is stored as its mirror image in the major axis.
  const minor = edge.counterClockwise ? ratio : -ratio;
  const { x, y } = majorAxis;
  path.ellipse(center.x, center.y, x, y, -y * minor, x * minor, start, sweep);
}
