import { placement } from '../../src/base/geometry/matrix.js';
import * as layout from '../../src/scene/layout.js';
import { PathWriter } from '../../src/scene/path.js';
import { CONTINUOUS, FOREGROUND, PAPER } from '../../src/scene/scene.js';
import { Canvas } from './canvas.js';
import type { Random } from './random.js';

const COLORS = [FOREGROUND, PAPER, 0xff0000, 0x00a0ff, 0xffff00, 0x808080];

/** Some of every kind of item, reaching past the edges of the canvas. */
export function randomScene(random: Random, width: number, height: number, items: number, colors = COLORS) {
  const canvas = new Canvas(width, height);
  const { between, integer, pick } = random;
  const point = (): [number, number] => [between(-0.2, 1.2) * width, between(-0.2, 1.2) * height];
  const points = (count: number) => Array.from({ length: count }, point).flat();
  const glyphs = [false, true].map((filled) => {
    const path = new PathWriter();
    path.polygon([0, 0, 0.4, 1, 0.8, 0]);
    return { path: path.toArray(), filled, bounds: [0, 0, 0.8, 1] as const };
  });
  const run = { glyphs, positions: [0, 0, 1, 0] };
  const mark = { distance: 8, orientation: layout.MARK_UPRIGHT, matrix: placement(0, -3, 0, 6), run };
  const dashes = [canvas.dashPattern([6, -3, 0, -3]), canvas.dashPattern([7, -14], [mark])];
  const style = () =>
    canvas.pen({
      color: pick(colors),
      opacity: pick([1, 1, 0.5]),
      weight: pick([0, 1, 2.5, 7]),
      dash: pick([CONTINUOUS, CONTINUOUS, ...dashes]),
      cap: pick(['round', 'round', 'butt', 'square']),
      join: pick(['round', 'round', 'miter', 'bevel']),
    });
  const trace = () => {
    const path = canvas.beginPath();
    path.moveTo(...point());
    path.lineTo(...point());
    path.bulgeTo(...point(), between(-2, 2));
    path.cubicTo(...point(), ...point(), ...point());
    if (integer(0, 1)) path.nurbs(2, [0, 0, 0, 1, 2, 2, 2], points(4), [1, 3, 0.5, 1]);
    if (integer(0, 1)) path.close();
    if (integer(0, 2) === 0) path.polygon(points(3));
  };
  const draw = (depth: number) => {
    const pen = style();
    const kind = integer(0, depth < 2 ? 7 : 6);
    if (kind === 0) return canvas.line(pen, ...point(), ...point());
    if (kind === 1) return canvas.ray(pen, ...point(), between(-1, 1), between(-1, 1), pick([0, layout.BOTH_WAYS]));
    if (kind === 2) return canvas.glyphs(pen, placement(...point(), between(0, 7), pick([1, 5, 30])), run);
    if (kind === 3) {
      const vertices = [0, 1, 2].flatMap(() => [...point(), pick([0, 0.6]), between(0, 9), between(0, 9)]);
      return canvas.ribbon(pen, placement(0, 0, 0, 1, 0.8), vertices, pick([0, layout.CLOSED]));
    }
    const group = kind === 7 ? canvas.group(() => [0, 1, 2].forEach(() => draw(depth + 1))) : undefined;
    trace();
    if (group !== undefined) {
      canvas.clippedInstance(group, placement(5, 5, between(-1, 1), 0.9), 1, pick([0, layout.CLIP_INVERTED]));
    } else if (kind === 4) {
      canvas.fill(pen, pick([0, layout.NONZERO]));
    } else if (kind === 5) {
      const offset = { x: between(1, 9), y: between(-9, 9) };
      canvas.hatch(pen, [{ angle: between(0, 7), base: { x: 0, y: 0 }, offset, dashes: pick([[], [4, -2, 0, -2]]) }]);
    } else {
      canvas.stroke(pen, pick([0, layout.DASH_EACH_SEGMENT]));
    }
  };
  for (let i = 0; i < items; i++) draw(0);
  return canvas;
}

/** Rows of random runs, each a change of the row above, so that Group 4 uses all its modes. */
export function randomRuns(random: Random, width: number, height: number, longest: number) {
  const canvas = new Canvas(width, height);
  const pen = canvas.pen();
  let changes: number[] = [];
  for (let y = 0; y < height; y++) {
    if (random.integer(0, 3) === 0) {
      changes = [];
      for (let x = random.pick([0, random.integer(0, longest)]); x < width; x += random.integer(1, longest))
        changes.push(x);
    }
    changes = changes.map((x) => x + random.pick([0, 0, random.integer(-4, 4)])).sort((a, b) => a - b);
    for (let i = 0; i < changes.length; i += 2) {
      const end = changes[i + 1] ?? width;
      if (end > changes[i]) canvas.rectangle(pen, changes[i], y, end, y + 1);
    }
  }
  return canvas;
}

/** Every code of both colours, and runs past twice the longest, with white rows between so that each is coded in horizontal mode. */
export function everyRunLength() {
  const lengths = [...Array.from({ length: 128 }, (_, i) => i), ...Array.from({ length: 84 }, (_, i) => 64 * i + 129)];
  const canvas = new Canvas(11003, 2 * lengths.length);
  lengths.forEach((length, i) => canvas.rectangle(canvas.pen(), length, 2 * i, 2 * length + 1, 2 * i + 1));
  return canvas;
}
