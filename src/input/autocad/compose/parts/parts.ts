/**
 * A compound entity is drawn by taking it apart into ordinary ones, as EXPLODE would. Its parts lie on layer 0 and are
 * ByBlock wherever they look like their owner.
 */
import { dot, type Vec2, type Vec3 } from '../../../../base/geometry/vector.js';
import type { Warnings } from '../../../../base/warnings.js';
import type { MTextBody } from '../../../../text/layout/body.js';
import type { MTextLayout } from '../../../../text/layout/mtext/layout.js';
import type { Drawing } from '../../model/drawing.js';
import type { Entity } from '../../model/entities.js';
import type { EntityBase, Handle, Traits } from '../../model/traits.js';
import { type Axes, objectAxes } from '../projection.js';

/** What it takes to take an entity apart. */
export interface PartsContext {
  readonly drawing: Drawing;
  readonly warnings: Warnings;
  /** What a DIMSCALE of 0 stands for: drawing units for each paper unit. */
  readonly paperScale: number;
  layOut(text: MTextBody): MTextLayout;
}

const MIDDLE_CENTER = 5;

/** Collects parts that lie in one plane. Their points are in its OCS. */
export class Parts {
  readonly entities: Entity[] = [];
  private readonly handle: Handle;
  private readonly axes: Axes;
  private readonly elevation: number;

  constructor(
    owner: EntityBase,
    private readonly normal: Vec3,
    pointOfPlane: Vec3,
  ) {
    this.handle = owner.handle;
    this.axes = objectAxes(normal);
    this.elevation = dot(pointOfPlane, this.axes.z);
  }

  /** A point or a direction, from WCS. */
  flat(v: Vec3): Vec2 {
    return { x: dot(v, this.axes.x), y: dot(v, this.axes.y) };
  }

  /** The same for x, y, z of each point. */
  flatAll(points: ArrayLike<number>): Vec2[] {
    const flats: Vec2[] = [];
    for (let i = 0; 3 * i + 2 < points.length; i++) flats.push(this.flat(pointAt(points, i)));
    return flats;
  }

  line(traits: Traits, start: Vec2, end: Vec2): void {
    if (start.x === end.x && start.y === end.y) return;
    this.entities.push({
      type: 'LINE',
      handle: this.handle,
      traits,
      normal: this.normal,
      start: this.world(start),
      end: this.world(end),
    });
  }

  /** Counter-clockwise. */
  arc(traits: Traits, center: Vec2, radius: number, startAngle: number, endAngle: number): void {
    this.entities.push({
      type: 'ARC',
      handle: this.handle,
      traits,
      normal: this.normal,
      center: this.raised(center),
      radius,
      startAngle,
      endAngle,
    });
  }

  polyline(traits: Traits, corners: readonly Vec2[], closed: boolean, width = 0, bulges?: readonly number[]): void {
    const points = coordinatesOf(corners);
    this.entities.push({
      type: 'POLYLINE',
      handle: this.handle,
      traits,
      normal: this.normal,
      points,
      bulges,
      widths: width > 0 ? points.map(() => width) : undefined,
      closed,
      continuousLinetype: false,
      elevation: this.elevation,
    });
  }

  /** The cubic through `points`. */
  spline(traits: Traits, points: readonly Vec2[], startTangent?: Vec2, endTangent?: Vec2): void {
    this.entities.push({
      type: 'SPLINE',
      handle: this.handle,
      traits,
      degree: 3,
      closed: false,
      knots: [],
      controlPoints: [],
      weights: undefined,
      fitPoints: points.map((point) => this.world(point)).flatMap(({ x, y, z }) => [x, y, z]),
      startTangent: startTangent && this.world(startTangent, 0),
      endTangent: endTangent && this.world(endTangent, 0),
    });
  }

  /** A filled triangle or quadrilateral, with its corners in order. */
  solid(traits: Traits, a: Vec2, b: Vec2, c: Vec2, d = c): void {
    const corners = [this.raised(a), this.raised(b), this.raised(d), this.raised(c)] as const;
    this.entities.push({ type: 'SOLID', handle: this.handle, traits, normal: this.normal, corners });
  }

  /** A filled polygon. */
  fill(traits: Traits, corners: readonly Vec2[], bulges?: readonly number[]): void {
    this.entities.push({
      type: 'HATCH',
      handle: this.handle,
      traits,
      normal: this.normal,
      elevation: this.elevation,
      loops: [{ flags: 0, edges: [{ kind: 'polyline', points: coordinatesOf(corners), bulges }] }],
      islands: 'normal',
      solid: true,
      gradient: undefined,
      patternName: 'SOLID',
      patternAngle: 0,
      patternScale: 1,
      patternLines: [],
    });
  }

  insert(traits: Traits, block: string, position: Vec2, rotation: number, size: number): void {
    this.entities.push({
      type: 'INSERT',
      handle: this.handle,
      traits,
      normal: this.normal,
      block,
      position: this.raised(position),
      scale: { x: size, y: size, z: size },
      rotation,
      array: undefined,
      attributes: [],
    });
  }

  text(traits: Traits, body: MTextBody, position: Vec2, direction: Vec2): void {
    const place = { position: this.world(position), direction: this.world(direction, 0) };
    this.entities.push({ ...body, type: 'MTEXT', handle: this.handle, traits, normal: this.normal, ...place });
  }

  private raised({ x, y }: Vec2): Vec3 {
    return { x, y, z: this.elevation };
  }

  private world(v: Vec2, height = this.elevation): Vec3 {
    const { x, y, z } = this.axes;
    return {
      x: v.x * x.x + v.y * y.x + height * z.x,
      y: v.x * x.y + v.y * y.y + height * z.y,
      z: v.x * x.z + v.y * y.z + height * z.z,
    };
  }
}

function coordinatesOf(points: readonly Vec2[]): number[] {
  const coordinates: number[] = [];
  for (const { x, y } of points) coordinates.push(x, y);
  return coordinates;
}

/** From a list of x, y, z for each point. */
export function pointAt(points: ArrayLike<number>, index: number): Vec3 {
  return { x: points[3 * index], y: points[3 * index + 1], z: points[3 * index + 2] };
}

/** Text that does not wrap, attached at its middle. `Parts.text` gives it its place. */
export function label(text: string, style: string, height: number): MTextBody {
  return {
    text,
    style,
    position: { x: 0, y: 0, z: 0 },
    direction: { x: 1, y: 0, z: 0 },
    normal: { x: 0, y: 0, z: 1 },
    height,
    width: 0,
    attachment: MIDDLE_CENTER,
    flow: 1,
    lineSpacing: 1,
    exactLineSpacing: false,
    storedWidth: 0,
    storedHeight: 0,
    background: undefined,
    columns: undefined,
  };
}
