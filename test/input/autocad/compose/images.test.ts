import { join } from 'node:path';
import jpeg from 'jpeg-js';
import { PNG } from 'pngjs';
import UTIF from 'utif';
import { describe, expect, it } from 'vitest';
import { render } from 'whiteprint';
import { Canvas, inkIn } from '../../../support/canvas.js';
import { dxf, type DxfParts, type DxfRecord, type Groups } from '../../../support/dxf.js';
import { folderWith } from '../../../support/files.js';
import { box, plotted } from '../../../support/sheets.js';

const [BLACK, RED, GREEN, BLUE, WHITE] = [0, 0xff0000, 0x00ff00, 0x0000ff, 0xffffff];
const SIDE = 32;
const VIEW = { window: [0, 0, SIDE, SIDE], size: 64 };

const pixels = (side: number, colorAt: (x: number, y: number) => number, alpha = 255) => {
  const data = Buffer.alloc(4 * side * side);
  for (let i = 0; i < side * side; i++)
    data.writeUInt32BE(colorAt(i % side, Math.floor(i / side)) * 256 + alpha, 4 * i);
  return { width: side, height: side, data };
};
const png = (picture: object) => PNG.sync.write(Object.assign(new PNG(), picture));
/** Red and green above, blue and black below. */
const quarters = pixels(SIDE, (x, y) => [RED, GREEN, BLUE, BLACK][(x >> 4) + 2 * (y >> 4)]);

/** 32 bits a pixel with bit fields, rows from the top. */
function dib({ width, height, data }: typeof quarters) {
  const header = Buffer.alloc(52);
  [40, width, -height, 1 | (32 << 16), 3, 0, 0, 0, 0, 0, 0xff, 0xff00, 0xff0000].forEach((value, i) =>
    header.writeInt32LE(value, 4 * i),
  );
  return Buffer.concat([header, data]);
}

const placed = (groups: Groups = [], side = SIDE, beneath: DxfRecord[] = []): DxfParts => ({
  entities: [
    ...beneath,
    ['IMAGE', 10, [0, 0], 11, [SIDE / side, 0], 12, [0, SIDE / side], 13, [side, side], 340, 'A', ...groups],
  ],
  objects: [['IMAGEDEF', 5, 'A', 1, 'C:\\Scans\\picture.img']],
});
const cornersOf = async (parts: DxfParts, file?: Uint8Array) => {
  const { colorAt, codes } = await plotted(parts, { ...VIEW, files: file && { 'picture.img': file } });
  return [
    [
      [4, 28],
      [28, 28],
      [4, 4],
      [28, 4],
    ].map(([x, y]) => colorAt(x, y)),
    codes,
  ];
};

describe('an image', () => {
  it.each([
    ['PNG', png(quarters)],
    ['TIFF', new Uint8Array(UTIF.encodeImage(quarters.data, SIDE, SIDE))],
    ['BMP', Buffer.concat([Buffer.from('BM'.padEnd(14, '\0')), dib(quarters)])],
  ])('in %s stands upright in its place', async (_, file) => {
    expect(await cornersOf(placed(), file)).toEqual([[RED, GREEN, BLUE, BLACK], []]);
  });

  it('in JPEG does too', async () => {
    const [colors] = await cornersOf(placed(), jpeg.encode(quarters, 100).data);
    expect(colors.map((color) => Number(color) & 0x808080)).toEqual([0x800000, 0x008000, 0x000080, 0]);
  });

  it('is clipped in pixels with y down, to the inside or the outside', async () => {
    const clip = [70, 5, 280, 1, 14, [-0.5, -0.5], 14, [15.5, 15.5]];
    expect((await cornersOf(placed(clip), png(quarters)))[0]).toEqual([RED, WHITE, WHITE, WHITE]);
    expect((await cornersOf(placed([...clip, 290, 1]), png(quarters)))[0]).toEqual([WHITE, GREEN, BLUE, BLACK]);
  });

  it('fades to the paper, and shows what is beneath only if it is transparent', async () => {
    const beneath = [box(0, 0, SIDE, SIDE, 62, 5)];
    expect((await cornersOf(placed([283, 60], SIDE, beneath), png(quarters)))[0][0]).toBe(0xff9999);
    const glass = png(pixels(SIDE, () => RED, 51));
    expect((await cornersOf(placed([70, 9], SIDE, beneath), glass))[0][0]).toBe(0x3300cc);
    expect((await cornersOf(placed([70, 1], SIDE, beneath), glass))[0][0]).toBe(RED);
  });

  it('of one bit a pixel is ink in the colour of its entity', async () => {
    const scan = new Canvas(SIDE, SIDE);
    scan.rectangle(scan.pen(), 0, 0, 16, 16);
    const parts = placed([62, 1, 70, 9], SIDE, [box(16, 0, SIDE, 16, 62, 5)]);
    expect((await cornersOf(parts, scan.encode({ format: 'tiff' })))[0]).toEqual([RED, WHITE, WHITE, BLUE]);
  });

  it('becomes an even grey when stripes are reduced, and a halftone in mono', async () => {
    const files = { 'picture.img': png(pixels(500, (x) => (x % 2) * WHITE)) };
    const inkOf = async (color: 'gray' | 'mono') =>
      inkIn((await render(dxf(placed([], 500)), { ...VIEW, files, color, format: 'raw' })).data, 64, 64, color);
    expect((await inkOf('gray')).values.every((value) => Math.abs(value - 0.5) < 0.01)).toBe(true);
    expect((await inkOf('mono')).total()).toBe(64 * 32);
  });

  it('costs a warning if it is missing or damaged', async () => {
    expect((await cornersOf(placed()))[1]).toEqual(['missing-image']);
    for (const file of [png(quarters).subarray(0, 50), new Uint8Array(99)]) {
      expect(await cornersOf(placed(), file)).toEqual([[WHITE, WHITE, WHITE, WHITE], ['bad-image']]);
    }
  });

  it('gives way to a PNG of its name beside the drawing', async () => {
    const folder = folderWith({ 'a.dxf': dxf(placed()), 'Picture.IMG': 'unreadable', 'picture.png': png(quarters) });
    expect((await plotted(join(folder, 'a.dxf'), VIEW)).colorAt(4, 28)).toBe(RED);
  });
});

it('a wipeout hides what came before it, and not what comes after', async () => {
  const wipeout: DxfRecord = [
    'WIPEOUT',
    10,
    [0, 0],
    11,
    [32, 0],
    12,
    [0, 32],
    13,
    [1, 1],
    14,
    [-0.5, -0.5],
    14,
    [0.5, 0],
  ];
  expect((await cornersOf({ entities: [box(0, 0, 32, 32, 62, 1), wipeout, box(16, 16, 32, 32, 62, 5)] }))[0]).toEqual([
    WHITE,
    BLUE,
    RED,
    RED,
  ]);
});

describe('a hatch', () => {
  const triangle = [91, 1, 92, 2, 72, 0, 73, 1, 93, 3, 10, [0, 0], 10, [32, 0], 10, [0, 32], 97, 0, 75, 0, 76, 1];

  it('runs its gradient from the first colour to the second along its angle', async () => {
    const gradient = [450, 1, 460, Math.PI / 2, 452, 0, 453, 2, 463, 0, 421, RED, 463, 1, 421, BLUE, 470, 'LINEAR'];
    const { colorAt } = await plotted(
      { entities: [['HATCH', 10, [0, 0, 0], 2, 'SOLID', 70, 1, ...triangle, ...gradient]] },
      VIEW,
    );
    for (const y of [4.25, 16.25, 24.25]) expect(Math.abs((colorAt(2, y) & 0xff) - (255 * y) / 32)).toBeLessThan(3);
    expect(colorAt(28, 28)).toBe(WHITE);
  });

  it('lays its background beneath its pattern', async () => {
    const pattern = [
      78,
      1,
      53,
      0,
      43,
      0,
      44,
      0.25,
      45,
      0,
      46,
      8,
      79,
      0,
      1001,
      'HATCHBACKGROUNDCOLOR',
      1071,
      0xc2000000 | GREEN,
    ];
    const { colorAt } = await plotted(
      { entities: [['HATCH', 62, 1, 10, [0, 0, 0], 2, 'X', 70, 0, ...triangle, ...pattern]] },
      VIEW,
    );
    expect([colorAt(4, 8.25), colorAt(4, 12), colorAt(28, 28)]).toEqual([RED, GREEN, WHITE]);
  });
});

describe('an OLE frame', () => {
  const framed = (data: Buffer): DxfParts => ({
    entities: [['OLE2FRAME', 10, [0, 32], 11, [32, 0], 310, Buffer.concat([Buffer.alloc(16), data]).toString('hex')]],
  });

  it('shows its bitmap', async () => {
    expect(await cornersOf(framed(dib(quarters)))).toEqual([[RED, GREEN, BLUE, BLACK], []]);
  });

  it('plays its metafile', async () => {
    const record = (type: number, ...words: number[]) => [3 + words.length, 0, type, ...words];
    const metafile = [
      ...[1, 9, 0x300, 0, 0, 0, 0, 0, 0],
      ...record(0x020b, 100, 0),
      ...record(0x020c, 20, 40),
      ...record(0x02fc, 0, 0x00ff, 0, 0),
      ...record(0x02fc, 0, 0, 0x00ff, 0),
      ...record(0x012d, 0),
      ...record(0x061d, 0x21, 0xf0, 10, 20, 100, 0),
      ...record(0x012d, 1),
      ...record(0x0324, 3, 40, 120, 40, 110, 20, 120),
    ];
    expect(await cornersOf(framed(Buffer.from(Int16Array.from(metafile).buffer)))).toEqual([
      [RED, WHITE, WHITE, BLUE],
      [],
    ]);
  });

  it('plays an enhanced metafile', async () => {
    const record = (type: number, ...longs: number[]) => [type, 8 + 4 * longs.length, ...longs];
    // A frame of 40 by 20 mm, on a device with 10 pixels to the millimetre.
    const header = record(1, 0, 0, 0, 0, 0, 0, 4000, 2000, 0x464d4520, 0, 0, 0, 0, 0, 0, 0, 1000, 1000, 100, 100);
    const metafile = [
      ...header,
      ...record(37, 0x80000008),
      ...record(39, 1, 0, 0x0000ff, 0),
      ...record(39, 2, 0, 0xff0000, 0),
      ...record(37, 1),
      ...record(43, 0, 0, 200, 100),
      ...record(37, 2),
      ...record(3, 0, 0, 0, 0, 3, 400, 200, 400, 100, 200, 200),
    ];
    expect(await cornersOf(framed(Buffer.from(Int32Array.from(metafile).buffer)))).toEqual([
      [RED, WHITE, WHITE, BLUE],
      [],
    ]);
  });

  it('is a warning if it has neither', async () => {
    expect((await cornersOf(framed(Buffer.alloc(300))))[1]).toEqual(['unsupported-entity']);
  });
});
