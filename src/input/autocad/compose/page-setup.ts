/** Where a layout's page setup puts its paper. */
import { type Bounds, intersection } from '../../../base/geometry/bounds.js';
import type { Warnings } from '../../../base/warnings.js';
import { MM_PER_INCH } from '../../../page/paper.js';
import type { Sheet } from '../../../page/sheet.js';
import { holdsInk } from '../../../page/shown.js';
import type { Scene } from '../../../scene/scene.js';
import type { Drawing, Layout } from '../model/drawing.js';
import type { Box, PlotSettings } from '../model/plot.js';

function areaOf([minX, minY, maxX, maxY]: Bounds): number {
  return Math.max(0, maxX - minX) * Math.max(0, maxY - minY);
}

function boundsOf({ min, max }: Box): Bounds {
  return [Math.min(min.x, max.x), Math.min(min.y, max.y), Math.max(min.x, max.x), Math.max(min.y, max.y)];
}

export function paperUnitSize({ paperUnits }: PlotSettings): number {
  return paperUnits === 'inches' ? MM_PER_INCH : 1;
}

/** Undefined if the layout has no page setup that can be meant for what it holds. */
export function sheetOf(
  drawing: Drawing,
  { name, plot }: Layout,
  { scene, extents }: { scene: Scene; extents: Bounds },
  warnings: Warnings,
): Sheet | undefined {
  if (!plot || !(plot.paperWidth > 0 && plot.paperHeight > 0)) return undefined;
  const turned = plot.rotation % 2 === 1;
  const [width, height] = turned ? [plot.paperHeight, plot.paperWidth] : [plot.paperWidth, plot.paperHeight];
  const stored = [plot.margins.left, plot.margins.bottom, plot.margins.right, plot.margins.top];
  const [left, bottom, right, top] = stored.map((_, side) => stored[(side + 4 - plot.rotation) % 4]);
  const [roomX, roomY] = [width - left - right, height - bottom - top];

  const area = plotArea(drawing, plot, extents);
  const [spanX, spanY] = area ? [area[2] - area[0], area[3] - area[1]] : [0, 0];
  const unitSize = area && plot.fit ? Math.min(roomX / spanX, roomY / spanY) : plot.scale * paperUnitSize(plot);
  if (!(unitSize > 0 && unitSize < Infinity && roomX > 0 && roomY > 0)) return undefined;
  let [offsetX, offsetY] = turned ? [plot.origin.y, plot.origin.x] : [plot.origin.x, plot.origin.y];
  if (area && plot.centered) [offsetX, offsetY] = [(roomX - spanX * unitSize) / 2, (roomY - spanY * unitSize) / 2];

  const x = (mm: number): number => (area?.[0] ?? 0) + (mm - left - offsetX) / unitSize;
  const y = (mm: number): number => (area?.[1] ?? 0) + (mm - bottom - offsetY) / unitSize;
  const withinMargins: Bounds = [x(left), y(bottom), x(width - right), y(height - top)];
  const printable = area && area !== extents ? intersection(withinMargins, area) : withinMargins;
  // Exporters leave a default setup that nobody has plotted with, and that may show a corner of the sheet.
  const unused = /^(none(_device)?)?$/i.test(plot.printer);
  const shown = areaOf(intersection(printable, extents)) / areaOf(extents);
  if (unused && shown < 0.8) return undefined;
  if (shown !== 1 && !holdsInk(scene, printable)) return void warnings.add('empty-plot-area', `layout ${name}`);
  const weightScale = plot.scalesLineweights ? unitSize / paperUnitSize(plot) : 1;
  return { paper: [x(0), y(0), x(width), y(height)], printable, unitSize, weightScale };
}

/** Undefined for the whole layout, whose origin lies at the corner of the margins. */
function plotArea(drawing: Drawing, plot: PlotSettings, extents: Bounds): Bounds | undefined {
  if (plot.area === 'layout' || plot.area === 'limits') return undefined;
  if (plot.area === 'window' && areaOf(boundsOf(plot.window)) > 0) return boundsOf(plot.window);
  const view = plot.area === 'view' ? drawing.views.get(plot.view) : undefined;
  // What was on the screen is no sheet, so `display` plots the extents.
  return view ? viewWindow(view) : extents;
}

export function viewWindow({ center, width, height }: { center: Box['min']; width: number; height: number }): Bounds {
  return [center.x - width / 2, center.y - height / 2, center.x + width / 2, center.y + height / 2];
}
