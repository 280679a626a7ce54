import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { render } from 'whiteprint';
import { usableCores } from '../../../src/node/capacity.js';
import { dxf } from '../../support/dxf.js';
import { folderWith, ROOT, run } from '../../support/files.js';

const drawing = dxf({
  layers: [[2, 'Walls']],
  styles: [
    [2, 'A', 3, 'lost1.shx'],
    [2, 'B', 3, 'lost2.shx'],
  ],
  entities: [
    ['CIRCLE', 8, 'Walls', 40, 5],
    ['TEXT', 7, 'A', 40, 1, 1, 'a'],
    ['TEXT', 7, 'B', 40, 1, 1, 'b'],
  ],
});
const typed = (words: string, folder = folderWith({ 'a.dxf': drawing, 'old.png': 'x' })) => ({
  ...run(folder, process.execPath, [join(ROOT, 'dist/cli.cjs'), ...words.split(' ')]),
  has: (name: string) => existsSync(join(folder, name)),
});

it.each(['convert a.dxf -o b.png', 'a.dxf b.png'])('takes "%s" as a conversion', (words) =>
  expect(typed(words).has('b.png')).toBe(true),
);

it('takes help as a command', () => expect(String(typed('help info').stdout)).toMatch(/^whiteprint info/));

it.each([
  ['inof a.dxf', 'did you mean info?'],
  ['a.dxf old.png', 'type: whiteprint a.dxf -o old.png'],
  ['a.dxf --layers-off Wals', 'there is no layer "wals"; did you mean Walls?'],
  ['a.dxf --font-dir nowhere', 'the folder nowhere does not exist'],
  ['a.dxf', 'fonts lost1.shx, lost2.shx were not found'],
  ['. -o out/', 'warnings: missing-font in 1'],
])('answers "%s"', (words, advice) => expect(typed(words).stderr).toContain(advice));

it('runs the command of the thumbnailer', () => {
  const command = /^Exec=whiteprint (.*)/m.exec(readFileSync(join(ROOT, 'share/whiteprint.thumbnailer'), 'utf8'))![1];
  expect(typed(command.replace('%i', 'a.dxf').replace('%o', 'thumb').replace('%s', '128')).has('thumb')).toBe(true);
});

it("keeps to a container's limits", () => {
  expect(usableCores(folderWith({ 'cpu.max': '50000 100000\n' }), 0)).toBe(1);
  expect(usableCores(folderWith({ 'cpu/cpu.cfs_quota_us': '100000', 'cpu/cpu.cfs_period_us': '100000' }), 0)).toBe(1);
  expect(usableCores(folderWith({ 'cpu.max': 'max 100000' }), 3e8)).toBe(1);
});

it('does not fail a strict job for a layer or a folder that only its options name', async () => {
  const options = { strict: true, layersOff: 'NOTES', fontDir: 'nowhere', size: 50, workers: 0 };
  const { warnings } = await render(dxf({ entities: [['CIRCLE', 40, 1]] }), options);
  expect(warnings.map(({ code }) => code)).toEqual(['missing-folder', 'unknown-layer']);
});
