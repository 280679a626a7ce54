import { expect, it } from 'vitest';
import type { LineFamily } from '../../../src/scene/builder.js';
import { Canvas } from '../../support/canvas.js';

const square = (from: number, to: number) => [from, from, to, from, to, to, from, to];
const level = (spacing: number, dashes: number[] = [], shift = 0): LineFamily => ({
  angle: 0,
  base: { x: 0, y: 0.5 },
  offset: { x: shift, y: spacing },
  dashes,
});

function hatched(loops: number[][], families: LineFamily[], weight = 1) {
  const canvas = new Canvas(100, 100);
  const path = canvas.beginPath();
  for (const loop of loops) path.polygon(loop);
  canvas.hatch(canvas.pen({ weight }), families);
  return canvas;
}

it('draws lines at their spacing from the base point', () => {
  const ink = hatched([square(15, 45)], [level(10)]).ink('mono');
  const rows = Array.from({ length: 100 }, (_, y) => y).filter((y) => ink.at(30, y));
  expect(rows).toEqual([20, 30, 40]);
});

it('leaves every second island clear, at any depth', () => {
  const ink = hatched(
    [10, 20, 30, 40].map((inset) => square(inset, 100 - inset)),
    [level(10)],
  ).ink('mono');
  expect(ink.runs(50).map(([from, to]) => [from + (from % 2), to])).toEqual([
    [10, 20],
    [30, 40],
    [60, 70],
    [80, 90],
  ]);
});

it('takes the phase of dashes from the base point, shifted line by line', () => {
  const ink = hatched([square(13.2, 59)], [level(10, [10, -10], 5)]).ink();
  const inked = (y: number) => [15, 20, 25, 30, 35].map((x) => Math.round(ink.at(x + 2, y)));
  expect(inked(20)).toEqual([1, 0, 0, 1, 1]);
  expect(inked(30)).toEqual([1, 1, 0, 0, 1]);
  expect(inked(40)).toEqual([0, 1, 1, 0, 0]);
});

it('leaves ink for dots', () => {
  expect(
    hatched([square(5, 95)], [level(10, [0, -10])])
      .ink('mono')
      .total(),
  ).toBe(81);
});

it('crosses a boundary once where a line passes through its corner', () => {
  const ink = hatched([[50, 10.5, 90, 50.5, 50, 90.5, 10, 50.5]], [level(10)]).ink();
  expect(ink.runs(50)).toHaveLength(1);
  expect(ink.at(50, 50)).toBe(1);
  expect(ink.runs(10)).toEqual([]);
});

it('paints lines that are closer than a pixel as the tone of their true width', () => {
  expect(
    hatched([square(10, 90)], [level(0.6)], 0.3)
      .ink()
      .at(50, 50),
  ).toBeCloseTo(0.5, 2);
  expect(
    hatched([square(10, 90)], [level(0.6)], 0.3)
      .ink('mono')
      .total(),
  ).toBe(80 * 80 * 0.5);
  expect(
    hatched([square(10, 90)], [level(1e-9, [1e-9, -1e-9])])
      .ink()
      .total(),
  ).toBe(80 * 80);
});

it('keeps sparse dashes whose lines lie closer than a pixel', () => {
  const ink = hatched([square(0, 100)], [level(0.5, [5, -995], 137)]).ink();
  expect(Math.max(...ink.values)).toBeGreaterThan(0.9);
  expect(ink.values.filter((value) => value === 0).length).toBeGreaterThan(9000);
});

it('draws only the part in view of a hatch with a trillion dashes', () => {
  const ink = hatched([square(-1e7, 1e7)], [level(10, [10, -10])]).ink();
  expect([5, 15, 25, 85, 95].map((x) => ink.at(x, 50))).toEqual([1, 0, 1, 1, 0]);
});
