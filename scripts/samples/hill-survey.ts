/** A survey of an island that does not exist: contours of a made-up height field, a grid and spot levels. */
import { box, Drafter, type Point, polar } from './drafter.js';

const LAYERS = {
  SEA: { color: 152, weight: 13 },
  COAST: { color: 164, weight: 40 },
  TINTS: { color: 51, weight: 13 },
  CONTOURS: { color: 34, weight: 13 },
  'INDEX CONTOURS': { color: 36, weight: 30 },
  GRID: { color: 8, weight: 9 },
  LEVELS: { color: 7, weight: 25 },
  FRAME: { color: 7, weight: 50 },
} as const;
type Sheet = Drafter<keyof typeof LAYERS>;

const [WIDTH, HEIGHT, STEP] = [360, 260, 2];
/** x, y, height and spread. */
const HILLS = [
  [128, 150, 62, 42],
  [212, 118, 50, 38],
  [268, 168, 38, 25],
  [92, 88, 30, 25],
  [292, 66, 27, 15],
];
const TINTS = [0xeef3dc, 0xf5f1d5, 0xf6e8c8, 0xf1dbb8];

function heightAt(x: number, y: number): number {
  const [u, v] = [
    x + 7 * Math.sin(y / 13) + 2 * Math.sin(y / 5 + x / 9),
    y + 6 * Math.sin(x / 15) + 2 * Math.cos(x / 6),
  ];
  const bell = ([cx, cy, top, spread]: number[]): number =>
    top * Math.exp(-((u - cx) ** 2 + (v - cy) ** 2) / (1.6 * spread ** 2));
  return HILLS.reduce((sum, hill) => sum + bell(hill), -14);
}

/** The closed lines at one height, by marching squares. Each cell links the edge where a line enters to its exit. */
function contours(level: number): Point[][] {
  const links = new Map<string, { point: Point; next: string }>();
  for (let y = 0; y < HEIGHT; y += STEP) {
    for (let x = 0; x < WIDTH; x += STEP) {
      const corners = box(x, y, x + STEP, y + STEP);
      const crossings = corners.flatMap((from, i) => {
        const to = corners[(i + 1) % 4];
        const [a, b] = [heightAt(...from) - level, heightAt(...to) - level];
        if (a > 0 === b > 0) return [];
        const along = (axis: number): number =>
          Number((from[axis] + ((to[axis] - from[axis]) * a) / (a - b)).toFixed(2));
        return { edge: `${from[0] + to[0]} ${from[1] + to[1]}`, point: [along(0), along(1)] as const, enters: a > 0 };
      });
      crossings.forEach(({ edge, point, enters }, i) => {
        if (enters) links.set(edge, { point, next: crossings[(i + 1) % crossings.length].edge });
      });
    }
  }
  return Array.from(links.keys(), (start) => {
    const loop: Point[] = [];
    for (let edge = start, link; (link = links.get(edge)); edge = link.next) {
      loop.push(link.point);
      links.delete(edge);
    }
    return loop;
  });
}

export function hillSurvey(): string {
  const sheet = new Drafter(LAYERS);
  sheet.hatch('SEA', [box(0, 0, WIDTH, HEIGHT)], 0, 0, 0xe6f1f8);
  TINTS.forEach((tint, i) => sheet.hatch('TINTS', contours(15 * i), 0, 0, tint));
  for (let level = -6; level < 60; level += 3) {
    const layer = level < 0 ? 'SEA' : level === 0 ? 'COAST' : level % 15 ? 'CONTOURS' : 'INDEX CONTOURS';
    for (const loop of contours(level)) sheet.polyline(layer, loop);
  }
  for (const [x, y] of HILLS) {
    const mark = [90, 210, 330].map((angle) => polar([x, y], 1.8, angle));
    sheet.polyline('LEVELS', mark);
    sheet.text('LEVELS', heightAt(x, y).toFixed(1), [x + 3, y - 1], 3);
  }
  margin(sheet);
  return sheet.toString();
}

function margin(sheet: Sheet): void {
  for (let x = 20; x < WIDTH; x += 40) {
    sheet.line('GRID', [x, 0], [x, HEIGHT]);
    sheet.text('LEVELS', `${4000 + 5 * x} E`, [x, -5.5], 2.6, { align: 'center' });
  }
  for (let y = 30; y < HEIGHT; y += 40) {
    sheet.line('GRID', [0, y], [WIDTH, y]);
    sheet.text('LEVELS', `${7050 + 5 * y} N`, [-3, y], 2.6, { align: 'center', rotation: 90 });
  }
  sheet.rectangle('FRAME', [0, 0], [WIDTH, HEIGHT]);
  sheet.rectangle('LEVELS', [-8.5, -8.5], [WIDTH + 8.5, HEIGHT + 8.5]);
  sheet.text('FRAME', 'HILL SURVEY', [24, 16], 8);
  sheet.text('LEVELS', 'Contours every 3 m. Scale 1:5000.', [24, 8], 3.2);
  const needle: Point[] = [
    [340, 246],
    [335, 222],
    [340, 227],
  ];
  sheet.hatch('LEVELS', [needle], 0, 0);
  sheet.polyline('LEVELS', [...needle, [345, 222]]);
  sheet.text('FRAME', 'N', [340, 249], 5, { align: 'center' });
}
