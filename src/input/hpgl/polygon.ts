/** The polygon buffer, which FP fills and EP edges. */
import type { Matrix } from '../../base/geometry/matrix.js';
import { NumberBuffer } from '../../scene/buffer.js';
import { PathWriter } from '../../scene/path.js';

/** Adds a curve to a path that has reached its start. */
export type Trace = (path: PathWriter) => void;

export class Polygon {
  /** Every side. */
  readonly area = new NumberBuffer<Float64Array>(Float64Array, 256);
  /** The sides that were drawn with the pen down. */
  readonly edges = new NumberBuffer<Float64Array>(Float64Array, 256);
  private readonly areaPath = new PathWriter(this.area);
  private readonly edgePath = new PathWriter(this.edges);
  private startX = 0;
  private startY = 0;
  private x = 0;
  private y = 0;
  private hasStart = false;
  private hasSides = false;
  private isEdging = false;
  private hasGaps = false;

  clear(matrix: Matrix): void {
    this.area.length = this.edges.length = 0;
    this.areaPath.begin(matrix);
    this.edgePath.begin(matrix);
    this.hasStart = this.hasSides = false;
  }

  /** Starts a subpolygon. */
  start(x: number, y: number): void {
    this.close(false);
    this.startX = this.x = x;
    this.startY = this.y = y;
    this.hasStart = true;
    this.isEdging = this.hasGaps = false;
  }

  /** A move with the pen up is a side without an edge, unless the subpolygon has no sides yet or is complete. */
  lineTo(x: number, y: number, down: boolean): void {
    if (!this.hasStart || (!down && this.x === this.startX && this.y === this.startY)) return this.start(x, y);
    this.beginSide(down);
    this.areaPath.lineTo((this.x = x), (this.y = y));
    if (down) this.edgePath.lineTo(x, y);
  }

  curve(fromX: number, fromY: number, trace: Trace, x: number, y: number, down: boolean): void {
    if (!this.hasStart) this.start(fromX, fromY);
    this.beginSide(down);
    trace(this.areaPath);
    if (down) trace(this.edgePath);
    this.x = x;
    this.y = y;
  }

  /** The side that closes it has an edge if the pen is down. */
  close(down: boolean): void {
    if (this.hasSides) {
      const isComplete = this.x === this.startX && this.y === this.startY;
      if (!this.hasGaps && (down || isComplete)) this.edgePath.close();
      else if (down && !isComplete) this.lineTo(this.startX, this.startY, true);
      this.areaPath.close();
    }
    this.hasStart = this.hasSides = false;
  }

  private beginSide(down: boolean): void {
    if (!this.hasSides) this.areaPath.moveTo(this.x, this.y);
    if (down && !this.isEdging) this.edgePath.moveTo(this.x, this.y);
    this.hasSides = true;
    this.isEdging = down;
    this.hasGaps ||= !down;
  }
}
