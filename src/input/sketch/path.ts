import { rethrowUnlessDamage } from '../../base/damage.js';
import { IDENTITY, type Matrix } from '../../base/geometry/matrix.js';
import { RADIANS_PER_DEGREE, TAU } from '../../base/geometry/vector.js';
import { PathWriter } from '../../scene/path.js';

/** A copy of the path so far, as a Scene stores it. */
export let verbsOf: (path: Path) => Float64Array;

/** Lines and exact curves, in drawing units with y up. Angles are in degrees, counter-clockwise. */
export class Path {
  readonly #writer: PathWriter;
  readonly #matrix: Matrix;

  static {
    verbsOf = (path) => path.#writer.toArray();
  }

  /** Every point passes through `matrix`, under which curves stay exact. */
  constructor(matrix: Matrix = IDENTITY) {
    this.#writer = new PathWriter().begin((this.#matrix = [...matrix]));
  }

  moveTo(x: number, y: number): this {
    this.#writer.moveTo(x, y);
    return this;
  }

  lineTo(x: number, y: number): this {
    this.#writer.lineTo(x, y);
    return this;
  }

  /** A circular arc, as a polyline has them: `bulge` is tan(sweep / 4), so 1 is half a circle counter-clockwise. */
  bulgeTo(x: number, y: number, bulge: number): this {
    this.#writer.bulgeTo(x, y, bulge);
    return this;
  }

  quadraticTo(x1: number, y1: number, x: number, y: number): this {
    this.#writer.quadraticTo(x1, y1, x, y);
    return this;
  }

  cubicTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): this {
    this.#writer.cubicTo(x1, y1, x2, y2, x, y);
    return this;
  }

  /** A negative `sweep` runs clockwise. If a subpath is under way, a line leads to the arc. */
  arc(cx: number, cy: number, radius: number, start: number, sweep: number): this {
    this.#writer.arc(cx, cy, radius, start * RADIANS_PER_DEGREE, sweep * RADIANS_PER_DEGREE);
    return this;
  }

  /**
   * `points` is x, y for each control point. If a subpath is under way, a line leads to the curve.
   * Throws a RangeError if the degree, the knots or the weights do not suit the points.
   */
  nurbs(degree: number, knots: readonly number[], points: readonly number[], weights?: readonly number[]): this {
    try {
      this.#writer.nurbs(degree, knots, points, weights);
    } catch (error) {
      rethrowUnlessDamage(error);
      // eslint-disable-next-line no-restricted-syntax -- These numbers are the caller's arguments, not a file's.
      throw new RangeError(error.message, { cause: error });
    }
    return this;
  }

  /** Joins the subpath's end to its start. What comes next starts a new one. */
  close(): this {
    this.#writer.close();
    return this;
  }

  /** A closed subpath through x, y for each corner. */
  polygon(corners: readonly number[]): this {
    this.#writer.polygon(corners);
    return this;
  }

  rectangle(x: number, y: number, width: number, height: number): this {
    return this.polygon([x, y, x + width, y, x + width, y + height, x, y + height]);
  }

  circle(cx: number, cy: number, radius: number): this {
    return this.ellipse(cx, cy, radius, radius);
  }

  /** A closed subpath. `rotation` is that of the axis with `radiusX`. */
  ellipse(cx: number, cy: number, radiusX: number, radiusY: number, rotation = 0): this {
    const cos = Math.cos(rotation * RADIANS_PER_DEGREE);
    const sin = Math.sin(rotation * RADIANS_PER_DEGREE);
    this.#writer
      .begin(this.#matrix)
      .ellipse(cx, cy, radiusX * cos, radiusX * sin, -radiusY * sin, radiusY * cos, 0, TAU);
    return this.close();
  }
}
