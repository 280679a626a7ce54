/** What we decode from DGN files, beside GDAL's reading and beside the ranges that the files store. */
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { mapPoint } from '../../../src/base/geometry/transform.js';
import type { Vec3 } from '../../../src/base/geometry/vector.js';
import { DEFAULT_LIMITS } from '../../../src/base/limits.js';
import { type Design, type Element, TYPES } from '../../../src/input/dgn/design.js';
import { outlineOf } from '../../../src/input/dgn/geometry.js';
import { readDesign } from '../../../src/input/dgn/read.js';
import { sharedPath } from '../../support/shared.js';

export interface Tally {
  agree: number;
  of: number;
}

/** What both programs read. GDAL gives a cell's parts, or the parts of a complex element as one. */
const CURVES: readonly number[] = [TYPES.line, TYPES.lineString, TYPES.shape, TYPES.curve, TYPES.ellipse, TYPES.arc];
const COMPARED: readonly number[] = [...CURVES, TYPES.chain, TYPES.complexShape, TYPES.text];
/** We make their parts, which have no ranges of their own. */
const MADE_OF_PARTS: readonly number[] = [TYPES.cone, TYPES.dimension, TYPES.multiLine];

export function designFiles(version: 'v7' | 'v8'): string[] {
  const names = readdirSync(sharedPath('formats/dgn', version)).filter((name) => !/\.csv$|_i\.dgn$/.test(name));
  const other = version === 'v7' ? 'gdal__smalltest.dgn' : 'gdal__test_dgnv8.dgn';
  return [...names.map((name) => sharedPath('formats/dgn', version, name)), sharedPath('corpus/other', other)];
}

function read(path: string): Design {
  return readDesign(new Uint8Array(readFileSync(path)), DEFAULT_LIMITS)!;
}

function everyElement(elements: readonly Element[]): Element[] {
  return elements.flatMap((element) => [element, ...('parts' in element.body ? everyElement(element.body.parts) : [])]);
}

function boxOf(points: readonly { x: number; y: number }[]): number[] {
  const most = (pick: (a: number, b: number) => number, axis: 'x' | 'y'): number =>
    points.map((point) => point[axis]).reduce((a, b) => pick(a, b));
  return [most(Math.min, 'x'), most(Math.min, 'y'), most(Math.max, 'x'), most(Math.max, 'y')];
}

/** Each side to within 2% of the size, and `slack`. */
function isSameBox(ours: readonly number[], theirs: readonly number[], slack: number): boolean {
  const tolerance = slack + 0.02 * Math.max(theirs[2] - theirs[0], theirs[3] - theirs[1]);
  return ours.every((side, i) => Math.abs(side - theirs[i]) <= tolerance);
}

/** Curves and shared cells whose plan fills their range. */
export function inRanges(path: string): Tally {
  const design = read(path);
  const pointsOf = ({ body }: Element): readonly Vec3[] => {
    if (body.kind !== 'shared cell') return 'parts' in body ? [] : outlineOf(body);
    return (design.sharedCells.get(body.name) ?? [])
      .flatMap((part) => outlineOf(part.body))
      .map((point) => mapPoint(body.transform, point));
  };
  const curves = everyElement(design.models.flatMap(({ elements }) => elements)).filter(
    (element) => !MADE_OF_PARTS.includes(element.type) && pointsOf(element).length > 0,
  );
  const fills = (element: Element): boolean =>
    isSameBox(
      boxOf(pointsOf(element)),
      [0, 1, 3, 4].map((side) => element.range[side]),
      2,
    );
  return { agree: curves.filter(fills).length, of: curves.length };
}

/** GDAL's features for which we have an element of the same type and box. `csv` has WKT and then the type. */
export function besideGdal(path: string, csv = gdalCsv(path)): Tally {
  const {
    models: [{ elements, origin, resolution }],
    sharedCells,
  } = read(path);
  // GDAL lists the parts of a shared cell once, where it is defined.
  const ours = everyElement([elements, ...sharedCells.values()].flat()).flatMap(({ type, body }) => {
    const points = body.kind === 'text' ? [body.origin] : outlineOf(body);
    const outline = points.map(({ x, y }) => ({ x: (x - origin.x) / resolution, y: (y - origin.y) / resolution }));
    return points.length > 0 ? { type, outline, box: boxOf(outline) } : [];
  });
  const theirs = [...csv.matchAll(/^"([A-Z][^"]*\))","?(\d+)/gm)].filter(([, , type]) =>
    COMPARED.includes(Number(type)),
  );
  const matches = ([, wkt, type]: string[]): boolean => {
    const points = [...wkt.matchAll(/[(,]([-\d.e+]+) ([-\d.e+]+)/gi)].map(([, x, y]) => ({
      x: Number(x),
      y: Number(y),
    }));
    const box = boxOf(points);
    // A circular string is only a few points of its curve.
    const passesThrough = ({ outline }: (typeof ours)[number]): boolean =>
      points.every(({ x, y }) =>
        outline.some((point) => Math.hypot(point.x - x, point.y - y) < 0.02 * (box[2] - box[0])),
      );
    return ours.some(
      (element) =>
        element.type === Number(type) &&
        (wkt.startsWith('CIRCULAR') ? passesThrough(element) : isSameBox(element.box, box, 2 / resolution)),
    );
  };
  return { agree: theirs.filter(matches).length, of: theirs.length };
}

function gdalCsv(path: string): string {
  const flags = ['-f', 'CSV', '-lco', 'GEOMETRY=AS_WKT', '-select', 'Type', '/vsistdout/', path];
  return execFileSync('ogr2ogr', flags, { maxBuffer: 1 << 28, stdio: 'pipe' }).toString('latin1');
}

/** Debian's GDAL cannot read V8, so this is its stored reading of its own test file. */
export function besideGdalV8(): Tally {
  return besideGdal(
    sharedPath('corpus/other/gdal__test_dgnv8.dgn'),
    readFileSync(sharedPath('formats/dgn/v8/gdal__test_dgnv8_ref.csv'), 'utf8'),
  );
}

export function sumOf(tallies: readonly Tally[]): Tally {
  return tallies.reduce((sum, { agree, of }) => ({ agree: sum.agree + agree, of: sum.of + of }));
}
