import { describe, expect, it } from 'vitest';
import { DEFAULT_TRAITS } from '../../../../src/input/autocad/model/traits.js';
import { readProxyGraphics } from '../../../../src/input/autocad/read/proxy/index.js';
import { LINEWORK } from '../../../../src/scene/layout.js';
import { drawingOf, type DxfParts, type Groups } from '../../../support/dxf.js';
import { seeded } from '../../../support/random.js';
import { composed, rounded } from '../../../support/scene.js';

const ints = (...values: number[]) => Buffer.from(Int32Array.from(values).buffer);
const doubles = (...values: number[]) => Buffer.from(Float64Array.from(values).buffer);
const wide = (text: string) => Buffer.from(text.padEnd((text.length + 2) & ~1, '\0'), 'utf16le');
const chunk = (type: number, ...data: Buffer[]) => Buffer.concat([ints(8 + Buffer.concat(data).length, type), ...data]);
const graphics = (...chunks: Buffer[]) => Buffer.concat([ints(0, chunks.length), ...chunks]);

const LINE = chunk(6, ints(2), doubles(0, 0, 0, 1, 0, 0));
const FILL = chunk(20, ints(1));
const TRIANGLE = chunk(7, ints(3), doubles(0, 0, 0, 2, 0, 0, 0, 2, 0));
const SQUARE = [ints(4), doubles(0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0)];
const SHELL = chunk(9, ...SQUARE, ints(5, 4, 0, 1, 2, 3), ints(0x40, 1, 0, 1, 0));
const ARC = chunk(5, doubles(1, 0, 0, 0, -1, 0, -1, 0, 0), ints(0));
const TEXT = chunk(
  38,
  ...[doubles(3, 4, 0, 0, 0, 1, 0, 1, 0), wide('Ab'), ints(-1, 0), doubles(2, 1, 0, 1), ints(0, 0, 0, 0, 0)],
  ...[ints(1, 0, 0, 0), wide('Arial'), wide('arial.ttf'), wide('')],
);
/** Bit-coded: no flags, two points, the origin, and then a y of 2 with the same x. */
const LIGHT_BITS = `10 01 00000010 ${'0'.repeat(128)} 00 11 ${'0'.repeat(56)} 01000000`.replaceAll(' ', '');
const LIGHT_BYTES = Buffer.from(LIGHT_BITS.match(/.{8}/g)!.map((byte) => parseInt(byte, 2)));
const LIGHT = chunk(33, ints(LIGHT_BYTES.length), LIGHT_BYTES);
const moved = (x: number, scale: number) => chunk(29, doubles(scale, 0, 0, x, 0, scale, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1));

const stored = (bytes: Buffer): Groups => [
  92,
  bytes.length,
  ...bytes
    .toString('hex')
    .match(/.{1,254}/g)!
    .flatMap((hex) => [310, hex]),
];
const proxy = (bytes: Buffer, file: DxfParts = {}) =>
  composed({ ...file, entities: [['WIDGET', 62, 3, ...stored(bytes)]] });
const shapes = async (...chunks: Buffer[]) =>
  (await proxy(graphics(...chunks))).drawn.map(({ points }) => String(rounded(points)));
const owner = { handle: 1, traits: DEFAULT_TRAITS };

describe('proxy graphics', () => {
  it('look like their entity until they set a colour or a layer', async () => {
    const bytes = graphics(
      LINE,
      chunk(14, ints(1)),
      LINE,
      chunk(22, ints(0xc2123456)),
      LINE,
      chunk(16, ints(1)),
      chunk(14, ints(256)),
      LINE,
    );
    const { drawn } = await proxy(bytes, {
      layers: [
        [2, '0'],
        [2, 'BLUE', 62, 5],
      ],
    });
    expect(drawn.map(({ style }) => style.color)).toEqual([0x00ff00, 0xff0000, 0x123456, 0x0000ff]);
  });

  it('draw arcs through three points, light polylines, and the visible edges of shells', async () => {
    expect(await shapes(ARC, LIGHT, SHELL)).toEqual(['1,0,0,-1,-1,0', '0,0,0,2', '0,0,1,0', '1,1,0,1']);
  });

  it('nest transforms', async () => {
    const pop = chunk(31);
    expect(await shapes(moved(10, 2), moved(1, 3), LINE, pop, LINE, pop, LINE)).toEqual([
      '12,0,18,0',
      '10,0,12,0',
      '0,0,1,0',
    ]);
  });

  it('fill only when told to, and count lone triangles as arrowheads', async () => {
    const kinds = async (...chunks: Buffer[]) =>
      (await proxy(graphics(...chunks))).drawn.map(({ kind, flags }) => [kind, flags & LINEWORK]);
    expect(await kinds(TRIANGLE, FILL, TRIANGLE)).toEqual([
      ['stroke', 0],
      ['fill', LINEWORK],
    ]);
    expect(await kinds(FILL, chunk(7, ...SQUARE))).toEqual([['fill', 0]]);
  });

  it('bring text with a font of its own', async () => {
    const { runs, textStyles } = readProxyGraphics(graphics(TEXT), owner, await drawingOf({}));
    const [style] = textStyles.list();
    expect(style).toMatchObject({ family: 'Arial', font: 'arial.ttf', bold: true });
    expect(runs[0].entities).toMatchObject([
      { text: 'Ab', style: style.name, height: 2, rotation: Math.PI / 2, position: { x: 3, y: 4 } },
    ]);
  });

  it('stand in for a multileader whose text is a field', async () => {
    const entity = ['MULTILEADER', ...stored(graphics(TEXT)), 300, 'CONTEXT_DATA{', 290, 1, 304, '', 301, '}'] as const;
    expect((await composed({ entities: [entity] })).drawn.map(({ kind }) => kind)).toEqual(['glyphs']);
  });

  it('draw what is whole, and report false counts and a truncated end', async () => {
    for (const bytes of [graphics(chunk(6, ints(2 ** 30)), LINE), graphics(LINE, LINE).subarray(0, -4)]) {
      const { drawn, warnings } = await proxy(bytes);
      expect([drawn.length, warnings.map(({ code }) => code)]).toEqual([1, ['bad-object']]);
    }
  });

  it('are a warning if they hold no picture', async () => {
    expect((await proxy(graphics())).warnings).toMatchObject([{ code: 'unsupported-entity', subject: 'WIDGET' }]);
  });

  it('yield no more than their bytes can hold, whichever of them are wrong', async () => {
    const [drawing, random] = [await drawingOf({}), seeded(7).next];
    const whole = graphics(
      moved(1, 2),
      LINE,
      SHELL,
      FILL,
      SHELL,
      TRIANGLE,
      ARC,
      TEXT,
      LIGHT,
      chunk(8, ints(2, 2), SQUARE[1]),
    );
    let damaged = 0;
    for (let round = 0; round < 3000; round++) {
      const bytes = Uint8Array.from(whole, (byte) => (random() < 0.01 ? random() * 256 : byte));
      const picture = readProxyGraphics(bytes, owner, drawing);
      expect(JSON.stringify(picture.runs).length).toBeLessThan(40 * bytes.length);
      damaged += Number(picture.damaged);
    }
    expect(damaged).toBeGreaterThan(100);
  });
});
