/** Real drawings through the whole product. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import UTIF from 'utif';
import { expect, it } from 'vitest';
import { render } from 'whiteprint';
import { throughLibtiff } from '../../bench/support/libtiff.js';
import { corpusFiles, sharedPath } from '../../bench/support/shared.js';
import { CLI, folderWith, run } from '../support/files.js';

const FLOORPLAN = sharedPath('corpus/dxf/skymaker__floorplan.dxf');

it.each(corpusFiles('.dxf'))('%s renders, or says why it has nothing to draw', async (name) => {
  const outcome = await render(sharedPath('corpus', name), { size: 300, format: 'raw', background: '#777' }).catch(
    (error) => error,
  );
  if (outcome instanceof Error) return expect(outcome).toMatchObject({ code: 'nothing-to-draw' });
  expect(outcome.data.some((level: number) => level !== 0x77 && level !== 255)).toBe(true);
  expect(outcome.warnings.filter(({ code }: { code: string }) => code === 'bad-entity')).toEqual([]);
});

it.each(['skymaker__floorplan', 'dxfjson__A_000217', 'kabeja__draft1', 'postgis__ex3'])(
  '%s round-trips',
  async (name) => {
    const draw = async (options: object) =>
      Buffer.from((await render(sharedPath(`corpus/dxf/${name}.dxf`), options)).data);
    const tiff = await draw({ format: 'tiff', size: 7001 });
    const bits = await draw({ format: 'raw', color: 'mono', size: 7001 });
    const [page] = UTIF.decode(tiff);
    UTIF.decodeImage(tiff, page);
    expect(bits.equals(page.data)).toBe(true);
    expect(bits.equals(throughLibtiff(tiff))).toBe(true);
    expect(PNG.sync.read(await draw({ size: 1999 })).data.equals(await draw({ format: 'raw', size: 1999 }))).toBe(true);
  },
);

it('plots A0 at 600 dpi in under 200 MB, to the same bytes with 0, 1 and 2 workers', () => {
  // Not maxRSS, which starts at the size of the process that forked.
  const peak = "/VmHWM:\\s*(\\d+)/.exec(require('fs').readFileSync('/proc/self/status', 'utf8'))[1]";
  const folder = folderWith({ 'peak.cjs': `process.on('exit', () => console.log(${peak}));` });
  const files = ['0', '1', '2'].map((workers) => {
    const flags = ['-o', 'a0.tif', '--paper', 'A0', '--dpi', '600', '--workers', workers];
    const { status, stdout } = run(folder, process.execPath, ['--require', './peak.cjs', CLI, FLOORPLAN, ...flags]);
    expect(status).toBe(0);
    expect(parseInt(stdout.toString()) * 1024).toBeLessThan(200e6);
    return readFileSync(join(folder, 'a0.tif'));
  });
  expect(UTIF.decode(files[0])[0]).toMatchObject({ t256: [28087], t257: [19866], t282: [600] });
  expect(files.map((file) => file.equals(files[0]))).toEqual([true, true, true]);
});
