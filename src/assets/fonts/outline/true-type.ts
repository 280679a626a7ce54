/** The outlines of a `glyf` table. */
import { CheckedView } from '../../../base/checked-view.js';
import { DamageError } from '../../../base/damage.js';
import type { Letter } from '../letter.js';
import { MAX_COMPONENTS, outline } from './letter.js';
import type { PagedFile } from './paged-file.js';

/** In font units. */
interface Point {
  x: number;
  y: number;
  readonly isOnCurve: boolean;
}
type Contour = Point[];

const HEADER_BYTES = 10;
/** A component's scale has 14 bits after the point. */
const UNIT_SCALE = 1 << 14;

const enum PointFlag {
  OnCurve = 1,
  ShortX = 2,
  ShortY = 4,
  Repeat = 8,
  SameOrPositiveX = 16,
  SameOrPositiveY = 32,
}

const enum ComponentFlag {
  WordOffsets = 1,
  Scale = 8,
  More = 32,
  TwoScales = 64,
  Matrix = 128,
}

/** `file` reads `bytes`. The scale turns font units into capital heights. */
export function trueTypeLetters(
  bytes: Uint8Array,
  file: PagedFile,
  { glyf, loca, maxp, head }: Record<'glyf' | 'loca' | 'maxp' | 'head', number>,
): (id: number, advance: number, scale: number) => Letter {
  const hasLongOffsets = file.uint(head + 50, 2) !== 0;
  const offsetOf = (id: number): number =>
    hasLongOffsets ? file.uint(loca + 4 * id, 4) : 2 * file.uint(loca + 2 * id, 2);
  const dataOf = (id: number): Uint8Array => {
    if (id >= file.uint(maxp + 4, 2)) throw new DamageError('a glyph is missing');
    return offsetOf(id) === offsetOf(id + 1) ? bytes.subarray(0, 0) : bytes.subarray(glyf + offsetOf(id));
  };
  return (id, advance, scale) => {
    outline.begin(scale, scale);
    for (const contour of contoursOf(id, dataOf, { left: MAX_COMPONENTS })) trace(contour);
    return outline.finish(advance);
  };
}

/** `budget` counts the glyphs that may still be read, since components can lead in a circle. */
function contoursOf(id: number, dataOf: (id: number) => Uint8Array, budget: { left: number }): Contour[] {
  if (--budget.left < 0) throw new DamageError('a glyph contains itself');
  const data = dataOf(id);
  if (data.length === 0) return [];
  const view = new CheckedView(data);
  const count = view.getInt16(0);
  if (count < 0) return compositeContours(view, (part) => contoursOf(part, dataOf, budget));
  return count === 0 ? [] : simpleContours(view, count);
}

/** The last point of each contour, the instructions, a flag for each point, all steps in x, and all steps in y. */
function simpleContours(view: CheckedView, count: number): Contour[] {
  const ends = Array.from({ length: count }, (_, i) => view.getUint16(HEADER_BYTES + 2 * i) + 1);
  let at = HEADER_BYTES + 2 * count;
  at += 2 + view.getUint16(at);
  const flags: number[] = [];
  while (flags.length < ends[count - 1]) {
    const flag = view.getUint8(at++);
    for (let left = flag & PointFlag.Repeat ? view.getUint8(at++) : 0; left >= 0; left--) flags.push(flag);
  }
  const coordinates = (short: PointFlag, sameOrPositive: PointFlag): number[] => {
    let value = 0;
    return flags.map((flag) => {
      if (flag & short) value += view.getUint8(at++) * (flag & sameOrPositive ? 1 : -1);
      else if (!(flag & sameOrPositive)) value += view.getInt16((at += 2) - 2);
      return value;
    });
  };
  const xs = coordinates(PointFlag.ShortX, PointFlag.SameOrPositiveX);
  const ys = coordinates(PointFlag.ShortY, PointFlag.SameOrPositiveY);
  const points = flags.map((flag, i) => ({ x: xs[i], y: ys[i], isOnCurve: (flag & PointFlag.OnCurve) !== 0 }));
  if (ends.some((end, i) => end < ends[i - 1])) throw new DamageError('the contours of a glyph are out of order');
  return ends.map((end, i) => points.slice(ends[i - 1] ?? 0, end)).filter((contour) => contour.length > 0);
}

function compositeContours(view: CheckedView, contoursOfPart: (id: number) => Contour[]): Contour[] {
  const contours: Contour[] = [];
  let at = HEADER_BYTES;
  const word = (): number => view.getInt16((at += 2) - 2);
  for (let flags = ComponentFlag.More as number; flags & ComponentFlag.More;) {
    flags = word();
    const part = contoursOfPart(word() & 0xffff);
    const dx = flags & ComponentFlag.WordOffsets ? word() : view.getInt8(at++);
    const dy = flags & ComponentFlag.WordOffsets ? word() : view.getInt8(at++);
    let [xx, xy, yx, yy] = [1, 0, 0, 1];
    if (flags & ComponentFlag.Scale) xx = yy = word() / UNIT_SCALE;
    else if (flags & ComponentFlag.TwoScales) [xx, yy] = [word() / UNIT_SCALE, word() / UNIT_SCALE];
    else if (flags & ComponentFlag.Matrix)
      [xx, xy, yx, yy] = [word(), word(), word(), word()].map((n) => n / UNIT_SCALE);
    for (const contour of part) {
      for (const point of contour)
        [point.x, point.y] = [point.x * xx + point.y * xy + dx, point.y * yy + point.x * yx + dy];
      contours.push(contour);
    }
  }
  return contours;
}

/** Between two points off the curve, there is one on it halfway. */
function trace(contour: Contour): void {
  const [first, last] = [contour[0], contour[contour.length - 1]];
  const halfway = { x: (first.x + last.x) / 2, y: (first.y + last.y) / 2, isOnCurve: false };
  const start = first.isOnCurve ? first : last.isOnCurve ? last : halfway;
  outline.moveTo(start.x, start.y);
  let before = start;
  for (const point of first.isOnCurve ? contour.slice(1) : contour) {
    const { x, y, isOnCurve } = point;
    if (before.isOnCurve && isOnCurve) outline.lineTo(x, y);
    else if (isOnCurve) outline.quadraticTo(before.x, before.y, x, y);
    else if (!before.isOnCurve) outline.quadraticTo(before.x, before.y, (before.x + x) / 2, (before.y + y) / 2);
    before = point;
  }
  if (!before.isOnCurve) outline.quadraticTo(before.x, before.y, start.x, start.y);
  outline.close();
}
