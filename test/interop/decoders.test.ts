/** Our files through libtiff and ImageMagick, which must be installed. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import UTIF from 'utif';
import { expect, it } from 'vitest';
import { render } from 'whiteprint';
import { throughLibtiff } from '../../bench/support/libtiff.js';
import { folderWith, run, SAMPLE } from '../support/files.js';
import { everyRunLength, randomRuns, randomScene } from '../support/random-scene.js';
import { seeded } from '../support/random.js';

it('libtiff reads back random Group 4 pictures', () => {
  const random = seeded(20);
  const canvases = [1, 7, 64, 513, 2561, 9001].flatMap((width) =>
    [3, 6000].map((longest) => randomRuns(random, width, 30, longest)),
  );
  for (const canvas of [...canvases, everyRunLength(), randomScene(random, 777, 555, 30)]) {
    const tiff = canvas.encode({ format: 'tiff', bandRows: random.integer(1, 30) });
    expect(throughLibtiff(tiff).equals(canvas.encode({ color: 'mono' })), `width ${canvas.width}`).toBe(true);
  }
});

it('libtiff codes a page of one band to the same bits as we do', () => {
  const ours = randomScene(seeded(21), 1001, 400, 30).encode({ format: 'tiff' });
  const folder = folderWith({ 'ours.tif': ours });
  run(folder, 'tiffcp', ['-c', 'g4', '-r', '400', 'ours.tif', 'theirs.tif']);
  const [a, b] = [ours, readFileSync(join(folder, 'theirs.tif'))].map((file) => {
    const [{ t273, t279 }] = UTIF.decode(file);
    return file.subarray(t273[0], t273[0] + t279[0]);
  });
  expect(a.equals(b)).toBe(true);
});

it.each([{}, { background: 'transparent' }])('ImageMagick reads back the sample as PNG, %j', async (options) => {
  const [png, raw] = await Promise.all(
    (['png', 'raw'] as const).map((format) => render(SAMPLE, { ...options, format, size: 1501 })),
  );
  const { stdout, stderr } = run(folderWith(), 'convert', ['png:-', '-depth', '8', 'rgba:-'], png.data);
  expect(stderr).toBe('');
  expect(stdout.equals(raw.data)).toBe(true);
});
