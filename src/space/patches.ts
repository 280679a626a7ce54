/**
 * Text, hatches, fills and pictures: flat things that keep their own way of being drawn. Each is probed row by row, and
 * clipped to what is visible of it.
 */
import type { Bounds } from '../base/geometry/bounds.js';
import { IDENTITY, type Matrix } from '../base/geometry/matrix.js';
import { frameOf, mapPoint, type Transform } from '../base/geometry/transform.js';
import { minus, moved, norm, ORIGIN, scaled, type Vec3 } from '../base/geometry/vector.js';
import { topLevelBoxes } from '../kernel/plotter.js';
import type { SceneBuilder } from '../scene/builder.js';
import type { Camera } from './camera.js';
import type { Segments } from './segments.js';

/** A group of the Scene, whose x and y are those of a plane. */
export interface Patch {
  readonly group: number;
  /** From that plane to view coordinates. */
  readonly frame: Transform;
}

export interface BoundedPatch extends Patch {
  readonly box: Bounds;
}

/** A patch, or in perspective a part of one that is small enough for an affine map. Its frame leads to the picture. */
export interface Tile extends BoundedPatch {
  readonly isPart: boolean;
  /** Its probes among the segments, from the bottom up. */
  readonly first: number;
  readonly rows: number;
}

const MAX_ROWS = 512;
/** Along a side. */
const MAX_TILES = 8;

export function withBoxes(scene: SceneBuilder, patches: readonly Patch[]): BoundedPatch[] {
  const all = scene.group(() => patches.forEach(({ group }) => scene.instance(group, IDENTITY)));
  if (all === undefined) return [];
  const whole = scene.finish();
  const boxes = topLevelBoxes({ ...whole, groups: whole.groups.slice(0, 2 * (all + 1)) });
  return patches
    .map((patch, i): BoundedPatch => ({
      ...patch,
      box: [boxes[4 * i], boxes[4 * i + 1], boxes[4 * i + 2], boxes[4 * i + 3]],
    }))
    .filter(({ box }) => box.every(Number.isFinite));
}

export function cornersOf({ box: [x0, y0, x1, y1] }: BoundedPatch): Vec3[] {
  return [x0, x1].flatMap((x) => [y0, y1].map((y) => ({ x, y, z: 0 })));
}

/** Adds their probes to `segments`. `pixel` is in units of the picture. */
export function tilesOf(patch: BoundedPatch, camera: Camera, pixel: number, segments: Segments): Tile[] {
  const [a, b, c, d] = cornersOf(patch).map((corner) => camera.project(mapPoint(patch.frame, corner)));
  const bend = camera.isParallel ? 0 : norm(minus(moved(a, d), moved(b, c))) / pixel;
  const count = Math.max(1, Math.min(MAX_TILES, Math.ceil(Math.sqrt(bend / 4))));
  const [width, height] = [(patch.box[2] - patch.box[0]) / count, (patch.box[3] - patch.box[1]) / count];
  const tiles: Tile[] = [];
  for (let i = 0; i < count * count; i++) {
    const [x0, y0] = [patch.box[0] + (i % count) * width, patch.box[1] + Math.floor(i / count) * height];
    const center = { x: x0 + width / 2, y: y0 + height / 2, z: 0 };
    if (!camera.sees(mapPoint(patch.frame, center))) continue;
    const frame = camera.isParallel
      ? patch.frame
      : tangentFrame(patch.frame, camera, center, 1e-4 * (width + height) || 1e-6);
    const rows = Math.max(1, Math.min(MAX_ROWS, Math.ceil((height * Math.hypot(frame.x.y, frame.y.y)) / pixel)));
    tiles.push({
      group: patch.group,
      frame,
      box: [x0, y0, x0 + width, y0 + height],
      isPart: count > 1,
      first: segments.count,
      rows,
    });
    for (let row = 0; row < rows; row++) {
      const y = y0 + ((row + 0.5) * height) / rows;
      segments.addProbe(mapPoint(frame, { x: x0, y, z: 0 }), mapPoint(frame, { x: x0 + width, y, z: 0 }));
    }
  }
  return tiles;
}

function tangentFrame(frame: Transform, camera: Camera, { x, y }: Vec3, step: number): Transform {
  const [center, right, up] = [
    [x, y],
    [x + step, y],
    [x, y + step],
  ].map(([u, v]) => camera.project(mapPoint(frame, { x: u, y: v, z: 0 })));
  const [xAxis, yAxis] = [right, up].map((point) => scaled(minus(point, center), 1 / step));
  return frameOf(xAxis, yAxis, ORIGIN, moved(moved(center, xAxis, -x), yAxis, -y));
}

/** `parts` are the visible ones of all segments, in the order of those. */
export function drawTiles(scene: SceneBuilder, tiles: readonly Tile[], parts: Float64Array): void {
  let at = 0;
  for (const { group, frame, box, isPart, first, rows } of tiles) {
    const matrix: Matrix = [frame.x.x, frame.y.x, frame.x.y, frame.y.y, frame.origin.x, frame.origin.y];
    // The first row, the row after the last, and the shares of the width.
    const strips: [number, number, number, number][] = [];
    while (parts[at] < first) at += 3;
    for (; parts[at] < first + rows; at += 3) {
      const [row, last] = [parts[at] - first, strips.at(-1)];
      if (last?.[1] === row && last[2] === parts[at + 1] && last[3] === parts[at + 2]) last[1]++;
      else strips.push([row, row + 1, parts[at + 1], parts[at + 2]]);
    }
    if (strips.length === 0) continue;
    const path = scene.beginPath(matrix);
    const isWhole = !isPart && strips[0].join() === `0,${rows},0,1`;
    // Pens reach a little beyond the box.
    const beyond = (share: number): number => (isPart || (share > 0 && share < 1) ? share : 1.2 * share - 0.1);
    for (const [low, high, from, to] of isWhole ? [] : strips) {
      const [x0, x1] = [from, to].map((share) => box[0] + beyond(share) * (box[2] - box[0]));
      const [y0, y1] = [low, high].map((row) => box[1] + beyond(row / rows) * (box[3] - box[1]));
      path.polygon([x0, y0, x1, y0, x1, y1, x0, y1]);
    }
    scene.clippedInstance(group, matrix);
  }
}
