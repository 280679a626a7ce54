/** A page as clipped polylines and polygons, for formats that have neither curves nor clips. In pixels, y down. */
import type { Rgba } from '../../base/color.js';
import { boundsOf } from '../../base/geometry/polygon.js';
import type { Plot } from '../../kernel/plot.js';
import { TRACE_CLOSE, TRACE_CURVE, TRACE_MOVE } from '../../kernel/trace-layout.js';
import type { Scene } from '../../scene/scene.js';
import { chainOf, type Clip, type PathShape, shapesOf, type Spell } from '../shapes.js';
import { Region } from './region.js';

export interface Outline extends Pick<PathShape, 'layer' | 'stroke' | 'nonzero'> {
  /** As it looks on the paper, if it is translucent. */
  readonly color: Rgba;
  /** x, y for each point of each line or ring. */
  readonly lines: readonly (readonly number[])[];
}

/** Pixels. */
const TOLERANCE = 0.1;
const MOST_STEPS = 256;

const spell: Spell = (operator, numbers) => `${operator} ${numbers};`;

/** Pictures are left out. */
export function* outlinesOf(scene: Scene, plot: Plot): Generator<Outline> {
  const { width, height } = plot.page;
  const page = new Region([[0, 0, width, 0, width, height, 0, height]]);
  const regions = new Map<Clip, Region>();
  const regionOf = (clip: Clip): Region =>
    regions.get(clip) ?? regions.set(clip, new Region(flattened(clip.path))).get(clip)!;
  for (const shape of shapesOf(scene, plot, spell)) {
    if (!('path' in shape)) continue;
    const { layer, stroke, nonzero, opacity } = shape;
    let lines: Outline['lines'] = flattened(shape.path, Number(shape.at?.[0] ?? 0), Number(shape.at?.[1] ?? 0));
    for (const region of [page, ...chainOf(shape.clip).map(regionOf)]) {
      lines = lines.flatMap((line) =>
        region.holds(boundsOf(line)) ? [line] : stroke ? region.cutLine(line) : region.cutRing(line),
      );
    }
    const [red, green, blue] = [0, 1, 2].map((i) =>
      Math.round(opacity * shape.color[i] + (1 - opacity) * plot.surface.paper[i]),
    );
    if (lines.length > 0) yield { layer, stroke, nonzero, color: [red, green, blue, 255], lines };
  }
}

function flattened(path: string, dx = 0, dy = 0): number[][] {
  const lines: number[][] = [];
  for (const step of path.split(';').slice(0, -1)) {
    const [operator, ...numbers] = step.split(' ').map(Number);
    const points = numbers.map((value, i) => value + (i % 2 ? dy : dx));
    if (operator === TRACE_MOVE || lines.length === 0) lines.push([]);
    const line = lines.at(-1)!;
    if (operator === TRACE_CLOSE) line.push(...line.slice(0, 2));
    else if (operator === TRACE_CURVE && line.length > 0) addCubic(line, [...line.slice(-2), ...points]);
    else line.push(...points);
  }
  return lines.filter((line) => line.length >= 4);
}

function addCubic(line: number[], p: readonly number[]): void {
  const bend = (i: number): number => Math.hypot(p[i] - 2 * p[i + 2] + p[i + 4], p[i + 1] - 2 * p[i + 3] + p[i + 5]);
  const steps = Math.min(MOST_STEPS, Math.ceil(Math.sqrt((0.75 * Math.max(bend(0), bend(2))) / TOLERANCE)) || 1);
  for (let step = 1; step <= steps; step++) {
    const [t, s] = [step / steps, 1 - step / steps];
    for (const i of [0, 1]) line.push(s ** 3 * p[i] + 3 * s * t * (s * p[i + 2] + t * p[i + 4]) + t ** 3 * p[i + 6]);
  }
}
