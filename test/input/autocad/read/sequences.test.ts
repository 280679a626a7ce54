import { expect, it } from 'vitest';
import { drawingOf, type DxfRecord, entitiesOf } from '../../../support/dxf.js';

/** A letter for each record. None has the group 66 that announces a sequence. */
async function read(letters: string) {
  let x = 0;
  const records: Record<string, () => DxfRecord> = {
    P: () => ['POLYLINE'],
    v: () => ['VERTEX', 10, [++x, x * x]],
    I: () => ['INSERT', 2, 'B'],
    a: () => ['ATTRIB', 2, 'TAG', 1, `value ${++x}`, 40, 1],
    L: () => ['LINE', 11, [1, 1]],
    '.': () => ['SEQEND'],
  };
  return entitiesOf((await drawingOf({ entities: [...letters].map((letter) => records[letter]()) })).model);
}

it.each([
  ['P.vvv', 'Pvvv.'],
  ['P..vvv.L', 'Pvvv.L'],
  ['Pvvv..L', 'Pvvv.L'],
  ['PvvvPvvL', 'Pvvv.Pvv.L'],
  ['Pvv.vvL', 'Pvvvv.L'],
  ['Pv.v.v.', 'Pvvv.'],
  ['I.aa', 'Iaa.'],
  ['Ia.a..L', 'Iaa.L'],
  ['IaaIaL', 'Iaa.Ia.L'],
])('reads %s as %s', async (odd, clean) => {
  expect(await read(odd)).toEqual(await read(clean));
  expect(await read(odd)).toHaveLength(clean.replace(/[^PIL]/g, '').length);
});

it('does not join a polyline to the vertices of one that has lost its header', async () => {
  const [first, ...rest] = await read('Pvv.vv.');
  expect(first).toEqual((await read('Pvv.'))[0]);
  expect(rest).toMatchObject([{ name: 'VERTEX' }, { name: 'VERTEX' }]);
});
