import { expect, it } from 'vitest';
import { open, render } from 'whiteprint';
import { dgnV7, v7Line } from '../support/dgn.js';
import { classicDwf } from '../support/dwf.js';
import { dxf, type Groups } from '../support/dxf.js';
import { rounded } from '../support/scene.js';

const files = {
  'a.dgn': dgnV7(v7Line([0, 0, 4000, 4000], { color: 3 })),
  'a.dwf': classicDwf('L 0,0 2540,5080'),
  'a.pdf': Buffer.from('junk'),
};
const drawing = (kind: string, ...groups: Groups) =>
  dxf({
    entities: [[`${kind.toUpperCase()}UNDERLAY`, 340, 'A', 10, [10, 10], 41, 2, 42, 2, ...groups]],
    objects: [[`${kind.toUpperCase()}DEFINITION`, 5, 'A', 1, `C:\\job\\a.${kind}`]],
  });
const infoOf = async (input, given: object = files) =>
  (await open(input, { files: given as typeof files, workers: 0 })).info;

it('places a DGN in master units and a DWF in inches', async () => {
  expect(rounded((await infoOf(drawing('dgn'))).extents)).toEqual([10, 10, 18, 18]);
  expect(rounded((await infoOf(drawing('dwf'))).extents)).toEqual([10, 10, 12, 14]);
});

it('clips, fades and grays', async () => {
  const input = drawing('dgn', 280, 7, 282, 50, 11, [0, 0], 11, [1, 1]);
  expect(rounded((await infoOf(input)).extents)).toEqual([10, 10, 12, 12]);
  const svg = new TextDecoder().decode((await render(input, { files, format: 'svg' })).data);
  expect(svg).toMatch(/stroke="#(..)\1\1"[^>]*opacity="0?\.5"/);
});

it('tells of one that is missing or damaged', async () => {
  expect((await infoOf(drawing('dgn'), {})).warnings).toMatchObject([
    { code: 'missing-underlay', subject: 'C:\\job\\a.dgn' },
  ]);
  expect((await infoOf(drawing('pdf'))).warnings[0].message).toContain('not a DWF, DGN or PDF');
});
