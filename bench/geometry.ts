/**
 * The strokes and fills of a real Scene as plain paths in pixels, which we and a peer can both be given.
 * Hatch patterns, dashes and clips are left out on both sides, as the peers would each do them their own way.
 */
import { IDENTITY, type Matrix, multiply, translation } from '../src/base/geometry/matrix.js';
import { Engine } from '../src/engine/engine.js';
import { bandCount, type Pen, type Plot } from '../src/kernel/plot.js';
import { plotBand } from '../src/kernel/plotter.js';
import { nodeHost } from '../src/node/host.js';
import { readPlotOptions } from '../src/options/settings.js';
import { createWriter } from '../src/output/writer.js';
import { SceneBuilder } from '../src/scene/builder.js';
import * as layout from '../src/scene/layout.js';
import { CONTINUOUS, type Scene } from '../src/scene/scene.js';
import { type Segment, segmentsOf } from './segments.js';
import type { Drawing } from './suite.js';

export interface Shape {
  readonly rule: 'stroke' | 'evenodd' | 'nonzero';
  readonly pen: Pen;
  readonly segments: readonly Segment[];
}

export interface Geometry {
  readonly shapes: readonly Shape[];
  /** The same shapes, for us. */
  readonly scene: Scene;
  readonly plot: Plot;
}

/** The model of a drawing, planned with these options. */
export async function planned(drawing: Drawing, options: object): Promise<{ scene: Scene; plot: Plot }> {
  const engine = new Engine(nodeHost);
  await engine.open(0, drawing.bytes, {});
  const { plot, sceneId } = await engine.plan(
    0,
    readPlotOptions({ layout: 'model', plotStyle: 'none', ...options }, false).settings,
  );
  return { scene: await engine.scene(0, sceneId), plot };
}

export async function geometryOf(
  drawing: Drawing,
  options: object,
  keep: (shape: Shape) => boolean = () => true,
): Promise<Geometry> {
  const { scene: source, plot } = await planned(drawing, options);
  // Every fill is solid and opaque, so that no halftone screen has to match.
  const pens = plot.pens.map((pen): Pen => ({ ...pen, dash: CONTINUOUS, opacity: 1, tone: Math.ceil(pen.tone) }));
  const shapes = [...shapesOf(source, pens, source.groups.length / 2 - 1, plot.page.transform)].filter(keep);

  const builder = new SceneBuilder();
  for (const { rule, pen, segments } of shapes) {
    const path = builder.beginPath();
    for (const segment of segments) {
      if (segment[0] === 'M') path.moveTo(segment[1], segment[2]);
      else if (segment[0] === 'L') path.lineTo(segment[1], segment[2]);
      else if (segment[0] === 'C') path.cubicTo(segment[1], segment[2], segment[3], segment[4], segment[5], segment[6]);
      else path.close();
    }
    if (rule === 'stroke') builder.stroke(pens.indexOf(pen));
    else builder.fill(pens.indexOf(pen), rule === 'nonzero' ? layout.NONZERO : 0);
  }
  return { shapes, scene: builder.finish(), plot: { ...plot, pens, page: { ...plot.page, transform: IDENTITY } } };
}

function* shapesOf(scene: Scene, pens: readonly Pen[], group: number, matrix: Matrix): Generator<Shape> {
  const { items, groups, data } = scene;
  for (let i = groups[2 * group]; i < groups[2 * group + 1]; i++) {
    const [flags, reference, start, end] = items.subarray(layout.ITEM_WORDS * i);
    const numbers = data.subarray(start, end);
    const kind = flags & layout.KIND_MASK;
    const pen = pens[reference];
    const inner = (): Matrix => multiply(matrix, [...numbers.subarray(0, 6)] as unknown as Matrix);
    if (kind === layout.INSTANCE) {
      yield* shapesOf(scene, pens, reference, inner());
    } else if (kind === layout.LINE) {
      const path = Float64Array.of(layout.MOVE_TO, numbers[0], numbers[1], layout.LINE_TO, numbers[2], numbers[3]);
      yield { rule: 'stroke', pen, segments: segmentsOf(path, matrix) };
    } else if (kind === layout.STROKE || kind === layout.FILL) {
      const rule = kind === layout.STROKE ? 'stroke' : flags & layout.NONZERO ? 'nonzero' : 'evenodd';
      yield { rule, pen, segments: segmentsOf(numbers, matrix) };
    } else if (kind === layout.GLYPHS) {
      for (let at = 6; at < numbers.length; at += 3) {
        const glyph = data.subarray(numbers[at]);
        const path = glyph.subarray(layout.GLYPH_HEADER_LENGTH, layout.GLYPH_HEADER_LENGTH + glyph[0]);
        const placed = multiply(inner(), translation(numbers[at + 1], numbers[at + 2]));
        yield { rule: glyph[1] ? 'nonzero' : 'stroke', pen, segments: segmentsOf(path, placed) };
      }
    }
  }
}

/** Loads the Scene into the kernel anew, and draws and encodes the whole page. */
export function plotWhole(scene: Scene, plot: Plot): Buffer {
  const fresh = { ...scene };
  const writer = createWriter(plot);
  const pieces = writer.start();
  for (let i = 0; i < bandCount(plot); i++) pieces.push(...writer.add(plotBand(fresh, plot, i)));
  return Buffer.concat([...pieces, ...writer.finish()]);
}
