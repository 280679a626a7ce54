/** The part of the model that a sheet's viewports show, so that a sheet costs what it shows and not the whole model. */
import type { Bounds } from '../../../base/geometry/bounds.js';
import type { Block, Drawing } from '../model/drawing.js';
import type { Viewport } from '../model/entities.js';
import { viewProjection } from './projection.js';

/** Of a viewport's size. Pens, the marks of linetypes and the texts of dimensions may reach in from so far outside. */
const MARGIN = 0.15;

/** Undefined unless it looks straight down. */
function windowOf({
  viewDirection,
  twist,
  viewTarget,
  viewCenter,
  viewHeight,
  width,
  height,
  lensLength,
}: Viewport): Bounds | undefined {
  if (viewDirection.x !== 0 || viewDirection.y !== 0 || viewDirection.z <= 0 || lensLength) return undefined;
  const { x, y } = viewProjection(viewDirection, twist);
  const [across, up] = [(viewHeight * width) / height, viewHeight].map(Math.abs);
  const [[minX, maxX], [minY, maxY]] = (['x', 'y'] as const).map((axis) => {
    const center = viewTarget[axis] + viewCenter.x * x[axis] + viewCenter.y * y[axis];
    const reach = (across * Math.abs(x[axis]) + up * Math.abs(y[axis])) / 2 + MARGIN * Math.max(across, up);
    return [center - reach, center + reach];
  });
  return [minX, minY, maxX, maxY];
}

/** The block to draw in place of the model, for each viewport that has one. Those with one key draw entities alike. */
export function shownModels(
  drawing: Drawing,
  viewports: readonly Viewport[],
  keyOf: (viewport: Viewport) => string,
): Map<Viewport, Block> {
  const { model } = drawing;
  const parts = new Map<string, Block & { part: { windows: Bounds[] } }>();
  const blocks = new Map<Viewport, Block>();
  const sheetWindows: Bounds[] = [];
  for (const viewport of viewports) {
    const window = windowOf(viewport);
    if (!window) continue;
    const key = keyOf(viewport);
    const block = parts.get(key) ?? {
      name: model.name,
      base: model.base,
      xref: undefined,
      forEachEntity: (visit, warnings) => model.forEachEntity(visit, warnings),
      stored: model.stored,
      part: { windows: [], sheetWindows },
    };
    parts.set(key, block);
    block.part.windows.push(window);
    sheetWindows.push(window);
    blocks.set(viewport, block);
  }
  return blocks;
}
