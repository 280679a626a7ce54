/** A flanged bearing unit on an A3 sheet, full size: a front view, a section, a parts list and a title block. */
import { disc, Drafter, type Point, polar, type Vertex } from './drafter.js';

const LAYERS = {
  OUTLINE: { color: 7, weight: 50 },
  THIN: { color: 7, weight: 18 },
  HIDDEN: { color: 8, weight: 25, linetype: 'HIDDEN' },
  CENTRE: { color: 12, weight: 18, linetype: 'CENTER' },
  HATCH: { color: 154, weight: 13 },
  DIMENSIONS: { color: 164, weight: 18 },
  TEXT: { color: 7, weight: 25 },
  FRAME: { color: 7, weight: 70 },
} as const;
type Sheet = Drafter<keyof typeof LAYERS>;

const AXIS = 176;
const FRONT: Point = [118, AXIS];
/** The x of the flange's back in the section. */
const BACK = 278;
const BOLT_CIRCLE = 66;
const QUARTER = Math.tan(Math.PI / 8);

export function bearingHousing(): string {
  const sheet = new Drafter(LAYERS);
  frontView(sheet);
  section(sheet);
  frame(sheet);
  titleBlock(sheet);
  return sheet.toString();
}

function frontView(sheet: Sheet): void {
  const lobes = [0, 60, 120, 180, 240, 300].map((angle) => angle + 30);
  const outline = lobes.flatMap((angle): Vertex[] => {
    const center = polar(FRONT, BOLT_CIRCLE, angle);
    // Each lobe turns by 140 degrees, and the hollow after it turns back by 80.
    return [
      [...polar(center, 15, angle - 70), Math.tan((35 * Math.PI) / 180)],
      [...polar(center, 15, angle + 70), -Math.tan(Math.PI / 9)],
    ];
  });
  const holes = lobes.map((angle) => disc(polar(FRONT, BOLT_CIRCLE, angle), 5.5));
  sheet.hatch('HATCH', [outline, disc(FRONT, 42), ...holes], 0, 0, 0xe9f1f8);
  sheet.hatch('HATCH', [disc(FRONT, 28), disc(FRONT, 20)], 0, 0, 0xfdf3d9);
  sheet.polyline('OUTLINE', outline);
  for (const radius of [50, 42, 35, 20, 28]) sheet.circle('OUTLINE', FRONT, radius);
  sheet.circle('HIDDEN', FRONT, 45.5);
  sheet.circle('CENTRE', FRONT, BOLT_CIRCLE);

  sheet.block('BOLT_HOLE', () => {
    sheet.circle('OUTLINE', [0, 0], 5.5);
    sheet.circle('THIN', [0, 0], 9.5);
    sheet.line('CENTRE', [-12, 0], [18, 0]);
  });
  for (const angle of lobes) sheet.insert('OUTLINE', 'BOLT_HOLE', polar(FRONT, BOLT_CIRCLE, angle), angle);
  sheet.block('BALL', () => {
    sheet.arc('HIDDEN', [0, 0], 6.5, 0, 360);
    sheet.circle('THIN', polar([-31.5, 0], 31.5, 18), 1.2);
  });
  for (let angle = 18; angle < 360; angle += 36) sheet.insert('THIN', 'BALL', polar(FRONT, 31.5, angle), angle);

  const [x, y] = FRONT;
  sheet.line('CENTRE', [x - 82, y], [x + 82, y]);
  sheet.line('CENTRE', [x, y - 88], [x, y + 88]);
  for (const side of [-1, 1]) {
    sheet.line('FRAME', [x, y + side * 89], [x, y + side * 95]);
    sheet.line('THIN', [x - 11, y + side * 93], [x, y + side * 93]);
    sheet.arrow('THIN', [x, y + side * 93], 0);
    sheet.text('TEXT', 'A', [x - 17, y + side * 93 - 2.5], 5);
  }
  const reach = BOLT_CIRCLE * Math.cos(Math.PI / 6);
  sheet.dimension('DIMENSIONS', [x - reach, y - 33], [x + reach, y - 33], 0, y - 104);
  sheet.dimension('DIMENSIONS', [x - reach, y - 33], [x - reach, y + 33], 90, x - 86);
  leader(sheet, polar(polar(FRONT, BOLT_CIRCLE, 30), 5.5, 60), 60, 27, '6x %%c11');
  leader(sheet, polar(FRONT, BOLT_CIRCLE, 56), 56, 30, '%%c132');
}

function leader(sheet: Sheet, tip: Point, angle: number, length: number, text: string): void {
  const [x, y] = polar(tip, length, angle);
  sheet.polyline('DIMENSIONS', [tip, [x, y], [x + 2.7 * text.replace('%%', '').length + 4, y]], false);
  sheet.arrow('DIMENSIONS', tip, angle + 180);
  sheet.text('DIMENSIONS', text, [x + 1.5, y + 1.2], 3.2);
}

function section(sheet: Sheet): void {
  // Halves of the section, as distance from the flange's back, radius and bulge.
  const housing: Vertex[] = [
    [0, 35],
    [0, 60.5],
    [14, 60.5],
    [14, 54, QUARTER],
    [18, 50],
    [52, 50],
    [54, 48],
    [54, 42],
    [44, 42],
    [44, 45.5],
    [41, 45.5],
    [41, 42],
    [12, 42],
    [12, 35],
  ];
  const lug: Vertex[] = [
    [0, 71.5],
    [0, 81],
    [12, 81],
    [14, 79],
    [14, 71.5],
  ];
  const outerRing: Vertex[] = [
    [12, 35],
    [12, 42],
    [41, 42],
    [41, 35],
    [31.98, 35, 0.55],
    [21.02, 35],
  ];
  const innerRing: Vertex[] = [
    [12, 20],
    [12, 28],
    [21.02, 28, 0.55],
    [31.98, 28],
    [41, 28],
    [41, 20],
  ];
  for (const side of [-1, 1]) {
    const place = (loop: Vertex[]): Vertex[] =>
      loop.map(([x, r, bulge = 0]) => [BACK + x, AXIS + side * r, side * bulge]);
    const ball: Point = [BACK + 26.5, AXIS + side * 31.5];
    const body = [housing, lug].map(place);
    const rings = [outerRing, innerRing].map(place);
    sheet.hatch('HATCH', body, 0, 0, 0xe9f1f8);
    sheet.hatch('HATCH', body, 45, 2.2);
    sheet.hatch('HATCH', rings, 0, 0, 0xfdf3d9);
    sheet.hatch('HATCH', rings, 135, 1.2);
    const clip = place([
      [41, 38],
      [41, 45.5],
      [44, 45.5],
      [44, 38],
    ]);
    sheet.hatch('OUTLINE', [clip], 0, 0);
    for (const loop of [...body, ...rings]) sheet.polyline('OUTLINE', loop);
    sheet.circle('OUTLINE', ball, 6.5);
    sheet.line('CENTRE', [BACK - 5, AXIS + side * BOLT_CIRCLE], [BACK + 19, AXIS + side * BOLT_CIRCLE]);
    for (const x of [0, 14]) sheet.line('OUTLINE', [BACK + x, AXIS + side * 60.5], [BACK + x, AXIS + side * 71.5]);
  }
  for (const [x, radius] of [
    [0, 35],
    [12, 35],
    [41, 38],
    [44, 38],
    [54, 42],
  ]) {
    sheet.line('OUTLINE', [BACK + x, AXIS - radius], [BACK + x, AXIS + radius]);
  }
  sheet.line('CENTRE', [BACK - 8, AXIS], [BACK + 62, AXIS]);

  const diameter = (x: number, radius: number, offset: number, label: string): void =>
    sheet.dimension('DIMENSIONS', [BACK + x, AXIS - radius], [BACK + x, AXIS + radius], 90, BACK + offset, label);
  diameter(0, 35, -16, '%%c<>');
  diameter(0, 81, -30, '<>');
  diameter(41, 20, 70, '%%c<> k6');
  diameter(54, 42, 82, '%%c<> H7');
  diameter(52, 50, 94, '%%c<>');
  sheet.dimension('DIMENSIONS', [BACK, AXIS - 81], [BACK + 14, AXIS - 79], 0, AXIS - 90);
  sheet.dimension('DIMENSIONS', [BACK, AXIS - 81], [BACK + 54, AXIS - 48], 0, AXIS - 99, '<> %%p0.1');
  sheet.text('TEXT', 'A-A', [BACK + 27, AXIS + 92], 6, { align: 'center' });
  const items: Point[] = [
    [22, 46],
    [35, 38.5],
    [42.5, 44],
  ];
  items.forEach(([x, radius], i) => {
    const balloon: Point = [BACK + 38 + 14 * i, AXIS + 74];
    const dot: Point = [BACK + x, AXIS + radius];
    const angle = (Math.atan2(dot[1] - balloon[1], dot[0] - balloon[0]) * 180) / Math.PI;
    sheet.line('THIN', polar(balloon, 5, angle), dot);
    sheet.hatch('THIN', [disc(dot, 0.7)], 0, 0);
    sheet.circle('THIN', balloon, 5);
    sheet.text('TEXT', String(i + 1), [balloon[0], balloon[1] - 2], 4, { align: 'center' });
  });
}

function frame(sheet: Sheet): void {
  sheet.rectangle('THIN', [5, 5], [415, 292]);
  sheet.rectangle('FRAME', [10, 10], [410, 287]);
  for (let i = 0; i < 8; i++) {
    for (const y of [5, 287]) {
      if (i > 0) sheet.line('THIN', [10 + 50 * i, y], [10 + 50 * i, y + 5]);
      sheet.text('THIN', String(i + 1), [35 + 50 * i, y + 1.25], 2.5, { align: 'center' });
    }
  }
  [...'FEDCBA'].forEach((letter, i) => {
    const y = 10 + (277 / 6) * i;
    for (const x of [5, 410]) {
      if (i > 0) sheet.line('THIN', [x, y], [x + 5, y]);
      sheet.text('THIN', letter, [x + 2.5, y + 22], 2.5, { align: 'center' });
    }
  });
  const notes = [
    'NOTES',
    '1. Dimensions in millimetres; general tolerance %%p0.2.',
    '2. Cast radii R4, draft 2%%d, unless shown.',
    '3. Break sharp edges 0.5 x 45%%d.',
    '4. Pack the bearing one third full with lithium grease.',
  ];
  notes.forEach((note, i) => sheet.text('TEXT', note, [20, 46 - 7 * i], i ? 3 : 3.8));
}

function titleBlock(sheet: Sheet): void {
  const left = 230;
  const parts = [
    ['ITEM', 'PART', 'MATERIAL', 'QTY'],
    ['1', 'Housing', 'EN-GJL-250', '1'],
    ['2', 'Ball bearing', '100Cr6', '1'],
    ['3', 'Circlip', 'C75S', '1'],
  ];
  const columns = [0, 18, 100, 162];
  parts.forEach((row, i) => {
    const y = 40 + 6.5 * i;
    sheet.line('THIN', [left, y + 6.5], [410, y + 6.5]);
    row.forEach((cell, k) => sheet.text('TEXT', cell, [left + columns[k] + 3, y + 1.9], 2.7));
  });
  for (const x of columns) sheet.line('THIN', [left + x, 40], [left + x, 66]);
  sheet.rectangle('OUTLINE', [left, 10], [410, 40]);
  sheet.line('OUTLINE', [left, 22], [410, 22]);
  sheet.text('OUTLINE', 'FLANGED BEARING UNIT', [left + 90, 27.5], 7, { align: 'center' });
  [
    ['DRAWN BY', 'whiteprint'],
    ['NUMBER', 'WP-0001'],
    ['SCALE', '1:1'],
    ['SHEET', 'A3'],
  ].forEach(([label, value], i) => {
    const x = left + 45 * i;
    if (i > 0) sheet.line('THIN', [x, 10], [x, 22]);
    sheet.text('THIN', label, [x + 2, 18.6], 1.8);
    sheet.text('TEXT', value, [x + 22.5, 12.6], 4, { align: 'center' });
  });
}
