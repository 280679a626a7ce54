/** Small files that ask for far too much. */
import { deflateSync, gzipSync } from 'node:zlib';
import type { RenderOptions } from 'whiteprint';
import { bigEndian, chunk, PNG_SIGNATURE } from '../../../src/base/png.js';
import { packR2004, sectionsOf } from '../../fuzz/dwg-containers.js';
import { ints, shorts } from '../../fuzz/seeds/numbers.js';
import { dxf, type DxfParts, type DxfRecord, type Groups } from '../../support/dxf.js';
import { foreignDwg } from '../../support/foreign-dwg.js';
import { chain, insert, LINE, record, showing, xrefTo } from '../../support/hostile.js';
import type { Job } from '../../support/sandbox.js';
import { withSheets } from '../../support/sheets.js';

export const PAGES: Record<string, RenderOptions> = {
  thumbnail: { preset: 'thumbnail' },
  'A0 at 600 dpi': { format: 'tiff', paper: 'A0', dpi: 600 },
  PDF: { format: 'pdf', paper: 'A0' },
  SVG: { format: 'svg' },
};

/** `ends` is what its refusal says, or the warnings of its picture. */
export interface Hostile extends Job {
  ends: string | string[];
}

const times = <T>(count: number, make: (i: number) => T) => Array.from({ length: count }, (_, i) => make(i));
const drawing = (ends: Hostile['ends'], parts: DxfParts, files?: Record<string, Uint8Array>): Hostile => ({
  ends,
  input: dxf(parts),
  options: { files },
});
const beside = (ends: Hostile['ends'], ...entities: (DxfRecord | string)[]) =>
  drawing(ends, {
    entities: [LINE, ...entities.map((entity) => (typeof entity === 'string' ? record(entity) : entity))],
  });

const SQUARE = [92, 2, 10, [0, 0], 10, [10, 0], 10, [10, 7], 10, [0, 7]];
const hatch = (loops: Groups, pattern: Groups, islands = 0): DxfRecord => [
  'HATCH',
  2,
  'P',
  70,
  pattern.length > 0 ? 0 : 1,
  91,
  1,
  ...loops,
  75,
  islands,
  ...pattern,
];
const family = (spacing: number, ...dashes: number[]): Groups => [
  53,
  0,
  45,
  0,
  46,
  spacing,
  ...dashes.flatMap((dash) => [49, dash]),
];
const comb = (teeth: number): Groups => [
  92,
  2,
  ...times(2 * teeth, (i) => [10, [(5 * i) / teeth, 7 * (i % 2)]]).flat(),
];
const dashed = (elements: Groups, ...groups: Groups) =>
  drawing([], {
    linetypes: [[2, 'D', ...elements]],
    entities: [
      [...LINE, 6, 'D', ...groups],
      ['CIRCLE', 6, 'D', 10, [5, 3], 40, 3, ...groups],
    ],
  });
const png = (width: number, height: number, data: Uint8Array, interlace = 0) =>
  Uint8Array.from([
    ...PNG_SIGNATURE,
    ...chunk('IHDR', [...bigEndian(width), ...bigEndian(height), 1, 0, 0, 0, interlace]),
    ...chunk('IDAT', [...data]),
    ...chunk('IEND', []),
  ]);

/** One grey pixel. `tags` have a value and a count, and `next` is the address of the next page. */
function tiff(tags: Record<number, number[]>, next = 0) {
  const all = Object.entries({
    256: [1, 1],
    257: [1, 1],
    258: [8, 1],
    262: [1, 1],
    273: [200, 1],
    279: [1, 1],
    ...tags,
  });
  const entries = all.map(([tag, [value, count]]) => ints(+tag + 0x40000, count, value));
  return Buffer.concat([Buffer.from('II*\0'), ints(8), shorts(all.length), ...entries, ints(next)], 208);
}

/** Every edge runs the whole height, and crosses every row. */
export const combed = () => beside([], hatch(comb(4e4), []));

export const HOSTILE: Record<string, () => Hostile> = {
  'a block that inserts itself': () =>
    drawing(['block-cycle'], {
      blocks: [{ name: 'A', entities: [LINE, insert('A', 10, [1, 1])] }],
      entities: [insert('A')],
    }),
  'ten levels of a hundred inserts': () =>
    drawing('maxExpansion', { blocks: chain(11, 100), entities: [insert('B11')] }),
  'an array of 30000 x 30000': () =>
    drawing('maxExpansion', { blocks: chain(1, 1), entities: [insert('B1', 70, 30000, 71, 30000, 44, 1, 45, 1)] }),
  'a hatch spacing of 1e-9': () => beside([], hatch(SQUARE, family(1e-9)), hatch(SQUARE, family(0.5, 1e-9, -1e-9))),
  'a dash spacing of 1e-9': () => dashed([49, 1e-9, 49, -1e-9]),
  'coordinates of 1e300': () => beside(['bad-entity'], 'LINE|10 1e300,0|11 0,-1e300', 'CIRCLE|10 0,0|40 1e300'),
  'coordinates of NaN': () => beside(['bad-entity'], 'LINE|10 NaN|20 0|11 1,1', 'LWPOLYLINE|10 0,0|42 NaN|10 1,1'),
  'a spline with false counts': () =>
    beside(['bad-entity'], 'SPLINE|71 3|72 32767|73 32767|74 32767|40 0|10 0,0|10 1,1', 'SPLINE|71 30000|73 -1|10 0,0'),
  'an xref cycle': () =>
    drawing(['block-cycle'], xrefTo('b.dxf'), { 'a.dxf': dxf(xrefTo('b.dxf')), 'b.dxf': dxf(xrefTo('a.dxf', 'Y')) }),
  'ten levels of a hundred tilted inserts, with nothing in them': () =>
    drawing('maxExpansion', { blocks: chain(11, 100, (i) => [210, [1, i, 9]], []), entities: [insert('B11')] }),
  'ten levels of a hundred inserts in one place': () =>
    drawing('maxExpansion', { blocks: chain(11, 100, () => []), entities: [insert('B11')] }),
  'five thousand levels of blocks': () =>
    drawing('maxNesting', { blocks: chain(5000, 1), entities: [insert('B5000')] }),
  'an array of two thousand million columns': () =>
    drawing('maxExpansion', { blocks: chain(1, 1), entities: [insert('B1', 70, 2e9, 44, 1)] }),
  'a row of fifty million': () =>
    drawing('maxExpansion', { blocks: chain(1, 1), entities: [insert('B1', 70, 5e7, 44, 1)] }),
  'an array of 9000 x 9000': () =>
    drawing('maxExpansion', { blocks: chain(1, 1), entities: [insert('B1', 70, 9000, 71, 9000, 44, 1, 45, 1)] }),
  'a file that is its own xref under many names': () => {
    const blocks = times(30, (i) => ({ name: `X${i}`, groups: [70, 4, 1, 'a.dxf'] }));
    const parts = { blocks, entities: [LINE, ...blocks.map(({ name }) => insert(name))] };
    return drawing('maxExpansion', parts, { 'a.dxf': dxf(parts) });
  },
  'an xref cycle through a longer path each time': () =>
    drawing(['block-cycle'], xrefTo('d/a.dxf'), { 'a.dxf': dxf(xrefTo('d/a.dxf')) }),
  'a linetype scale of 1e-9': () => dashed([49, 1, 49, -1], 48, 1e-9),
  'a linetype of text, 1e-9 apart': () => ({
    ...dashed([49, 1e-9, 49, -1e-9, 74, 2, 46, 1, 9, 'GAS']),
    ends: ['unsupported-feature'],
  }),
  'a linetype of large text, close together': () => ({
    ...dashed([49, 0.002, 49, -0.002, 74, 2, 46, 100, 9, 'GAS']),
    ends: ['unsupported-feature'],
  }),
  'a linetype of very wide text on an endless line': () =>
    drawing(['unsupported-feature'], {
      styles: [[5, 14, 2, 'S', 41, 1e9]],
      linetypes: [[2, 'D', 49, 5, 49, -4, 74, 2, 340, 14, 46, 1, 9, 'GAS']],
      entities: [LINE, record('XLINE|6 D|10 1,1|11 3,1')],
    }),
  'a linetype of twenty thousand dots': () => dashed([...times(20000, () => [49, 0]).flat(), 49, -0.1]),
  'a dashed polyline a billion periods wide': () => ({
    ...drawing([], {
      linetypes: [[2, 'D', 49, 1, 49, -1]],
      entities: [record('LWPOLYLINE|6 D|10 -1e9,0|40 0|41 2e9|10 1e9,0')],
    }),
    options: { window: [0, 0, 10, 7] },
  }),
  'a dashed circle of radius 1e20': () =>
    drawing([], { linetypes: [[2, 'D', 49, 1, 49, -1]], entities: [record('CIRCLE|6 D|10 0,0|40 1e20')] }),
  'coordinates of 9e29': () => beside([], 'LINE|10 9e29,0|11 0,-9e29', 'LWPOLYLINE|43 9e29|10 0,0|42 1e20|10 1,1'),
  'a hatch with ten thousand islands': () =>
    beside(
      [],
      hatch(
        times(10000, (i) => [
          92,
          2,
          ...[
            [0, 0],
            [0.02, 0],
            [0, 0.02],
          ].flatMap(([x, y]) => [10, [x + (i % 200) / 20, y + i / 5000]]),
        ]).flat(),
        [],
        1,
      ),
    ),
  'a polygon mesh with false counts': () =>
    beside(['bad-entity'], 'POLYLINE|70 16|71 32767|72 32767|73 32767|74 32767', 'VERTEX|10 0,0', 'SEQEND'),
  'an MTEXT of fifty thousand letters': () =>
    beside([], ['MTEXT', 10, [0, 7], 40, 0.01, 41, 10, 1, 'word '.repeat(1e4)]),
  'an MTEXT of three million letters': () =>
    beside(['bad-entity'], ['MTEXT', 10, [0, 7], 40, 0.01, 41, 10, 1, 'word '.repeat(6e5)]),
  'an MTEXT of five thousand braces and stacks': () =>
    beside([], ['MTEXT', 10, [0, 7], 40, 0.01, 1, '{\\S1/2;'.repeat(5000)]),
  'subshapes that call each other': () =>
    drawing(
      ['damaged-font'],
      { styles: [[2, 'S', 3, 'a.shp']], entities: [LINE, ['TEXT', 7, 'S', 10, [0, 0], 40, 1, 1, 'AB'.repeat(100)]] },
      {
        'a.shp': Buffer.from(
          `*0,4,F\n9,3,0,0\n*65,202,A\n${'7,66,'.repeat(100)}014,0\n*66,202,B\n${'7,65,'.repeat(100)}010,0\n`,
        ),
      },
    ),
  'a linetype file with a line of brackets': () => ({
    ends: 'more than 4096 characters',
    input: Buffer.from(`*A\nA,${'[,'.repeat(2e5)}`),
  }),
  'an image of 100000 x 100000': () => drawing('maxImagePixels', showing('a'), { a: png(1e5, 1e5, deflateSync('')) }),
  'a small image that unpacks to 32 MB': () =>
    drawing(['bad-image'], showing('a'), { a: png(8, 8, deflateSync(Buffer.alloc(1 << 25)), 1) }),
  'an image whose second header is larger': () => {
    const [small, large] = [8, 1e5].map((side) => png(side, side, deflateSync('')));
    return drawing('maxImagePixels', showing('a'), { a: Buffer.concat([small.subarray(0, 33), large.subarray(8)]) });
  },
  'a TIFF whose page is followed by itself': () => drawing([], showing('a'), { a: tiff({}, 8) }),
  'a TIFF with a false count': () => drawing(['bad-image'], showing('a'), { a: tiff({ 258: [8, 2 ** 31] }) }),
  'a TIFF whose LZW has no end': () => drawing(['bad-image'], showing('a'), { a: tiff({ 259: [5, 1] }) }),
  'a TIFF with tiles of no size': () => drawing(['bad-image'], showing('a'), { a: tiff({ 322: [0, 1], 323: [0, 1] }) }),
  'gzip that says it unpacks to 4 GB': () => {
    const input = Buffer.concat(Array(256).fill(gzipSync(Buffer.alloc(1 << 24, ' '))));
    input.writeUInt32LE(2 ** 32 - 1, input.length - 4);
    return { ends: 'maxUnpackedBytes', input };
  },
  'a DWG whose sections claim 4 GB': () => {
    const file = foreignDwg();
    const claim = (table: Buffer) => {
      const name = table.indexOf('AcDb:AcDbObjects');
      return name < 0 ? table : table.fill(0xff, name - 32, name - 28);
    };
    return { ends: 'claims more than the file can hold', input: packR2004(file, sectionsOf(file, false), claim) };
  },
  'a thousand viewports of a large array': () =>
    drawing('maxExpansion', {
      header: { $TILEMODE: [70, 0] },
      ...withSheets(
        { blocks: chain(1, 1), entities: [insert('B1', 70, 1000, 71, 1000, 44, 1, 45, 1)] },
        {
          name: 'S',
          entities: times(1000, (i) =>
            record(`VIEWPORT|10 100,80,0|40 150|41 100|68 1|69 ${i + 2}|12 500,500|45 1000`),
          ),
        },
      ),
    }),
};
