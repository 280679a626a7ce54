/**
 * A compound entity is drawn by taking it apart into ordinary ones, as EXPLODE would. Its parts lie on layer 0 and are
 * ByBlock wherever they look like their owner.
 */
import { dot, type Vec2, type Vec3 } from '../../../../base/geometry/vector.js';
import type { Warnings } from '../../../../base/warnings.js';
import { COLOR_BY_BLOCK } from '../../../../scene/aci.js';
import type { MTextBody } from '../../../../text/layout/body.js';
import type { MTextLayout } from '../../../../text/layout/mtext/layout.js';
import type { Drawing } from '../../model/drawing.js';
import type { Entity } from '../../model/entities.js';
import { BY_BLOCK, type EntityBase, type Traits } from '../../model/traits.js';
import { type Axes, objectAxes } from '../projection.js';

/** What it takes to take an entity apart. */
export interface PartsContext {
  readonly drawing: Drawing;
  readonly warnings: Warnings;
  /** What a DIMSCALE of 0 stands for: drawing units for each paper unit. */
  readonly paperScale: number;
  layOut(text: MTextBody): MTextLayout;
}

/** The traits of a part that looks like its owner, but for `changes`. */
export function partTraits(owner: EntityBase, changes?: Partial<Traits>): Traits {
  return {
    layer: '0',
    color: COLOR_BY_BLOCK,
    linetypeScale: owner.traits.linetypeScale,
    lineweight: BY_BLOCK,
    opacity: BY_BLOCK,
    invisible: false,
    plotStyle: 'ByBlock',
    ...changes,
    linetype: changes?.linetype || 'ByBlock',
  };
}

const MIDDLE_CENTER = 5;

/** Collects parts that lie in one plane. Their points are in its OCS. */
export class Parts {
  readonly entities: Entity[] = [];
  private readonly axes: Axes;
  private readonly elevation: number;

  constructor(
    private readonly owner: EntityBase,
    private readonly normal: Vec3,
    pointOfPlane: Vec3,
  ) {
    this.axes = objectAxes(normal);
    this.elevation = dot(pointOfPlane, this.axes.z);
  }

  /** A point or a direction, from WCS. */
  flat(v: Vec3): Vec2 {
    return { x: dot(v, this.axes.x), y: dot(v, this.axes.y) };
  }

  /** The same for x, y, z of each point. */
  flatAll(points: ArrayLike<number>): Vec2[] {
    return Array.from({ length: Math.floor(points.length / 3) }, (_, i) => this.flat(pointAt(points, i)));
  }

  line(traits: Traits, start: Vec2, end: Vec2): void {
    if (start.x === end.x && start.y === end.y) return;
    this.entities.push({ type: 'LINE', ...this.base(traits), start: this.world(start), end: this.world(end) });
  }

  /** Counter-clockwise. */
  arc(traits: Traits, center: Vec2, radius: number, startAngle: number, endAngle: number): void {
    this.entities.push({
      type: 'ARC',
      ...this.base(traits),
      center: this.raised(center),
      radius,
      startAngle,
      endAngle,
    });
  }

  polyline(traits: Traits, corners: readonly Vec2[], closed: boolean, width = 0, bulges?: readonly number[]): void {
    const points = corners.flatMap(({ x, y }) => [x, y]);
    this.entities.push({
      type: 'POLYLINE',
      ...this.base(traits),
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
      ...this.base(traits),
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
    this.entities.push({ type: 'SOLID', ...this.base(traits), corners });
  }

  /** A filled polygon. */
  fill(traits: Traits, corners: readonly Vec2[], bulges?: readonly number[]): void {
    this.entities.push({
      type: 'HATCH',
      ...this.base(traits),
      elevation: this.elevation,
      loops: [{ flags: 0, edges: [{ kind: 'polyline', points: corners.flatMap(({ x, y }) => [x, y]), bulges }] }],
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
      ...this.base(traits),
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
    this.entities.push({ ...body, type: 'MTEXT', ...this.base(traits), ...place });
  }

  private base(traits: Traits): EntityBase & { normal: Vec3 } {
    return { handle: this.owner.handle, traits, normal: this.normal };
  }

  private raised({ x, y }: Vec2): Vec3 {
    return { x, y, z: this.elevation };
  }

  private world(v: Vec2, height = this.elevation): Vec3 {
    const { x, y, z } = this.axes;
    const sum = (axis: keyof Vec3): number => v.x * x[axis] + v.y * y[axis] + height * z[axis];
    return { x: sum('x'), y: sum('y'), z: sum('z') };
  }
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
