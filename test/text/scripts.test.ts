import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { extractText, type FileRequest, render } from 'whiteprint';
import { encodingOf } from '../../src/base/code-pages.js';
import { casePath, drawCase } from '../support/cases.js';
import { dxf, type DxfParts, type DxfRecord } from '../support/dxf.js';
import { inkOf } from '../support/ink.js';
import { composed } from '../support/scene.js';
import { withSheets } from '../support/sheets.js';

const PLAIN = { workers: 0, systemFonts: false } as const;
const inFont = (font: string, ...entities: DxfRecord[]): DxfParts => ({ styles: [[2, 'STANDARD', 3, font]], entities });
const text = (words: string): DxfRecord => ['TEXT', 10, [0, 0], 40, 1, 1, words];
const mtext = (words: string, attachment = 1, width = 0): DxfRecord => [
  'MTEXT',
  10,
  [0, 0],
  40,
  1,
  41,
  width,
  71,
  attachment,
  1,
  words,
];
const textsOf = async (input: Uint8Array | string, options = {}) =>
  (await extractText(input, { ...PLAIN, ...options })).texts.map(({ text }) => text);

/** Each run of glyphs, with the characters that it draws from left to right. */
async function runsOf(parts: DxfParts) {
  const { drawn, scene } = await composed(parts);
  return drawn.map(({ numbers }) => ({
    x: numbers[4],
    y: numbers[5],
    text: [...numbers.slice(6)].flatMap((offset, i) => (i % 3 ? [] : scene.characters!.get(offset)!.text)).join(''),
  }));
}

describe('MTEXT in a stand-in for Arial', () => {
  it('has its baselines 5/3 apart, whatever ascenders the stand-in has', async () => {
    const runs = await runsOf(inFont('arial.ttf', mtext('Hill\\Pkill\\Plit')));
    expect(runs.map(({ y }) => Number(y.toFixed(3)))).toEqual([-1, -2.667, -4.333]);
  });

  it('rests on its descenders', async () => {
    const [[flat], [bottom], [middle]] = await Promise.all(
      [mtext('HH', 7), mtext('Hp', 7), mtext('Hp', 4)].map((entity) => runsOf(inFont('arial.ttf', entity))),
    );
    expect([flat, bottom, middle].map(({ y }) => Number(y.toFixed(2)))).toEqual([0, 0.28, -0.36]);
  });

  it('is centred on its point by a paragraph, if it has no width', async () => {
    const { extents } = await composed(inFont('arial.ttf', mtext('\\pxqc;HHH')));
    expect(extents![0] + extents![2]).toBeCloseTo(0, 6);
  });

  it('is not moved by a space at its end', async () => {
    const [[plain], [spaced]] = await Promise.all(
      ['HH', 'HH '].map((words) => runsOf(inFont('arial.ttf', mtext(words, 5, 9)))),
    );
    expect(spaced.x).toBe(plain.x);
  });
});

it.each(['isocpeur.ttf', 'ГОСТ тип А.ttf', 'TCVN 7284.ttf'])(
  'the stand-in for %s has stems in proportion to its height',
  async (font) => {
    const stemOf = async (weight: number) => {
      const parts = inFont(font, ['TEXT', 370, weight, 10, [0, 0], 40, 10, 1, 'I']);
      return inkOf(
        await render(dxf(parts), { ...PLAIN, format: 'raw', color: 'mono', scale: '1:1', units: 'mm', dpi: 508 }),
      ).width;
    };
    const [thin, thick] = [await stemOf(13), await stemOf(200)];
    expect(Math.abs(thin - thick)).toBeLessThanOrEqual(1);
    expect(Math.abs(thin - 18)).toBeLessThanOrEqual(3);
  },
);

describe('a font with an encoding of its own', () => {
  it.each([
    ['VNI-Helve.ttf', 'BOÁ TRÍ THEÙP, ñöôøng nhaät', 'BỐ TRÍ THÉP, đường nhật'],
    ['.VnArial.ttf', 'Ghi chó: cÊu t¹o', 'Ghi chú: cấu tạo'],
    ['.VnAvantH.ttf', 'céng hßa', 'CỘNG HÒA'],
    ['VNI-Times.ttf', 'Thông số', 'Thông số'],
    ['symbol.ttf', '· ab', '• αβ'],
    ['wingding.ttf', 'l', '●'],
  ])('%s draws and lists %s as %s', async (font, stored, meant) => {
    expect((await runsOf(inFont(font, text(stored))))[0].text).toBe(meant.replaceAll(' ', ''));
    expect(await textsOf(dxf(inFont(font, mtext(stored))))).toEqual([meant]);
  });

  it('gives Hebrew for the keys, with its numbers the right way round', async () => {
    expect(await textsOf(dxf(inFont('SIVAN_M.SHX', text('ncy 5/21'))))).toEqual(['מבט 12.5']);
  });

  it.each(['rebar-sign.dxf', 'arc-length-sign.dxf'])('has the sign of %s', async (name) => {
    expect((await drawCase(name)).codes).not.toContain('missing-character');
  });
});

describe('right to left', () => {
  it('is set in the order in which it is seen, and listed in that in which it is read', async () => {
    const parts = inFont('arial.ttf', text('a אבג (דה) 12'));
    expect((await runsOf(parts))[0].text).toBe('a12(הד)גבא');
    expect(await textsOf(dxf(parts))).toEqual(['a אבג (דה) 12']);
  });

  it('wraps before it is turned', async () => {
    const runs = await runsOf(inFont('arial.ttf', mtext('אב גד הו', 1, 4)));
    expect(runs.map(({ text, y }) => [text, Math.round(y)])).toEqual([
      ['דג', -1],
      ['בא', -1],
      ['וה', -3],
    ]);
  });

  it('has a number at the start of a wrapped line to the right of the word after it', async () => {
    const runs = await runsOf(inFont('arial.ttf', mtext('אבגדהוז 12 חט', 1, 5)));
    expect(runs.filter(({ y }) => y < -2).map(({ text }) => text)).toEqual(['טח', '12']);
  });

  it('starts anew in each paragraph', async () => {
    const runs = await runsOf(inFont('arial.ttf', mtext('אבגדהוז\\P12 חט')));
    expect(runs.filter(({ y }) => y < -2).map(({ text }) => text)).toEqual(['12', 'טח']);
  });

  it('has its first word on the right, also if only that is underlined', async () => {
    expect((await runsOf(inFont('arial.ttf', text('%%uאב%%u גד'))))[0].text).toBe('דגבא');
  });

  it('keeps its order in a shape font', async () => {
    expect((await runsOf(inFont('simplex.shx', text('אבג'))))[0].text).toBe('אבג');
  });
});

it('reads symbol tables and accents that a CFF font composes', async () => {
  const picture = await drawCase('fonts/fonts.dxf', { color: 'mono', size: 600 });
  // Three rows alike, then an accent over the fourth.
  const { rowRuns } = inkOf(picture);
  expect(picture.codes).not.toContain('damaged-font');
  expect(rowRuns.map((height) => Math.round(height / rowRuns[0]))).toEqual([1, 1, 1, 0, 1]);
});

it('decodes all of code page 949', async () => {
  expect(encodingOf(949)!.decode(Uint8Array.of(0x81, 0x41, 0x41, 0xb0, 0xa1, 0xc6, 0x52))).toBe('갂A가힣');
  expect(await textsOf(casePath('cp949-extended.dxf'))).toEqual(await textsOf(casePath('cp949-extended-clean.dxf')));
});

it('starts no formula in a CSV, whichever sign splits it', async () => {
  const { data } = await extractText(dxf({ entities: [text('a;=1,+2;"@3')] }), {
    ...PLAIN,
    format: 'csv',
    columns: ['text'],
  });
  expect(Buffer.from(data!).toString()).toContain(`"a;'=1,'+2;'""@3"`);
});

it('shows the name of the layout that is plotted in a field for it', async () => {
  const objects: DxfRecord[] = [
    ['DICTIONARY', 5, 'F1', 3, 'ACAD_FIELD', 360, 'F2'],
    ['DICTIONARY', 5, 'F2', 3, 'TEXT', 360, 'F3'],
    ['FIELD', 5, 'F3', 1, '_text', 2, '%<\\_FldIdx 0>% on %<\\_FldIdx 1>%', 360, 'F4', 360, 'F5'],
    ['FIELD', 5, 'F4', 1, 'AcVar', 2, '\\AcVar Date'],
    ['FIELD', 5, 'F5', 1, 'AcVar', 2, '\\AcVar ctab \\f "%tc1"'],
  ];
  const title: DxfRecord = [
    'TEXT',
    102,
    '{ACAD_XDICTIONARY',
    360,
    'F1',
    102,
    '}',
    10,
    [9, 9],
    40,
    5,
    1,
    'Monday on OLD',
  ];
  const sheets = ['One', 'Two'].map((name) => ({ name, entities: [['INSERT', 2, 'TITLE'] as const] }));
  const input = dxf(withSheets({ objects, blocks: [{ name: 'TITLE', entities: [title] }] }, ...sheets));
  expect(await textsOf(input, { layout: 'all' })).toEqual(['Monday on ONE', 'Monday on TWO']);
});

describe('files on demand', () => {
  it.each([0, 1])('are asked for once each, and used, with %i workers', async (workers) => {
    const asked: FileRequest[] = [];
    const files: Record<string, Uint8Array> = {
      'site.dxf': dxf(inFont('uni.ttf', text('A中'))),
      'uni.ttf': readFileSync(casePath('fonts/uni.ttf')),
    };
    const input = dxf({
      blocks: [{ name: 'SITE', groups: [70, 4, 1, 'site.dxf'] }],
      entities: [
        ['INSERT', 2, 'SITE'],
        ['LINE', 11, [1, 1]],
      ],
    });
    const { warnings } = await render(input, {
      systemFonts: false,
      workers,
      loadFile: (request) => (asked.push(request), files[request.name]),
    });
    expect(asked).toEqual([
      { kind: 'xref', name: 'site.dxf' },
      { kind: 'font', name: 'uni.ttf' },
      { kind: 'script', name: 'cjk' },
    ]);
    expect(warnings.map(({ code }) => code)).toEqual(['missing-cjk-font']);
  });

  it('leave an outline font in `files` unread if no text is set in it', async () => {
    const font = new File([readFileSync(casePath('fonts/uni.ttf'))], 'uni.ttf');
    let reads = 0;
    font.arrayBuffer = () => (reads++, Blob.prototype.arrayBuffer.call(font));
    await render(dxf(inFont('arial.ttf', text('A'))), { ...PLAIN, files: { 'uni.ttf': font } });
    expect(reads).toBe(0);
    await render(dxf(inFont('uni.ttf', text('A'))), { ...PLAIN, files: { 'uni.ttf': font } });
    expect(reads).toBe(1);
  });
});
