/** Other programs read our PDF text, passwords, WebP, HP-GL, IGES, DWF and IOCA. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PDFiumLibrary } from '@hyzyla/pdfium';
import { afterAll, expect, it } from 'vitest';
import { open, render, type RenderOptions } from 'whiteprint';
import { inkAgreement, inkOf } from '../../bench/accuracy/lib/ink.js';
import { decodePng } from '../../bench/accuracy/lib/picture.js';
import { dxf } from '../support/dxf.js';

const folder = mkdtempSync(join(tmpdir(), 'whiteprint-'));
afterAll(() => rmSync(folder, { recursive: true }));

const NASTY = 'a)(\'"<&;\\';
const input = dxf({
  header: { $INSUNITS: [70, 4] },
  entities: [
    ['LINE', 8, NASTY, 62, 1, 10, [0, 0], 11, [200, 100]],
    ['CIRCLE', 10, [150, 30], 40, 20],
    ['SOLID', 62, 5, 10, [10, 60], 11, [60, 60], 12, [10, 90], 13, [60, 90]],
    ['TEXT', 10, [70, 5], 40, 6, 1, 'Größe (2) <b> %%c8'],
  ],
});
const run = (program: string, ...flags: string[]) =>
  execFileSync(program, flags, { cwd: folder, stdio: 'pipe', maxBuffer: 1 << 28 });
const written = async (name: string, options: RenderOptions = {}) => {
  const result = await render(input, { format: name.split('.')[1] as 'pdf', workers: 0, ...options });
  writeFileSync(join(folder, name), result.data);
  return result;
};
const agreement = (ours, theirs) => inkAgreement(inkOf(ours, 208), inkOf(theirs, 208)).score;

it.each([{}, { raster: true }])('has text that poppler finds in a PDF with %o', async (options) => {
  await written('a.pdf', options);
  run('qpdf', '--check', 'a.pdf');
  expect(String(run('pdftotext', '-raw', '-enc', 'UTF-8', 'a.pdf', '-'))).toContain('Größe (2) <b> ∅8');
});

it.each([{}, { raster: true, dpi: 150 }])('opens only with its password, with %o', async (options) => {
  await written('a.pdf', { ...options, userPassword: 'sésame', ownerPassword: 'boss', metadata: { title: 'Secret' } });
  expect(() => run('pdftotext', 'a.pdf', '-')).toThrow();
  expect(String(run('qpdf', '--password=sésame', '--check', 'a.pdf'))).toMatch(/modify anything: not allowed[^]*AESv3/);
  expect(String(run('pdfinfo', '-opw', 'boss', 'a.pdf'))).toMatch(/Title:\s+Secret/);
  expect(String(run('pdftotext', '-opw', 'boss', 'a.pdf', '-'))).toContain('(2)');
});

it.each(['Пароль1', '密码😀', 'soft\u00adhyphen', 'x'.repeat(127)])(
  'opens with the password %s as typed',
  async (password) => {
    const { data } = await written('a.pdf', { userPassword: password });
    run('qpdf', `--password=${password}`, '--check', 'a.pdf');
    run('mutool', 'info', '-p', password, 'a.pdf');
    // Poppler's tools keep only 32 bytes of a password.
    if (password.length <= 32) run('pdfinfo', '-upw', password, 'a.pdf');
    const document = await (await PDFiumLibrary.init()).loadDocument(data, password);
    expect(document.getPageCount()).toBe(1);
    document.destroy();
  },
);

it('writes black and white as WebP exactly, and as JPEG nearly', async () => {
  const options = { color: 'mono', size: 403 } as const;
  const expected = decodePng((await render(input, options)).data);
  await written('a.webp', options);
  expect(Buffer.from(decodePng(run('dwebp', 'a.webp', '-o', '-')).data).equals(expected.data)).toBe(true);
  await written('a.jpeg', options);
  expect(agreement(decodePng(run('convert', 'a.jpeg', 'png:-')), expected)).toBeGreaterThan(0.98);
});

it('gives dwebp the very pixels, or fewer bytes with a quality', async () => {
  const { data } = await written('a.webp', { size: 400 });
  const pixels = decodePng(run('dwebp', 'a.webp', '-o', '-'));
  expect(Buffer.from(pixels.data).equals((await render(input, { format: 'raw', size: 400 })).data)).toBe(true);
  expect((await written('a.webp', { size: 400, quality: 5 })).data.length).toBeLessThan(data.length);
  expect(agreement(decodePng(run('dwebp', 'a.webp', '-o', '-')), pixels)).toBeGreaterThan(0.95);
});

it('writes a smaller PNG with a palette', async () => {
  const [small, full] = [await written('a.png', { size: 256, palette: true }), await render(input, { size: 256 })];
  expect(small.data.length).toBeLessThan(full.data.length / 2);
  expect(agreement(decodePng(small.data), decodePng(full.data))).toBeGreaterThan(0.98);
});

it.each(['a.plt', 'a.dwf'])('reads its own %s as the same page, clipped to a window', async (name) => {
  const page = { paper: 'A4', dpi: 100, window: [20, 0, 160, 80] };
  const { data } = await written(name, page);
  const [read, drawn] = [
    await render(data, { format: 'raw', dpi: 100 }),
    await render(input, { format: 'raw', ...page }),
  ];
  expect([read.width, read.height, read.warnings]).toEqual([drawn.width, drawn.height, []]);
  expect(agreement(read, drawn)).toBeGreaterThan(0.99);
});

it("keeps a layer's name in a DWF", async () => {
  const { info } = await open((await written('a.dwf')).data, { workers: 0 });
  expect(info.layers.map(({ name }) => name)).toContain(NASTY);
});

it('gives hp2xx a plot of the right shape', async () => {
  await written('a.plt', { scale: '1:1', margin: 0 });
  run('hp2xx', '-q', '-m', 'png', '-t', '-N', '-d', '100', '-f', 'plot.png', 'a.plt');
  const picture = decodePng(readFileSync(join(folder, 'plot.png')));
  expect(Math.abs(picture.width / 100 - 200 / 25.4)).toBeLessThan(0.2);
  expect(inkOf(picture, 208).mask.reduce((sum, bit) => sum + bit)).toBeGreaterThan(15000);
});

it('gives OpenCascade the drawing at its true size', async () => {
  await written('a.igs');
  const output = String(
    run('occt-draw', '-b', '-c', 'pload MODELING DATAEXCHANGE; igesbrep a.igs a *; puts "box [bounding a]"'),
  );
  const [left, bottom, , right, top] = /^box (.*)/m.exec(output)![1].split(' ').map(Number);
  [left, bottom, right, top].forEach((side, i) => expect(side).toBeCloseTo([0, 0, 200, 100][i], 1));
});

const bitsOf = (bytes: Uint8Array) => Array.from(bytes, (byte) => byte.toString(2).padStart(8, '0')).join('');

/** libtiff lacks IBM's MMR. Its rows after the first are those of G4, in which a white first row is the bit 1. */
function mmrAsG4(data: Buffer) {
  const END_OF_LINE = '0{11}1';
  const form = new RegExp(`^${END_OF_LINE}1[01]{1,60}?${END_OF_LINE}0([01]*?)(?:${END_OF_LINE}1){6}0*$`);
  const bits = `1${form.exec(bitsOf(data))![1]}000000000001000000000001`;
  return Buffer.from(bits.match(/.{1,8}/g)!.map((byte) => parseInt(byte.padEnd(8, '0'), 2)));
}

it.each([
  ['g4', '82', (data: Buffer) => data],
  ['ibm-mmr', '01', mmrAsG4],
] as const)('puts in IOCA the %s data that libtiff decodes to the page', async (compression, id, asG4) => {
  const { data, width, height } = await written('a.ica', { dpi: 200, compression });
  const file = Buffer.from(data);
  expect(file.toString('hex', 0, 23)).toBe(
    `70009101ff94090007d007d0${width.toString(16).padStart(4, '0')}${height.toString(16).padStart(4, '0')}9502${id}01960101`,
  );
  const pieces: Buffer[] = [];
  let at = 23;
  for (; file.readUInt16BE(at) === 0xfe92; at += 4 + pieces.at(-1)!.length)
    pieces.push(file.subarray(at + 4, at + 4 + file.readUInt16BE(at + 2)));
  expect(file.toString('hex', at)).toBe('93007100');
  writeFileSync(join(folder, 'a.g4'), asG4(Buffer.concat(pieces)));
  run('fax2tiff', '-4', '-M', '-u', '-X', String(width), '-o', 'a.tif', 'a.g4');
  const plain = (await render(input, { format: 'raw', color: 'mono', dpi: 200 })).data;
  const decoded = run('tifftopnm', 'a.tif');
  const start = /^P4\s+\d+\s+\d+\s/.exec(decoded.toString('latin1', 0, 30))![0].length;
  expect(decoded.subarray(start, start + plain.length).equals(plain)).toBe(true);
});
