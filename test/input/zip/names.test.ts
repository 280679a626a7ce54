import { describe, expect, it } from 'vitest';
import { open, render } from 'whiteprint';
import { casePath } from '../../support/cases.js';
import { dxf } from '../../support/dxf.js';
import { rawZip, unicodePathField } from '../../support/zip.js';

const circle = dxf({ entities: [['CIRCLE', 40, 5]] });
const hostOf = (path: string) =>
  dxf({ blocks: [{ name: 'X', groups: [70, 4, 1, path] }], entities: [['INSERT', 2, 'X']] });
const legacy = (hex: string) => Buffer.concat([Buffer.from(hex, 'hex'), Buffer.from('.dxf')]);

async function drawingsOf(input: Uint8Array | string, encoding?: string) {
  const drawing = await open(input, { encoding, workers: 0 });
  await drawing.close();
  return drawing.info.drawings;
}

// The bytes are from Python's codecs.
describe.each([
  [437, 'Küche', '4b81636865'],
  [720, 'مخطط الطابق', 'eaa6e1e1209fe9e19fa0e7'],
  [737, 'Κάτοψη ισογείου', '89e1aba6af9e20a0a9a69a9ce5a6ac'],
  [775, 'Pjūvis ir aukštų planas', '506ad77669732069722061756bd574d620706c616e6173'],
  [850, 'Elevação', '456c65766187c66f'],
  [852, 'Przekrój ściany', '50727a656b72a26a20986369616e79'],
  [855, 'Основа приземља', 'd7e3d4d6eba020d8e1b7f3a8d290a0'],
  [857, 'Başlık', '42619f6c8d6b'],
  [858, 'Façade à 5€', '46618761646520852035d5'],
  [860, 'Secção e fundações', '53656387846f20652066756e646187946573'],
  [861, 'Þak og snið', '8d616b206f6720736e698c'],
  [862, 'תוכנית קומה', '9a858b90899a2097858e84'],
  [863, 'Fenêtre à côté', '46656e8874726520852063937482'],
  [865, 'Første etage', '469b72737465206574616765'],
  [866, 'План этажа', '8faba0ad20ede2a0a6a0'],
  [869, 'Κάτοψη ισογείου', 'b59beee9f6e120e3ece9d8de9fe9f2'],
  [874, 'แปลนพื้น', 'e1bbc5b9bed7e9b9'],
  [932, '表紙と平面図', '955c8e8682c695bd96ca907d'],
  [936, '一层平面图', 'd2bbb2e3c6bdc3e6cdbc'],
  [949, '평면도', 'c6f2b8e9b5b5'],
  [950, '施工說明', 'ac49a475bba1a9fa'],
  [1258, 'Mặt bằng', '4de3f2742062e3cc6e67'],
])('a name in code page %i', (codePage, name, hex) => {
  const entry = { name: legacy(hex), content: circle };

  // Only the euro sign tells 858 from 850.
  it('is guessed', async () =>
    expect(await drawingsOf(rawZip([entry]))).toEqual([`${codePage === 858 ? name.replace('€', 'ı') : name}.dxf`]));

  it('is read as the option says', async () =>
    expect(await drawingsOf(rawZip([entry]), String(codePage))).toEqual([`${name}.dxf`]));

  it('is found by a reference, even if the option names another code page', async () => {
    const archive = rawZip([entry, { name: 'z.dxf', content: hostOf(`${name}.dxf`) }]);
    for (const encoding of [undefined, 'utf-8'])
      expect((await render(archive, { size: 20, workers: 0, encoding })).warnings).toEqual([]);
  });
});

it('reads the names of a DOS archive', async () =>
  expect(await drawingsOf(casePath('zip-cp437-names.zip'))).toEqual(['Büro.dxf', 'Küche.dxf']));

it.each([
  ['zip-gbk-reads-as-utf8.zip', 'gbk'],
  ['zip-gbk-reads-as-utf8.zip', undefined],
  ['zip-unicode-path.zip', undefined],
])('draws the host and the xref of %s with the encoding %s', async (name, encoding) => {
  expect(await drawingsOf(casePath(name), encoding)).toEqual(['plan.dxf']);
  expect((await render(casePath(name), { encoding, size: 20 })).warnings).toEqual([]);
});

it('lets the option win over UTF-8 that is only guessed, but not over UTF-8 that is stated', async () => {
  const unmarked = rawZip([{ name: Buffer.from('é.dxf'), content: circle }]);
  expect(await drawingsOf(unmarked)).toEqual(['é.dxf']);
  expect(await drawingsOf(unmarked, 'gbk')).toEqual(['茅.dxf']);
  expect(await drawingsOf(rawZip([{ name: 'é.dxf', content: circle }]), 'gbk')).toEqual(['é.dxf']);
});

it('reads a name that passes for UTF-8 in the code page of the others', async () => {
  const entries = ['c4bfc2bc', 'd2bbb2e3c6bdc3e6cdbc'].map((hex) => ({ name: legacy(hex), content: circle }));
  expect((await drawingsOf(rawZip(entries)))?.toSorted()).toEqual(['一层平面图.dxf', '目录.dxf']);
});

it('ignores the Unicode path of a file that has been renamed since', async () => {
  const extra = unicodePathField(Buffer.from('_.dxf'), 'ş.dxf');
  const named = (name: string) => drawingsOf(rawZip([{ name: Buffer.from(name), content: circle, extra }]));
  expect([await named('_.dxf'), await named('new.dxf')]).toEqual([['ş.dxf'], ['new.dxf']]);
});

it('keeps both of two files that have one name', async () => {
  const entry = { name: 'a.dxf', content: circle };
  expect((await drawingsOf(rawZip([entry, entry])))?.toSorted()).toEqual(['a (2).dxf', 'a.dxf']);
});
