/** Writes the DXF files of `demo/samples/`: AutoCAD 2000, in millimetres, with dimensions that have blocks. */
import { RADIANS_PER_DEGREE } from '../../src/base/geometry/vector.js';

export type Point = readonly [x: number, y: number];
/** The bulge is that of the segment which leaves the vertex. */
export type Vertex = readonly [x: number, y: number, bulge?: number];
type Groups = readonly (number | string)[];

export interface LayerStyle {
  readonly color: number;
  /** Hundredths of a millimetre. */
  readonly weight: number;
  readonly linetype?: keyof typeof LINETYPES;
}

export interface TextOptions {
  readonly align?: 'left' | 'center' | 'right';
  readonly rotation?: number;
}

const LINETYPES = { CENTER: [12, -2, 2, -2], HIDDEN: [3, -1.5], PHANTOM: [12, -2, 2, -2, 2, -2] };
const ARROW = 3;
const DIMENSION_TEXT = 3.2;

const at = (code: number, [x, y]: Point | Vertex): Groups => [code, x, code + 10, y];

export function polar([x, y]: Point, distance: number, degrees: number): Point {
  return [x + distance * Math.cos(degrees * RADIANS_PER_DEGREE), y + distance * Math.sin(degrees * RADIANS_PER_DEGREE)];
}

export function disc([x, y]: Point, radius: number): Vertex[] {
  return [
    [x - radius, y, 1],
    [x + radius, y, 1],
  ];
}

export function box(x0: number, y0: number, x1: number, y1: number): Point[] {
  return [
    [x0, y0],
    [x1, y0],
    [x1, y1],
    [x0, y1],
  ];
}

export class Drafter<Layer extends string> {
  private entities: (number | string)[] = [];
  private readonly blocks: (number | string)[] = [];
  private dimensions = 0;

  private readonly layouts: Groups[] = [];

  /** The model is meant for a plot at 1:`scale`, which sizes its dimensions and dashes. */
  constructor(
    private readonly layers: Record<Layer, LayerStyle>,
    private readonly scale = 1,
  ) {}

  line(layer: Layer, from: Point, to: Point): void {
    this.add('LINE', layer, [...at(10, from), ...at(11, to)]);
  }

  circle(layer: Layer, center: Point, radius: number): void {
    this.add('CIRCLE', layer, [...at(10, center), 40, radius]);
  }

  arc(layer: Layer, center: Point, radius: number, start: number, end: number): void {
    this.add('ARC', layer, [...at(10, center), 40, radius, 50, start, 51, end]);
  }

  polyline(layer: Layer, vertices: readonly Vertex[], closed = true): void {
    const groups = vertices.flatMap((vertex) => [...at(10, vertex), ...(vertex[2] ? [42, vertex[2]] : [])]);
    this.add('LWPOLYLINE', layer, [90, vertices.length, 70, Number(closed), ...groups]);
  }

  /** A clamped cubic B-spline. */
  spline(layer: Layer, controls: readonly Point[]): void {
    const knots = Array.from({ length: controls.length + 4 }, (_, i) => [
      40,
      Math.min(Math.max(i, 3), controls.length),
    ]);
    const counts = [71, 3, 72, knots.length, 73, controls.length];
    this.add('SPLINE', layer, [70, 8, ...counts, ...knots.flat(), ...controls.flatMap((point) => at(10, point))]);
  }

  rectangle(layer: Layer, [x0, y0]: Point, [x1, y1]: Point): void {
    this.polyline(layer, box(x0, y0, x1, y1));
  }

  text(
    layer: Layer,
    text: string,
    point: Point,
    height: number,
    { align = 'left', rotation = 0 }: TextOptions = {},
  ): void {
    const alignment = align === 'left' ? [] : [72, align === 'center' ? 1 : 2, ...at(11, point)];
    this.add('TEXT', layer, [...at(10, point), 40, height, 1, text, 50, rotation, 7, 'LETTERING', ...alignment]);
  }

  /** Lines at `angle`, `spacing` apart. With no spacing, a solid fill in the true colour `rgb`. */
  hatch(layer: Layer, loops: readonly (readonly Vertex[])[], angle: number, spacing: number, rgb?: number): void {
    const boundary = loops.flatMap((loop) => {
      const vertices = loop.flatMap((vertex) => [...at(10, vertex), 42, vertex[2] ?? 0]);
      return [92, 2, 72, 1, 73, 1, 93, loop.length, ...vertices, 97, 0];
    });
    const [dx, dy] = polar([0, 0], spacing, angle + 90);
    const pattern = spacing
      ? [52, angle, 41, spacing, 77, 0, 78, 1, 53, angle, 43, 0, 44, 0, 45, dx, 46, dy, 79, 0]
      : [];
    const head = [...at(10, [0, 0]), 2, spacing ? '_USER' : 'SOLID', 70, Number(!spacing), 71, 0, 91, loops.length];
    this.add('HATCH', layer, [...(rgb ? [420, rgb] : []), ...head, ...boundary, 75, 0, 76, 0, ...pattern, 98, 0]);
  }

  block(name: string, draw: () => void, owner: Groups = []): void {
    const outer = this.entities;
    this.entities = this.blocks;
    this.blocks.push(0, 'BLOCK', ...owner, 8, '0', 2, name, 70, Number(name.startsWith('*D')), ...at(10, [0, 0]));
    draw();
    this.blocks.push(0, 'ENDBLK');
    this.entities = outer;
  }

  /** An A3 sheet, lying down, with its origin in the corner. */
  layout(name: string, draw: () => void): void {
    const index = this.layouts.length;
    const owner = [330, `A${index}`];
    this.block(`*Paper_Space${index > 0 ? index - 1 : ''}`, draw, owner);
    const plot = [100, 'AcDbPlotSettings', 44, 420, 45, 297, 142, 1, 143, 1, 70, 640, 72, 1, 73, 0, 74, 5];
    const tab = [100, 'AcDbLayout', 1, name, 70, 0, 71, index + 1, ...at(10, [0, 0]), ...at(11, [420, 297]), ...owner];
    this.layouts.push([0, 'LAYOUT', 5, `B${index}`, ...plot, ...tab]);
  }

  /** Shows the model around `target` at 1:`scale`. */
  viewport(layer: Layer, center: Point, [width, height]: Point, target: Point, scale: number): void {
    const view = [...at(12, target), 45, height * scale];
    this.add('VIEWPORT', layer, [...at(10, center), 40, width, 41, height, 68, 2, 69, 2, ...view]);
  }

  insert(layer: Layer, name: string, point: Point, rotation = 0, scale = 1): void {
    this.add('INSERT', layer, [2, name, ...at(10, point), 41, scale, 42, scale, 50, rotation]);
  }

  /** Its tip is at `tip`, and it points at `degrees`. */
  arrow(layer: Layer, tip: Point, degrees: number): void {
    const [left, right] = [-9.5, 9.5].map((spread) => polar(tip, -ARROW * this.scale, degrees + spread));
    this.add('SOLID', layer, [...at(10, tip), ...at(11, left), ...at(12, right), ...at(13, right)]);
  }

  /** Measures along x (`angle` 0) or y (90), on the line at y or x = `offset`. `<>` in the label is the length. */
  dimension(layer: Layer, from: Point, to: Point, angle: 0 | 90, offset: number, label = '<>'): void {
    const foot = ([x, y]: Point, across = offset): Point => (angle ? [across, y] : [x, across]);
    const [a, b] = [foot(from), foot(to)].sort((p, q) => p[0] + p[1] - q[0] - q[1]);
    const length = Math.hypot(b[0] - a[0], b[1] - a[1]);
    const middle = polar(a, length / 2, angle);
    const name = `*D${++this.dimensions}`;
    this.block(name, () => {
      for (const end of [from, to]) {
        const across = end[angle ? 0 : 1];
        const outward = Math.sign(offset - across) * this.scale;
        this.line(layer, foot(end, across + outward), foot(end, offset + 1.5 * outward));
      }
      this.line(layer, a, b);
      this.arrow(layer, a, angle + 180);
      this.arrow(layer, b, angle);
      const text = label.replace('<>', String(Math.round(length * 10) / 10));
      this.text(layer, text, polar(middle, 1.2 * this.scale, angle + 90), DIMENSION_TEXT * this.scale, {
        align: 'center',
        rotation: angle,
      });
    });
    const textPoint = polar(middle, (1.2 + DIMENSION_TEXT / 2) * this.scale, angle + 90);
    const points = [...at(10, foot(to)), ...at(11, textPoint), ...at(13, from), ...at(14, to)];
    this.add('DIMENSION', layer, [2, name, 70, 32, 1, label, ...points, 50, angle]);
  }

  toString(): string {
    const section = (name: string, groups: Groups): Groups => [0, 'SECTION', 2, name, ...groups, 0, 'ENDSEC'];
    const table = (name: string, records: Groups[]): Groups => [
      0,
      'TABLE',
      2,
      name,
      ...records.flatMap((record) => [0, name, ...record]),
      0,
      'ENDTAB',
    ];
    const linetypes = Object.entries(LINETYPES).map(([name, lengths]) => {
      const period = lengths.reduce((sum, length) => sum + Math.abs(length), 0);
      return [2, name, 70, 0, 72, 65, 73, lengths.length, 40, period, ...lengths.flatMap((length) => [49, length])];
    });
    const layers = Object.entries<LayerStyle>(this.layers).map(([name, { color, weight, linetype }]) => [
      2,
      name,
      70,
      0,
      62,
      color,
      6,
      linetype ?? 'Continuous',
      370,
      weight,
    ]);
    // It names no font, so that there is none to miss.
    const lettering = [2, 'LETTERING', 70, 0, 40, 0, 41, 1, 3, ''];
    const units = [9, '$INSUNITS', 70, 4, 9, '$MEASUREMENT', 70, 1, 9, '$LTSCALE', 40, this.scale];
    const groups = [
      ...section('HEADER', [9, '$ACADVER', 1, 'AC1015', ...units]),
      ...section('TABLES', [...table('LTYPE', linetypes), ...table('LAYER', layers), ...table('STYLE', [lettering])]),
      ...section('BLOCKS', this.blocks),
      ...section('ENTITIES', this.entities),
      ...section('OBJECTS', this.layouts.flat()),
      ...[0, 'EOF'],
    ];
    return groups.map((value) => `${typeof value === 'number' ? Number(value.toFixed(5)) : value}\n`).join('');
  }

  private add(type: string, layer: Layer, groups: Groups): void {
    this.entities.push(0, type, 8, layer, ...groups);
  }
}
