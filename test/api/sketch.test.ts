import { expect, it } from 'vitest';
import { open, Path, render, Sketch } from 'whiteprint';
import { inkIn } from '../support/canvas.js';

/** A pixel for each unit, and for each millimetre of a pen. */
async function inkOf(sketch: Sketch) {
  const { data } = await render(sketch, {
    format: 'raw',
    color: 'gray',
    window: [0, 0, 100, 100],
    size: 100,
    dpi: 25.4,
  });
  return inkIn(data, 100, 100, 'gray');
}

it('fills exact curves', async () => {
  const ring = new Path().circle(50, 50, 40).ellipse(50, 50, 20, 10, 30);
  expect((await inkOf(new Sketch().fill(ring))).total() / (Math.PI * 1400)).toBeCloseTo(1, 2);
  // A parabola's segment is two thirds of the box around it.
  const arch = new Path().moveTo(10, 10).quadraticTo(40, 130, 70, 10).close();
  expect((await inkOf(new Sketch().fill(arch))).total() / 2400).toBeCloseTo(1, 2);
});

it('strokes with y up, a weight in millimetres, and dashes', async () => {
  const line = new Path().moveTo(0, 90).lineTo(60, 90);
  const ink = await inkOf(new Sketch().stroke(line, { weight: 4, cap: 'butt', dash: [20, -10] }));
  expect([ink.runs(7), ink.runs(8)]).toEqual([
    [],
    [
      [0, 10],
      [20, 40],
      [50, 60],
    ],
  ]);
});

it('hatches', async () => {
  const sketch = new Sketch().hatch(new Path().rectangle(5, 5, 30, 90), { angle: 90, spacing: 10 }, { weight: 2 });
  expect((await inkOf(sketch)).runs(50)).toEqual([
    [9, 11],
    [19, 21],
    [29, 31],
  ]);
});

it('sets text by its capital height and alignment', async () => {
  const { info, close } = await open(new Sketch().text('HH', 50, 20, { height: 10, align: 'right' }));
  await close();
  const [minX, minY, maxX, maxY] = info.extents!;
  expect([minY, maxY].map(Math.round)).toEqual([20, 30]);
  expect(minX > 28 && maxX > 47 && maxX <= 50).toBe(true);
});

it('places a sketch as it stood, clipped, and masks with the paper', async () => {
  const square = new Sketch().fill(new Path().rectangle(0, 0, 10, 100));
  const sketch = new Sketch()
    .place(square, [2, 0, 0, 1, 10, 0])
    .place(square, [1, 0, 0, 1, 50, 0], new Path().rectangle(0, 0, 54, 99));
  square.fill(new Path().rectangle(0, 0, 100, 100));
  sketch.fill(new Path().rectangle(15, 0, 5, 100), { color: 'paper' });
  expect((await inkOf(sketch)).runs(50)).toEqual([
    [10, 15],
    [20, 30],
    [50, 54],
  ]);
});

it('refuses a wrong style at once, and warns of a path that is not finite', async () => {
  expect(() => new Sketch().stroke(new Path(), { color: 'puce' })).toThrow('color must be');
  expect(() => new Sketch().stroke(new Path(), { cap: 'pointy' as never })).toThrow('cap must be');
  const sketch = new Sketch().stroke(new Path().circle(0, 0, NaN)).stroke(new Path().circle(0, 0, 1));
  expect((await render(sketch, { size: 9 })).warnings).toMatchObject([{ code: 'bad-entity', subject: 'stroke' }]);
});
