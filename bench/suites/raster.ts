import { inkAgreement, inkOf } from '../accuracy/lib/ink.js';
import { geometryOf, plotWhole } from '../geometry.js';
import { race } from '../measure.js';
import { canvasKit, merged, resvg, skia } from '../peers/vector.js';
import { drawInKernel } from '../stages.js';
import type { Suite } from '../suite.js';

const NOT_PAPER = 240;
/** With fewer, the time is that of clearing the page. */
const MIN_SHAPES = 20;
/** With fewer inked pixels, the shapes are specks, and the pictures cannot be compared. */
const MIN_INK = 500;

function suite(id: string, job: string, goal: number, options: object = {}): Suite {
  const stroked = id !== 'fills';
  return {
    id,
    job,
    peer: 'the faster of Skia and resvg',
    goal,
    minAgreement: 0.97,
    async run(drawing, effort) {
      const wanted = ({ rule }: { rule: string }): boolean => (rule === 'stroke') === stroked;
      const { shapes, scene, plot } = await geometryOf(drawing, { format: 'raw', size: 2048, ...options }, wanted);
      if (shapes.length < MIN_SHAPES) return undefined;
      const { page } = plot;
      const forms = stroked ? [shapes, merged(shapes)] : [shapes];
      const peers = [...forms.flatMap((form) => [skia(form, page), resvg(form, page)]), await canvasKit(shapes, page)];
      const [ours, ...times] = await race([() => drawInKernel(scene, plot), ...peers.map(({ draw }) => draw)], effort);
      const results = peers
        .map((peer, i) => ({ ...peer, time: times[i] }))
        .sort((a, b) => a.time.median - b.time.median);
      const best = results.find(({ name }) => name !== 'CanvasKit')!;
      const [ourInk, peerInk] = [{ ...page, data: plotWhole(scene, plot) }, best.picture()].map((picture) =>
        inkOf(picture, NOT_PAPER),
      );
      if (Math.max(...[ourInk, peerInk].map(({ mask }) => mask.reduce((sum, ink) => sum + ink))) < MIN_INK)
        return undefined;
      const notes = results.toReversed().map(({ name, time }) => [name, `${time.median.toFixed(1)} ms`]);
      return {
        drawing: drawing.name,
        ours,
        peer: best.time,
        agreement: inkAgreement(ourInk, peerInk).score,
        notes: { paths: String(shapes.length), ...Object.fromEntries(notes) },
      };
    },
  };
}

export const raster = [
  suite('strokes', 'Anti-aliased strokes at 2048 px', 3),
  // At that size most pens are one pixel wide, for which Skia has a routine of its own.
  suite('strokes-wide', 'Anti-aliased strokes, 2 px wide or more', 10, { dpi: 96, minWeight: 0.53 }),
  suite('fills', 'Fills at 2048 px', 1.5),
];
