/** A planetary stage with involute teeth that mesh: a sun of 24, four planets of 18 and a ring of 60. */
import { RADIANS_PER_DEGREE } from '../../src/base/geometry/vector.js';
import { box, disc, Drafter, type Point, polar, type Vertex } from './drafter.js';

const LAYERS = {
  RING: { color: 7, weight: 35 },
  PLANETS: { color: 164, weight: 35 },
  SUN: { color: 22, weight: 35 },
  CARRIER: { color: 8, weight: 25, linetype: 'PHANTOM' },
  PITCH: { color: 12, weight: 13, linetype: 'CENTER' },
  SHADING: { color: 8, weight: 9 },
  TEXT: { color: 7, weight: 25 },
} as const;
type Sheet = Drafter<keyof typeof LAYERS>;

const MODULE = 3;
const PRESSURE_ANGLE = 20 * RADIANS_PER_DEGREE;
const [SUN, PLANET, RING] = [24, 18, 60];
const ORIGIN: Point = [0, 0];

const pitchRadius = (teeth: number): number => (MODULE * teeth) / 2;
const involute = (angle: number): number => Math.tan(angle) - angle;

/** A tooth points at `phase` degrees. A ring's gaps are such teeth, with the clearance at their tips. */
function toothed(center: Point, teeth: number, phase: number, ring = false): Point[] {
  const pitch = pitchRadius(teeth);
  const base = pitch * Math.cos(PRESSURE_ANGLE);
  const root = pitch - MODULE * (ring ? 0.85 : 1.25);
  const tip = pitch + MODULE * (ring ? 1.25 : 1);
  const flank = Array.from({ length: 8 }, (_, i) => {
    const radius = root + ((tip - root) * i) / 7;
    const half = Math.PI / 2 / teeth + involute(PRESSURE_ANGLE) - involute(Math.acos(Math.min(1, base / radius)));
    return [radius, half / RADIANS_PER_DEGREE];
  });
  const tooth = [...flank.map(([radius, half]) => [radius, -half]), ...flank.toReversed()];
  return Array.from({ length: teeth }, (_, i) => phase + (360 * i) / teeth).flatMap((angle) =>
    tooth.map(([radius, offset]) => polar(center, radius, angle + offset)),
  );
}

export function planetaryGear(): string {
  const sheet = new Drafter(LAYERS);
  ring(sheet);
  planets(sheet);

  const sun = toothed(ORIGIN, SUN, 0);
  const side = Math.sqrt(14 ** 2 - 4 ** 2);
  const bore: Vertex[] = [
    [-4, side, Math.tan((Math.PI - Math.asin(4 / 14)) / 2)],
    [4, side],
    [4, 17.3],
    [-4, 17.3],
  ];
  sheet.hatch('SHADING', [sun, bore], 0, 0, 0xfde9cf);
  sheet.polyline('SUN', sun);
  sheet.polyline('SUN', bore);
  sheet.circle('SUN', ORIGIN, 23);
  for (const teeth of [SUN, SUN + PLANET, RING]) sheet.circle('PITCH', ORIGIN, pitchRadius(teeth));
  for (const angle of [0, 90]) sheet.line('PITCH', polar(ORIGIN, -122, angle), polar(ORIGIN, 122, angle));
  table(sheet);
  return sheet.toString();
}

function ring(sheet: Sheet): void {
  const gaps = toothed(ORIGIN, RING, 0, true);
  const bolts = Array.from({ length: 12 }, (_, i) => polar(ORIGIN, 105, 15 + 30 * i));
  sheet.hatch('SHADING', [disc(ORIGIN, 115), gaps, ...bolts.map((bolt) => disc(bolt, 4.5))], 45, 2.2);
  sheet.polyline('RING', gaps);
  sheet.circle('RING', ORIGIN, 115);
  sheet.circle('PITCH', ORIGIN, 105);
  for (const bolt of bolts) sheet.circle('RING', bolt, 4.5);
}

function planets(sheet: Sheet): void {
  sheet.block('PLANET', () => {
    const teeth = toothed(ORIGIN, PLANET, 180 / PLANET);
    sheet.hatch('SHADING', [teeth, disc(ORIGIN, 15)], 0, 0, 0xdfeafa);
    sheet.polyline('PLANETS', teeth);
    for (const radius of [15, 9.6]) sheet.circle('PLANETS', ORIGIN, radius);
    for (let angle = 0; angle < 360; angle += 30) sheet.circle('PLANETS', polar(ORIGIN, 12.3, angle), 2.7);
    sheet.hatch('SHADING', [disc(ORIGIN, 9.6)], 135, 1.4);
    sheet.circle('PITCH', ORIGIN, pitchRadius(PLANET));
  });
  const angles = [45, 135, 225, 315];
  const centerAt = (angle: number): Point => polar(ORIGIN, pitchRadius(SUN + PLANET), angle);
  for (const angle of angles) sheet.insert('PLANETS', 'PLANET', centerAt(angle), angle);
  const carrier = angles.flatMap((angle): Vertex[] => [
    [...polar(centerAt(angle), 19, angle - 75), Math.tan(37.5 * RADIANS_PER_DEGREE)],
    [...polar(centerAt(angle), 19, angle + 75), -Math.tan(15 * RADIANS_PER_DEGREE)],
  ]);
  sheet.polyline('CARRIER', carrier);
}

function table(sheet: Sheet): void {
  const [left, top] = [135, -58];
  const gears = Object.entries({ Sun: SUN, Planet: PLANET, Ring: RING });
  const rows = [
    ['GEAR', 'TEETH', 'PITCH'],
    ...gears.map(([name, teeth]) => [name, `${teeth}`, `%%c${MODULE * teeth}`]),
  ];
  sheet.text('RING', 'PLANETARY', [left, top + 30], 9);
  sheet.text('RING', `STAGE ${1 + RING / SUN}:1`, [left, top + 16], 9);
  sheet.text('TEXT', `Module ${MODULE}, pressure angle 20%%d`, [left, top + 6], 3.5);
  rows.forEach((row, i) => {
    row.forEach((cell, k) => {
      const [x, y] = [left + 28 * k, top - 12 * (i + 1)];
      sheet.polyline('TEXT', box(x, y, x + 28, y + 12));
      sheet.text('TEXT', cell, [x + 14, y + 4], 4, { align: 'center' });
    });
  });
}
