/** A box that holds an entity's plan with room to spare, found with far less work than drawing it. */
import type { Vec2 } from '../../../base/geometry/vector.js';
import { DIMENSION_ROOM } from '../../../kernel/run-layout.js';
import type { MTextBody, TextLine } from '../../../text/layout/body.js';
import { anchorOf } from '../../../text/layout/text-line.js';
import type { Dimension, Entity, Insert } from '../model/entities.js';
import type { Hatch } from '../model/hatch.js';

/** Text heights: more than a letter takes along its line, or a line down the page. */
const LETTER_ROOM = 3;
/** These codes of MTEXT change how much room its letters take. */
const RESIZING = /\\[HWTp]/;
const [ALIGNED, FIT] = [3, 5];

/** `radiusOf` gives how far a block reaches from its base point. The result is minX, minY, maxX and maxY. */
export function reachOf(entity: Entity, radiusOf?: (block: string) => number): number[] {
  const reach = new Reach(radiusOf);
  reach.addEntity(entity);
  return reach.box;
}

class Reach {
  readonly box = [Infinity, Infinity, -Infinity, -Infinity];

  constructor(private readonly radiusOf: ((block: string) => number) | undefined) {}

  addEntity(entity: Entity): void {
    const normal = 'normal' in entity ? entity.normal : undefined;
    if (entity.variants || (normal && (normal.x !== 0 || normal.y !== 0 || normal.z < 0))) return this.addAll();
    switch (entity.type) {
      case 'LINE':
        return this.addPoints([entity.start, entity.end]);
      case 'CIRCLE':
      case 'ARC':
        return this.add(entity.center.x, entity.center.y, Math.abs(entity.radius));
      case 'SOLID':
        return this.addPoints(entity.corners);
      case 'OLE2FRAME':
        return this.addPoints([entity.topLeft, entity.bottomRight]);
      case 'POLYLINE':
        this.addNumbers(entity.points, 2);
        return this.grow(largest(entity.bulges), 5 * largest(entity.widths));
      case 'SPLINE':
        return entity.fitPoints.length > 0 ? this.addAll() : this.addNumbers(entity.controlPoints, 3);
      case 'TEXT':
        return this.addText(entity);
      case 'ATTRIB':
        return entity.mtext ? this.addParagraphs(entity.mtext) : this.addText(entity);
      case 'MTEXT':
        return this.addParagraphs(entity);
      case 'DIMENSION':
        return this.addDimension(entity);
      case 'HATCH':
        return this.addHatch(entity);
      case 'INSERT':
        return this.addInsert(entity);
      default:
        return this.addAll();
    }
  }

  private add(x: number, y: number, radius: number): void {
    const { box } = this;
    box[0] = Math.min(box[0], x - radius);
    box[1] = Math.min(box[1], y - radius);
    box[2] = Math.max(box[2], x + radius);
    box[3] = Math.max(box[3], y + radius);
  }

  private addAll(): void {
    this.add(0, 0, Infinity);
  }

  private addPoints(points: readonly Vec2[], radius = 0): void {
    for (const { x, y } of points) this.add(x, y, radius);
  }

  private addNumbers(numbers: ArrayLike<number>, step: number): void {
    if (numbers.length === 0) this.addAll();
    for (let at = 0; at + 1 < numbers.length; at += step) this.add(numbers[at], numbers[at + 1], 0);
  }

  /** By a share of its width and height together, and by `more`. */
  private grow(share: number, more = 0): void {
    const [minX, minY, maxX, maxY] = this.box;
    const margin = (share && share * (maxX - minX + maxY - minY)) + more;
    this.add(minX, minY, margin);
    this.add(maxX, maxY, margin);
  }

  private addText(line: TextLine): void {
    const { text, position, alignmentPoint = position, height, widthFactor, horizontalAlignment } = line;
    if (!(height > 0) || horizontalAlignment === ALIGNED) return this.addAll();
    const room = LETTER_ROOM * height * Math.max(1, widthFactor) * (text.length + 1);
    this.addPoints([position, horizontalAlignment === FIT ? alignmentPoint : anchorOf(line)], room);
  }

  private addParagraphs({
    text,
    position,
    height,
    width,
    storedWidth,
    storedHeight,
    lineSpacing,
    columns,
  }: MTextBody): void {
    const isMeasured = storedWidth > height && storedHeight > 0;
    if (columns || !(height > 0) || (!isMeasured && RESIZING.test(text))) return this.addAll();
    const size = isMeasured
      ? 2 * (storedWidth + storedHeight)
      : LETTER_ROOM * height * Math.max(1, lineSpacing) * text.length;
    this.add(position.x, position.y, Math.abs(width) + size + LETTER_ROOM * height);
  }

  /** Its picture lies around the points that define it. The margin of a window holds what a long text adds. */
  private addDimension({ geometry, textPosition, blockOffset }: Dimension): void {
    if (!textPosition || blockOffset.x !== 0 || blockOffset.y !== 0) return this.addAll();
    if (geometry.kind !== 'linear' && geometry.kind !== 'aligned') return this.addAll();
    this.addPoints([textPosition, geometry.first, geometry.second, geometry.onLine]);
    this.grow(DIMENSION_ROOM);
  }

  private addHatch({ loops }: Hatch): void {
    let bulge = 0;
    for (const { edges } of loops) {
      for (const edge of edges) {
        if (edge.kind === 'line') this.addPoints([edge.start, edge.end]);
        else if (edge.kind === 'arc')
          this.addPoints(
            [edge.center],
            Math.hypot(edge.majorAxis.x, edge.majorAxis.y) * Math.max(1, Math.abs(edge.ratio)),
          );
        else if (edge.kind === 'spline') this.addAll();
        else {
          this.addNumbers(edge.points, 2);
          bulge = Math.max(bulge, largest(edge.bulges));
        }
      }
    }
    this.grow(bulge);
  }

  private addInsert({ block, position, scale, array, attributes }: Insert): void {
    if (array || !this.radiusOf) return this.addAll();
    this.add(position.x, position.y, this.radiusOf(block) * Math.max(Math.abs(scale.x), Math.abs(scale.y)));
    for (const attribute of attributes) this.addEntity(attribute);
  }
}

function largest(numbers: ArrayLike<number> | undefined): number {
  let most = 0;
  for (let i = 0; numbers && i < numbers.length; i++) most = Math.max(most, Math.abs(numbers[i]));
  return most;
}
