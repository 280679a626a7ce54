/** From a page as it was drawn to a composition, with its paper. */
import type { Bounds } from '../../base/geometry/bounds.js';
import type { Matrix } from '../../base/geometry/matrix.js';
import { measureExtents, topLevelBoxes } from '../../kernel/plotter.js';
import { SceneBuilder } from '../../scene/builder.js';
import type { Scene } from '../../scene/scene.js';
import type { Composition } from '../source.js';
import { mapBounds, UNITS_PER_MM } from './frame.js';
import type { Page } from './page.js';

/** Millimetres. PS can give a raster's size only to the next plotter unit. */
const ROUNDING = 1.5 / UNITS_PER_MM;
/** Millimetres. Paper has about this much more room than the plot's size. Ink that lies further out is cut off. */
const TOLERANCE = 10;

export function composePage(page: Page, view: string): Composition {
  let scene = page.scene.finish();
  const size = page.paper?.size;
  let paper: Bounds | undefined = size && [0, 0, size[0] / UNITS_PER_MM, size[1] / UNITS_PER_MM];
  const raster = page.hasVectors ? undefined : page.rasterBounds;
  if (raster && (!paper || paper.every((side, i) => Math.abs(side - raster[i]) < ROUNDING))) paper = raster;
  // A raster on its own is shown as its rows run, not as HP-GL's axes do.
  if (paper && raster && page.paper?.raster[0] === 0) {
    const upright: Matrix = [0, -1, 1, 0, 0, paper[2]];
    const turned = new SceneBuilder();
    turned.instance(turned.adopt({ ...scene, pixels: new Uint8Array(0) }), upright);
    [scene, paper] = [{ ...turned.finish(), pixels: scene.pixels }, mapBounds(upright, paper)];
  }
  const extents = measureExtents(scene);
  const held = paper && extents && holdsMost(paper, scene) ? widened(paper, extents) : undefined;
  const sheet = held && { paper: held, printable: held, unitSize: 1, weightScale: 1 };
  const { warnings, hidden, marks } = page;
  return {
    view,
    scene,
    extents,
    unitSize: 1,
    sheet,
    isPlot: true,
    warnings: warnings.list(),
    hidden,
    texts: { marks },
  };
}

/** A size that cuts through most of the plot cannot be the one that it was made for. */
function holdsMost([left, bottom, right, top]: Bounds, scene: Scene): boolean {
  const boxes = topLevelBoxes(scene);
  let held = 0;
  for (let at = 0; at < boxes.length; at += 4) {
    const beyond = Math.max(left - boxes[at], bottom - boxes[at + 1], boxes[at + 2] - right, boxes[at + 3] - top);
    if (beyond <= TOLERANCE) held++;
  }
  return 2 * held >= boxes.length / 4;
}

function widened(paper: Bounds, extents: Bounds): Bounds {
  const side = (i: number): number => {
    const beyond = i < 2 ? paper[i] - extents[i] : extents[i] - paper[i];
    return beyond > ROUNDING && beyond <= TOLERANCE ? extents[i] : paper[i];
  };
  return [side(0), side(1), side(2), side(3)];
}
