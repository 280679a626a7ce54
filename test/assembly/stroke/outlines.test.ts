import { describe, expect, it } from 'vitest';
import { IDENTITY, placement } from '../../../src/base/geometry/matrix.js';
import { CLOSED } from '../../../src/scene/layout.js';
import { Canvas } from '../../support/canvas.js';
import { errorOf } from '../../support/reference.js';

describe('a pen 10 pixels wide', () => {
  it.each([
    ['butt', 0],
    ['square', 100],
    ['round', 25 * Math.PI],
  ] as const)('has %s caps', (cap, extra) => {
    const canvas = new Canvas(60, 60);
    canvas.line(canvas.pen({ weight: 10, cap, join: 'miter' }), 15, 10, 45, 50);
    expect(Math.abs(canvas.ink().total() - 500 - extra)).toBeLessThan(2.5);
  });

  it.each([
    ['miter', 25],
    ['bevel', 12.5],
    ['round', 6.25 * Math.PI],
  ] as const)('has %s joins, at the seam of a closed path too', (join, corner) => {
    for (const corners of [
      [10, 10, 50, 10, 50, 50, 10, 50],
      [10, 10, 10, 50, 50, 50, 50, 10],
    ]) {
      const canvas = new Canvas(60, 60);
      canvas.beginPath().polygon(corners);
      canvas.stroke(canvas.pen({ weight: 10, cap: 'butt', join }));
      expect(Math.abs(canvas.ink().total() - (1500 + 4 * corner))).toBeLessThan(2.5);
    }
  });

  it('bevels a miter that would be a spike', () => {
    const canvas = new Canvas(200, 40);
    canvas.polyline(canvas.pen({ weight: 10, cap: 'butt', join: 'miter' }), [0, 15, 100, 20, 0, 25]);
    expect(canvas.ink().runs(20)[0][1]).toBeLessThan(102);
  });

  it('follows a curve without beads when its caps are square', () => {
    const canvas = new Canvas(60, 60);
    const path = canvas.beginPath();
    path.arc(30, 30, 20, 0, 2 * Math.PI);
    path.close();
    canvas.stroke(canvas.pen({ weight: 10, cap: 'square', join: 'bevel' }));
    expect(errorOf(canvas.ink(), (x, y) => Math.abs(Math.hypot(x - 30, y - 30) - 20) < 5).worst).toBeLessThan(0.2);
  });
});

describe('a wide polyline', () => {
  const ribbon = (vertices: number[], flags = 0, matrix = IDENTITY) => {
    const canvas = new Canvas(60, 60);
    canvas.ribbon(canvas.pen({ weight: 30 }), matrix, vertices, flags);
    return canvas;
  };

  it('tapers, whatever the lineweight', () => {
    const ink = ribbon([10, 30, 0, 20, 4, 50, 30, 0, 0, 0]).ink();
    expect(errorOf(ink, (x, y) => x > 10 && x < 50 && Math.abs(y - 30) < 10 - (x - 10) / 5).worst).toBeLessThan(0.04);
  });

  it('follows a bulge, with ends square to the arc', () => {
    const ink = ribbon([50, 30, 1, 12, 12, 10, 30, 0, 0, 0]).ink();
    expect(errorOf(ink, (x, y) => y > 30 && Math.abs(Math.hypot(x - 30, y - 30) - 20) < 6).worst).toBeLessThan(0.13);
  });

  it('makes a filled dot of a donut with no hole, and stretches with its block', () => {
    const ink = ribbon([-5, 0, 1, 10, 10, 5, 0, 1, 10, 10], CLOSED, placement(30, 30, 0, 2.5, 1)).ink();
    expect(errorOf(ink, (x, y) => Math.hypot((x - 30) / 2.5, y - 30) < 10).worst).toBeLessThan(0.13);
  });

  it('is no wider on an arc than the arc is across', () => {
    const ink = ribbon([25, 30, 1, 40, 40, 35, 30, 1, 40, 40], CLOSED).ink();
    expect(errorOf(ink, (x, y) => Math.hypot(x - 30, y - 30) < 10).worst).toBeLessThan(0.13);
  });

  it('has sharp corners', () => {
    const ink = ribbon([10, 10, 0, 8, 8, 50, 10, 0, 8, 8, 50, 50, 0, 8, 8, 10, 50, 0, 8, 8], CLOSED).ink('mono');
    expect(ink.total()).toBe(48 ** 2 - 32 ** 2);
  });

  it('stays visible when it is thinner than a pixel', () => {
    expect(ribbon([10, 20.1, 0, 0.01, 0.01, 50, 20.1, 0, 0, 0]).ink('mono').runs(20)).toEqual([[10, 50]]);
  });
});
