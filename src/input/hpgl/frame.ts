/**
 * HP-GL's coordinates. User units map onto the scaling points P1 and P2, which are in plotter units. Those may be
 * rotated on the paper, and a Scene has the paper in millimetres.
 */
import type { Bounds } from '../../base/geometry/bounds.js';
import { type Matrix, multiply } from '../../base/geometry/matrix.js';

export const UNITS_PER_MM = 40;
export const UNITS_PER_INCH = 1016;
/** From plotter units on the paper. */
export const TO_SCENE: Matrix = [1 / UNITS_PER_MM, 0, 0, 1 / UNITS_PER_MM, 0, 0];

/** In plotter units. */
export interface Paper {
  /** The sheet's size; undefined if the file does not say. */
  readonly size?: readonly [width: number, height: number];
  /** Where the pen can go. Its lower left corner is the origin. */
  readonly area: Bounds;
  /** PCL can scale a plot to fill the area. */
  readonly zoom?: readonly [x: number, y: number];
  /** Where P1 and P2 start, if not in the corners of the area. */
  readonly points?: Bounds;
  /** A printer's page that lies on its side. */
  readonly landscape?: boolean;
  /** From RTL's coordinates, whose y runs down the page. */
  readonly raster: Matrix;
}

/** On a plotter, x runs along the longer side, and raster rows always run across the paper as it is fed. */
export function plotterPaper(length: number, width: number): Paper {
  const size = [Math.max(length, width), Math.min(length, width)] as const;
  return { size, area: [0, 0, ...size], raster: length >= width ? [0, 1, 1, 0, 0, 0] : [1, 0, 0, -1, 0, length] };
}

/** For a file that names no size: A4 and A3 as the HP 7475A has them, then A2 to A0. */
export const USUAL_PAPERS: readonly Paper[] = [
  { ...plotterPaper(11040, 7721), points: [603, 521, 10603, 7721] as const },
  { ...plotterPaper(16158, 11880), points: [170, 602, 15370, 10602] as const },
  plotterPaper(23760, 16800),
  plotterPaper(33640, 23760),
  plotterPaper(47560, 33640),
].map((paper) => ({ ...paper, size: undefined }));

export class Frame {
  /** From plotter units to the Scene. */
  matrix = TO_SCENE;
  /** From user units to plotter units. */
  scaleX = 1;
  scaleY = 1;
  offsetX = 0;
  offsetY = 0;
  /** The parameters of SC; empty while scaling is off. */
  scaling: readonly number[] = [];
  /** Something was measured by scaling points that the file left to the plotter. */
  reliedOnPaper = false;
  private points: Bounds = [0, 0, 1, 1];
  private pointsGiven = false;
  private quarterTurns = 0;
  private soft: { readonly corners: Bounds; readonly scaled: boolean } | undefined;

  constructor(public paper: Paper) {
    this.setPoints();
  }

  /** From P1 to P2. */
  span(): [x: number, y: number] {
    const [x1, y1, x2, y2] = this.points;
    this.reliedOnPaper ||= !this.pointsGiven && !this.paper.size;
    return [x2 - x1, y2 - y1];
  }

  /** How a PCL picture frame scales widths and patterns: by the lesser of its two factors. */
  get zoom(): number {
    return Math.min(...(this.paper.zoom ?? [1]));
  }

  /** That many percent of the distance from P1 to P2. */
  ofDiagonal(percent: number): number {
    return (Math.hypot(...this.span()) * percent) / 100;
  }

  setPaper(paper: Paper): void {
    this.paper = paper;
    this.soft = undefined;
    this.rotate(this.quarterTurns);
    this.setPoints();
  }

  /** The origin stays in the corner that is at the lower left for the turned axes. */
  rotate(quarterTurns: number): void {
    const { area, zoom: [zoomX, zoomY] = [1, 1] } = this.paper;
    const [right, top] = [(area[2] - area[0]) / zoomX, (area[3] - area[1]) / zoomY];
    const turns: Matrix[] = [
      [1, 0, 0, 1, 0, 0],
      [0, 1, -1, 0, right, 0],
      [-1, 0, 0, -1, right, top],
      [0, -1, 1, 0, 0, top],
    ];
    this.quarterTurns = quarterTurns;
    this.matrix = multiply(multiply(TO_SCENE, [zoomX, 0, 0, zoomY, area[0], area[1]]), turns[quarterTurns]);
  }

  /** The width and height of the area, along the turned axes. */
  limits(): [x: number, y: number] {
    const [left, bottom, right, top] = this.paper.area;
    const { 0: a, 1: b, 2: c, 3: d } = this.matrix;
    const [x, y] = unmapPoint([a, b, c, d, 0, 0], (right - left) / UNITS_PER_MM, (top - bottom) / UNITS_PER_MM);
    return [Math.abs(x), Math.abs(y)];
  }

  /** With P1 alone, P2 keeps its distance. */
  setPoints(values: readonly number[] = []): void {
    const [x1, y1, x2, y2] = this.points;
    const usual = this.quarterTurns % 2 ? undefined : this.paper.points;
    const [left, bottom, right = left + x2 - x1, top = bottom + y2 - y1] =
      values.length >= 2 ? values : (usual ?? [0, 0, ...this.limits()]);
    this.points = [left, bottom, right === left ? left + 1 : right, top === bottom ? bottom + 1 : top];
    this.pointsGiven = values.length >= 4 || (values.length >= 2 && this.pointsGiven);
    this.rescale();
  }

  /** The parameters of SC. A window stays where it is on the paper. */
  setScaling(values: readonly number[]): void {
    if (this.soft) this.soft = { corners: this.windowCorners()!, scaled: false };
    this.scaling = values;
    this.rescale();
  }

  /** A window in user units follows P1 and P2. */
  setWindow(corners?: Bounds, scaled = false): void {
    this.soft = corners && { corners, scaled };
  }

  /** In the Scene. */
  window(): Bounds | undefined {
    const corners = this.windowCorners();
    return corners && mapBounds(this.matrix, corners);
  }

  private windowCorners(): Bounds | undefined {
    const { soft, scaleX, scaleY, offsetX, offsetY } = this;
    return soft?.scaled ? mapBounds([scaleX, 0, 0, scaleY, offsetX, offsetY], soft.corners) : soft?.corners;
  }

  private rescale(): void {
    if (this.scaling.length === 0) {
      [this.scaleX, this.scaleY, this.offsetX, this.offsetY] = [1, 1, 0, 0];
      return;
    }
    const [xMin, xMax, yMin, yMax, type = 0, left = 50, bottom = 50] = this.scaling;
    const [x1, y1, x2, y2] = this.points;
    let [scaleX, scaleY] = type === 2 ? [xMax, yMax] : [(x2 - x1) / (xMax - xMin), (y2 - y1) / (yMax - yMin)];
    let [spareX, spareY] = [0, 0];
    // Where the paper is our guess, it must not distort what was scaled to one of much the same shape.
    const isNearlyEven = Math.abs(Math.log(Math.abs(scaleX / scaleY))) < 0.4;
    if (type === 1 || (type === 0 && isNearlyEven && !this.pointsGiven && !this.paper.size && !this.paper.zoom)) {
      const scale = Math.min(Math.abs(scaleX), Math.abs(scaleY));
      [scaleX, scaleY] = [Math.sign(scaleX) * scale, Math.sign(scaleY) * scale];
      spareX = ((x2 - x1 - scaleX * (xMax - xMin)) * (x2 > x1 ? left : 100 - left)) / 100;
      spareY = ((y2 - y1 - scaleY * (yMax - yMin)) * (y2 > y1 ? bottom : 100 - bottom)) / 100;
    }
    [this.scaleX, this.scaleY] = [scaleX, scaleY];
    [this.offsetX, this.offsetY] = [x1 + spareX - xMin * scaleX, y1 + spareY - yMin * scaleY];
  }
}

export function mapPoint([a, b, c, d, e, f]: Matrix, x: number, y: number): [x: number, y: number] {
  return [a * x + c * y + e, b * x + d * y + f];
}

/** The point that `matrix` maps to x, y. */
export function unmapPoint([a, b, c, d, e, f]: Matrix, x: number, y: number): [x: number, y: number] {
  const determinant = a * d - b * c;
  return [(d * (x - e) - c * (y - f)) / determinant, (a * (y - f) - b * (x - e)) / determinant];
}

/** For a matrix that keeps the axes upright. The corners may come in any order. */
export function mapBounds(matrix: Matrix, [x0, y0, x1, y1]: Bounds): Bounds {
  const [[ax, ay], [bx, by]] = [mapPoint(matrix, x0, y0), mapPoint(matrix, x1, y1)];
  return [Math.min(ax, bx), Math.min(ay, by), Math.max(ax, bx), Math.max(ay, by)];
}
