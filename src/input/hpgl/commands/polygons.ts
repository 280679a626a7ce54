/** The polygon group, and circles. */
import { RADIANS_PER_DEGREE, TAU } from '../../../base/geometry/vector.js';
import { NONZERO } from '../../../scene/layout.js';
import { fillPolygon } from '../fills.js';
import type { Plotter } from '../plotter.js';
import { type Commands, demand, isOneOf, numeric } from './command.js';
import { arcOf } from './vectors.js';

function edgePolygon(plotter: Plotter): void {
  const { edges } = plotter.polygon;
  if (edges.length === 0) return;
  plotter.equipment.budget.unpack(8 * edges.length);
  plotter.lineStyle();
  plotter.page.scene.copyPath(edges.view());
  plotter.stroke();
}

function fillEvenOdd(plotter: Plotter): void {
  fillPolygon(plotter, 0);
}

/** Rectangles and wedges are put in the polygon buffer, where they stay. */
function drawShape(plotter: Plotter, draw: (plotter: Plotter) => void, define: () => void): void {
  demand(!plotter.beforePolygon);
  plotter.polygon.clear(plotter.frame.matrix);
  define();
  plotter.polygon.close(true);
  plotter.jumpTo(plotter.x, plotter.y);
  draw(plotter);
}

function rectangle(plotter: Plotter, values: number[], relative: boolean, draw: (plotter: Plotter) => void): void {
  demand(values.length >= 2);
  const { polygon, x, y } = plotter;
  const [farX, farY] = plotter.pointAt(values[0], values[1], relative);
  drawShape(plotter, draw, () => {
    polygon.start(x, y);
    polygon.lineTo(farX, y, true);
    polygon.lineTo(farX, farY, true);
    polygon.lineTo(x, farY, true);
  });
}

function wedge(plotter: Plotter, values: number[], draw: (plotter: Plotter) => void): void {
  demand(values.length >= 3);
  const { polygon, x, y } = plotter;
  const [radius, start, degrees, tolerance] = values;
  const isWhole = Math.abs(degrees) >= 360;
  const sweep = isWhole ? TAU : degrees * RADIANS_PER_DEGREE;
  const { trace, from, to } = arcOf(plotter, [x, y], radius, start * RADIANS_PER_DEGREE, sweep, tolerance);
  drawShape(plotter, draw, () => {
    if (!isWhole) polygon.start(x, y);
    polygon.lineTo(...from, true);
    polygon.curve(...from, trace, ...to, true);
  });
}

export const POLYGONS: Commands = numeric({
  PM(plotter, [mode = 0]) {
    const { polygon, beforePolygon, x, y, down } = plotter;
    demand(isOneOf(mode, 0, 2));
    if (mode === 0) {
      polygon.clear(plotter.frame.matrix);
      polygon.start(x, y);
      plotter.beforePolygon = { x, y, down };
    } else polygon.close(down);
    if (mode !== 2 || !beforePolygon) return;
    plotter.beforePolygon = undefined;
    plotter.down = beforePolygon.down;
    plotter.jumpTo(beforePolygon.x, beforePolygon.y);
  },
  FP: (plotter, [method = 0]) => fillPolygon(plotter, method === 1 ? NONZERO : 0),
  EP: edgePolygon,
  RA: (plotter, values) => rectangle(plotter, values, false, fillEvenOdd),
  RR: (plotter, values) => rectangle(plotter, values, true, fillEvenOdd),
  EA: (plotter, values) => rectangle(plotter, values, false, edgePolygon),
  ER: (plotter, values) => rectangle(plotter, values, true, edgePolygon),
  WG: (plotter, values) => wedge(plotter, values, fillEvenOdd),
  EW: (plotter, values) => wedge(plotter, values, edgePolygon),
  /** Drawn whether the pen is up or down. In polygon mode it is a subpolygon of its own. */
  CI(plotter, [radius, tolerance]) {
    demand(radius !== undefined);
    const { polygon, x, y } = plotter;
    const { trace, from } = arcOf(plotter, [x, y], radius, 0, TAU, tolerance);
    plotter.jumpTo(x, y);
    if (plotter.beforePolygon) {
      polygon.close(plotter.down);
      polygon.curve(...from, trace, ...from, true);
      return polygon.close(true);
    }
    plotter.lineStyle();
    const path = plotter.page.scene.beginPath(plotter.frame.matrix);
    path.moveTo(...from);
    trace(path);
    path.close();
    plotter.stroke();
  },
  CT: (plotter, [mode]) => void (plotter.chordsByHeight = mode === 1),
});
