/** The kernel composes common entities by rules that TypeScript has too, and hands over the rest. */
import { expect, it } from 'vitest';
import { open, render } from 'whiteprint';
import { bothWays, expectSameScene } from '../../../support/both-ways.js';
import { drawingOf, dxf, type DxfParts } from '../../../support/dxf.js';
import { record } from '../../../support/hostile.js';
import { seeded } from '../../../support/random.js';

const TRAITS = ['8 A', '8 B', '62 0', '62 1', '6 DASHED', '6 BYBLOCK', '48 2', '370 50', '370 -2', '420 255', '60 1'];
const PLACES = ['39 2', '210 0,0,-1', '210 0,1,1', '10 1e40,0'];
const WORDS = [
  'Door',
  'A 12',
  '%%c20 %%d',
  '%%uunder',
  'a%%ob%%uc %%od',
  'long words that wrap',
  '中文，字',
  'é',
  'a^Ib',
];
const CODES = ['', '\\A1;', '{\\C1;', '\\H2x;\\W0.8;', '\\pxqc;', '\\pi1,l2;', '\\Q15;\\T1.2;', '\\fArial;', '\\L'];

const INNER_CODES = [
  '\\P',
  '}',
  '{\\C0;',
  '\\c255;',
  '\\H0.5x;\\A2;',
  '\\O',
  '\\l',
  '\\Fromans;',
  '\\P\\pxb1,a2,qr;',
  ' ',
];
const BACKGROUNDS = ['90 1|63 3|45 1.2', '90 3', '90 16'];

function randomEntities(seed: number, count: number, blocks: string[]) {
  const random = seeded(seed);
  const n = (low = -50, high = 50) => random.between(low, high).toFixed(3);
  const xy = () => `${n()},${n()}`;
  const some = (list: string[], share: number) => list.filter(() => random.next() < share);
  const vertex = () => [`10 ${xy()}`, ...some([`42 ${n(-2, 2)}`, `40 ${n(0, 2)}`], 0.3)].join('|');
  const loop = () => `91 1|92 2|72 1|73 1|93 3|10 ${xy()}|42 0.5|10 ${xy()}|10 ${xy()}|97 0|75 0|76 1`;
  const text = () =>
    `10 ${xy()}|11 ${xy()}|40 ${n(1, 4)}|50 ${n()}|72 ${random.integer(0, 5)}|71 ${random.pick([0, 2, 4])}`;
  const makers = [
    () => `LINE|10 ${xy()}|11 ${xy()}`,
    () => `POINT|10 ${xy()}|50 ${n()}`,
    () => `ATTDEF|${text()}|2 TAG|70 ${random.pick([0, 2])}`,
    () => `CIRCLE|10 ${xy()}|40 ${n(0, 9)}`,
    () => `ARC|10 ${xy()}|40 ${n(0, 9)}|50 ${n(0, 360)}|51 ${n(0, 360)}`,
    () => `ELLIPSE|10 ${xy()}|11 ${xy()}|40 0.5|41 ${n(0, 6)}|42 ${n(0, 6)}`,
    () => `SOLID|10 ${xy()}|11 ${xy()}|12 ${xy()}|13 ${xy()}`,
    () => `LWPOLYLINE|70 ${random.pick([0, 1, 128])}|${vertex()}|${vertex()}|${vertex()}`,
    () => `SPLINE|71 2|40 0|40 0|40 0|40 1|40 1|40 1|10 ${xy()}|10 ${xy()}|10 ${xy()}`,
    () => `HATCH|2 SOLID|70 1|${loop()}`,
    () => `HATCH|2 X|70 0|${loop()}|78 1|53 45|43 0|44 0|45 -2|46 2|79 0`,
    () => `TEXT|${text()}|73 ${random.integer(0, 3)}|51 ${n(0, 20)}`,
    () =>
      `MTEXT|10 ${xy()}|40 2|41 ${random.pick([0, 12])}|71 ${random.integer(1, 9)}|${some(BACKGROUNDS, 0.1)[0] ?? '90 0'}`,
    ...blocks.map((name) => () => `INSERT|2 ${name}|10 ${xy()}|41 ${n(-2, 2)}|50 ${n()}`),
  ];
  return Array.from({ length: count }, () => {
    const entity = record([random.pick(makers)(), ...some(TRAITS, 0.1), ...some(PLACES, 0.02)].join('|'));
    if (entity[0] === 'TEXT') return [...entity, 1, random.pick(WORDS)];
    const paragraphs =
      random.pick(WORDS) +
      some(WORDS, 0.3)
        .map((word) => random.pick(INNER_CODES) + word)
        .join('');
    return entity[0] === 'MTEXT' ? [...entity, 1, random.pick(CODES) + paragraphs] : entity;
  });
}

const randomParts = (seed: number): DxfParts => ({
  header: { $PDMODE: [70, [0, 35, 66][seed % 3]], $PDSIZE: [40, seed % 2 ? 0 : 1.5] },
  blocks: [
    { name: 'INNER', entities: randomEntities(seed + 100, 20, []) },
    { name: 'OUTER', entities: randomEntities(seed + 200, 20, ['INNER']) },
  ],
  entities: randomEntities(seed, 600, ['INNER', 'OUTER']),
});

it.each([1, 2, 3])('gives the Scene and the warnings of the general way, with seed %i', async (seed) => {
  const drawing = await drawingOf(randomParts(seed));
  const [fast, general] = await bothWays(drawing, (composer) => composer.drawBlock(drawing.model));
  expectSameScene([fast, general]);
  expect(fast.handedOver).toBeLessThan(general.handedOver / 2);
});

it.each([1, 2, 3])('tells the words that the general way does, with seed %i', async (seed) => {
  const wordsOf = async (textBoxes: boolean) => {
    // Boxes need the owner of each text, which only the general way knows.
    const { data } = await render(dxf(randomParts(seed)), {
      format: 'svg',
      window: [-100, -100, 200, 200],
      textBoxes,
      workers: 0,
    });
    return [...new TextDecoder().decode(data).matchAll(/spacingAndGlyphs">([^<]*)/g)].map((match) => match[1]);
  };
  const words = await wordsOf(false);
  expect(words.length).toBeGreaterThan(20);
  expect(words).toEqual(await wordsOf(true));
});

it('takes rules for pens and layers', async () => {
  const drawing = await drawingOf(randomParts(4));
  const rules = [
    { selector: { groups: [], excluded: [] }, effect: { minWeight: 0.3, weightScale: 2 } },
    { selector: { groups: [[{ on: 'index', from: 1, to: 1 }]], excluded: [] }, effect: { weight: 0.7 } },
    { selector: { groups: [[{ on: 'layer', name: 'A' }]], excluded: [] }, effect: { hide: true } },
  ];
  const [fast, general] = await bothWays(drawing, (composer) => composer.drawBlock(drawing.model), rules);
  expectSameScene([fast, general]);
  expect(fast.handedOver).toBeLessThan(general.handedOver / 2);
});

it('draws more open drawings than it has instances, in any order', async () => {
  const inputs = Array.from({ length: 9 }, (_, i) => dxf({ entities: randomEntities(i, 30, []) }));
  const documents = await Promise.all(inputs.map((input) => open(input, { workers: 0 })));
  for (const i of [0, 8, 3, 1, 7, 2, 6, 5, 4]) {
    const alone = await render(inputs[i], { size: 100, workers: 0 });
    expect((await documents[i].render({ size: 100 })).data).toEqual(alone.data);
  }
  await Promise.all(documents.map((document) => document.close()));
});

it('loses only the lines of a linetype without end', async () => {
  const lines = Array.from({ length: 40 }, (_, i) =>
    record(`LINE|6 ${i < 3 ? 'ENDLESS' : 'CONTINUOUS'}|10 ${i},0|11 ${i},9`),
  );
  const input = dxf({ linetypes: [[2, 'ENDLESS', 49, 1e300, 49, -1]], entities: lines });
  const { warnings } = await render(input, { size: 50, workers: 0 });
  expect(warnings).toMatchObject([{ code: 'bad-entity', subject: 'LINE', count: 3 }]);
});
