/** Plain LINEs of a DXF take a way of their own, once a block has enough records. */
import { expect, it } from 'vitest';
import { render } from 'whiteprint';
import { FontSet } from '../../../../src/assets/fonts/font-set.js';
import { memoryResolver } from '../../../../src/assets/resolver.js';
import { Resources } from '../../../../src/assets/resources.js';
import { Composer } from '../../../../src/input/autocad/compose/composer.js';
import { drawingOf, dxf } from '../../../support/dxf.js';
import { record } from '../../../support/hostile.js';
import { seeded } from '../../../support/random.js';

const EXTRAS = [
  '8 A',
  '8 B',
  '62 1',
  '62 3',
  '6 DASHED',
  '48 2',
  '370 50',
  '420 255',
  '60 1',
  '39 2',
  '10 7,7',
  '11 1e40,0',
];

it('gives the Scene and the warnings of the general way', async () => {
  const random = seeded(5);
  const line = (i: number) =>
    record(['LINE', `10 ${i},1`, `11 -2,${i}`, ...EXTRAS.filter(() => random.next() < 0.1)].join('|'));
  const lines = (count: number) => Array.from({ length: count }, (_, i) => line(i));
  const drawing = await drawingOf({
    blocks: [{ name: 'B', entities: lines(600) }],
    entities: [...lines(500), record('INSERT|2 B|10 0,0'), record('CIRCLE|10 0,0|40 1'), ...lines(700)],
  });
  const [fast, general] = [true, false].map((takesShortCuts) => {
    const fonts = new FontSet(new Resources(memoryResolver({})), drawing);
    const composer = Object.assign(new Composer(drawing, fonts), { takesShortCuts });
    composer.drawBlock(drawing.model);
    return { scene: composer.scene.finish(), warnings: composer.warnings.list(), hidden: composer.hidden };
  });
  expect(fast).toEqual(general);

  let plain = 0;
  drawing.model.forEachRun!(({ words, start, end }) => {
    for (let at = start; at < end; at += 8) plain += Number(words[2 * at] >= 0);
  }, undefined!);
  expect(plain).toBeGreaterThan(600);
});

it('loses only the lines of a linetype without end', async () => {
  const lines = Array.from({ length: 40 }, (_, i) =>
    record(`LINE|6 ${i < 3 ? 'ENDLESS' : 'CONTINUOUS'}|10 ${i},0|11 ${i},9`),
  );
  const input = dxf({ linetypes: [[2, 'ENDLESS', 49, 1e300, 49, -1]], entities: lines });
  const { warnings } = await render(input, { size: 50, workers: 0 });
  expect(warnings).toMatchObject([{ code: 'bad-entity', subject: 'LINE', count: 3 }]);
});
