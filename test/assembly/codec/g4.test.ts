import UTIF from 'utif';
import { expect, it } from 'vitest';
import { Canvas } from '../../support/canvas.js';
import { everyRunLength, randomRuns, randomScene } from '../../support/random-scene.js';
import { seeded } from '../../support/random.js';

function decode(tiff: Buffer) {
  const [page] = UTIF.decode(tiff);
  UTIF.decodeImage(tiff, page);
  return page;
}

function expectRoundTrip(canvas: Canvas, bandRows: number) {
  const page = decode(canvas.encode({ format: 'tiff', bandRows }));
  expect([page.width, page.height]).toEqual([canvas.width, canvas.height]);
  expect(canvas.encode({ color: 'mono' }).equals(page.data), `width ${canvas.width}, ${bandRows} rows`).toBe(true);
}

it('round-trips random runs through utif, at odd widths and in any bands', () => {
  const random = seeded(10);
  for (const width of [1, 2, 7, 8, 9, 63, 64, 65, 511, 512, 513, 1021, 2561, 9001]) {
    for (const longest of [3, 40, 6000]) {
      expectRoundTrip(randomRuns(random, width, 24, Math.max(longest, width >> 7)), random.integer(1, 24));
    }
  }
});

it('round-trips every run code, and runs longer than 2560', () => {
  expectRoundTrip(everyRunLength(), 100);
});

it('round-trips drawings with halftones', () => {
  for (let seed = 0; seed < 10; seed++) expectRoundTrip(randomScene(seeded(seed), 333, 211, 12), 37);
});

it('codes a white page as one bit a row, and ends it with EOFB', () => {
  const tiff = new Canvas(5000, 16).encode({ format: 'tiff' });
  const page = decode(tiff);
  expect([...tiff.subarray(page.t273[0])]).toEqual([0xff, 0xff, 0x00, 0x10, 0x01]);
  expect(page).toMatchObject({ t259: [4], t262: [0], t266: [1], t278: [16], t279: [5], t282: [25.4], t296: [2] });
});
