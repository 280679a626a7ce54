/** Room links: the closed outlines on some layers, each named by the text within it or by its handle. */
import { objectPlane, PLAN } from '../compose/projection.js';
import { plainMText, plainTextLine } from '../compose/text/index.js';
import type { Block } from '../drawing/drawing.js';
import type { Entity, Polyline } from '../drawing/entities.js';
import { type Matrix, multiply } from '../geometry/matrix.js';
import type { FileSettings } from '../options/formats.js';
import type { Room } from '../page/plot.js';
import { MIN_BULGE } from '../scene/path.js';
import { Warnings } from '../warnings.js';
import { wellFormed } from '../write/svg/xml.js';

type Point = readonly [x: number, y: number];

interface Outline {
  readonly handle: number;
  readonly points: readonly Point[];
  readonly area: number;
  name?: string;
}

/** Radians between the corners that stand for an arc. */
const ARC_STEP = Math.PI / 32;

/** Layers that are off count too: room outlines are seldom meant to be plotted. */
export function findRooms(
  block: Block | undefined,
  toPage: Matrix,
  settings: FileSettings,
  warnings: Warnings,
): Room[] {
  const { roomLayer = [], roomTextLayer, roomLink = '#{id}' } = settings;
  const isOn = (layers: readonly string[] | undefined, { traits }: Entity): boolean =>
    layers?.includes(traits.layer.toLowerCase()) ?? false;
  const outlines: Outline[] = [];
  const labels: { text: string; at: Point }[] = [];
  const visit = (entity: Entity): void => {
    if (entity.type === 'POLYLINE' && isOn(roomLayer, entity)) {
      const points = outlineOf(entity, toPage);
      if (points) outlines.push({ handle: entity.handle, points, area: areaOf(points) });
      else warnings.add('unlinked-room', 'an outline that is not closed');
    }
    const label = labelOf(entity, toPage);
    if (label?.text && isOn(roomTextLayer, entity)) labels.push(label);
    if (entity.type === 'INSERT') entity.attributes.forEach(visit);
  };
  // Composing has reported any damage.
  block?.forEachEntity(visit, new Warnings());
  if (outlines.length === 0)
    warnings.add('unlinked-room', `layer ${roomLayer.join(', ')}, which has no outline in this view`);

  // A text belongs to the smallest room around it, and a small room lies above a large one.
  outlines.sort((a, b) => a.area - b.area);
  for (const { text, at } of labels) {
    const room = outlines.find(({ points }) => encloses(points, at));
    if (room) room.name ??= text;
  }
  return outlines.reverse().flatMap(({ handle, points, name }) => {
    const id = roomTextLayer ? name : handle > 0 ? handle.toString(16).toUpperCase() : undefined;
    if (id === undefined) {
      warnings.add('unlinked-room', `an outline that has no ${roomTextLayer ? 'text in it' : 'handle'}`);
      return [];
    }
    const encoded = encodeURIComponent(wellFormed(id));
    return { id, link: roomLink.replaceAll('{id}', () => encoded), outline: points.flat() };
  });
}

function map([a, b, c, d, e, f]: Matrix, x: number, y: number): Point {
  return [a * x + c * y + e, b * x + d * y + f];
}

function labelOf(entity: Entity, toPage: Matrix): { text: string; at: Point } | undefined {
  if (entity.type === 'MTEXT') {
    return { text: plainMText(entity.text).trim(), at: map(toPage, entity.position.x, entity.position.y) };
  }
  if (entity.type !== 'TEXT' && entity.type !== 'ATTRIB') return undefined;
  const isAligned = entity.horizontalAlignment > 0 || entity.verticalAlignment > 0;
  const { x, y, z } = (isAligned && entity.alignmentPoint) || entity.position;
  const at = map(multiply(toPage, objectPlane(PLAN, entity.normal, z)), x, y);
  return { text: plainTextLine(entity.text).trim(), at };
}

/** Undefined unless it is closed, by its flag or by ending where it starts. */
function outlineOf({ points, bulges, closed, normal, elevation }: Polyline, toPage: Matrix): Point[] | undefined {
  const count = points.length / 2;
  const returns = points[0] === points[2 * count - 2] && points[1] === points[2 * count - 1];
  if (count < 2 || !(closed || returns)) return undefined;
  const matrix = multiply(toPage, objectPlane(PLAN, normal, elevation));
  const outline: Point[] = [];
  for (let i = 0; i < count; i++) {
    const [x, y, bulge] = [points[2 * i], points[2 * i + 1], bulges?.[i] ?? 0];
    outline.push(map(matrix, x, y));
    if (!(Math.abs(bulge) >= MIN_BULGE)) continue;
    const next = (i + 1) % count;
    const [dx, dy] = [points[2 * next] - x, points[2 * next + 1] - y];
    const rise = (1 / bulge - bulge) / 4;
    // From the centre to the vertex.
    const [u, v] = [rise * dy - dx / 2, -rise * dx - dy / 2];
    const sweep = 4 * Math.atan(bulge);
    const steps = Math.ceil(Math.abs(sweep) / ARC_STEP);
    for (let step = 1; step < steps; step++) {
      const [cos, sin] = [Math.cos((sweep * step) / steps), Math.sin((sweep * step) / steps)];
      outline.push(map(matrix, x - u + u * cos - v * sin, y - v + u * sin + v * cos));
    }
  }
  return outline;
}

function areaOf(points: readonly Point[]): number {
  const twice = points.reduce((sum, [x, y], i) => sum + (x - points.at(i - 1)![0]) * (y + points.at(i - 1)![1]), 0);
  return Math.abs(twice) / 2;
}

function encloses(points: readonly Point[], [x, y]: Point): boolean {
  let inside = false;
  for (let i = 0, [ax, ay] = points[points.length - 1]; i < points.length; [ax, ay] = points[i++]) {
    const [bx, by] = points[i];
    if (ay > y !== by > y && x < ax + ((bx - ax) * (y - ay)) / (by - ay)) inside = !inside;
  }
  return inside;
}
