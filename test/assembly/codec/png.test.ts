import { inflateSync } from 'node:zlib';
import { PNG } from 'pngjs';
import { expect, it } from 'vitest';
import { FOREGROUND } from '../../../src/scene/scene.js';
import { Canvas, type CanvasOptions } from '../../support/canvas.js';
import { randomRuns, randomScene } from '../../support/random-scene.js';
import { seeded } from '../../support/random.js';

/** pngjs checks each chunk's CRC; zlib checks the stream's Adler-32. */
function decode(canvas: Canvas, options: CanvasOptions) {
  const file = canvas.encode({ ...options, format: 'png' });
  const stream = [];
  for (let at = 8; at < file.length; at += 12 + file.readUInt32BE(at)) {
    if (file.toString('latin1', at + 4, at + 8) === 'IDAT')
      stream.push(file.subarray(at + 8, at + 8 + file.readUInt32BE(at)));
  }
  inflateSync(Buffer.concat(stream));
  return PNG.sync.read(file);
}

it.each([
  ['RGB', 2, undefined, 'white'],
  ['RGBA', 6, undefined, 'transparent'],
  ['grey', 0, [FOREGROUND, 0x777777], 'white'],
])('round-trips random drawings as %s', (_, colorType, colors, background) => {
  for (const [seed, width] of [1, 5, 16, 17, 203, 1001].entries()) {
    const random = seeded(seed);
    const canvas = randomScene(random, width, 60, 30, colors);
    const png = decode(canvas, { background, bandRows: random.integer(1, 60) });
    expect(png).toMatchObject({ width, height: 60, colorType, depth: 8 });
    expect(png.data.equals(canvas.encode({ background }))).toBe(true);
  }
});

it.each(['#ffeecc', 'transparent'])('uses a palette for one ink on %s, with the same pixels', (background) => {
  const canvas = new Canvas(50, 40);
  canvas.polyline(canvas.pen({ color: 0x0000ff, weight: 2 }), [3, 3, 45, 17, 9, 38]);
  const png = decode(canvas, { background });
  expect(png.colorType).toBe(3);
  expect(png.data.equals(canvas.encode({ background }))).toBe(true);
});

it('round-trips one bit a pixel, at odd widths', () => {
  const random = seeded(11);
  for (const width of [1, 7, 9, 127, 129, 9001]) {
    const canvas = randomRuns(random, width, 30, Math.max(5, width >> 1));
    const png = decode(canvas, { color: 'mono', bandRows: 7 });
    expect(png).toMatchObject({ colorType: 0, depth: 1 });
    expect(canvas.ink('mono').values.every((ink, i) => png.data[4 * i] === 255 * (1 - ink))).toBe(true);
  }
});

it('colours mono output on a dark background', () => {
  const canvas = new Canvas(2, 1);
  canvas.rectangle(canvas.pen(), 0, 0, 1, 1);
  expect([...decode(canvas, { color: 'mono', background: '#123' }).data]).toEqual([
    255, 255, 255, 255, 17, 34, 51, 255,
  ]);
});

it('round-trips noise whose Huffman codes would be longer than Deflate allows', () => {
  const { next, integer } = seeded(12);
  const canvas = new Canvas(120_000, 1);
  // Every second pixel is a level that is half as likely as the one before; the others keep matches away.
  for (let x = 0; x < canvas.width; x++) {
    const level = x % 2 ? integer(40, 255) : Math.min(39, Math.floor(-Math.log2(next())));
    canvas.rectangle(canvas.pen({ color: level * 0x010101 }), x, 0, x + 1, 1);
  }
  expect(decode(canvas, {}).data.equals(canvas.encode())).toBe(true);
});

it('round-trips runs of every length around the longest match', () => {
  const canvas = new Canvas(140_000, 1);
  for (let length = 250, x = 0; length < 530; x += 1 + length++) canvas.rectangle(canvas.pen(), x, 0, x + 1, 1);
  expect(decode(canvas, {}).data.equals(canvas.encode())).toBe(true);
});

it('states its resolution in pixels per metre', () => {
  const file = new Canvas(1, 1).encode({ format: 'png' });
  const at = file.indexOf('pHYs') + 4;
  expect([file.readUInt32BE(at), file.readUInt32BE(at + 4), file[at + 8]]).toEqual([1000, 1000, 1]);
});
