/** Dimensions and multi-lines, of which the file has only the defining points. */
import {
  cross,
  dot,
  minus,
  moved,
  norm,
  normalized,
  scaled,
  type Vec3,
  X_AXIS,
  Z_AXIS,
} from '../../base/geometry/vector.js';
import type { Body, Element } from './design.js';
import type { Fields } from './v8-records.js';

type Header = Omit<Element, 'body'>;

const [LINEAR, NOTE] = [1, 53];
/** Widths of a character, for each one of a dimension's text. */
const PITCH = 0.8;

/** `resolution` is the stored units in a master unit, in which a length is written. */
export function dimensionOf(fields: Fields, header: Header, resolution: number): Body {
  const kind = fields.bytes[0x85];
  const points = fields.list(0x130, fields.bytes[0x87], 48, (at) => fields.point(at));
  if ((kind !== LINEAR && kind !== NOTE) || points.length < 2) return { kind: 'unsupported' };
  const [gap, overshoot, lift, , , arrowLength, arrowWidth] = fields.reals(0xc0, 7);
  const line = (...through: Vec3[]): Body => ({ kind: 'line', points: through });
  const arrow = (tip: Vec3, from: Vec3): Body => {
    const back = normalized(minus(from, tip), X_AXIS);
    const [base, side] = [moved(tip, back, arrowLength), cross(Z_AXIS, back)];
    return line(moved(base, side, arrowWidth / 2), tip, moved(base, side, -arrowWidth / 2));
  };
  const grouped = (bodies: Body[]): Body => ({ kind: 'group', parts: bodies.map((body) => ({ ...header, body })) });
  // A note's text is an element of its own.
  if (kind === NOTE) return grouped([line(...points), arrow(points[0], points[1])]);

  const along = normalized({ x: fields.real(0x110), y: fields.real(0x120), z: 0 }, X_AXIS);
  const across = cross(Z_AXIS, along);
  const base = moved(points[0], across, fields.real(0x148));
  const feet = points.map((point) => moved(base, along, dot(minus(point, base), along)));
  const extensions = points.flatMap((point, i) => {
    const out = normalized(minus(feet[i], point), across);
    return norm(minus(feet[i], point)) > gap ? line(moved(point, out, gap), moved(feet[i], out, overshoot)) : [];
  });
  const [height, width] = fields.reals(0x98, 2);
  const [right, up] = along.x < -1e-9 ? [scaled(along, -1), scaled(across, -1)] : [along, across];
  const spans = feet.slice(1).flatMap((end, i): Body[] => {
    const text = String(Number((norm(minus(end, feet[i])) / resolution).toFixed(4)));
    const length = PITCH * text.length;
    const origin = moved(moved(scaled(moved(end, feet[i]), 0.5), up, lift), right, (-length * width) / 2);
    return [
      line(feet[i], end),
      arrow(end, feet[i]),
      arrow(feet[i], end),
      { kind: 'text', text, font: 0, origin, x: scaled(right, width), y: scaled(up, height), length },
    ];
  });
  return grouped([...extensions, ...spans]);
}

/** Its lines, mitred, without caps and breaks. The layout is known from few files, so the stored range must confirm it. */
export function multiLineOf(fields: Fields, header: Header): Body {
  const offsets = fields.list(0x100, fields.bytes[0x7e], 0x20, (at) => fields.real(at));
  const start = 0x100 + 0x20 * offsets.length;
  if (!(fields.u16(0x90) > 1 && start + 0x28 * fields.u16(0x90) <= fields.bytes.length)) return { kind: 'unsupported' };
  const points = fields.list(start, fields.u16(0x90), 0x28, (at) => ({
    ...fields.point(at, false),
    z: header.range[2],
  }));
  const sides = points.slice(1).map((point, i) => cross(Z_AXIS, normalized(minus(point, points[i]), X_AXIS)));
  const mitres = points.map((_, i) => {
    const [before, after] = [sides[i - 1] ?? sides[i], sides[i] ?? sides[i - 1]];
    return scaled(moved(before, after), 1 / (1 + dot(before, after)));
  });
  const lines = offsets.map((offset) => points.map((point, i) => moved(point, mitres[i], offset)));
  const [left, bottom, , right, top] = header.range;
  const slack = 0.01 * (right - left + top - bottom);
  const fits = ({ x, y }: Vec3): boolean =>
    x >= left - slack && x <= right + slack && y >= bottom - slack && y <= top + slack;
  if (lines.length === 0 || !lines.every((line) => line.every(fits))) return { kind: 'unsupported' };
  return { kind: 'group', parts: lines.map((line) => ({ ...header, body: { kind: 'line', points: line } })) };
}
