/** Hyperlinks, repeated blocks and block groups, as other programs read them. */
import { execFileSync } from 'node:child_process';
import {
  ACadVersion,
  AppId,
  CadDocument,
  DwgWriter,
  ExtendedData,
  ExtendedDataString,
  Line,
  XYZ,
} from '@node-projects/acad-ts';
import { expect, it } from 'vitest';
import { render, type RenderOptions } from 'whiteprint';
import { decodePng } from '../../bench/accuracy/lib/picture.js';
import { agreement, throughResvg } from '../../bench/accuracy/lib/vector.js';
import { dxf, type DxfRecord } from '../support/dxf.js';
import { folderWith } from '../support/files.js';

/** A unit is a point, and the window's corner is the page's. */
const PAGE = { window: [0, 0, 400, 200], width: 400, height: 200, dpi: 72, margin: 0, workers: 0 } as const;

async function readBy(command: string, input: Uint8Array, options: RenderOptions) {
  const { data } = await render(input, { ...PAGE, ...options });
  const [program, ...flags] = command.split(' ');
  return execFileSync(program, flags, { cwd: folderWith({ file: data }), stdio: 'pipe', maxBuffer: 1 << 28 });
}

async function linksOf(input: Uint8Array, options: RenderOptions = {}) {
  const { qpdf } = JSON.parse(
    String(
      await readBy(`qpdf --password=${options.userPassword ?? ''} --json file`, input, { format: 'pdf', ...options }),
    ),
  );
  return Object.values<{ value? }>(qpdf[1])
    .filter(({ value }) => value?.['/Subtype'] === '/Link')
    .map(({ value }) => [value['/A']['/URI'].slice(2), ...value['/Rect']]);
}

const linked = (url: string, x: number): DxfRecord => [
  'LINE',
  10,
  [x, 10],
  11,
  [x + 20, 30],
  1001,
  'PE_URL',
  1000,
  url,
];
const withLinks = dxf({
  blocks: [{ name: 'B', entities: [linked('mailto:a@example.org', 0)] }],
  entities: [
    linked('HTTPS://example.org/ä "b">(c)', 10),
    ...['javascript:alert(1)', 'file:///etc/hosts', 'C:\\a.dwg', 'http://'].map((url) => linked(url, 50)),
    ['INSERT', 2, 'B', 10, [100, 100]],
    ['INSERT', 2, 'B', 10, [390, 100]],
    ['INSERT', 2, 'B', 10, [900, 100]],
  ],
});
const WEB = 'https://example.org/%C3%A4%20%22b%22%3E(c)';

it.each([{}, { raster: true }, { userPassword: 'a', ownerPassword: 'a' }])(
  'has the web links in a PDF with %o',
  async (options) => {
    expect(await linksOf(withLinks, options)).toEqual([
      [WEB, 8.5, 8.5, 31.5, 31.5],
      ['mailto:a@example.org', 98.5, 108.5, 121.5, 131.5],
      ['mailto:a@example.org', 388.5, 108.5, 400, 131.5],
    ]);
  },
);

it('has them in an SVG', async () => {
  const found = await readBy('xmllint --xpath //*[@class="links"]/*/@* file', withLinks, { format: 'svg' });
  expect(String(found).match(/(?<=").*(?=")/g)).toEqual([WEB, 'mailto:a@example.org', 'mailto:a@example.org']);
});

it.each([ACadVersion.AC1015, ACadVersion.AC1018, ACadVersion.AC1027])(
  'finds a link in a DWG of version %i',
  async (version) => {
    const document = new CadDocument();
    document.header!.version = version;
    const application = new AppId('PE_URL');
    document.appIds!.add(application);
    const lines = [10, 100].map((x) =>
      Object.assign(new Line(), { startPoint: new XYZ(x, 10, 0), endPoint: new XYZ(x + 20, 30, 0) }),
    );
    lines[1].extendedData.add(application, new ExtendedData([new ExtendedDataString('http://example.org/')]));
    for (const line of lines) document.entities!.add(line);
    expect(await linksOf(new Uint8Array(DwgWriter.writeToBuffer(document)))).toEqual([
      ['http://example.org/', 98.5, 8.5, 121.5, 31.5],
    ]);
  },
);

const star = Array.from({ length: 60 }, (_, i): DxfRecord => [
  'LINE',
  62,
  1 + (i >> 5),
  10,
  [0, 0],
  11,
  [20 * Math.cos(i), 20 * Math.sin(i)],
]);
const stars = dxf({
  blocks: [{ name: 'STAR', entities: [...star, ['TEXT', 10, [0, 25], 40, 8, 1, 'Vega']] }],
  entities: Array.from({ length: 7 }, (_, i): DxfRecord => [
    'INSERT',
    2,
    'STAR',
    10,
    [30.123 + 50.777 * i, 30 + 17.31 * i],
    41,
    i < 6 ? 1 : 0.5,
  ]),
});

it('stores a repeated block once, and draws every copy', async () => {
  const pdf = String(await readBy('qpdf --qdf file -', stars, { format: 'pdf' }));
  expect([pdf.match(/Subtype \/Form/g)?.length, pdf.match(/\/B0 Do/g)?.length]).toEqual([1, 6]);
  expect(String(await readBy('pdftotext -raw file -', stars, { format: 'pdf' })).match(/Vega/g)).toHaveLength(7);
  const svg = new TextDecoder().decode((await render(stars, { ...PAGE, format: 'svg' })).data);
  expect(svg.match(/<g id=/g)).toHaveLength(2);

  const ours = await render(stars, { ...PAGE, format: 'raw' });
  const viaMuPdf = decodePng(await readBy('mutool draw -F png -o - file', stars, { format: 'pdf' }));
  for (const theirs of [viaMuPdf, throughResvg(new TextEncoder().encode(svg))])
    expect(agreement(theirs, ours).score).toBeGreaterThan(0.99);
});

it('groups an SVG by block references, with their attributes', async () => {
  const attribute = (tag: string, text: string, flags = 0): DxfRecord => [
    'ATTRIB',
    10,
    [50, 60],
    40,
    8,
    1,
    text,
    2,
    tag,
    70,
    flags,
  ];
  const input = dxf({
    blocks: [
      { name: 'HINGE', entities: [['CIRCLE', 10, [0, 0], 40, 3]] },
      {
        name: 'DOOR<"',
        entities: [
          ['LINE', 8, 'A', 10, [0, 0], 11, [30, 0]],
          ['INSERT', 2, 'HINGE'],
          ['LINE', 8, 'B', 10, [0, 0], 11, [0, 30]],
        ],
      },
    ],
    entities: [
      ['INSERT', 5, '2A', 2, 'DOOR<"', 10, [50, 50], 66, 1],
      ...[attribute('NO', '%%c1&2'), attribute('COST', '9', 1), attribute('NOTE', '')],
      ['SEQEND'],
      ['INSERT', 5, '2B', 2, 'DOOR<"', 10, [150, 50]],
      ['LINE', 10, [0, 0], 11, [9, 9]],
    ],
  });
  const ask = async (path: string, blocks = true) =>
    String(await readBy(`xmllint --xpath ${path} file`, input, { format: 'svg', blocks })).trim();
  const door = '/*/*[@data-handle="2A"]';
  expect(await ask(`string(${door}/@data-block)`)).toBe('DOOR<"');
  expect(await ask(`concat(${door}/*[1],"|",${door}/*[2],"|",${door}/*[3]/@data-tag)`)).toBe('⌀1&2|9|NOTE');
  expect(await ask(`count(${door}/*[@class="layer"])`)).toBe('2');
  expect(await ask(`string(${door}/*[@class="attribute"]/@data-tag)`)).toBe('NO');
  expect(await ask('count(/*/*[@class="block"]/*[@data-block="HINGE"])')).toBe('2');
  expect(await ask('count(//*[@class="block"])', false)).toBe('0');
});
