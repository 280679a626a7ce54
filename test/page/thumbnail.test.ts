import { PNG } from 'pngjs';
import { describe, expect, it } from 'vitest';
import { type Input, Path, render, type RenderOptions, Sketch } from 'whiteprint';
import { folderWith, SAMPLE, whiteprint } from '../support/files.js';

const thumbnail = (input: Input, options: RenderOptions = {}) =>
  render(input, { preset: 'thumbnail', format: 'raw', workers: 0, ...options });
const square = new Path().rectangle(0, 0, 10, 10);
const level = new Path().moveTo(0, 5).lineTo(10, 5);
/** An odd size puts the level line on one row of pixels. */
const CENTRED = { width: 65, height: 65 };

async function middleOf(sketch: Sketch, options: RenderOptions = {}) {
  const { data } = await thumbnail(sketch, { ...CENTRED, ...options });
  return [...data.subarray(4 * (32 * 65 + 32)).subarray(0, 4)];
}

/** The contrast ratio of WCAG 2. */
function contrast(...colors: number[][]) {
  const linear = (value: number) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);
  const lights = colors.map(
    ([r, g, b]) => 0.05 + 0.2126 * linear(r / 255) + 0.7152 * linear(g / 255) + 0.0722 * linear(b / 255),
  );
  return Math.max(...lights) / Math.min(...lights);
}

describe('the thumbnail preset', () => {
  it('is 256 pixels unless another option sets the size', async () => {
    const sketch = new Sketch().stroke(square);
    const widths = [{}, { size: 128 }, { height: 90 }, { paper: '2x2in', dpi: 50 }].map(
      async (options) => (await thumbnail(sketch, options)).width,
    );
    expect(await Promise.all(widths)).toEqual([256, 128, 90, 100]);
  });

  it.each([
    ['#ffff00', 'light', [255, 255, 255]],
    ['#00ffff', 'light', [255, 255, 255]],
    ['#ffff00', 'transparent', [255, 255, 255]],
    ['#0000ff', 'dark', [0x21, 0x28, 0x30]],
  ])('shows a line of %s on a %s background', async (color, background, paper) => {
    expect(contrast(await middleOf(new Sketch().stroke(level, { color }), { background }), paper)).toBeGreaterThan(3);
  });

  it('keeps the hue of a pale line, and the whole colour of one that shows', async () => {
    const [red, green, blue] = await middleOf(new Sketch().stroke(level, { color: '#ffff00' }));
    expect([red === green, red > 100, blue]).toEqual([true, true, 0]);
    expect(await middleOf(new Sketch().stroke(level, { color: '#0000ff' }))).toEqual([0, 0, 255, 255]);
  });

  it('draws true white lines black on white, with no warning, and black ones white on dark', async () => {
    const white = new Sketch().stroke(level, { color: '#ffffff' });
    expect(await middleOf(white)).toEqual([0, 0, 0, 255]);
    expect((await thumbnail(white)).warnings).toEqual([]);
    const black = new Sketch().stroke(level, { color: '#000000' });
    expect(await middleOf(black, { background: 'dark' })).toEqual([255, 255, 255, 255]);
  });

  it('leaves tints and white masks as they are', async () => {
    const filled = (color: string) => new Sketch().stroke(level).fill(square, { color });
    expect(await middleOf(filled('#e0f0ff'))).toEqual([0xe0, 0xf0, 0xff, 255]);
    expect(await middleOf(filled('#ffffff'))).toEqual([255, 255, 255, 255]);
  });

  it('turns pale fills dark on a dark background, where lines are white', async () => {
    const filled = (color: string) =>
      middleOf(new Sketch().stroke(level).fill(square, { color }), { background: 'dark' });
    expect(await filled('#ffffff')).toEqual([0x21, 0x28, 0x30, 255]);
    expect(await filled('#e0e0ff')).toEqual([0x21, 0x28, 0x4f, 255]);
    expect(await filled('#ffff00')).toEqual([255, 255, 0, 255]);
  });

  it('draws packed lines as a middle tone where a plot has a blot', async () => {
    const grid = new Path();
    for (let i = 0; i <= 90; i++) grid.moveTo(i, 0).lineTo(i, 90).moveTo(0, i).lineTo(90, i);
    const darkness = async (preset?: 'thumbnail') => {
      const { data } = await thumbnail(new Sketch().stroke(grid), { preset, size: 128, color: 'gray' });
      return 1 - data.reduce((sum, value) => sum + value, 0) / data.length / 255;
    };
    expect(await darkness()).toBeGreaterThan(0.7);
    expect(await darkness('thumbnail')).toBeLessThan(0.55);
    expect(await darkness('thumbnail')).toBeGreaterThan(0.3);
  });

  it('is a flag of the command line', () => {
    const flags = ['--preset', 'thumbnail', '--background', 'transparent', '-o', '-'];
    const png = PNG.sync.read(whiteprint(folderWith(), [SAMPLE, ...flags]).stdout);
    expect([png.width, png.data[3]]).toEqual([256, 0]);
  });
});
