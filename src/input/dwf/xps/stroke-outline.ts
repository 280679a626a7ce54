/**
 * The outline of a stroke, to be filled by the nonzero rule. A Scene's strokes have one width and one kind of cap, and
 * a fixed miter limit. This is for the wide strokes of XPS that need more.
 */
import type { PathWriter } from '../../../scene/path.js';
import type { Cap } from '../../../scene/scene.js';
import { endOf, type Figure, type Segment } from './figures.js';
import { type Pen, shiftedDashes } from './pen.js';

export function traceOutline(path: PathWriter, { segments, isClosed }: Figure, pen: Pen): void {
  if (pen.dashes.length > 0) return traceDashes(path, { segments, isClosed }, pen);
  if (!isClosed) return traceOpen(path, segments, pen, pen.startCap, pen.endCap);
  for (const side of [segments, reversed(segments)]) {
    traceSide(path, side, pen);
    traceJoin(path, side.at(-1)!, side[0], pen);
    path.close();
  }
}

/** The angle by which a line turns from one segment into the next, from -π to π. */
export function turnBetween(from: Segment, to: Segment): number {
  return Math.atan2(from.dx * to.dy - from.dy * to.dx, from.dx * to.dx + from.dy * to.dy);
}

export function lengthOf({ segments }: Figure): number {
  return segments.reduce((sum, { length }) => sum + length, 0);
}

function traceDashes(path: PathWriter, figure: Figure, pen: Pen): void {
  const { segments, isClosed } = figure;
  const pattern = shiftedDashes(pen).map((length) => length * pen.thickness);
  const total = lengthOf(figure);
  // The segment at hand, and how far along the figure it starts.
  let index = 0;
  let segmentStart = 0;
  for (let i = 0, position = 0; position < total || i === 0;) {
    const start = position;
    const isGap = pattern[i % pattern.length] < 0;
    // Dashes that touch are one, as are the two parts of the dash that the offset falls in.
    do position += Math.abs(pattern[i++ % pattern.length]);
    while (!isGap && pattern[i % pattern.length] >= 0);
    if (isGap) continue;
    const dash: Segment[] = [];
    for (; ; segmentStart += segments[index++].length) {
      const { x, y, dx, dy, length } = segments[index];
      const isLast = index === segments.length - 1;
      const from = Math.max(0, start - segmentStart);
      const to = Math.min(length, position - segmentStart);
      if (from < length || isLast) dash.push({ x: x + dx * from, y: y + dy * from, dx, dy, length: to - from });
      if (isLast || (dash.length > 0 && position <= segmentStart + length)) break;
    }
    const startCap = start === 0 && !isClosed ? pen.startCap : pen.dashCap;
    // A dot at a flat start would be half a dot. MuPDF leaves it out, too.
    if (position === 0 && startCap === 'butt') continue;
    traceOpen(path, dash, pen, startCap, position >= total && !isClosed ? pen.endCap : pen.dashCap);
  }
}

function traceOpen(path: PathWriter, segments: readonly Segment[], pen: Pen, startCap: Cap, endCap: Cap): void {
  const back = reversed(segments);
  traceSide(path, segments, pen);
  traceCap(path, segments.at(-1)!, pen.thickness / 2, endCap);
  traceSide(path, back, pen);
  traceCap(path, back.at(-1)!, pen.thickness / 2, startCap);
  path.close();
}

function reversed(segments: readonly Segment[]): Segment[] {
  return segments.map((one) => ({ ...endOf(one), dx: -one.dx, dy: -one.dy, length: one.length })).reverse();
}

/** A line to the point that lies `along` from the start of the segment, and `aside` in the direction dy, -dx. */
function lineBeside(path: PathWriter, { x, y, dx, dy }: Segment, along: number, aside: number): void {
  path.lineTo(x + dx * along + dy * aside, y + dy * along - dx * aside);
}

function traceSide(path: PathWriter, segments: readonly Segment[], pen: Pen): void {
  segments.forEach((segment, i) => {
    if (i > 0) traceJoin(path, segments[i - 1], segment, pen);
    lineBeside(path, segment, 0, pen.thickness / 2);
    lineBeside(path, segment, segment.length, pen.thickness / 2);
  });
}

function traceJoin(path: PathWriter, from: Segment, to: Segment, { thickness, join, miterLimit }: Pen): void {
  const radius = thickness / 2;
  const turn = turnBetween(from, to);
  // On the inner side, a detour through the corner keeps short segments from cutting into the stroke.
  if (turn <= 0) path.lineTo(to.x, to.y);
  else if (join === 'round') path.arc(to.x, to.y, radius, Math.atan2(-from.dx, from.dy), turn);
  else if (join === 'miter') {
    const reach = radius * Math.min(Math.tan(turn / 2), (miterLimit - Math.cos(turn / 2)) / Math.sin(turn / 2));
    lineBeside(path, from, from.length + reach, radius);
    lineBeside(path, to, -reach, radius);
  }
}

function traceCap(path: PathWriter, last: Segment, radius: number, cap: Cap): void {
  const { x, y } = endOf(last);
  if (cap === 'round') path.arc(x, y, radius, Math.atan2(-last.dx, last.dy), Math.PI);
  else if (cap === 'triangle') lineBeside(path, last, last.length + radius, 0);
  else if (cap === 'square') for (const aside of [radius, -radius]) lineBeside(path, last, last.length + radius, aside);
}
