/** The configuration group: pages, scaling, rotation and windows. */
import type { Bounds } from '../../../base/geometry/bounds.js';
import { mapPoint, plotterPaper, unmapPoint } from '../frame.js';
import type { Plotter } from '../plotter.js';
import { type Scanner, SEMICOLON } from '../scanner.js';
import { type Commands, demand, isOneOf, numeric } from './command.js';

function skipParameters(_: Plotter, scanner: Scanner): void {
  while (scanner.number() || scanner.skipString());
}

function advancePage(plotter: Plotter): void {
  plotter.endPage();
  plotter.home();
}

/** In the first HP-GL a window is in plotter units, though some models take user units. Its size tells which. */
function isInUserUnits({ frame, isHpgl2 }: Plotter, corners: Bounds): boolean {
  if (frame.scaling.length === 0 || isHpgl2) return frame.scaling.length > 0;
  return corners.every((value, i) => {
    const [from, to] = frame.scaling.slice(2 * (i % 2));
    return Math.abs(value - (from + to) / 2) <= 0.75 * Math.abs(to - from);
  });
}

export const CONFIGURATION: Commands = {
  BP(plotter, scanner) {
    skipParameters(plotter, scanner);
    plotter.initialize();
  },
  CO: (_, scanner) => void (scanner.skipString() || scanner.until(SEMICOLON)),
  MG: skipParameters,
  ...numeric({
    IN: (plotter) => plotter.initialize(),
    DF: (plotter) => plotter.setDefaults(),
    PG: advancePage,
    AF: advancePage,
    AH: advancePage,
    FR: advancePage,
    PS(plotter, [length, width]) {
      // In the first HP-GL, a small number chooses between two trays. Without a width, that is the roll's.
      if (!(length > 127 && width > 0) || plotter.page.isMarked) return;
      plotter.isHpgl2 = plotter.interrupted = true;
      // A printer keeps the paper that PCL has chosen.
      plotter.isInPcl &&= plotter.frame.paper.size !== undefined;
      if (!plotter.isInPcl) plotter.frame.setPaper(plotterPaper(length, width));
    },
    IP(plotter, values) {
      demand(values.length !== 1 && values.length !== 3);
      plotter.frame.setPoints(values);
      plotter.interrupted = true;
    },
    IR(plotter, values) {
      demand(values.length !== 1 && values.length !== 3);
      const limits = plotter.frame.limits();
      plotter.frame.setPoints(values.map((percent, i) => (limits[i % 2] * percent) / 100));
      plotter.interrupted = true;
    },
    SC({ frame }, values) {
      const [xMin, xMax, yMin, yMax, type = 0] = values;
      const spans = type === 2 ? xMax !== 0 && yMax !== 0 : xMin !== xMax && yMin !== yMax;
      demand(values.length === 0 || (values.length >= 4 && isOneOf(type, 0, 2) && spans));
      frame.setScaling(values);
    },
    RO(plotter, [angle = 0]) {
      const { frame } = plotter;
      demand(isOneOf(angle / 90, -3, 3));
      const onPaper = mapPoint(frame.matrix, plotter.x, plotter.y);
      frame.rotate((angle / 90 + 4) % 4);
      plotter.jumpTo(...unmapPoint(frame.matrix, ...onPaper));
      plotter.margin = undefined;
      plotter.interrupted = true;
    },
    IW(plotter, values) {
      demand(values.length === 0 || values.length >= 4);
      const corners = values.length > 0 ? ([values[0], values[1], values[2], values[3]] as const) : undefined;
      plotter.frame.setWindow(corners, corners && isInUserUnits(plotter, corners));
      plotter.interrupted = true;
    },
  }),
};
