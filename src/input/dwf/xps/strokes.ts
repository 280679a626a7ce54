/** Draws the stroke of a Path: as a line where a Scene's pen can show it, and otherwise as a filled outline. */
import { DamageError } from '../../../base/damage.js';
import { type Matrix, multiply } from '../../../base/geometry/matrix.js';
import { MITER_LIMIT } from '../../../kernel/constants.js';
import { LINEWORK, NONZERO } from '../../../scene/layout.js';
import { CONTINUOUS, type Style } from '../../../scene/scene.js';
import type { Painter } from '../painter.js';
import { type Figure, figuresOf } from './figures.js';
import { type Geometry, trace } from './geometry.js';
import { type Pen, shiftedDashes } from './pen.js';
import { lengthOf, traceOutline, turnBetween } from './stroke-outline.js';

/** Millimetres. A stroke up to this width stays a line, which is visible at any size and follows the rules for pens. */
const MAX_THIN_WIDTH = 0.5;
/** A transform that stretches one way by less than this factor counts as uniform. */
const MAX_UNIFORM_STRETCH = 1.05;
/** For each page. A few bytes of markup can ask for any number of dashes. */
const MAX_OUTLINED_DASHES = 100_000;

export class Strokes {
  private outlinedDashes = 0;

  constructor(private readonly painter: Painter) {}

  /** `matrix` is that of the Path. The geometry's own transform moves the line, but does not widen it. */
  draw({ data, transform }: Geometry, matrix: Matrix, pen: Pen, style: Style): void {
    const { scene } = this.painter;
    const [a, b, c, d] = matrix;
    const weight = pen.thickness * Math.sqrt(Math.abs(a * d - b * c));
    if (!(weight >= 0 && weight < 1e9)) throw new DamageError('a stroke has no usable width');
    const outlined = figuresToOutline({ data, transform }, matrix, pen, weight);
    if (outlined && this.takeDashes(outlined, pen)) {
      const fill = scene.addStyle(style);
      const path = scene.beginPath(matrix);
      for (const figure of outlined) traceOutline(path, figure, pen);
      return scene.fill(fill, NONZERO | LINEWORK);
    }
    const isDashed = weight > 0 && pen.dashes.length > 0;
    const line = scene.addStyle({
      ...style,
      weight,
      dash: isDashed ? this.painter.signedDash(shiftedDashes(pen)) : CONTINUOUS,
      dashScale: isDashed ? weight : 1,
      cap: isDashed ? pen.dashCap : pen.startCap,
      join: pen.join,
    });
    trace(scene.beginPath(multiply(matrix, transform)), data);
    scene.stroke(line);
  }

  /** False if the page would have too many. */
  private takeDashes(figures: readonly Figure[], { dashes, thickness }: Pen): boolean {
    if (dashes.length === 0) return true;
    const period = thickness * dashes.reduce((sum, length) => sum + length, 0);
    const count = (dashes.length / 2) * figures.reduce((sum, figure) => sum + 1 + lengthOf(figure) / period, 0);
    if (this.outlinedDashes + count <= MAX_OUTLINED_DASHES) {
      this.outlinedDashes += count;
      return true;
    }
    const subject = `the exact shape of wide XPS dashes past ${MAX_OUTLINED_DASHES} on a page`;
    this.painter.warnings.add('unsupported-feature', subject);
    return false;
  }
}

/** Undefined if a line shows the stroke well. */
function figuresToOutline(
  { data, transform }: Geometry,
  matrix: Matrix,
  pen: Pen,
  weight: number,
): Figure[] | undefined {
  const [a, b, c, d] = matrix;
  // The larger singular value of the matrix is the most that it stretches any direction.
  const widest = (pen.thickness * (Math.hypot(a + d, b - c) + Math.hypot(a - d, b + c))) / 2;
  if (widest <= MAX_THIN_WIDTH) return undefined;
  const isStretched = (widest / weight) ** 2 > MAX_UNIFORM_STRETCH;
  const hasMixedCaps = pen.endCap !== pen.startCap || (pen.dashes.length > 0 && pen.dashCap !== pen.startCap);
  if (!isStretched && !hasMixedCaps && pen.join !== 'miter') return undefined;
  const figures = figuresOf(data, transform);
  const needsOutline = (figure: Figure): boolean =>
    (hasMixedCaps && !figure.isClosed) ||
    (pen.join === 'miter' && hasLongMiter(figure, Math.min(pen.miterLimit, MITER_LIMIT)));
  return isStretched || figures.some(needsOutline) ? figures : undefined;
}

/** `limit` is in half thicknesses. */
function hasLongMiter({ segments, isClosed }: Figure, limit: number): boolean {
  return segments.some(
    (segment, i) => (i > 0 || isClosed) && limit * Math.cos(turnBetween(segments.at(i - 1)!, segment) / 2) < 0.99,
  );
}
