import { create, type Font } from 'fontkitten';
import { describe, expect, it } from 'vitest';
import { cjkFamilies } from '../../../src/assets/fonts/cjk.js';
import { reportFont, Run } from '../../../src/assets/fonts/run.js';
import { textStyleOf } from '../../../src/assets/fonts/text-style.js';
import { memoryResolver } from '../../../src/assets/resolver.js';
import { arimo, arimoWithCycle, collectionOf } from '../../support/sfnt.js';
import { bytesOf, rounded, shx, type TextSetup, withText } from '../../support/text.js';

async function set(text: string, setup: TextSetup) {
  const { result, warnings, passes } = await withText(setup, (context) => {
    const font = context.fonts.font(textStyleOf(context, ''));
    reportFont(font, context.warnings);
    return new Run().add(text, font, context.warnings);
  });
  return { run: result, advance: rounded([result.x])[0], warnings, passes };
}

/** Each shape is a stroke as long as its advance, in tenths of the height. */
const strokes = (advances: Record<number, number>) =>
  Object.entries(advances)
    .map(([code, length]) => `*${code},4,\n8,(${length},0),0\n`)
    .join('');
const plainFont = (advances: Record<number, number>) => shx(`*0,4,f\n10,2,0,0\n${strokes(advances)}`);
const bigFont = (ranges: string, advances: Record<number, number>) =>
  shx(`*BIGFONT 9,${ranges}\n*0,4,b\n10,0,0,0\n${strokes(advances)}`);
const range = (first: number, last: number) =>
  String.fromCharCode(...Array.from({ length: last - first + 1 }, (_, i) => first + i));

describe('a font that is missing', () => {
  it.each([
    ['txt', (6 + 4 + 2) / 6],
    ['C:\\ACAD\\FONTS\\ROMANS.SHX', (18 + 20 + 10) / 21],
    ['simplex.shx', (22 + 16 + 10) / 21],
    ['unheard-of.shx', (22 + 16 + 10) / 21],
    ['isocp.shx', 0.9 + 0.5 + 0.3],
    ['GOST_BU.shx', 0.9 + 0.5 + 0.3],
    ['eskd.shx', 1.7 * 0.82],
    ['gost_a.ttf', 1.7 * 0.82],
    ['GOST Common.ttf', 1.7],
    ['arial.ttf', (1366 + 1139 + 569) / 1466],
    ['arialbd.ttf', (1479 + 1139 + 569) / 1466],
    ['ARIALN.TTF', (0.82 * (1366 + 1139 + 569)) / 1466],
  ])('%s is stood in for at its own widths, and reported', async (font, expected) => {
    const { advance, warnings } = await set('A1.', { style: { font } });
    expect(advance).toBeCloseTo(expected, 3);
    expect(warnings).toEqual([`missing-font ${font.split('\\').at(-1)}`]);
  });

  it.each(['txt', 'romans', 'isocp'])(
    'the stand-in for %s covers Europe and the drafting signs at once',
    async (font) => {
      const text = [
        range(0x21, 0x7e),
        range(0xa1, 0x17f),
        range(0x391, 0x3a1),
        range(0x3a3, 0x3ce),
        range(0x400, 0x45f),
        '⌀∅°±№℄≤Ω⌖⊥',
      ].join('');
      const { run, warnings, passes } = await set(text, { style: { font } });
      expect([run.glyphs.length, warnings, passes]).toEqual([text.length, [`missing-font ${font}`], 1]);
      expect(run.glyphs.filter(({ filled, advance }) => filled || !(advance > 0.2))).toEqual([]);
    },
  );

  it('gives an accented letter the room of its base, and lifts the accent over a capital', async () => {
    const { glyphs } = (await set('eéÉ', { style: { font: 'isocp' } })).run;
    expect(glyphs[1].advance).toBe(glyphs[0].advance);
    expect(glyphs.map(({ bounds }) => Math.round(bounds[3] * 10))).toEqual([7, 10, 13]);
  });

  it('sets the full stop of romans on the baseline', async () => {
    expect((await set('.', { style: { font: 'romans' } })).run.glyphs[0].bounds[1]).toBeCloseTo(0, 9);
  });

  it('draws a box for a character that no font has, and says what would help', async () => {
    const { run, warnings } = await set('\u0e01図\u200b', {});
    expect(run.glyphs).toHaveLength(2);
    expect(warnings).toEqual(['missing-character U+0E01', 'missing-cjk-font Chinese, Japanese or Korean']);
  });

  it('turns CJK characters for a family whose name starts with @', async () => {
    const sizeOf = async (family: string) => {
      const [left, bottom, right, top] = (await set('図', { style: { family } })).run.glyphs[0].bounds;
      return rounded([right - left, top - bottom]);
    };
    expect(await sizeOf('@SimSun')).toEqual((await sizeOf('SimSun')).reverse());
  });

  it("looks for the CJK font of the drawing's own country first", async () => {
    const asked: string[] = [];
    const resolver = { find: () => undefined, findFamily: (family: string) => void asked.push(family) };
    await set('図', { resolver, codePage: 932 });
    expect(asked).toEqual(cjkFamilies(932));
    expect(asked[0]).toBe('Noto Sans CJK JP');
  });
});

describe('a shape font', () => {
  it('is found in any letter case, with or without its extension, compiled or not', async () => {
    const source = bytesOf(`*0,4,f\n10,2,0,0\n${strokes({ 65: 7 })}`);
    for (const files of [{ 'Mine.SHX': plainFont({ 65: 7 }) }, { 'mine.shp': source }]) {
      expect(await set('AA', { style: { font: 'D:\\fonts\\MINE' }, files })).toMatchObject({
        advance: 1.4,
        warnings: [],
      });
    }
  });

  it('is loaded once for all jobs', async () => {
    const job = () => set('A', { style: { font: 'f' }, files: { 'f.shx': plainFont({ 65: 33 }) } });
    expect([(await job()).passes, (await job()).passes]).toEqual([2, 1]);
  });

  it("is numbered by the drawing's code page, with the dimension signs after 255", async () => {
    const files = { 'f.shx': plainFont({ 0xc6: 1, 256: 2, 257: 4, 258: 8 }) };
    expect(await set('Ж°±⌀', { style: { font: 'f' }, files, codePage: 1251 })).toMatchObject({
      advance: 1.5,
      warnings: [],
    });
  });

  it('takes what it lacks from a stand-in', async () => {
    const { advance, warnings } = await set('AB', {
      style: { font: 'txt' },
      files: { 'txt.shx': plainFont({ 65: 7 }) },
    });
    expect([advance, warnings]).toEqual([1.7, ['substituted-character txt']]);
  });

  it('may shift and shrink what follows, for a superscript', async () => {
    const source = `*0,4,f\n10,2,0,0\n${strokes({ 65: 8 })}*91,7,\n2,8,(0,6),3,2,0\n*93,7,\n2,4,2,8,(0,-6),0`;
    const { run } = await set('A[A]A', { style: { font: 'f' }, files: { 'f.shx': shx(source) } });
    expect(rounded([...run.positions, run.x])).toEqual([0, 0, 0.8, 0.6, 1.2, 0, 2]);
  });

  it('runs downwards by its own commands, or else is stacked', async () => {
    const files = { 'f.shx': shx('*0,4,f\n10,2,2,0\n*65,8,\n8,(8,0),14,8,(-8,-13),0') };
    expect(rounded((await set('AA', { style: { font: 'f', vertical: true }, files })).run.positions)).toEqual([
      0, 0, 0, -1.3,
    ]);
    const { run } = await set('HH', { style: { font: 'simplex', vertical: true } });
    expect(rounded([...run.positions, ...run.glyphs[0].bounds])).toEqual(
      rounded([0, 0, 0, -31 / 21, -1 / 3, -1, 1 / 3, 0]),
    );
  });

  it.each([
    ['is no font', bytesOf('<html>'), 'not an SHX file'],
    ['is cut short', plainFont({ 65: 7, 66: 7 }).subarray(0, -6), 'it ends early'],
    [
      'has a subshape that calls itself',
      shx('*0,4,f\n10,2,0,0\n*65,4,\n010,7,65,0'),
      'a subshape calls itself in shape 65',
    ],
    ['overflows the stack', shx('*0,4,f\n10,2,0,0\n*65,7,\n010,5,5,5,5,5,0'), 'position stack overflow in shape 65'],
  ])('that %s costs a warning, not the text', async (_, bytes, reason) => {
    const { run, warnings } = await set('AB', { style: { font: 'f' }, files: { 'f.shx': bytes } });
    expect([run.glyphs.length, warnings[0]]).toEqual([2, `damaged-font f.shx: ${reason}`]);
  });
});

describe('a big font', () => {
  it.each([
    [932, '図', 0x907d, '2,081,09F,0E0,0FC'],
    [936, '图', 0xcdbc, '1,0A1,0FE'],
    [949, '도', 0xb5b5, '1,0A1,0FE'],
    [950, '圖', 0xb9cf, '1,0A1,0FE'],
    [1252, '図', 0x907d, '2,081,09F,0E0,0FC'],
    [0, '图', 0xcdbc, '1,0A1,0FE'],
  ])('in code page %i has %s at its legacy code', async (codePage, text, code, ranges) => {
    const files = { 'big.shx': bigFont(ranges, { [code]: 12 }) };
    expect(await set(text, { style: { bigFont: 'big' }, files, codePage })).toMatchObject({
      advance: 1.2,
      warnings: [],
    });
  });

  it('is asked before the plain font, and may take an ASCII character as an escape', async () => {
    const files = {
      'f.shx': plainFont({ 65: 1, 66: 2, 124: 4 }),
      'b.shx': bigFont('1,124,124', { 66: 8, [124 * 256 + 65]: 16 }),
    };
    expect((await set('AB|A|', { style: { font: 'f', bigFont: 'b' }, files })).advance).toBe(2.9);
  });
});

describe('an outline font', () => {
  const [regular, bold] = [1366 / 1409, 1479 / 1409];

  it('is sized by its capitals', async () => {
    const { run, warnings } = await set('A', { style: { font: 'a.ttf' }, files: { 'a.ttf': arimo() } });
    expect([rounded([run.x, run.glyphs[0].bounds[3]]), run.glyphs[0].filled, warnings]).toEqual([
      rounded([regular, 1]),
      true,
      [],
    ]);
  });

  it('is found by family and style within a collection', async () => {
    const resolver = memoryResolver({ 'both.ttc': collectionOf(arimo(), arimo('700Bold')) });
    expect((await set('A', { style: { family: 'arimo' }, resolver })).advance).toBeCloseTo(regular, 3);
    expect((await set('A', { style: { family: 'Arimo', bold: true }, resolver })).advance).toBeCloseTo(bold, 3);
  });

  it('has a stand-in for a glyph that contains itself', async () => {
    const { id } = (create(Buffer.from(arimo())) as Font).glyphForCodePoint(0xc5);
    const { run, warnings } = await set('ÅB', { style: { font: 'a.ttf' }, files: { 'a.ttf': arimoWithCycle(id) } });
    expect([run.glyphs.length, warnings]).toEqual([2, ['damaged-font a.ttf: a glyph contains itself']]);
  });

  it('that is damaged gives way to the stand-in', async () => {
    const { advance, warnings } = await set('A', {
      style: { font: 'a.ttf' },
      files: { 'a.ttf': arimo().subarray(0, 900) },
    });
    expect(advance).toBeCloseTo(1366 / 1466, 3);
    expect(warnings).toEqual([expect.stringMatching(/^damaged-font a\.ttf/)]);
  });
});

describe('a font map', () => {
  const files = { 'f.shx': plainFont({ 65: 7 }), 'a.ttf': arimo() };

  it('overrides a font that is there', async () => {
    expect((await set('A', { style: { font: 'F.shx' }, files, fontMap: { f: 'Arimo' } })).advance).toBeCloseTo(
      1366 / 1409,
      3,
    );
  });

  it('takes a family to a shape font', async () => {
    const style = { font: 'x.ttf', family: 'My Sans' };
    expect(await set('A', { style, files, fontMap: { 'my sans': 'f.shx' } })).toMatchObject({
      advance: 0.7,
      warnings: [],
    });
  });

  it('can choose a stand-in', async () => {
    expect((await set('A', { style: { family: 'Arial' }, fontMap: { arial: 'isocp' } })).advance).toBe(0.9);
  });
});
