/** The statements that draw in the plane, and those that move it. */
import { interpolatingSlopes } from '../../../base/geometry/interpolation.js';
import { IDENTITY, type Matrix, multiply, placement, translation } from '../../../base/geometry/matrix.js';
import { RADIANS_PER_DEGREE } from '../../../base/geometry/vector.js';
import type { HatchLines } from '../../sketch/data.js';
import type { Path } from '../../sketch/path.js';
import { COSTS } from '../budget.js';
import { apply } from '../pen.js';
import { asNumber, Fault, numbersOf, type Value } from '../values.js';
import { colorOf } from './attributes.js';
import type { Command, GdlFrame } from './frame.js';
import { Outline } from './outline.js';

/** Without a DRAWINDEX, fills lie under lines, and lines under text. */
export const ORDER = { fill: 20, line: 30, text: 40 };

const CONTOUR = 1;
const FILLED = 2;
const CLOSED = 4;
const LOCAL_PATTERN = 8;

function stroke({ machine: { pen }, settings }: GdlFrame, path: Path): void {
  pen.order = settings.drawIndex ?? ORDER.line;
  pen.budget.spend(settings.lineType?.length ?? 0);
  pen.stroke(path, { color: colorOf(settings.pen), dash: settings.lineType });
}

function line(name: string, count: number, trace: (path: Path, numbers: number[]) => Path): Command {
  return (values, frame) => stroke(frame, trace(frame.machine.pen.path(), numbersOf(values, name, count)));
}

function transform(name: string, count: number, matrixOf: (numbers: number[]) => Matrix): Command {
  return (values, { machine }) => machine.pen.push(matrixOf(numbersOf(values, name, count)));
}

/** The values before the nodes, and the nodes. Archicad lets values beyond the count pass. */
function counted(
  values: Value[],
  name: string,
  header: number,
  each: number,
  { machine }: GdlFrame,
): [number[], number[]] {
  const numbers = values.map(asNumber);
  const needed = header + each * Math.max(0, Math.round(numbers[0] ?? 0));
  if (numbers.length < needed) throw new Fault(`${name} needs ${needed} values here, but has ${numbers.length}`);
  machine.budget.spend(COSTS.point * needed);
  return [numbers.slice(0, header), numbers.slice(header, needed)];
}

/** How a polygon is filled. Pen 0 draws no background. */
interface Filling {
  readonly pen?: number;
  readonly background?: number;
  /** Of the pattern, if it does not follow the plan's axes. */
  readonly matrix?: Matrix;
}

function placed(lines: readonly HatchLines[], matrix: Matrix): HatchLines[] {
  const turn = Math.atan2(matrix[1], matrix[0]) / RADIANS_PER_DEGREE;
  return lines.map((family) => ({ ...family, angle: family.angle + turn, origin: apply(matrix, ...family.origin!) }));
}

function polygon(name: string, header: number, fillingOf: (numbers: number[]) => Filling, each = 3): Command {
  return (values, frame) => {
    const { settings, machine } = frame;
    const { pen } = machine;
    const [[, flags, ...rest], given] = counted(values, name, header, each, frame);
    const nodes =
      each === 2 ? given.flatMap((number, i) => (i % 2 ? [number, 1] : number)) : given.filter((_, i) => i % each < 3);
    const outline = new Outline(nodes, (flags & CLOSED) !== 0);
    if (flags & FILLED) {
      const { pen: fillPen = settings.pen, background = 0, matrix } = fillingOf([flags, ...rest]);
      const { fill } = settings;
      const [area, color] = [outline.area(pen.path()), colorOf(fillPen)];
      pen.order = settings.drawIndex ?? ORDER.fill;
      if (background !== 0 && (fill !== 1 || fillPen === 0)) pen.fill(area, { color: colorOf(background) });
      if (fillPen !== 0 && typeof fill === 'object') {
        pen.hatch(area, placed(fill, matrix ? multiply(pen.matrix, matrix) : IDENTITY), { color, weight: 0.13 });
      } else if (fillPen !== 0 && fill !== 0) pen.fill(area, { color, opacity: fill as number });
    }
    const edges = flags & CONTOUR ? outline.edges(pen.path()) : undefined;
    if (edges && each === 5) machine.warn('unsupported-feature', 'the pens and line types of single edges');
    if (edges) stroke(frame, edges);
  };
}

const local = (isLocal: number, x = 0, y = 0, degrees = 0): Matrix | undefined =>
  isLocal ? placement(x, y, degrees * RADIANS_PER_DEGREE, 1) : undefined;

function distorted([isLocal, pen, background, x, y, xx, xy]: number[]): Filling {
  return { pen, background, matrix: local(isLocal, x, y, Math.atan2(xy, xx) / RADIANS_PER_DEGREE) };
}

/** Each node has x, y and its tangent's angle, and in SPLINE2A the lengths of the tangent before and after it. */
function spline(name: string, each: number): Command {
  return (values, frame) => {
    const [[, status], numbers] = counted(values, name, 2, each, frame);
    frame.machine.budget.spend(COSTS.call + COSTS.point * numbers.length);
    const all = Array.from({ length: numbers.length / each }, (_, i) => numbers.slice(each * i, each * (i + 1)));
    if (status & 1 && all.length > 0) all.push(all[0]);
    const apart = (a: number[], b: number[]): number => Math.hypot(a[0] - b[0], a[1] - b[1]);
    const nodes = all.filter((node, i) => i === 0 || !(status & 2) || apart(node, all[i - 1]) > 0);
    if (nodes.length < 2) return;
    const chords = nodes.slice(1).map((node, i) => apart(node, nodes[i]));
    const [dx, dy] = [Math.cos, Math.sin].map((part, axis) =>
      status & 2
        ? interpolatingSlopes(
            nodes.map((node) => node[axis]),
            chords,
            status & 1 ? 'periodic' : [undefined, undefined],
          )
        : nodes.map((node) => part(node[2] * RADIANS_PER_DEGREE)),
    );
    const path = frame.machine.pen.path().moveTo(nodes[0][0], nodes[0][1]);
    chords.forEach((chord, i) => {
      const [[x0, y0, , , after], [x1, y1, , before]] = [nodes[i], nodes[i + 1]];
      const [out, into] = each === 5 && !(status & 2) ? [after, before] : [chord / 3, chord / 3];
      path.cubicTo(x0 + out * dx[i], y0 + out * dy[i], x1 - into * dx[i + 1], y1 - into * dy[i + 1], x1, y1);
    });
    stroke(frame, path);
  };
}

/** `begin` counts from 1 at the script's own first transform. A negative count reaches back from before it. */
const del: Command = (values, { machine: { pen }, base }) => {
  const [count, begin] = numbersOf(values, 'DEL', 1, 2).map(Math.round);
  if (begin === undefined) return pen.remove(Math.max(base, pen.depth - count));
  const at = base + begin - 1;
  pen.remove(Math.max(base, at + Math.min(count, 0)), at + Math.max(count, 0));
};

export const SHAPES: Record<string, Command> = {
  add2: transform('ADD2', 2, ([x, y]) => translation(x, y)),
  mul2: transform('MUL2', 2, ([x, y]) => [x, 0, 0, y, 0, 0]),
  rot2: transform('ROT2', 1, ([angle]) => placement(0, 0, angle * RADIANS_PER_DEGREE, 1)),
  // They move nothing in the plane, but DEL counts them.
  'add addx addy addz mul mulx muly mulz rot rotx roty rotz xform'(_, { machine }) {
    machine.warn('unsupported-feature', 'a 3D transform');
    machine.pen.push(IDENTITY);
  },
  del,
  line2: line('LINE2', 4, (path, [x1, y1, x2, y2]) => path.moveTo(x1, y1).lineTo(x2, y2)),
  rect2: line('RECT2', 4, (path, [x1, y1, x2, y2]) => path.rectangle(x1, y1, x2 - x1, y2 - y1)),
  circle2: line('CIRCLE2', 3, (path, [x, y, radius]) => path.circle(x, y, Math.abs(radius))),
  arc2: line('ARC2', 5, (path, [x, y, radius, from, to]) => {
    const sweep = (((to - from) % 360) + 360) % 360;
    return path.arc(x, y, radius, from, sweep < 1e-9 && Math.abs(to - from) > 1 ? 360 : sweep);
  }),
  poly2: polygon('POLY2', 2, () => ({}), 2),
  poly2_: polygon('POLY2_', 2, ([flags]) => ({ matrix: local(flags & LOCAL_PATTERN) })),
  poly2_a: polygon('POLY2_A', 3, ([flags, pen]) => ({ pen, matrix: local(flags & LOCAL_PATTERN) })),
  poly2_b: polygon('POLY2_B', 4, ([flags, pen, background]) => ({
    pen,
    background,
    matrix: local(flags & LOCAL_PATTERN),
  })),
  'poly2_b{2}': polygon('POLY2_B{2}', 7, ([flags, pen, background, ...place]) => ({
    pen,
    background,
    matrix: local(flags & LOCAL_PATTERN, ...place),
  })),
  'poly2_b{3}': polygon('POLY2_B{3}', 10, ([flags, ...rest]) => distorted([flags & LOCAL_PATTERN, ...rest])),
  'poly2_b{4}': polygon('POLY2_B{4}', 11, ([flags, ...rest]) => distorted([flags & LOCAL_PATTERN, ...rest])),
  'poly2_b{5}': polygon('POLY2_B{5}', 13, ([, , distortion, ...rest]) => distorted([distortion, ...rest])),
  'poly2_b{6}': polygon('POLY2_B{6}', 13, ([, , distortion, ...rest]) => distorted([distortion, ...rest]), 5),
  spline2: spline('SPLINE2', 3),
  'spline2a spline2_a': spline('SPLINE2A', 5),
};
