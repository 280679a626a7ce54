/** PDF through poppler; SVG through resvg and libxml2. */
import { PNG } from 'pngjs';
import { expect, it } from 'vitest';
import { render } from 'whiteprint';
import { decodePng } from '../../bench/accuracy/lib/picture.js';
import { agreement, throughPoppler, throughResvg } from '../../bench/accuracy/lib/vector.js';
import { dxf } from '../support/dxf.js';
import { encodeAs } from '../support/encode.js';
import { folderWith, run, SAMPLE } from '../support/files.js';
import { randomScene } from '../support/random-scene.js';
import { seeded } from '../support/random.js';

it.each([40, 41, 42, 43])('every kind of item shows as in the raster, seed %i', async (seed) => {
  const [width, height] = [400, 300];
  const canvas = randomScene(seeded(seed), width, height, 25);
  const [data, pdf, svg] = await Promise.all(['raw', 'pdf', 'svg'].map((format) => encodeAs(canvas, { format })));
  for (const picture of [throughPoppler(pdf, 72, width, height), throughResvg(svg)]) {
    expect(agreement(picture, { width, height, data }).score).toBeGreaterThan(0.98);
    const difference = data.reduce((sum, level, i) => sum + Math.abs(level - picture.data[i]), 0) / data.length;
    expect(difference).toBeLessThan(8);
  }
});

it.each([{}, { color: 'gray' }, { background: '#203040' }])(
  'pictures stand upright and keep their alpha, %j',
  async (options) => {
    // Red and green above; half clear blue and nothing below.
    const quarters = [0xff0000ff, 0x00ff00ff, 0x0000ff80, 0];
    const scan = new PNG({ width: 32, height: 32 });
    for (let i = 0; i < 1024; i++) scan.data.writeUInt32BE(quarters[((i >> 4) & 1) + 2 * (i >> 9)], 4 * i);
    const drawing = dxf({
      entities: [['IMAGE', 10, [8, 0], 11, [1, 0.25], 12, [-0.25, 1], 13, [32, 32], 340, 'A', 70, 9]],
      objects: [['IMAGEDEF', 5, 'A', 1, 'scan.png']],
    });
    const view = { window: [0, 0, 40, 40], size: 80, dpi: 72, files: { 'scan.png': PNG.sync.write(scan) }, ...options };
    const [png, pdf, svg] = await Promise.all(
      ['png', 'pdf', 'svg'].map((format) => render(drawing, { ...view, format } as object)),
    );
    const ours = decodePng(png.data);
    for (const theirs of [throughPoppler(pdf.data, 72, 80, 80), throughResvg(svg.data)]) {
      for (const [x, y] of [
        [20, 28],
        [52, 20],
        [28, 60],
        [60, 52],
      ]) {
        for (let at = 4 * (80 * y + x), i = 0; i < 3; i++)
          expect(Math.abs(theirs.data[at + i] - ours.data[at + i])).toBeLessThan(3);
      }
    }
  },
);

it('the slanted edge of a fill keeps its place in a deep zoom', async () => {
  const drawing = dxf({ entities: [['SOLID', 10, [-3e7, -1e7], 11, [9e7, 3e7], 12, [9e7, -1e7], 13, [9e7, -1e7]]] });
  const view = { window: [-30, -30, 30, 30], size: 60, dpi: 72 };
  const [raw, pdf, svg] = await Promise.all(
    (['raw', 'pdf', 'svg'] as const).map((format) => render(drawing, { ...view, format })),
  );
  for (const picture of [throughPoppler(pdf.data, 72, 60, 60), throughResvg(svg.data)])
    expect(agreement(picture, raw).score).toBe(1);
});

it('a PDF has the size of its paper, also beyond five metres', async () => {
  const sizeOf = async (paper: string) => {
    const { data } = await render(SAMPLE, { format: 'pdf', paper, dpi: 254 });
    const [, width] = /Page size: +([\d.]+)/.exec(String(run(folderWith(), 'pdfinfo', ['-'], data).stdout))!;
    return (Number(width) * Number(/UserUnit (\d+)/.exec(String(Buffer.from(data)))?.[1] ?? 1) * 25.4) / 72;
  };
  expect(await sizeOf('A3')).toBeCloseTo(420, 1);
  expect(await sizeOf('841x7134mm')).toBeCloseTo(7134, 0);
});

const AWKWARD = [`</g><script>alert("x")</script>&amp; ]]> '`, '(a\\b) >> endobj %', '図面 № 𠮷 $& {id}'];

function drawingNamed(name: string) {
  const corners = [0, 0, 9, 0, 9, 9, 0, 9].flatMap((value, i) => [i % 2 ? 20 : 10, value]);
  return dxf({
    entities: [
      ['LINE', 8, name, 10, [0, 0], 11, [5, 5]],
      ['LWPOLYLINE', 8, 'ROOM', 90, 4, 70, 1, ...corners],
      ['TEXT', 8, 'NAME', 10, [1, 1], 40, 0.2, 1, name],
    ],
  });
}

it.each(AWKWARD)('%s stays text in SVG', async (text) => {
  const options = { format: 'svg', roomLayer: 'room', roomTextLayer: 'name', metadata: { title: text } } as const;
  const { data } = await render(drawingNamed(text), options);
  const ask = (path: string) =>
    String(run(folderWith(), 'xmllint', ['--xpath', path, '-'], data).stdout).replace(/\n$/, '');
  for (const path of ['//@data-layer', '//@data-room', '/*/*[name()="title"]', '//*[name()="a"]/*[name()="title"]'])
    expect(ask(`string(${path})`)).toBe(text);
  expect(ask('string(//*[name()="a"]/@*[local-name()="href"])')).toBe(`#${encodeURIComponent(text)}`);
  expect(ask('count(//*[name()="script"])')).toBe('0');
});

it('characters that XML cannot hold are replaced', async () => {
  const { data } = await render(SAMPLE, { format: 'svg', metadata: { title: 'a\0b\x1bc\ud800d\uffff' } });
  const { stdout } = run(folderWith(), 'xmllint', ['--xpath', 'string(/*/*[name()="title"])', '-'], data);
  expect(String(stdout).trim()).toBe('a\ufffdb\ufffdc\ufffdd\ufffd');
});

it.each(AWKWARD)('%s stays text in PDF and TIFF', async (text) => {
  const metadata = { title: text, author: text };
  const [pdf, tiff] = await Promise.all(
    (['pdf', 'tiff'] as const).map((format) => render(drawingNamed(text), { format, metadata, size: 99 })),
  );
  const folder = folderWith({ 'a.pdf': pdf.data, 'a.tif': tiff.data });
  const info = run(folder, 'pdfinfo', ['-enc', 'UTF-8', 'a.pdf']);
  expect(info.stderr).toBe('');
  expect(/Title: +(.*)\nAuthor: +(.*)/.exec(String(info.stdout))?.slice(1)).toEqual([text, text]);
  expect(String(Buffer.from(pdf.data))).toContain(
    `/Name<feff${Buffer.from(text, 'utf16le').swap16().toString('hex')}>`,
  );
  expect(String(run(folder, 'tiffinfo', ['a.tif']).stdout)).toContain(`DocumentName: ${text}\n`);
});
