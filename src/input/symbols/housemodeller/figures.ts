/** Polygons and curves: keywords, then `pt` instructions up to a closing word. */
import type { Path } from '../../sketch/path.js';
import { checkElements, COSTS } from '../budget.js';
import type { Point } from '../pen.js';
import { Fault, isTrue, numbersOf, type Value } from '../values.js';
import type { Expression } from '../variables.js';
import { fill, stroke } from './drawing.js';
import type { Node, SymFrame, SymParser } from './frame.js';

const KEYWORDS = [
  'stroke',
  'fill',
  'nofill',
  'nostroke',
  'thick',
  'linetol',
  'dosnitt',
  'noshield',
  'noshields',
  'debug',
  'bezier',
  'shield',
];

function beziers(path: Path, nodes: readonly Node[]): Path {
  if (nodes.length < 4 || nodes.length % 3 !== 1)
    throw new Fault(`a curve needs 4, 7, 10 or more points, not ${nodes.length}`);
  path.moveTo(...nodes[0].point);
  for (let i = 1; i < nodes.length; i += 3)
    path.cubicTo(...nodes[i].point, ...nodes[i + 1].point, ...nodes[i + 2].point);
  return path;
}

const angleOf = ([x0, y0]: Point, [x1, y1]: Point): number => Math.atan2(y1 - y0, x1 - x0);
const turned = (angle: number): number => Math.atan2(Math.sin(angle), Math.cos(angle));

/** The old splines of METAFONT. A point without a direction gets that of the circle through it and its neighbours. */
function spline(path: Path, nodes: readonly Node[]): Path {
  const directions = nodes.map(({ point, direction }, i) => {
    if (direction) return angleOf([0, 0], direction);
    if (nodes.length < 3) return angleOf(nodes[0].point, nodes.at(-1)!.point);
    const first = Math.min(Math.max(i - 1, 0), nodes.length - 3);
    const [a, b, c] = nodes.slice(first, first + 3).map((node) => node.point);
    const [ab, bc, ac] = [angleOf(a, b), angleOf(b, c), angleOf(a, c)];
    return point === b ? ab + bc - ac : point === a ? ab + ac - bc : ac + bc - ab;
  });
  nodes.forEach(({ point: to, hidden }, i) => {
    if (hidden) return;
    if (i === 0 || nodes[i - 1].hidden) return void path.moveTo(...to);
    const from = nodes[i - 1].point;
    const chord = angleOf(from, to);
    const [theta, phi] = [turned(directions[i - 1] - chord), turned(chord - directions[i])];
    const psi = (theta + phi) / 2;
    const length = Math.hypot(to[0] - from[0], to[1] - from[1]) / 3;
    const [out, into] = [phi, theta].map((angle) => {
      const velocity = Math.abs((2 * Math.sin(angle)) / ((1 + Math.abs(Math.cos(psi))) * Math.sin(psi)));
      return length * (Math.abs(psi) < 1e-9 ? 1 : Math.min(Math.max(velocity, 0.5), 4));
    });
    const reach = ([x, y]: Point, by: number, angle: number): Point => [
      x + by * Math.cos(angle),
      y + by * Math.sin(angle),
    ];
    path.cubicTo(...reach(from, out, directions[i - 1]), ...reach(to, -into, directions[i]), ...to);
  });
  return path;
}

/** `kind` is `polygon`, `bezier` or `draw`. */
export function figure(parser: SymParser, kind: string): void {
  const keywords: [string, Expression<SymFrame>][] = [];
  while (parser.sees(...KEYWORDS))
    keywords.push([parser.take().key, parser.accept('=') ? parser.expression() : () => 1]);
  parser.emit((frame) => (frame.nodes = []));
  parser.block([`end${kind}`]);
  parser.emit((frame) => {
    const { nodes = [], machine } = frame;
    machine.budget.spend(COSTS.call + keywords.length * COSTS.point);
    const flags = new Map(keywords.map(([keyword, value]) => [keyword, isTrue(value(frame))]));
    frame.nodes = undefined;
    if (nodes.length === 0 || flags.get('shield')) return;
    const path = machine.pen.path();
    if (kind === 'polygon') path.polygon(nodes.flatMap((node) => node.point));
    else (kind === 'bezier' || flags.get('bezier') ? beziers : spline)(path, nodes);
    if (flags.get('fill') && !flags.get('nofill')) fill(frame, path);
    if ((flags.get('stroke') ?? true) && !flags.get('nostroke')) stroke(frame, path);
  });
}

/** `pt x, y`, with perhaps a direction in brackets after it; or `pt (x, y)`, which only steers a spline. */
export function point(parser: SymParser): void {
  let hidden = false;
  for (let ahead = 1, depth = parser.sees('(') ? 1 : 0; depth > 0 && !parser.ends(ahead); ahead++) {
    const { key } = parser.peek(ahead);
    depth += key === '(' ? 1 : key === ')' ? -1 : 0;
    hidden ||= depth === 1 && key === ',';
  }
  if (hidden) parser.take();
  const place = parser.list(hidden ? ')' : undefined);
  const direction = parser.accept('(') ? parser.list(')') : undefined;
  const pointOf = (values: Value[]): Point => numbersOf(values, 'pt', 2, 3).slice(0, 2) as [number, number];
  parser.emit((frame) => {
    if (!frame.nodes) throw new Fault('pt stands outside a polygon or a curve');
    frame.machine.budget.spend(COSTS.shape);
    const node = { point: pointOf(place(frame)), direction: direction && pointOf(direction(frame)), hidden };
    checkElements(frame.nodes.push(node), 'the figure');
  });
}
