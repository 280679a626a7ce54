import { describe, expect, it } from 'vitest';
import { IDENTITY } from '../../../src/base/geometry/matrix.js';
import { ORIGIN, X_AXIS, Z_AXIS } from '../../../src/base/geometry/vector.js';
import { TRUE_COLOR } from '../../../src/scene/aci.js';
import { FILL, GLYPHS, STROKE } from '../../../src/scene/layout.js';
import { PAPER } from '../../../src/scene/scene.js';
import type { MTextBody, MTextColumns } from '../../../src/text/layout/body.js';
import { drawMText } from '../../../src/text/layout/mtext/draw.js';
import { layOutMText } from '../../../src/text/layout/mtext/layout.js';
import { plainMText } from '../../../src/text/layout/mtext/parse.js';
import { drawingOf, entitiesOf } from '../../support/dxf.js';
import { seeded } from '../../support/random.js';
import { outlineOf, rounded, withText } from '../../support/text.js';

/** In txt at this height, the letters used here are 4 wide and advance by 6, as a space does. Lines are 10 apart. */
const BODY: MTextBody = {
  text: '',
  style: 'Standard',
  position: ORIGIN,
  direction: X_AXIS,
  normal: Z_AXIS,
  height: 6,
  width: 0,
  attachment: 1,
  flow: 1,
  lineSpacing: 1,
  exactLineSpacing: false,
  storedWidth: 0,
  storedHeight: 0,
  background: undefined,
  columns: undefined,
};

const COLUMNS: MTextColumns = {
  linked: false,
  dynamic: false,
  autoHeight: false,
  reversed: false,
  count: 2,
  width: 20,
  gutter: 5,
  height: 16,
  heights: [],
};

async function layOut(text: string, changes: Partial<MTextBody> = {}, font = '') {
  return (await withText({ style: { font } }, (context) => layOutMText(context, { ...BODY, text, ...changes }))).result;
}

/** Each piece as `text@x,y`. */
async function places(text: string, changes: Partial<MTextBody> = {}) {
  const { pieces } = await layOut(text, changes);
  return pieces
    .filter(({ text }) => text)
    .map(({ text, matrix }) => `${text}@${rounded(matrix.slice(4))}`)
    .join('|');
}

describe('the codes of MTEXT', () => {
  it.each([
    ['a\\Pb^Jc\nd', 'a\nb\nc\nd'],
    ['{\\fArial|b1|i0;\\H2x;\\C1;a}\\pxi-3,l3;b\\~c', 'ab\u00a0c'],
    ['\\\\ \\{\\} %%c5 ^ 2^Ix', '\\ {} ⌀5 ^2\tx'],
    ['2\\S1/2;" m\\S2^ ; \\Sa\\/b#c;', '2 1/2" m² a/b/c'],
    ['\\H2.5x3\\W0.8a\\A1b', '3ab'],
    ['D:\\data}{', 'D:\\data'],
  ])('reads %j as %j', (text, expected) => expect(plainMText(text)).toBe(expected));

  it('scopes sizes and colours by braces', async () => {
    const { pieces } = await layOut('{\\H2x;\\C1;A{\\H3;\\W2;\\Q45;\\c255;B}C}D');
    expect(pieces.map(({ matrix, color }) => [...rounded(matrix.slice(0, 5)), color])).toEqual([
      [12, 0, 0, 12, 0, 1],
      [6, 0, 3, 3, 12, TRUE_COLOR | 0xff0000],
      [12, 0, 0, 12, 18, 1],
      [6, 0, 0, 6, 30, undefined],
    ]);
  });

  it('changes fonts by family and by file', async () => {
    const { pieces } = await layOut('{\\fArial|b1;A}{\\Fisocp.shx;A}{\\T2;A}');
    expect(rounded(pieces.map(({ run }) => run.x))).toEqual(rounded([1479 / 1466, 0.9, 1.79]));
  });
});

describe('MTEXT saved to an older format', () => {
  const textOf = async (text: string) => {
    const drawing = await drawingOf({
      entities: [['MTEXT', 5, 'A0', 102, '{ACAD_XDICTIONARY', 360, 'A1', 102, '}', 1, text]],
      objects: [
        ['DICTIONARY', 5, 'A1', 3, 'ACAD_MTEXT_2008_RT', 360, 'A2'],
        ['XRECORD', 5, 'A2', 40, 197, 1, '\\pxq', 1, 'c;AB'],
      ],
    });
    return (entitiesOf(drawing.model)[0] as MTextBody).text;
  };

  it('gets its codes back, unless it was edited since', async () => {
    expect([await textOf('\\pi12;AB'), await textOf('AC')]).toEqual(['\\pxqc;AB', 'AC']);
  });
});

describe('the layout of MTEXT', () => {
  it.each<[string, string, Partial<MTextBody>, string]>([
    ['wraps where the ink no longer fits', 'AA BB CC', { width: 28 }, 'AA BB@0,-6|CC@0,-16'],
    ['lets a long word overflow', 'AAAA B', { width: 5 }, 'AAAA@0,-6|B@0,-16'],
    [
      'keeps a word together across formats and hard spaces',
      'A B{\\C1;B}\\~C',
      { width: 20 },
      'A@0,-6|B@0,-16|B@6,-16|\u00a0C@12,-16',
    ],
    ['breaks CJK anywhere but before a closing mark', '図面図。面', { width: 19 }, '図面@-0.6,-6|図。面@-0.6,-16'],
    ['centres each line on the attachment', 'AA\\PB', { attachment: 5, width: 50 }, 'AA@-5,2|B@-2,-8'],
    ['stands on its last baseline', 'AA\\PB', { attachment: 9 }, 'AA@-10,10|B@-4,0'],
    ['counts empty paragraphs', 'A\\P\\PB', { lineSpacing: 1.5 }, 'A@0,-6|B@0,-36'],
    ['makes room for tall letters', 'A\\P\\H2x;B', {}, 'A@0,-6|B@0,-26'],
    ['makes none if the spacing is exact', 'A\\P\\H2x;B', { exactLineSpacing: true }, 'A@0,-6|B@0,-16'],
    ['lifts small letters as told', 'A\\H3;\\A1;B\\A2;C', {}, 'A@0,-6|B@6,-4.5|C@9,-3'],
    ['tabs every four heights', 'A^IB^I^IC', {}, 'A@0,-6|B@24,-6|C@72,-6'],
    ['hangs a list item', '\\pxi-2,l3;A^IBB CC', { width: 40 }, 'A@6,-6|BB@18,-6|CC@18,-16'],
    ['takes indents without an x in drawing units', '\\pi5;A', {}, 'A@5,-6'],
    ['has centre, right and decimal tabs', '\\pxtc2,r6,D.10;^IAA^IBB^I22.2', {}, 'AA@7,-6|BB@26,-6|22.2@48,-6'],
    ['aligns paragraphs within their indents', '\\pxr1,qr;A\\P\\pr0,qc;B', { width: 40 }, 'A@30,-6|B@18,-16'],
    ['justifies all but the last line', '\\pqj;A B CC D', { width: 25 }, 'A @0,-6|B@21,-6|CC D@0,-16'],
    ['attaches the last line of a justified paragraph', '\\pqj;A', { width: 40, attachment: 2 }, 'A@-2,-6'],
    ['spaces paragraphs', '\\pxa1,sm2;A\\P\\pb0.5,s*;B', {}, 'A@0,-6|B@0,-35'],
    ['centres a fraction', '\\S2/22;', {}, '2@3,-6|22@0,-14'],
    ['sets tolerances flush, about the middle of the line', '\\A1;A\\H3;\\SBB^ C;', {}, 'A@0,-6.5|BB@6,-3|C@6,-7'],
    ['lets a superscript overhang', '\\A1;A\\H3;\\SB^ ;', {}, 'A@0,-6|B@6,-2.5'],
    ['lifts a numerator by its descenders', '\\Sp/2;', {}, 'p@0,-6|2@0,-15.8095'],
    ['makes room for ink above the capitals', 'A\\PA[', {}, 'A@0,-6|A[@0,-16.619'],
    ['starts a line with its ink', '\\Fisocp;A', {}, 'A@-0.9,-6'],
    ['starts no line after a final break', 'A\\P', { attachment: 7 }, 'A@0,0'],
    [
      'cuts a long word if the stored size says so',
      'AAAA',
      { width: 17, storedWidth: 16, storedHeight: 16 },
      'AAA@0,-6|A@0,-16',
    ],
    ['fills static columns', 'A\\PB\\PC\\PD\\PE', { columns: COLUMNS }, 'A@0,-6|B@0,-16|C@25,-6|D@25,-16|E@25,-26'],
    ['breaks a column when told', 'A\\NB', { columns: { ...COLUMNS, reversed: true } }, 'A@25,-6|B@0,-6'],
    [
      'gives manual columns their own heights',
      'A\\PB\\PC',
      { columns: { ...COLUMNS, dynamic: true, heights: [7, 0] } },
      'A@0,-6|B@25,-6|C@25,-16',
    ],
    [
      'adds automatic columns',
      'A\\PB\\PC',
      { columns: { ...COLUMNS, dynamic: true, autoHeight: true, count: 0, height: 7 } },
      'A@0,-6|B@25,-6|C@50,-6',
    ],
    [
      'wraps a linked column at its own width',
      'AA BB\\PC',
      { width: 45, columns: { ...COLUMNS, linked: true } },
      'AA@0,-6|BB@0,-16|C@0,-26',
    ],
    ['sets vertical lines from left to right', 'A\\PB', { flow: 3 }, 'A@2,0|B@10,0'],
  ])('%s', async (_, text, changes, expected) => expect(await places(text, changes)).toBe(expected));

  it('adds as many automatic columns as the text needs', async () => {
    const columns = { ...COLUMNS, dynamic: true, autoHeight: true, count: 0, height: 7 };
    expect((await places(`${'A\\P'.repeat(1200)}B`, { columns })).split('|').at(-1)).toBe('B@30000,-6');
  });

  it('narrows a font of unknown widths to the size that was stored', async () => {
    const stored = { height: 21, width: 90, storedWidth: 80, storedHeight: 21 };
    expect(await layOut('HH HH', stored, 'simplex')).toMatchObject({ lineCount: 2 });
    expect(await layOut('HH HH', stored, 'other')).toMatchObject({ lineCount: 1, width: expect.closeTo(80, 6) });
  });

  it('ends, with finite places, for any jumble of codes', async () => {
    const random = seeded(2);
    const parts =
      '\\ \\P \\N \\S \\H \\W \\T \\Q \\A \\C \\c \\F \\p \\L { } ; ^ ^I %% / # ~ x 0 1.5 -2 t q j i l , a 図'
        .split(' ')
        .concat(' ');
    await withText({}, (context) => {
      for (let round = 0; round < 2000; round++) {
        const text = Array.from({ length: random.integer(1, 30) }, () => random.pick(parts)).join('');
        const { pieces } = layOutMText(context, {
          ...BODY,
          text,
          width: random.pick([0, 1, 30]),
          columns: random.pick([undefined, COLUMNS]),
        });
        expect(
          pieces.every(({ matrix }) => matrix.every(Number.isFinite)),
          text,
        ).toBe(true);
      }
    });
  });
});

describe('drawing MTEXT', () => {
  it('runs along the world x axis if the file gives no direction, whatever its normal', async () => {
    const drawing = await drawingOf({ entities: [['MTEXT', 1, 'A', 210, [0, 0, -1]]] });
    expect(entitiesOf(drawing.model)).toMatchObject([{ direction: X_AXIS }]);
  });

  it('puts a mask and a frame, with their margin, under the letters', async () => {
    const body: MTextBody = { ...BODY, text: 'AA', background: { fill: 'paper', frame: true, scale: 1.5 } };
    const { scene } = await withText({}, (context) => drawMText(context, body, 0, IDENTITY));
    const { items, data, styles } = scene;
    expect([items[0], items[4], items[8], styles[items[1]].color]).toEqual([FILL, STROKE, GLYPHS, PAPER]);
    expect(outlineOf(data.subarray(items[2], items[3]))).toBe('M-3,-9 L13,-9 L13,3 L-3,3 Z');
  });

  it('underlines through spaces, and bars a fraction', async () => {
    const draw = async (text: string) =>
      (await withText({}, (context) => drawMText(context, { ...BODY, text }, 0, IDENTITY))).scene.data;
    expect(rounded((await draw('A\\LB C')).subarray(-4))).toEqual([6, -7.2, 22, -7.2]);
    expect(outlineOf((await draw('\\S2/22;')).subarray(-6))).toBe('M0,-7 L10,-7');
  });
});
