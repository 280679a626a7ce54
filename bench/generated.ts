/** Drawings of one kind of entity each, so that the benchmark runs without the corpus. They fill an A0 sheet. */
import { Drafter, type Point, polar, type Vertex } from '../scripts/samples/drafter.js';

const LAYERS = { A: { color: 7, weight: 25 }, B: { color: 1, weight: 50 }, C: { color: 5, weight: 18 } } as const;
const WORDS = ['FOOTING', 'Beam B-12', 'EL. +3.250', 'typ. both sides', '%%c16 @ 200', 'SEE DETAIL 4'];

type Sheet = Drafter<keyof typeof LAYERS>;
type Random = (limit: number) => number;
/** Draws one thing about `size` across at `at`. */
type Thing = (sheet: Sheet, layer: keyof typeof LAYERS, at: Point, size: number, random: Random) => void;

const blob = (at: Point, size: number, random: Random): Vertex[] =>
  [0, 72, 144, 216, 288].map((angle) => [...polar(at, size * (0.3 + random(0.3)), angle), random(0.6) - 0.2]);

const THINGS = {
  strokes: (sheet, layer, at, size, random) => sheet.line(layer, at, polar(at, size + random(2 * size), random(360))),
  text: (sheet, layer, at, size, random) => sheet.text(layer, WORDS[Math.floor(random(WORDS.length))], at, size / 8),
  hatches: (sheet, layer, at, size, random) =>
    sheet.hatch(layer, [blob(at, size, random)], random(180), random(1) < 0.5 ? 0 : size / 10),
  splines: (sheet, layer, at, size, random) =>
    sheet.spline(
      layer,
      Array.from({ length: 7 }, () => polar(at, random(size), random(360))),
    ),
  blocks: (sheet, layer, at, size, random) => sheet.insert(layer, 'VALVE', at, random(360), size / 10),
} satisfies Record<string, Thing>;

export type Kind = keyof typeof THINGS;
export const DEFAULT_COUNTS: Record<Kind, number> = {
  strokes: 20000,
  text: 5000,
  hatches: 1000,
  splines: 2000,
  blocks: 4000,
};

export function generate(kind: Kind, count: number): Uint8Array {
  const sheet = newSheet();
  scatter(sheet, kind, count);
  return new TextEncoder().encode(sheet.toString());
}

/** 48 plans on one sheet, each a block with every kind of entity: little to read, and much to draw. */
export function densePage(): Uint8Array {
  const sheet = newSheet();
  sheet.block('PLAN', () => {
    for (const [kind, count] of Object.entries(DEFAULT_COUNTS)) scatter(sheet, kind as Kind, count / 10);
  });
  for (let i = 0; i < 48; i++) sheet.insert('A', 'PLAN', [(i % 8) * 147, Math.floor(i / 8) * 140], 0, 0.125);
  return new TextEncoder().encode(sheet.toString());
}

function newSheet(): Sheet {
  const sheet = new Drafter(LAYERS);
  sheet.block('VALVE', () => {
    sheet.polyline('A', [
      [-4, -2],
      [4, 2],
      [4, -2],
      [-4, 2],
    ]);
    sheet.line('A', [0, 0], [0, 3]);
    sheet.circle('B', [0, 4], 1);
  });
  sheet.rectangle('A', [-20, -20], [1200, 860]);
  return sheet;
}

function scatter(sheet: Sheet, kind: Kind, count: number): void {
  let state = 1;
  const random: Random = (limit) => ((state = (state * 48271) % 2147483647) / 2147483647) * limit;
  const columns = Math.ceil(Math.sqrt((count * 1180) / 840));
  const size = 1180 / columns;
  for (let i = 0; i < count; i++) {
    const at: Point = [((i % columns) + random(1)) * size, (Math.floor(i / columns) + random(1)) * size];
    THINGS[kind](sheet, (['A', 'A', 'B', 'C'] as const)[Math.floor(i / 50) % 4], at, size, random);
  }
}

/** Lines with the handle, owner, subclass markers and padded codes that AutoCAD writes, which `generate` leaves out. */
export function fullLines(count: number): Buffer {
  const terse = Buffer.from(generate('strokes', count)).toString('latin1');
  let handle = 0x100;
  const full = terse.replace(
    /^0\nLINE\n8\n(.*)\n10\n(.*)\n20\n(.*)\n11\n(.*)\n21\n(.*)\n/gm,
    (_, layer, x0, y0, x1, y1) => {
      const head = `  0\nLINE\n  5\n${(handle++).toString(16)}\n330\n1F\n100\nAcDbEntity\n  8\n${layer}\n100\nAcDbLine\n`;
      return `${head} 10\n${x0}\n 20\n${y0}\n 30\n0.0\n 11\n${x1}\n 21\n${y1}\n 31\n0.0\n`;
    },
  );
  return Buffer.from(full, 'latin1');
}

/** 200000 lines on 1000 by 1000 units, and a sheet with viewports of 100 by 100. No two have the same layers. */
export function viewportSheet(count: number): Buffer {
  const layers = Array.from({ length: count }, (_, i) => `0\nLAYER\n5\n${(0x100 + i).toString(16)}\n2\nL${i}\n`);
  const lines = Array.from({ length: 200_000 }, (_, i) => {
    const [x, y] = [2 * (i % 500), 2.5 * Math.floor(i / 500)];
    return `0\nLINE\n10\n${x}\n20\n${y}\n11\n${x + 1}\n21\n${y + 1}\n`;
  });
  const viewports = layers.map((_, i) => {
    const [x, y] = [50 + 100 * (i % 8), 50 + 100 * Math.floor(i / 8)];
    const view = `12\n${x}\n22\n${y}\n45\n100\n331\n${(0x100 + i).toString(16)}\n`;
    return `0\nVIEWPORT\n67\n1\n10\n${x}\n20\n${y}\n40\n100\n41\n100\n68\n1\n69\n${i + 2}\n${view}`;
  });
  // A sheet's first viewport is its own view.
  viewports.unshift('0\nVIEWPORT\n67\n1\n40\n1\n41\n1\n68\n1\n69\n1\n');
  const tables = `0\nSECTION\n2\nTABLES\n0\nTABLE\n2\nLAYER\n${layers.join('')}0\nENDTAB\n0\nENDSEC\n`;
  return Buffer.from(`${tables}0\nSECTION\n2\nENTITIES\n${lines.join('')}${viewports.join('')}0\nENDSEC\n0\nEOF\n`);
}
