import { describe, expect, it } from 'vitest';
import { IDENTITY, placement } from '../../../src/base/geometry/matrix.js';
import { DASH_EACH_SEGMENT, MARK_ABSOLUTE, MARK_RELATIVE, MARK_UPRIGHT } from '../../../src/scene/layout.js';
import { PathWriter } from '../../../src/scene/path.js';
import { Canvas } from '../../support/canvas.js';

function dashed(elements: number[], draw: (canvas: Canvas, pen: number) => void, height = 9) {
  const canvas = new Canvas(120, height);
  draw(canvas, canvas.pen({ weight: 2, cap: 'butt', dash: canvas.dashPattern(elements) }));
  return canvas.ink();
}

describe('a linetype', () => {
  it('starts and ends a line with equal dashes that take up the slack', () => {
    // Three periods of 30 leave 10 of the 100: each end has half a dash and 5 more.
    const ink = dashed([20, -10], (canvas, pen) => canvas.line(pen, 0, 4, 100, 4));
    expect(ink.runs(4)).toEqual([
      [0, 15],
      [25, 45],
      [55, 75],
      [85, 100],
    ]);
  });

  it('leaves a line solid that is shorter than a period', () => {
    expect(dashed([20, -10], (canvas, pen) => canvas.line(pen, 0, 4, 29, 4)).runs(4)).toEqual([[0, 29]]);
  });

  it('leaves ink for a dot', () => {
    const ink = dashed([20, -10, 0, -10], (canvas, pen) => canvas.line(pen, 0, 4, 40, 4));
    expect(ink.runs(4)).toEqual([
      [0, 10],
      [19, 21],
      [30, 40],
    ]);
  });

  it('is fitted to each segment, or runs through the vertices', () => {
    const runs = (flags: number) =>
      dashed([20, -10], (c, pen) => c.polyline(pen, [0, 4, 40, 4, 60, 4, 100, 4], flags)).runs(4);
    expect(runs(DASH_EACH_SEGMENT)).toEqual([
      [0, 15],
      [25, 75],
      [85, 100],
    ]);
    expect(runs(0)).toEqual([
      [0, 15],
      [25, 45],
      [55, 75],
      [85, 100],
    ]);
  });

  it('stretches to a whole number of periods around a circle', () => {
    const draw = (canvas: Canvas, pen: number) => {
      const path = canvas.beginPath();
      path.arc(60, 60, 50, 0, 2 * Math.PI);
      path.close();
      canvas.stroke(pen);
    };
    const ink = dashed([35, -35], draw, 120);
    for (let eighth = 0; eighth < 8; eighth++) {
      for (const share of [0.1, 0.9]) {
        const angle = ((eighth + share) * Math.PI) / 4;
        const value = ink.at(Math.floor(60 + 50 * Math.cos(angle)), Math.floor(60 + 50 * Math.sin(angle)));
        expect(value > 0.5).toBe(eighth % 2 === 0);
      }
    }
  });

  it('breaks a wide polyline', () => {
    const ink = dashed([20, -10], (canvas, pen) => canvas.ribbon(pen, IDENTITY, [0, 4, 0, 8, 8, 100, 4, 0, 0, 0]));
    expect(ink.runs(0)).toEqual([
      [0, 15],
      [25, 45],
      [55, 75],
      [85, 100],
    ]);
  });

  it('keeps its length in a scaled block, unless the instance says otherwise', () => {
    const runs = (factor: number) =>
      dashed([20, -10], (canvas, pen) => {
        canvas.instance(
          canvas.group(() => canvas.line(pen, 0, 2, 30, 2))!,
          placement(0, 0, 0, 2),
          factor,
        );
      }).runs(4);
    expect(runs(1)).toEqual([
      [0, 10],
      [20, 40],
      [50, 60],
    ]);
    expect(runs(2)).toEqual([
      [0, 20],
      [40, 60],
    ]);
  });

  it('keeps its phase on a line that starts a billion pixels away', () => {
    const ink = dashed([20, -10], (canvas, pen) => canvas.line(pen, -3e9, 4, 3e9, 4));
    expect(ink.runs(4).slice(0, 3)).toEqual([
      [0, 10],
      [20, 40],
      [50, 70],
    ]);
  });

  it('becomes its tone when it is finer than a pixel', () => {
    expect(dashed([1e-9, -1e-9], (canvas, pen) => canvas.line(pen, 0, 4, 100, 4)).at(50, 4)).toBeCloseTo(0.5, 2);
  });
});

describe('a mark in a linetype', () => {
  // A square that fills the upper left quarter of its cell.
  const path = new PathWriter();
  path.polygon([0, 0.5, 0.5, 0.5, 0.5, 1, 0, 1]);
  const run = { glyphs: [{ path: path.toArray(), filled: true, bounds: [0, 0, 1, 1] as const }], positions: [0, 0] };

  it.each([
    ['follows the line', MARK_RELATIVE, [0, 60], 6, [20, 24]],
    ['follows a line that runs to the left', MARK_RELATIVE, [60, 0], 12, [36, 40]],
    ['turns upright in its place', MARK_UPRIGHT, [60, 0], 6, [32, 36]],
    ['keeps an absolute angle', MARK_ABSOLUTE, [60, 0], 0, [40, 44]],
  ])('%s', (_, orientation, [from, to], row, span) => {
    const canvas = new Canvas(70, 20);
    const dash = canvas.dashPattern([20, -40], [{ distance: 30, orientation, matrix: placement(0, -4, 0, 8), run }]);
    canvas.line(canvas.pen({ dash }), from, 10, to, 10);
    expect(canvas.ink().runs(row)).toEqual([span]);
  });
});
