import { describe, expect, it } from 'vitest';
import {
  ALPHA_FROM_DARKNESS,
  ALPHA_IGNORE,
  PIXELS_BGR,
  PIXELS_INDEXED,
  PIXELS_MASKED,
} from '../../src/kernel/picture-layout.js';
import { decodeReduction, decodeWhole } from '../../src/kernel/pictures.js';
import { prepareFor } from '../../src/kernel/plotter.js';
import type { Picture } from '../../src/scene/scene.js';
import { Canvas } from '../support/canvas.js';

function noise(width: number, height: number): Picture {
  return {
    width,
    height,
    pixels: new Uint8Array(4 * width * height).map((_, i) => Math.imul(i * i + 7, 2654435761) >>> 24),
  };
}

/** The plain formula: the rounded mean of 2 by 2 pixels, with the last row and column taken twice. */
function halved({ width, height, pixels }: Picture): Picture {
  const half = { width: Math.ceil(width / 2), height: Math.ceil(height / 2) };
  const at = (x: number, y: number, channel: number) =>
    pixels[4 * (Math.min(y, height - 1) * width + Math.min(x, width - 1)) + channel];
  const means = new Uint8Array(4 * half.width * half.height).map((_, i) => {
    const x = 2 * ((i >> 2) % half.width);
    const y = 2 * Math.floor((i >> 2) / half.width);
    return Math.round((at(x, y, i % 4) + at(x + 1, y, i % 4) + at(x, y + 1, i % 4) + at(x + 1, y + 1, i % 4)) / 4);
  });
  return { ...half, pixels: means };
}

describe('the picture kernel', () => {
  it('multiplies every level by every alpha, and rounds to the nearest', () => {
    const pixels = new Uint8Array(4 * 256 * 256).map((_, i) => (i % 4 < 3 ? i >> 2 : i >> 10));
    const expected = pixels.map((level, i) => (i % 4 < 3 ? Math.round((level * pixels[i | 3]) / 255) : level));
    expect(Buffer.compare(decodeWhole({ width: 256, height: 256, pixels }), expected)).toBe(0);
  });

  it.each([
    [1, 9],
    [9, 1],
    [16, 16],
    [37, 21],
    [301, 333],
  ])('gives each reduction of %i by %i pixels', (width, height) => {
    const picture = noise(width, height);
    let expected: Picture = { width, height, pixels: decodeWhole(picture) };
    for (let reduction = 1; expected.width * expected.height > 1; reduction++) {
      expected = halved(expected);
      const found = new Uint8Array(expected.pixels.length);
      decodeReduction(picture, reduction, found);
      expect(Buffer.compare(found, expected.pixels), `reduction ${reduction}`).toBe(0);
    }
  });

  const RED_THEN_BLUE = [255, 0, 0, 255, 0, 0, 255, 255];
  it.each([
    ['24 bits', PIXELS_BGR, 24, [0, 0, 255, 255, 0, 0], undefined],
    ['32 bits', PIXELS_BGR, 32, [0, 0, 255, 9, 255, 0, 0, 9], undefined],
    ['one bit', PIXELS_INDEXED, 1, [0b10000000], [0xffff0000, 0xff0000ff]],
    ['four bits', PIXELS_INDEXED, 4, [0x21], [0, 0xffff0000, 0xff0000ff]],
    ['5, 6 and 5 bits', PIXELS_MASKED, 16, [0, 0xf8, 0x1f, 0], [0xf800, 0x07e0, 0x001f, 0]],
  ])('reads pixels of %s', (_, format, depth, bytes, table) => {
    const layout = { format, depth, stride: bytes.length, isBottomUp: false, table };
    expect([...decodeWhole({ width: 2, height: 1, pixels: Uint8Array.from(bytes), layout })]).toEqual(RED_THEN_BLUE);
  });

  it('turns rows that run upwards, across its strips', () => {
    const height = 70_000;
    const pixels = new Uint8Array(4 * height).map((_, i) => (i >> 2) % 251);
    const layout = { format: PIXELS_BGR, depth: 24, stride: 4, isBottomUp: true };
    const reds = decodeWhole({ width: 1, height, pixels, layout }).filter((_, i) => i % 4 === 0);
    expect(reds.every((red, y) => red === (height - 1 - y) % 251)).toBe(true);
  });

  it('applies levels, and takes alpha as it is told', () => {
    const picture = { width: 1, height: 1, pixels: Uint8Array.of(10, 20, 30, 40) };
    const levels = new Uint8ClampedArray(256).map((_, level) => 2 * level);
    expect([...decodeWhole({ ...picture, levels, alpha: ALPHA_IGNORE })]).toEqual([20, 40, 60, 255]);
    expect([...decodeWhole({ ...picture, alpha: ALPHA_FROM_DARKNESS })]).toEqual([0, 0, 0, 235]);
  });
});

it('decodes a picture once for all bands, and not at all if it lies off the page', async () => {
  const canvas = new Canvas(16, 16);
  const reads = [8, 100].map((left) => {
    const { width, height, pixels } = noise(64, 64);
    const counter = { count: 0 };
    canvas.image(canvas.pen(), [8, 0, 0, 16, left, 0], {
      width,
      height,
      get pixels() {
        counter.count++;
        return pixels;
      },
    });
    return counter;
  });
  await prepareFor(canvas.finish());
  canvas.encode({ bandRows: 2 });
  expect(reads).toEqual([{ count: 1 }, { count: 0 }]);
});
