import { join } from 'node:path';
import { expect, it } from 'vitest';
import type { DxfParts } from '../support/dxf.js';
import { folderWith } from '../support/files.js';
import { box, plotStyleFile, plotted, withSheets } from '../support/sheets.js';

const swatches = [box(0, 0, 10, 10, 62, 1), box(10, 0, 20, 10, 62, 2), box(20, 0, 30, 10, 62, 1, 420, 0x00ff00)];
const colorsOf = async (parts: DxfParts, options: object) => {
  const { colorAt, codes } = await plotted(parts, { dpi: 25.4, ...options });
  return [[5, 15, 25].map((x) => colorAt(x, 5)), codes];
};
const naming = (table: string, flags = 32) =>
  withSheets({}, { name: 'S', plot: [7, table, 70, flags], entities: swatches });
const rgb = (color: number) => 0xc2000000 | color;
const ctb = plotStyleFile('CTB', {
  0: { color: rgb(0x0000ff), screen: 100, lineweight: 3, end_style: 0 },
  1: { color: -1, screen: 40 },
});

it('applies the CTB that a layout names, by colour index, and leaves true colours alone', async () => {
  const files = { 'office.ctb': ctb };
  expect(await colorsOf(naming('C:\\Styles\\Office.CTB'), { files })).toEqual([[0x0000ff, 0xffff99, 0x00ff00], []]);
  expect(await colorsOf(naming('office.ctb', 0), { files })).toEqual([[0xff0000, 0xffff00, 0x00ff00], []]);
  expect(await colorsOf(naming('office.ctb'), { files, plotStyle: 'none' })).toEqual([
    [0xff0000, 0xffff00, 0x00ff00],
    [],
  ]);
});

it('takes the width and the ends of a line from a table given by its path', async () => {
  const plotStyle = join(folderWith({ 'pens.ctb': ctb }), 'pens.ctb');
  const line: DxfParts = { header: { $INSUNITS: [70, 4] }, entities: [['LINE', 62, 1, 10, [1, 2], 11, [3, 2]]] };
  const { colorAt } = await plotted(line, { plotStyle, window: [0, 0, 4, 4], scale: '1:1', dpi: 254 });
  expect([colorAt(2, 2.95), colorAt(2, 3.05), colorAt(3.05, 2)]).toEqual([0x0000ff, 0xffffff, 0xffffff]);
});

it('applies an STB by the name of the style, ByLayer too', async () => {
  const stb = plotStyleFile('STB', {
    0: { name: '"Normal', color: -1 },
    1: { name: '"Faint', color: -1, color_policy: 2 },
  });
  const parts: DxfParts = {
    header: { $PSTYLEMODE: [290, 0] },
    layers: [[2, 'L', 62, 2, 390, 'F2']],
    entities: [box(0, 0, 10, 10, 62, 1, 380, 3, 390, 'F2'), box(10, 0, 20, 10, 8, 'L'), box(20, 0, 30, 10, 62, 1)],
    objects: [
      ['DICTIONARY', 5, 'C', 3, 'ACAD_PLOTSTYLENAME', 350, 'E'],
      ['ACDBDICTIONARYWDFLT', 5, 'E', 330, 'C', 3, 'Faint', 350, 'F2'],
      ['ACDBPLACEHOLDER', 5, 'F2', 330, 'E'],
    ],
  };
  expect(await colorsOf(parts, { plotStyle: 'a.stb', files: { 'a.stb': stb } })).toEqual([
    [0x4c4c4c, 0xe2e2e2, 0xff0000],
    [],
  ]);
});

it.each([
  ['monochrome.ctb', [0, 0, 0x00ff00]],
  ['Grayscale.ctb', [0x4c4c4c, 0xe2e2e2, 0x00ff00]],
  ['Screening 25%.ctb', [0xffbfbf, 0xffffbf, 0x00ff00]],
])('has its own %s', async (name, colors) => {
  expect(await colorsOf(naming(name), {})).toEqual([colors, []]);
});

it('makes true colours black too when monochrome is asked for', async () => {
  expect(await colorsOf({ entities: swatches }, { plotStyle: 'monochrome' })).toEqual([[0, 0, 0], []]);
});

it('plots without a named table that is missing or damaged, but fails if the caller chose it', async () => {
  const files = { 'cut.ctb': ctb.subarray(0, 80) };
  for (const name of ['lost.ctb', 'cut.ctb']) {
    expect(await colorsOf(naming(name), { files })).toEqual([[0xff0000, 0xffff00, 0x00ff00], ['missing-plot-style']]);
  }
  await expect(plotted(naming(''), { plotStyle: 'lost.ctb' })).rejects.toMatchObject({ code: 'file-access' });
  await expect(plotted(naming(''), { plotStyle: 'cut.ctb', files })).rejects.toMatchObject({ code: 'damaged-file' });
});
