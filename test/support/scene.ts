/** Composes small drawings and lists what their Scenes draw, so that geometry can be tested without pixels. */
import { memoryResolver } from '../../src/assets/resolver.js';
import { Resources } from '../../src/assets/resources.js';
import { IDENTITY, type Matrix, multiply } from '../../src/base/geometry/matrix.js';
import { DrawingSource } from '../../src/input/autocad/source.js';
import * as layout from '../../src/scene/layout.js';
import type { Scene, Style } from '../../src/scene/scene.js';
import { drawingOf, type DxfParts } from './dxf.js';

export type Point = [number, number];

const KINDS = ['line', 'stroke', 'fill', 'hatch', 'ribbon', 'glyphs', 'instance', 'ray', 'marker', 'image'] as const;

export interface Drawn {
  kind: (typeof KINDS)[number];
  flags: number;
  style: Style;
  /** From the item's numbers to the picture. */
  matrix: Matrix;
  numbers: Float64Array;
  /** In the picture: a line's ends, a run's origin, a ribbon's vertices, or a path's, with each curve's middle. */
  points: Point[];
}

export async function composed(parts: DxfParts, view = 'model', files: Record<string, Uint8Array> = {}) {
  const source = new DrawingSource(await drawingOf(parts), new Resources(memoryResolver(files)));
  const composition = await source.compose(view);
  return { ...composition, drawn: drawnBy(composition.scene) };
}

/** Every item in drawing order, with instances expanded. */
function drawnBy(scene: Scene, group = scene.groups.length / 2 - 1, matrix = IDENTITY): Drawn[] {
  const drawn: Drawn[] = [];
  for (let i = scene.groups[2 * group]; i < scene.groups[2 * group + 1]; i++) {
    const [flags, reference, start, end] = scene.items.subarray(4 * i, 4 * i + 4);
    const kind = KINDS[flags & layout.KIND_MASK];
    const numbers = scene.data.subarray(start, end);
    if (kind === 'instance') {
      for (const item of drawnBy(scene, reference, multiply(matrix, matrixIn(numbers)))) drawn.push(item);
    } else {
      const points = pointsOf(kind, numbers).map((point) => apply(matrix, point));
      drawn.push({ kind, flags, style: scene.styles[reference], matrix, numbers, points });
    }
  }
  return drawn;
}

export function apply([a, b, c, d, e, f]: Matrix, [x, y]: Point): Point {
  return [a * x + c * y + e, b * x + d * y + f];
}

/** For `toEqual`: to six places, with no negative zero. */
export function rounded<T>(value: T): T {
  return (typeof value === 'number' ? Math.round(value * 1e6) / 1e6 + 0 : Array.from(value as never, rounded)) as T;
}

function matrixIn(n: Float64Array): Matrix {
  return [n[0], n[1], n[2], n[3], n[4], n[5]];
}

function pointsOf(kind: Drawn['kind'], n: Float64Array): Point[] {
  if (kind === 'stroke' || kind === 'fill') return pathPoints(n);
  if (kind === 'hatch') return pathPoints(n.subarray(1, 1 + n[0]));
  if (kind === 'glyphs' || kind === 'image') return [[n[4], n[5]]];
  if (kind === 'ribbon') {
    const count = (n.length - 6) / layout.RIBBON_VERTEX_LENGTH;
    return Array.from({ length: count }, (_, i) => apply(matrixIn(n), [n[6 + 5 * i], n[7 + 5 * i]]));
  }
  const first: Point = [n[0], n[1]];
  return kind === 'line' ? [first, [n[2], n[3]]] : [first];
}

/** A spline gives its control points. */
function pathPoints(n: Float64Array): Point[] {
  const points: Point[] = [];
  for (let at = 0; at < n.length;) {
    const verb = n[at++];
    const [x, y] = points.at(-1) ?? [0, 0];
    if (verb === layout.CLOSE) continue;
    if (verb === layout.NURBS) {
      const count = n[at + 1];
      at += 3 + count + n[at];
      for (let i = 0; i < count; i++, at += 3) points.push([n[at], n[at + 1]]);
      continue;
    }
    if (verb === layout.ARC_TO) {
      const [cx, cy, vx, vy, sweep] = n.subarray(at, (at += 5));
      points.push(apply([x - cx, y - cy, vx, vy, cx, cy], [Math.cos(sweep / 2), Math.sin(sweep / 2)]));
    } else if (verb === layout.CUBIC_TO) {
      const [x1, y1, x2, y2] = n.subarray(at, (at += 4));
      points.push([(x + 3 * x1 + 3 * x2 + n[at]) / 8, (y + 3 * y1 + 3 * y2 + n[at + 1]) / 8]);
    }
    points.push([n[at++], n[at++]]);
  }
  return points;
}
