import { describe, expect, it } from 'vitest';
import { render, type RenderOptions } from 'whiteprint';
import { dxf, type DxfRecord, type Groups } from '../support/dxf.js';
import { box } from '../support/sheets.js';

/** A unit is a pixel, and y is 100 less y. */
async function svgOf(entities: DxfRecord[], options: RenderOptions = {}) {
  const { data, warnings } = await render(dxf({ entities }), {
    format: 'svg',
    window: [0, 0, 100, 100],
    size: 100,
    ...options,
  });
  const svg = new TextDecoder().decode(data);
  const all = (pattern: RegExp) => [...svg.matchAll(pattern)].map((match) => match[1]);
  return { svg, all, warnings, layers: all(/data-layer="(.*?)"/g), rooms: all(/data-room="(.*?)"/g) };
}

const line = (layer: string, y: number): DxfRecord => ['LINE', 8, layer, 10, [0, y], 11, [100, y]];
const outline = (points: number[], ...groups: Groups): DxfRecord => [
  'LWPOLYLINE',
  ...[8, 'Rooms', 90, points.length / 2, ...groups],
  ...points.flatMap((value, i) => [i % 2 ? 20 : 10, value]),
];
const square = (from: number, to: number, handle = '1F') =>
  outline([from, from, to, from, to, to, from, to], 5, handle, 70, 1);
const label = (text: string, x: number, y: number): DxfRecord => ['TEXT', 8, 'Names', 10, [x, y], 40, 2, 1, text];

describe('layers', () => {
  it('are one group each, however their lines alternate', async () => {
    expect((await svgOf([line('A', 10), line('B', 10), line('A', 11), line('B', 12)])).layers).toEqual(['A', 'B']);
  });

  it('get a second group only to stay above a fill', async () => {
    const under = [line('A', 10), box(0, 0, 100, 40, 8, 'B', 62, 1)];
    expect((await svgOf([...under, line('A', 20)])).layers).toEqual(['A', 'B', 'A']);
    expect((await svgOf([...under, line('A', 90)])).layers).toEqual(['A', 'B']);
  });

  it('leave nothing in the file if hidden, and nor does what is outside the window', async () => {
    expect((await svgOf([line('A', 10), line('B', 20), line('C', 500)], { hideLayers: 'b' })).layers).toEqual(['A']);
  });
});

it('a circle stays a curve, and a letter is defined once', async () => {
  const { svg, all } = await svgOf([['CIRCLE', 10, [50, 50], 40, 40], label('HHH', 10, 10)]);
  expect(svg).toMatch(/M90 50(C[^A-Z]+){8}Z?"/);
  expect(all(/<use xlink:href="#(\w+)"/g)).toEqual(['d0', 'd0', 'd0']);
});

it('a pen in mono keeps its true width', async () => {
  const { all } = await svgOf([['LINE', 370, 35, 10, [0, 9], 11, [99, 9]]], { color: 'mono', dpi: 254 });
  expect(all(/stroke-width="(.*?)"/g)).toEqual(['3.5']);
});

describe('room links', () => {
  const byText = { roomLayer: 'rooms', roomTextLayer: 'names' };

  it('take the text inside the smallest outline, which lies on top', async () => {
    const entities = [square(20, 40), square(10, 90), label('Safe 1/2', 30, 30), label('Hall', 60, 60)];
    const { rooms, all } = await svgOf(entities, { ...byText, roomLink: '/rooms?id={id}&v=1' });
    expect(rooms).toEqual(['Hall', 'Safe 1/2']);
    expect(all(/<a xlink:href="(.*?)"/g)[1]).toBe('/rooms?id=Safe%201%2F2&#38;v=1');
    expect(all(/points="(.*?)"/g)[1]).toBe('20 80 40 80 40 60 20 60');
  });

  it('take the handle without a text layer', async () => {
    expect((await svgOf([square(10, 20, '2AB')], { roomLayer: 'rooms' })).rooms).toEqual(['2AB']);
  });

  it('follow an arc', async () => {
    // A half disc below its chord.
    const round: DxfRecord = ['LWPOLYLINE', 8, 'Rooms', 90, 2, 70, 1, 10, 10, 20, 50, 42, 1, 10, 90, 20, 50];
    expect((await svgOf([round, label('Above', 50, 60), label('Bay', 50, 15)], byText)).rooms).toEqual(['Bay']);
  });

  it('warn of outlines that are open or have no name', async () => {
    const { rooms, warnings } = await svgOf([square(10, 20), outline([30, 30, 40, 30, 40, 40])], byText);
    expect(rooms).toEqual([]);
    expect(warnings.filter(({ code }) => code === 'unlinked-room')).toHaveLength(2);
  });
});

describe('coordinates', () => {
  it.each([
    [12, '12'],
    [0.5, '0.5'],
    [0.07, '0.07'],
    [10.1, '10.1'],
    [99.996, '100'],
    [-0.004, '0'],
    [-3.256, '-3.26'],
    [-40.05, '-40.05'],
  ])('have %d as %s', async (x, written) => {
    const { all } = await svgOf([['LINE', 10, [x, 40], 11, [50, 60]]]);
    expect(all(/<path d="(.*?)"/g)).toEqual([`M${written} 60L50 40`]);
  });

  it('have all their digits on a page of millions of pixels', async () => {
    const { all } = await svgOf([['LINE', 10, [4, 30.5], 11, [6, 9.75]]], {
      window: [0, 0, 10, 1_000_030],
      size: 1_000_030,
    });
    expect(all(/<path d="(.*?)"/g)).toEqual(['M4 999999.5L6 1000020.25']);
  });
});

it('defines a letter once, and gives different letters different ids', async () => {
  const letters = Array.from({ length: 94 }, (_, i) => String.fromCharCode(33 + i)).filter(
    (one) => !'%^'.includes(one),
  );
  const texts = [...letters, ...letters].map((one, i) => label(one, 5 + 6 * (i % 15), 5 + 6 * Math.floor(i / 15)));
  const { all } = await svgOf(texts);
  const ids = all(/<path id="(.*?)"/g);
  expect(new Set(ids).size).toBe(letters.length);
  expect(all(/<use xlink:href="#(.*?)"/g)).toEqual([...ids, ...ids]);
});
