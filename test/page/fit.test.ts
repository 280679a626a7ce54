import { describe, expect, it } from 'vitest';
import type { Bounds } from '../../src/base/geometry/bounds.js';
import { Warnings } from '../../src/base/warnings.js';
import { readPlotOptions } from '../../src/options/settings.js';
import { fitPages } from '../../src/page/fit.js';
import { apply, rounded } from '../support/scene.js';

function fit(options: object, extents: Bounds = [0, 0, 200, 100], unitSize = 1) {
  const warnings = new Warnings();
  const { settings } = readPlotOptions(options, false);
  const { page } = fitPages({ extents, unitSize, widestPen: 0.25 }, settings, warnings);
  return { ...page, size: [page.width, page.height], warnings: warnings.list() };
}

describe('a picture', () => {
  it('has `size` along its longer side, with a margin', () => {
    expect(fit({ size: 1000 }).size).toEqual([1000, 515]);
    expect(fit({ size: 1000 }, [0, 0, 100, 200]).size).toEqual([515, 1000]);
    expect(rounded(apply(fit({ size: 1000 }).transform, [0, 100]))).toEqual([15, 15]);
  });

  it('has exact sides, with the drawing in the middle', () => {
    const { size, transform } = fit({ width: 300, height: 400 });
    expect(size).toEqual([300, 400]);
    expect(rounded(apply(transform, [100, 50]))).toEqual([150, 200]);
  });

  it('shows a window with no margin, and nothing beyond it', () => {
    expect(fit({ size: 100, window: '10,20,30,30' })).toMatchObject({
      size: [100, 50],
      transform: [5, 0, 0, -5, -50, 150],
    });
    expect(fit({ width: 100, height: 100, window: [10, 20, 30, 30] }).frame).toEqual([0, 25, 100, 75]);
  });

  it('has a size for a lone point or a level line', () => {
    expect(fit({ size: 100 }, [5, 5, 5, 5]).size).toEqual([100, 100]);
    expect(fit({ size: 1000 }, [0, 5, 9, 5]).size).toEqual([1000, 30]);
    expect(fit({ height: 100 }, [0, 5, 9, 5]).size).toEqual([100, 100]);
  });

  it('is at 96 dpi, and less when it is smaller than an A4 sheet would be', () => {
    expect(fit({}).dpi).toBe(96);
    expect(fit({ size: 297 }).dpi).toBeCloseTo(25.4);
  });
});

describe('a sheet', () => {
  it.each([
    ['A0', 600, [28087, 19866]],
    ['a4', 300, [3508, 2480]],
    ['B5', 254, [2500, 1760]],
    ['letter', 100, [1100, 850]],
    ['841x2400mm', 127, [12000, 4205]],
    ['24x36in', 10, [360, 240]],
  ])('%s at %d dpi turns to suit the drawing', (paper, dpi, size) => {
    expect(fit({ paper, dpi }).size).toEqual(size);
    expect(fit({ paper, dpi }, [0, 0, 1, 2]).size).toEqual(size.toReversed());
  });

  it('draws at a true scale, from the units of the drawing', () => {
    const page = fit({ scale: '1:100', dpi: 254 }, [0, 0, 10, 5], 1000);
    expect(page.transform[0]).toBeCloseTo(100);
    expect(page.size).toEqual([1100, 600]);
  });

  it('warns when the paper does not hold the drawing', () => {
    expect(fit({ paper: 'A4', scale: '1:1' }).warnings).toEqual([]);
    expect(fit({ paper: 'A4', scale: '2:1' }).warnings).toMatchObject([{ code: 'cropped', subject: '400 x 200 mm' }]);
  });

  it('is refused when no kernel could address it', () => {
    expect(() => fit({ scale: '10000:1' })).toThrow(expect.objectContaining({ code: 'limit' }));
  });
});

it.each([
  [{ size: 0 }, 'size must be a whole number of 1 or more, not "0"'],
  [{ dpi: 'many' }, 'dpi must be a number'],
  [{ paper: 'A11' }, 'paper must be'],
  [{ scale: '1:0' }, 'scale must be'],
  [{ window: [0, 0, 0, 1] }, 'window must be'],
  [{ color: 'sepia' }, 'color must be color, gray or mono'],
  [{ sise: 3 }, 'there is no option "sise"'],
  [{ size: 9, paper: 'A4' }, 'size and paper both set the size'],
  [{ size: 9, width: 9 }, 'give either size'],
])('refuses %j', (options, message) => {
  expect(() => readPlotOptions(options, false)).toThrow(
    expect.objectContaining({ code: 'invalid-option', message: expect.stringContaining(message) }),
  );
});
