/** The nodes of a polygon with their status codes, as contours of lines and arcs. */
import { RADIANS_PER_DEGREE, TAU } from '../../../base/geometry/vector.js';
import type { Path } from '../../sketch/path.js';
import { clamp, Fault } from '../values.js';

/** The end of an edge. A contour's first has no edge. */
interface Vertex {
  readonly x: number;
  readonly y: number;
  readonly bulge: number;
  readonly visible: boolean;
}

const TOLERANCE = 1e-9;
const END_OF_CONTOUR = -1;

/** To between -π and π. */
const turned = (angle: number): number => angle - TAU * Math.round(angle / TAU);

export class Outline {
  private readonly contours: Vertex[][] = [];
  /** The contour that is under way. */
  private open: Vertex[] | undefined;
  private x = 0;
  private y = 0;
  /** Radians. */
  private tangent: number | undefined;
  private center = [0, 0];
  /** A node's status is that of the edge that leaves it. */
  private visible = true;

  /** `nodes` has two numbers and a status for each. */
  constructor(
    nodes: readonly number[],
    private readonly closed: boolean,
  ) {
    for (let at = 0; at < nodes.length; at += 3) this.add(nodes[at], nodes[at + 1], Math.round(nodes[at + 2]));
    this.finish();
  }

  /** Contours within others are holes. */
  area(path: Path): Path {
    for (const [first, ...rest] of this.contours) {
      path.moveTo(first.x, first.y);
      for (const { x, y, bulge } of rest) path.bulgeTo(x, y, bulge);
      path.close();
    }
    return path;
  }

  /** Undefined if no edge is visible. */
  edges(path: Path): Path | undefined {
    let any = false;
    for (const contour of this.contours) {
      contour.forEach(({ x, y, bulge, visible }, i) => {
        if (!visible) return;
        if (!contour[i - 1].visible) path.moveTo(contour[i - 1].x, contour[i - 1].y);
        path.bulgeTo(x, y, bulge);
        any = true;
      });
    }
    return any ? path : undefined;
  }

  private add(a: number, b: number, status: number): void {
    const code = status <= END_OF_CONTOUR ? END_OF_CONTOUR : status - (status % 100);
    const { x, y, tangent = 0 } = this;
    const along = (length: number, angle: number): void =>
      this.edge(x + length * Math.cos(angle), y + length * Math.sin(angle));
    const radians = b * RADIANS_PER_DEGREE;
    if (code === 800) return void (this.tangent = Math.atan2(b, a));
    if (code === 900) return void (this.center = [a, b]);

    if (code === 0 || code === END_OF_CONTOUR) this.edge(a, b);
    else if (code === 100) this.edge(x + a, y + b);
    else if (code === 200) along(a, radians);
    else if (code === 300) along(a, tangent);
    else if (code === 600) this.start(a, b);
    else if (code === 700) this.finish(true);
    else if (code === 1000) {
      const half = turned(Math.atan2(b - y, a - x) - tangent);
      this.edge(a, b, Math.abs(half) > Math.PI - 1e-6 ? 0 : 2 * half);
    } else if (code === 2000) {
      const side = Math.sign(b) * Math.abs(a);
      this.arc(x - side * Math.sin(tangent), y + side * Math.cos(tangent), radians);
    } else if (code === 3000) this.arcTowards(a, b);
    else if (code !== 4000) throw new Fault(`there is no status code ${status}`);
    else if (Math.abs(b) === 360 && a !== 0) this.circle(a, status % 2 === 1);
    else this.arc(this.center[0], this.center[1], radians);

    if (code === END_OF_CONTOUR) this.finish();
    this.visible = status % 2 === 1 || status === 600;
  }

  private start(x: number, y: number): void {
    this.finish();
    this.contours.push((this.open = [{ x, y, bulge: 0, visible: false }]));
    [this.x, this.y] = [x, y];
  }

  private edge(x: number, y: number, sweep = 0): void {
    if (!this.open) return this.start(x, y);
    if (Math.hypot(x - this.x, y - this.y) < TOLERANCE) return;
    this.open.push({ x, y, bulge: Math.tan(sweep / 4), visible: this.visible });
    this.tangent = Math.atan2(y - this.y, x - this.x) + sweep / 2;
    [this.x, this.y] = [x, y];
  }

  /** In halves, because one bulge cannot make a whole turn. */
  private arc(cx: number, cy: number, sweep: number): void {
    if (!this.open) this.start(this.x, this.y);
    const half = clamp(sweep, -TAU, TAU) / 2;
    const [cos, sin] = [Math.cos(half), Math.sin(half)];
    for (let i = 0; i < 2; i++) {
      const [dx, dy] = [this.x - cx, this.y - cy];
      this.edge(cx + dx * cos - dy * sin, cy + dx * sin + dy * cos, half);
    }
  }

  /** The shorter way round. Half a circle goes on in the direction that the contour has. */
  private arcTowards(x: number, y: number): void {
    const [cx, cy] = this.center;
    const start = Math.atan2(this.y - cy, this.x - cx);
    const sweep = turned(Math.atan2(y - cy, x - cx) - start);
    const clockwise = this.tangent !== undefined && Math.sin(this.tangent - start) < -1e-6;
    this.arc(cx, cy, Math.abs(sweep) < Math.PI - 1e-6 ? sweep : clockwise ? -Math.PI : Math.PI);
  }

  private circle(radius: number, visible: boolean): void {
    const [cx, cy] = this.center;
    this.start(cx + radius, cy);
    this.visible = visible;
    this.arc(cx, cy, TAU);
    this.finish();
  }

  private finish(close = this.closed): void {
    if (this.open && close) this.edge(this.open[0].x, this.open[0].y);
    this.open = undefined;
  }
}
