/** The text of real drawings. */
import { describe, expect, it } from 'vitest';
import { extractText, render } from 'whiteprint';
import { sharedPath } from '../../bench/support/shared.js';

const PLAIN = { workers: 0, systemFonts: false } as const;
const textsOf = async (name: string) =>
  (await extractText(sharedPath('corpus', name), { ...PLAIN, includeHidden: true })).texts;

const SAMPLE = 'acadsharp__sample/sample_AC';
const EXAMPLE = 'libredwg__example_';

describe('DWG and DXF twins', () => {
  it.each([
    ...['fess__autocad_2000', 'kegonsa__Federal_Package'].map((name) => [name, name]),
    ...['2000_TS1', '2013_gh109_1', '2018_Leader', 'r11_entities_2d'].map((name) => Array(2).fill(`libredwg__${name}`)),
    ...['2000', '2007', '2018'].map((version) => [EXAMPLE + version, EXAMPLE + version]),
    [`${SAMPLE}1032`, `${SAMPLE}1032_ascii`],
  ])('%s has the texts of %s, with all that comes with them', async (dwg, dxf) => {
    const texts = await textsOf(`twins/${dwg}.dwg`);
    expect(texts.length).toBeGreaterThan(1);
    expect(texts).toEqual(await textsOf(`twins/${dxf}.dxf`));
  });

  // In the older formats one of the two has dimensions as INSERTs, or a leader as its picture, a text for each line.
  it.each([
    ...[`${EXAMPLE}r13`, `${EXAMPLE}r14`, 'libredwg__r14_Leader'].map((name) => [name, name]),
    ...['2004', '2010', '2013'].map((version) => [EXAMPLE + version, `${EXAMPLE}2018`]),
    ...['1014', '1015'].map((version) => [SAMPLE + version, `${SAMPLE}1015_binary`]),
    ...['1018', '1021', '1024', '1027'].map((version) => [SAMPLE + version, `${SAMPLE}1032_ascii`]),
  ])('%s has the lines of %s', async (dwg, dxf) => {
    const linesOf = async (name: string) => (await textsOf(name)).flatMap(({ text }) => text.split('\n'));
    const lines = await linesOf(`twins/${dwg}.dwg`);
    expect(lines.length).toBeGreaterThan(1);
    expect(lines).toEqual(await linesOf(`twins/${dxf}.dxf`));
  });
});

it.each([
  ['twins/fess__autocad_2000.dwg', ['一般注記', '改訂/備考']],
  // Shift-JIS that no header announces.
  ['dxf/fess__autocad_R12_LT2.dxf', ['一般注記', 'プロジェクト']],
  // The second is stored as Latin-1 letters.
  ['dxf/unitydxf__Test1.dxf', ['调整垫片', '图  样  标  记', '4-⌀28']],
  ['twins/libredwg__2013_gh109_1.dwg', ['房间']],
  ['dxf/postgis__ex3.dxf', ['ст.325']],
  ['dwg/rybinsk__POS_construction_plan.dwg', ['Точка А', 'Ø133х4,0']],
  ['dwg/librecad__rtext_arctext.dwg', ['ARC-TEXT-TEST']],
])('%s says %j, and holds no code', async (name, words) => {
  const texts = (await textsOf(name)).map(({ text }) => text);
  expect(texts).toEqual(expect.arrayContaining(words));
  expect(texts.filter((text) => /\\[A-Za-z]|%%|\ufffd/.test(text))).toEqual([]);
});

it.each(['dxf/unitydxf__Test1.dxf', 'dxf/skymaker__floorplan.dxf', 'twins/libredwg__2013_gh109_1.dwg'])(
  'the boxes of %s hold the ink of its text',
  async (name) => {
    const options = {
      format: 'raw',
      size: 1200,
      plotStyle: 'none',
      rules: '*: color=#000000; Text: color=#ff0000',
    } as const;
    const { data, width, texts } = await render(sharedPath('corpus', name), { ...PLAIN, ...options, textBoxes: true });
    const reddened = () => data.reduce((sum, red, at) => sum + Number(at % 4 === 0 && red > data[at + 1]), 0);
    expect(reddened()).toBeGreaterThan(500);
    for (const {
      box: [left, top, right, bottom],
    } of texts!) {
      for (let y = top; y < bottom; y++) data.fill(0, 4 * (y * width + left), 4 * (y * width + right));
    }
    expect(reddened()).toBe(0);
  },
);
