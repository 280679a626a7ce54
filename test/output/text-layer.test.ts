/** The searchable text of SVG and PDF. The interop suite holds it against more readers. */
import { PNG } from 'pngjs';
import { describe, expect, it } from 'vitest';
import { extractText, open, render, type RenderOptions } from 'whiteprint';
import { PDF_READERS, svgTexts, withPlainSpaces } from '../../bench/accuracy/lib/extracted-text.js';
import { align } from '../../src/output/text/align.js';
import { casePath } from '../support/cases.js';
import { dxf, type DxfParts, type DxfRecord, type Groups } from '../support/dxf.js';
import { box, withSheets } from '../support/sheets.js';
import { drawingOf, WORDED } from '../support/worded.js';

const PLAIN = { workers: 0, systemFonts: false } as const;
const STYLES = [[2, 'STANDARD', 3, 'monotxt.shx']];

const inSvg = async (input: Uint8Array | string, options: RenderOptions = {}) =>
  svgTexts((await render(input, { format: 'svg', ...PLAIN, ...options })).data);

async function inPdf(input: DxfParts | string, options: RenderOptions = {}) {
  const source = typeof input === 'string' ? input : dxf({ styles: STYLES, ...input });
  const { data } = await render(source, { format: 'pdf', raster: true, size: 400, ...PLAIN, ...options });
  return withPlainSpaces(await PDF_READERS.PDFium(data));
}

/** Each letter takes one unit, from the origin on. */
const text = (words: string, y = 0): DxfRecord => ['TEXT', 10, [0, y], 40, 1, 1, words];
const mtext = (words: string, ...groups: Groups): DxfRecord => ['MTEXT', 40, 1, 1, words, ...groups];
const wipeout = (x0: number, y0: number, x1: number, y1: number, ...groups: Groups): DxfRecord => [
  ...(['WIPEOUT', ...groups, 10, [x0, y0], 11, [x1 - x0, 0], 12, [0, y1 - y0], 13, [1, 1]] as const),
];

describe('an SVG', () => {
  it.each(WORDED)('has $kind as the list of texts has it', async (worded) => {
    const input = drawingOf(worded, 'simplex.shx');
    const listed = (await extractText(input, PLAIN)).texts.flatMap(({ text }) => text.split('\n'));
    expect(await inSvg(input)).toEqual(listed);
    expect(withPlainSpaces(listed.join(' '))).toBe(worded.says);
  });

  it.each([
    ['search-fraction.dxf', ['PIPE 1 1/2" AND 3 3/4"']],
    ['search-tracking.dxf', ['VALVE ROOM']],
    ['rtl-svg-text.dxf', ['طبقه ۱۲', 'חדר 25 צפון', 'שטח מ"ר']],
    ['rtl-wrap.dxf', ['שטח הדירה 12 מטר']],
  ])('has the texts of %s', async (name, texts) => {
    expect(await inSvg(casePath(name))).toEqual(texts);
  });

  it.each([
    ['VNI-Helve.ttf', 'BOÁ TRÍ THEÙP ñöôøng nhaät', 'BỐ TRÍ THÉP đường nhật'],
    ['simplex.shx', '钢筋混凝土结构设计说明', '钢筋混凝土结构设计说明'],
    ['SIVAN_M.SHX', 'ncy 5/21 ncy ncy', 'מבט 12.5 מבט מבט'],
  ])('has a paragraph in %s whole, where it wraps', async (font, stored, says) => {
    expect(await inSvg(drawingOf({ entities: [mtext(stored, 41, 5)] }, font))).toEqual([says]);
  });

  it('has the stamp, and the text of each cell of a contact sheet', async () => {
    const input = dxf({ entities: [[...mtext('\\T3;1\\S1/2;'), 8, 'A']] });
    expect(await inSvg(input, { stamp: 'חדר 25' })).toEqual(['1 1/2', 'חדר 25']);
    expect(await inSvg(input, { byLayer: 'sheet' })).toEqual(['1 1/2', 'A']);
  });

  it('does not join the halves of two copies that the page cuts', async () => {
    const input = dxf({
      styles: STYLES,
      blocks: [{ name: 'B', entities: [text('1200')] }],
      entities: [8, -2].map((x): DxfRecord => ['INSERT', 2, 'B', 10, [x, 0]]),
    });
    expect(await inSvg(input, { window: [-0.15, -1, 9.85, 2], margin: 0 })).toEqual(['12', '00']);
  });

  it('has its text after the same drawing was drawn as pixels', async () => {
    const drawing = await open(casePath('search-fraction.dxf'), PLAIN);
    await drawing.render({ size: 50 });
    expect(svgTexts((await drawing.render({ format: 'svg' })).data)).toEqual(['PIPE 1 1/2" AND 3 3/4"']);
    await drawing.close();
  });
});

describe('a raster PDF', () => {
  const secret = text('PRICE 1200');
  const cover = [-1, -1, 11, 2] as const;
  const kept = text('KEPT', 9);

  it('has no text under the wipeout of pdf-wipeout.dxf, on a worker too', async () => {
    expect(await inPdf(casePath('pdf-wipeout.dxf'), { workers: 1 })).toBe('VISIBLE');
  });

  it.each<[string, DxfRecord]>([
    ['a wipeout', wipeout(...cover)],
    ['a solid', box(...cover, 62, 2)],
    ['a wide polyline', ['LWPOLYLINE', 90, 2, 43, 3, 10, [-1, 0.5], 10, [11, 0.5]]],
    [
      'a round hatch',
      ['HATCH', 2, 'SOLID', 70, 1, 91, 1, 92, 0, 93, 1, 72, 2, 10, [5, 0], 40, 7, 50, 0, 51, 360, 73, 1],
    ],
    ['a wipeout in a block', ['INSERT', 2, 'MASK', 41, -1, 10, [10, 0]]],
    ['a wipeout with a link', [...wipeout(...cover), 1001, 'PE_URL', 1000, 'https://example.com/']],
  ])('has no text under %s, and has what is written over it', async (_, mask) => {
    const blocks = [{ name: 'MASK', entities: [wipeout(...cover)] }];
    expect(await inPdf({ blocks, entities: [secret, mask, kept] })).toBe('KEPT');
    expect(await inPdf({ blocks, entities: [mask, secret, kept] })).toBe('PRICE 1200 KEPT');
  });

  it('has no text under the mask of an MTEXT, but has that', async () => {
    const masked = mtext('ON REQUEST', 10, [0, 1], 90, 3, 45, 1.5, 63, 256);
    expect(await inPdf({ entities: [secret, masked] })).toBe('ON REQUEST');
  });

  it('has no text under the fill of a dimension', async () => {
    const filled = (fill: number): DxfParts => ({
      tables: [['DIMSTYLE', 2, 'STANDARD', 140, 3, 69, fill, 77, 0, 147, 1]],
      entities: [
        ['TEXT', 10, [19, 4.5], 40, 1, 1, 'NO'],
        ['DIMENSION', 3, 'STANDARD', 70, 0, 10, [40, 5], 13, [0, 0], 14, [40, 0], 1, 'SPAN'],
      ],
    });
    expect(await inPdf(filled(0))).toContain('NO');
    expect(await inPdf(filled(1))).toBe('SPAN');
  });

  it('has the letters that stay in sight, and does not join them', async () => {
    expect(await inPdf({ entities: [secret, wipeout(5.5, -1, 11, 2)] })).toBe('PRICE');
    expect(await inPdf({ entities: [secret, wipeout(6.85, -1, 8.85, 2)] })).toBe('PRICE 1 0');
  });

  it('counts what several masks cover together, and keeps what one only touches', async () => {
    const [top, bottom] = [wipeout(-1, 0.75, 11, 2), wipeout(-1, -1, 11, 0.25)];
    expect(await inPdf({ entities: [secret, top, kept] })).toBe('PRICE 1200 KEPT');
    expect(await inPdf({ entities: [secret, top, bottom, kept] })).toBe('KEPT');
  });

  it('has text under a fill that can be seen through, and under a mask on a hidden layer', async () => {
    expect(await inPdf({ entities: [secret, box(...cover, 62, 2, 440, 0x2000080)] })).toBe('PRICE 1200');
    expect(await inPdf({ entities: [secret, wipeout(...cover, 8, 'M')] }, { hideLayers: 'M' })).toBe('PRICE 1200');
  });

  it('has no text under the opaque pixels of an image', async () => {
    const png = new PNG({ width: 2, height: 1 });
    png.data.set([0, 0, 0, 0, 9, 9, 9, 255]);
    const parts: DxfParts = {
      entities: [secret, ['IMAGE', 10, [-1, -1], 11, [6.5, 0], 12, [0, 3], 13, [2, 1], 340, 'A', 70, 11]],
      objects: [['IMAGEDEF', 5, 'A', 1, 'a.png']],
    };
    expect(await inPdf(parts, { files: { 'a.png': PNG.sync.write(png) } })).toBe('PRICE');
  });

  describe('of a sheet', () => {
    /** It shows the model from x = -5 to `right`, ten times as large. */
    const viewport = (right: number): DxfRecord => [
      ...(['VIEWPORT', 69, 2, 68, 2, 10, [5 * (right + 5), 100], 40, 10 * (right + 5), 41, 100] as const),
      ...[12, [(right - 5) / 2, 0], 45, 10],
    ];
    /** Plot flags, which say whether the paper's own entities are drawn after the viewports. */
    const PAPER_LAST = 512;
    const PAPER_FIRST = 0;
    const ofSheet = (flags: number, model: DxfRecord[], ...entities: DxfRecord[]) =>
      inPdf(withSheets({ styles: STYLES, entities: model }, { name: 'S', plot: [70, flags], entities }), {
        layout: 'S',
      });

    it('has no text of the model under a wipeout on the paper', async () => {
      expect(await ofSheet(PAPER_LAST, [secret], viewport(15), wipeout(105, 90, 170, 120))).toBe('PRICE');
    });

    it('has text on the paper where a viewport cuts off the mask of the model', async () => {
      const onPaper: DxfRecord = ['TEXT', 10, [50, 100], 40, 10, 1, 'PRICE 1200'];
      expect(await ofSheet(PAPER_FIRST, [wipeout(...cover)], onPaper, viewport(5.5))).toBe('1200');
    });
  });
});

it('leaves out the text that the clip of a block hides', async () => {
  const identity = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0].flatMap((entry) => [40, entry]);
  const parts: DxfParts = {
    styles: STYLES,
    blocks: [{ name: 'B', entities: [text('IN'), ['TEXT', 10, [7, 8], 40, 1, 1, 'OUT']] }],
    entities: [['INSERT', 102, '{ACAD_XDICTIONARY', 360, 'D1', 102, '}', 2, 'B']],
    objects: [
      ['DICTIONARY', 5, 'D1', 3, 'ACAD_FILTER', 360, 'D2'],
      ['DICTIONARY', 5, 'D2', 3, 'SPATIAL', 360, 'F'],
      ['SPATIAL_FILTER', 5, 'F', 70, 3, 10, [-1, -1], 10, [12, -1], 10, [-1, 12], 71, 1, ...identity, ...identity],
    ],
  };
  const window = [-2, -2, 13, 13] as const;
  expect(await inPdf(parts, { window })).toBe('IN');
  expect(await inPdf(parts, { window, raster: false })).toBe('IN');
  expect(await inSvg(dxf(parts), { window })).toEqual(['IN']);
});

describe('noTextLayer', () => {
  const input = dxf({ entities: [[...text('PRICE'), 1001, 'PE_URL', 1000, 'https://example.com/']] });

  it.each([false, true])('leaves a PDF with raster %s its links, and no fonts', async (raster) => {
    const { data } = await render(input, { format: 'pdf', raster, noTextLayer: true, size: 99, ...PLAIN });
    expect(Buffer.from(data).toString('latin1')).toContain('/Subtype/Link');
    expect(Buffer.from(data).toString('latin1')).not.toContain('/Type3');
  });

  it('leaves an SVG all but its text', async () => {
    const [plain, without] = await Promise.all(
      [false, true].map(async (noTextLayer) =>
        Buffer.from((await render(input, { format: 'svg', noTextLayer, ...PLAIN })).data).toString(),
      ),
    );
    expect(without).not.toContain('PRICE');
    expect(without).toBe(plain.replace(/<g class="text".*?<\/g>\n/s, ''));
  });
});

it.each([
  ['1 1/2"', '112"', [0, -1, 1, -1, 2, 3]],
  ['1/2/3', '12/3', [0, -1, 1, 2, 3]],
  ['⌖ 0.1', 'j0.1', [0, -1, 1, 2, 3]],
  ['BỐ TRÍ', 'BOÁTRÍ', [0, 1, -1, 3, 4, 5]],
])('pairs %s with the glyphs %s', (written, drawn, partners) => {
  expect(align([...written], [...drawn]).partners).toEqual(partners);
});
