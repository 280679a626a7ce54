import { deflateSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { open, render } from 'whiteprint';
import { casePath } from '../support/cases.js';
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

it.each(['DGN', 'DWF'])('takes %sREFERENCE for an underlay', async (kind) => {
  const clean = drawing(kind.toLowerCase());
  const synonym = Buffer.from(String(Buffer.from(clean)).replace('UNDERLAY', 'REFERENCE'));
  expect(await infoOf(synonym)).toEqual(await infoOf(clean));
});

describe('the UserUnit of a PDF', () => {
  const sizeOf = async (pdf: string, page: number) => {
    const input = dxf({
      entities: [['PDFUNDERLAY', 340, 'A']],
      objects: [['PDFDEFINITION', 5, 'A', 1, 'a.pdf', 2, String(page)]],
    });
    return rounded((await infoOf(input, { 'a.pdf': Buffer.from(pdf, 'latin1') })).extents)!.slice(2);
  };
  /** The pages are not in the order of their numbers, and take their size from the root. */
  const objects = [
    '<</Type/Catalog/Pages 2 0 R>>',
    '<</Type/Pages/Kids[6 0 R 3 0 R]/Count 3/MediaBox[0 0 72 36]/UserUnit 9>>',
    '<</Type/Pages/Parent 2 0 R/Kids[5 0 R 4 0 R]/Count 2/Rotate 90>>',
    '<</Type/Page/Parent 3 0 R/CropBox[0 0 36 18]/UserUnit 7 0 R>>',
    '<</Type/Page/Parent 3 0 R/Note(\\) (/UserUnit 8))/User#55nit 2.5>>',
    '<</Type/Page/Parent 2 0 R % /UserUnit 8\n>>',
    '4',
  ];
  const plain = `%PDF-1.6\n${objects.map((object, i) => `${i + 1} 0 obj\n${object}\nendobj\n`).join('')}trailer<</Root 1 0 R>>\n`;

  function compressed() {
    const index = objects.map((_, i) => `${i + 1} ${100 * i} `).join('');
    const data = deflateSync(index + objects.map((object) => object.padEnd(100)).join('')).toString('latin1');
    const stream = (number: number, entries: string, content: string) =>
      `${number} 0 obj\n<<${entries}/Length ${content.length}>>stream\n${content}\nendstream\nendobj\n`;
    const body = `%PDF-1.6\n${stream(8, `/Type/ObjStm/N 7/First ${index.length}/Filter/FlateDecode`, data)}`;
    const table = String.fromCharCode(0, 0, 0, ...objects.flatMap((_, i) => [2, 8, i]), 1, 9, 0);
    return `${body}${stream(9, '/Type/XRef/Size 9/W[1 1 1]/Root 1 0 R', table)}startxref\n${body.length}\n%%EOF`;
  }

  it('scales the page', async () => {
    expect(rounded((await infoOf(casePath('underlay-userunit.dxf'), {})).extents)).toEqual([0, 0, 12, 6]);
  });

  it.each([
    ['plain objects', plain],
    ['an object stream', compressed()],
  ])('is that of the page itself, in %s', async (_, pdf) => {
    expect([await sizeOf(pdf, 1), await sizeOf(pdf, 2), await sizeOf(pdf, 3)]).toEqual([
      [1, 0.5],
      [1.25, 2.5],
      [1, 2],
    ]);
  });

  it('is that of the last update, and not one in a stream', async () => {
    const update = '7 0 obj 8 endobj\n8 0 obj<</Length 0>>stream\n7 0 obj 1 endobj\nendstream endobj\n';
    expect(await sizeOf(plain + update, 3)).toEqual([2, 4]);
  });
});
