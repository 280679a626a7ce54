/** Finds the outlines and labels of rooms among the entities of a space. */
import { plainTextLine } from '../../assets/fonts/control-codes.js';
import { type Matrix, multiply } from '../../base/geometry/matrix.js';
import { Warnings } from '../../base/warnings.js';
import type { FileSettings } from '../../output/formats.js';
import { MIN_BULGE } from '../../scene/layout.js';
import { plainMText } from '../../text/layout/mtext/parse.js';
import type { RoomParts } from '../source.js';
import { objectPlane, PLAN } from './compose/projection.js';
import type { Block } from './model/drawing.js';
import type { Entity, Polyline } from './model/entities.js';

type Point = readonly [x: number, y: number];

/** Radians between the corners that stand for an arc. */
const ARC_STEP = Math.PI / 32;

/** Layers that are off count too: room outlines are seldom meant to be plotted. */
export function findRooms(block: Block, toPage: Matrix, settings: FileSettings, warnings: Warnings): RoomParts {
  const { roomLayer = [], roomTextLayer } = settings;
  const isOn = (layers: readonly string[] | undefined, { traits }: Entity): boolean =>
    layers?.includes(traits.layer.toLowerCase()) ?? false;
  const { outlines, labels }: RoomParts = { outlines: [], labels: [] };
  const visit = (entity: Entity): void => {
    if (entity.type === 'POLYLINE' && isOn(roomLayer, entity)) {
      const points = outlineOf(entity, toPage);
      if (points) outlines.push({ handle: entity.handle, ring: points.flat() });
      else warnings.add('unlinked-room', 'an outline that is not closed');
    }
    const label = labelOf(entity, toPage);
    if (label?.text && isOn(roomTextLayer, entity)) labels.push({ text: label.text, x: label.at[0], y: label.at[1] });
    if (entity.type === 'INSERT') entity.attributes.forEach(visit);
  };
  // Composing has reported any damage.
  block.forEachEntity(visit, new Warnings());
  return { outlines, labels };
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
