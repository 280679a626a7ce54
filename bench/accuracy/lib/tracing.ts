/** A list of entities as plain segments and words in one plane, and how two such tracings differ. */
import { plainTextLine } from '../../../src/assets/fonts/control-codes.js';
import { sweepBetween } from '../../../src/base/geometry/angles.js';
import { IDENTITY, type Matrix, multiply, placement, translation } from '../../../src/base/geometry/matrix.js';
import { ORIGIN, TAU, type Vec2, type Vec3, X_AXIS, Y_AXIS } from '../../../src/base/geometry/vector.js';
import { Warnings } from '../../../src/base/warnings.js';
import type { Composer } from '../../../src/input/autocad/compose/composer.js';
import { pointAt } from '../../../src/input/autocad/compose/parts/parts.js';
import {
  angleOf,
  between,
  distance,
  dot2,
  heading,
  leftOf,
  midpoint,
  reach,
  step,
  unitAt,
} from '../../../src/input/autocad/compose/parts/plane.js';
import {
  directedPlane,
  objectPlane,
  type Projection,
  spannedPlane,
} from '../../../src/input/autocad/compose/projection.js';
import { traceSpline } from '../../../src/input/autocad/compose/splines.js';
import type { Block } from '../../../src/input/autocad/model/drawing.js';
import type { Entity } from '../../../src/input/autocad/model/entities.js';
import { PathWriter } from '../../../src/scene/path.js';
import { layOutMText } from '../../../src/text/layout/mtext/layout.js';
import { plainMText } from '../../../src/text/layout/mtext/parse.js';
import { layOutTextLine } from '../../../src/text/layout/text-line.js';

export interface Words {
  readonly text: string;
  readonly center: Vec2;
  readonly direction: Vec2;
  readonly width: number;
  readonly height: number;
}

const CURVE_STEPS = 48;

export function entitiesIn(block: Block | undefined): Entity[] {
  const entities: Entity[] = [];
  block?.forEachEntity((entity) => entities.push(entity), new Warnings());
  return entities;
}

function mapped([a, b, c, d, e, f]: Matrix, { x, y }: Vec2): Vec2 {
  return { x: a * x + c * y + e, y: b * x + d * y + f };
}

/** Fills count by their outlines, and wide polylines by their middles. */
export class Tracing {
  readonly segments: [Vec2, Vec2][] = [];
  readonly words: Words[] = [];

  constructor(private readonly composer: Composer) {}

  /** Without white space, and with one sign for a diameter. */
  get text(): string {
    return this.words
      .map(({ text }) => text)
      .join('')
      .replace(/\s/g, '')
      .replace(/[∅Øø]/g, '⌀');
  }

  add(entities: readonly Entity[], projection: Projection, outer = IDENTITY): this {
    for (const entity of entities) this.addEntity(entity, projection, outer);
    return this;
  }

  /** The distance to the nearest segment. */
  distanceTo({ x, y }: Vec2): number {
    let nearest = Infinity;
    for (const segment of this.segments) {
      const from = segment[0];
      const dx = segment[1].x - from.x;
      const dy = segment[1].y - from.y;
      const share = Math.min(Math.max(((x - from.x) * dx + (y - from.y) * dy) / (dx * dx + dy * dy) || 0, 0), 1);
      nearest = Math.min(nearest, (from.x + share * dx - x) ** 2 + (from.y + share * dy - y) ** 2);
    }
    return Math.sqrt(nearest);
  }

  private addEntity(entity: Entity, projection: Projection, outer: Matrix): void {
    const { composer } = this;
    const planeAt = (normal: Vec3, z: number): Matrix => multiply(outer, objectPlane(projection, normal, z));
    const seen = (p: Vec3): Vec2 => mapped(multiply(outer, spannedPlane(projection, p, X_AXIS, Y_AXIS)), ORIGIN);
    switch (entity.type) {
      case 'LINE':
        return this.chain([seen(entity.start), seen(entity.end)]);
      case 'POLYLINE3D': {
        const points = Array.from({ length: entity.points.length / 3 }, (_, i) => seen(pointAt(entity.points, i)));
        return this.chain(entity.closed ? [...points, points[0]] : points);
      }
      case 'CIRCLE':
      case 'ARC': {
        const [start, end] = entity.type === 'ARC' ? [entity.startAngle, entity.endAngle] : [0, TAU];
        return this.arc(
          planeAt(entity.normal, entity.center.z),
          entity.center,
          entity.radius,
          start,
          sweepBetween(start, end),
        );
      }
      case 'SOLID':
        return this.chain(
          [0, 1, 3, 2, 0].map((i) => entity.corners[i]),
          planeAt(entity.normal, entity.corners[0].z),
        );
      case 'POLYLINE':
        return this.polyline(planeAt(entity.normal, entity.elevation), entity.points, entity.bulges, entity.closed);
      case 'HATCH':
        for (const edge of entity.loops.flatMap((loop) => loop.edges)) {
          const plane = planeAt(entity.normal, entity.elevation);
          if (edge.kind === 'polyline') this.polyline(plane, edge.points, edge.bulges, true);
          else if (edge.kind === 'line') this.chain([edge.start, edge.end], plane);
        }
        return;
      case 'SPLINE':
        if (entity.controlPoints.length === 0) this.cubics(entity, projection, outer);
        return;
      case 'INSERT': {
        const { position, rotation, scale, normal } = entity;
        const block = composer.drawing.blocks.get(entity.block);
        if (!block) return;
        const placed = multiply(
          planeAt(normal, position.z),
          placement(position.x, position.y, rotation, scale.x, scale.y),
        );
        this.add(
          entitiesIn(block),
          { x: X_AXIS, y: Y_AXIS },
          multiply(placed, translation(-block.base.x, -block.base.y)),
        );
        this.add(entity.attributes, projection, outer);
        return;
      }
      case 'MTEXT': {
        const { columns, width } = layOutMText(composer, entity);
        const [left, bottom, right, top] = columns[0];
        const start = left + ((right - left - width) * ((entity.attachment - 1) % 3)) / 2;
        const plane = multiply(outer, directedPlane(projection, entity.position, entity.direction, entity.normal));
        return this.addWords(plainMText(entity.text), plane, start, bottom, start + width, top);
      }
      case 'TEXT':
      case 'ATTRIB': {
        const { run, matrix } = layOutTextLine(composer, entity);
        const plane = multiply(planeAt(entity.normal, entity.position.z), matrix);
        return this.addWords(plainTextLine(entity.text), plane, 0, 0, run.right, 1);
      }
    }
  }

  private addWords(text: string, plane: Matrix, left: number, bottom: number, right: number, top: number): void {
    const [a, b, c] = [
      [left, bottom],
      [right, bottom],
      [right, top],
    ].map(([x, y]) => mapped(plane, { x, y }));
    const words = {
      text,
      center: midpoint(a, c),
      direction: heading(a, b),
      width: distance(a, b),
      height: distance(b, c),
    };
    if (text.trim() !== '') this.words.push(words);
  }

  private chain(points: readonly Vec2[], plane = IDENTITY): void {
    for (let i = 1; i < points.length; i++) {
      if (distance(points[i - 1], points[i]) > 0)
        this.segments.push([mapped(plane, points[i - 1]), mapped(plane, points[i])]);
    }
  }

  private arc(plane: Matrix, center: Vec2, radius: number, start: number, sweep: number): void {
    const steps = Math.ceil((Math.abs(sweep) / TAU) * 4 * CURVE_STEPS) || 1;
    this.chain(
      Array.from({ length: steps + 1 }, (_, i) => step(center, unitAt(start + (sweep * i) / steps), radius)),
      plane,
    );
  }

  private polyline(
    plane: Matrix,
    points: ArrayLike<number>,
    bulges: ArrayLike<number> | undefined,
    closed: boolean,
  ): void {
    const count = points.length / 2;
    for (let i = 0; i < (closed ? count : count - 1); i++) {
      const [from, to] = [i, (i + 1) % count].map((at) => ({ x: points[2 * at], y: points[2 * at + 1] }));
      const bulge = bulges?.[i];
      if (!bulge) this.chain([from, to], plane);
      else {
        const center = step(midpoint(from, to), leftOf(between(from, to)), (1 / bulge - bulge) / 4);
        this.arc(plane, center, distance(center, from), angleOf(between(center, from)), 4 * Math.atan(bulge));
      }
    }
  }

  /** A spline through fit points is a move and then cubics, each a verb and six numbers. */
  private cubics(spline: Entity & { type: 'SPLINE' }, projection: Projection, outer: Matrix): void {
    const writer = new PathWriter();
    traceSpline(writer, spline, projection);
    const path = writer.toArray();
    for (let at = 3; at < path.length; at += 7) {
      const coordinate = (t: number, axis: number): number =>
        [-2, 1, 3, 5].reduce(
          (sum, k, i) => sum + path[at + k + axis] * [1, 3, 3, 1][i] * t ** i * (1 - t) ** (3 - i),
          0,
        );
      const steps = Array.from({ length: CURVE_STEPS + 1 }, (_, i) => i / CURVE_STEPS);
      this.chain(
        steps.map((t) => ({ x: coordinate(t, 0), y: coordinate(t, 1) })),
        outer,
      );
    }
  }
}

/**
 * Whether every point of each tracing's lines lies within `tolerance` of the other's. Lines end where text does, and our
 * fonts are stand-ins, so points at either end of a text are allowed a tenth of its width more. `clearOfText` ignores all
 * points that are near text.
 */
export function sameLines(a: Tracing, b: Tracing, tolerance: number, clearOfText = false): boolean {
  const words = [...a.words, ...b.words];
  const allowance = (point: Vec2): number =>
    words.reduce((most, { center, direction, width, height }) => {
      const [along, across] = [direction, leftOf(direction)].map((axis) => Math.abs(reach(center, point, axis)));
      if (clearOfText && along < width / 2 + 3 * height && across < 2 * height) return Infinity;
      return Math.abs(along - width / 2) < height + width / 10 && across < 1.5 * height
        ? Math.max(most, width / 10)
        : most;
    }, 0);
  const covers = (one: Tracing, other: Tracing): boolean =>
    other.segments.every(([from, to]) => {
      const steps = Math.min(Math.ceil(distance(from, to) / tolerance), 100);
      const points = Array.from({ length: steps + 1 }, (_, i) => step(from, between(from, to), i / steps));
      return points.every((point) => {
        const excess = one.distanceTo(point) - tolerance;
        return excess <= 0 || excess <= allowance(point);
      });
    });
  return covers(a, b) && covers(b, a);
}

/** Whether the texts run the same way about the same middle. Along them, a tenth of their width more is allowed. */
export function samePlace(a: Tracing, b: Tracing, tolerance: number): boolean {
  if (a.words.length === 0 || b.words.length === 0) return a.words.length === b.words.length;
  const { direction } = a.words[0];
  const spanOf = ({ words }: Tracing, axis: Vec2, size: 'width' | 'height'): [middle: number, size: number] => {
    const ends = words.flatMap((word) => [-0.5, 0.5].map((side) => dot2(word.center, axis) + side * word[size]));
    return [(Math.min(...ends) + Math.max(...ends)) / 2, Math.max(...ends) - Math.min(...ends)];
  };
  const [[x, width], [otherX]] = [a, b].map((tracing) => spanOf(tracing, direction, 'width'));
  const [[y], [otherY]] = [a, b].map((tracing) => spanOf(tracing, leftOf(direction), 'height'));
  const parallel = dot2(direction, b.words[0].direction) > 0.999;
  return parallel && Math.abs(x - otherX) <= tolerance + width / 10 && Math.abs(y - otherY) <= tolerance;
}
