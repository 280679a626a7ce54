/** Stands in for the commonest functions of BasicGeometry, a macro that comes with Archicad and so is in no library. */
import { asNumber, type Dictionary, Fault, type Value } from '../values.js';

type Point = [x: number, y: number];
/** Reads a number of the parameters by a path such as `circlea.center.x`. */
type Input = (path: string) => number;

const TOLERANCE = 1e-4;

const dictionary = (entries: Record<string, Value>): Dictionary => new Map(Object.entries(entries));
const pointOf = ([x, y]: Point): Dictionary => dictionary({ x, y });
const pointsOf = (points: Point[]): Dictionary => dictionary({ points: points.map(pointOf) });
const pointAt = (input: Input, path: string, prefix = ''): Point => [
  input(`${path}.${prefix}x`),
  input(`${path}.${prefix}y`),
];

/** The points on either side of (x, y) along (ux, uy), whose distance from it has this square. */
function either(x: number, y: number, ux: number, uy: number, square: number): Dictionary {
  const reach = Math.sqrt(Math.abs(square));
  if (reach < TOLERANCE) return pointsOf([[x, y]]);
  return pointsOf(square < 0 ? [] : [-reach, reach].map((t) => [x + t * ux, y + t * uy]));
}

function direction(input: Input): Dictionary {
  const [dx, dy, dz] = ['x', 'y', 'z'].map((axis) => input(`pointto.${axis}`) - input(`pointfrom.${axis}`));
  const length = Math.hypot(dx, dy, dz) || Infinity;
  return dictionary({ ux: dx / length, uy: dy / length, uz: dz / length });
}

function lineAndLine(input: Input): Dictionary {
  const [[ax, ay], [bx, by]] = ['linea', 'lineb'].map((line) => pointAt(input, `${line}.point`));
  const [[ux, uy], [vx, vy]] = ['linea', 'lineb'].map((line) => pointAt(input, `${line}.direction`, 'u'));
  const cross = ux * vy - uy * vx;
  const t = ((bx - ax) * vy - (by - ay) * vx) / cross;
  return pointsOf(Math.abs(cross) < TOLERANCE ? [] : [[ax + t * ux, ay + t * uy]]);
}

function pointOnSegment(input: Input): Dictionary | undefined {
  if (input('segment.type') !== 0) return undefined;
  const [[x0, y0], [x1, y1]] = ['begpoint', 'endpoint'].map((end) => pointAt(input, `segment.${end}`));
  const share = input('insertiondist') / (Math.hypot(x1 - x0, y1 - y0) || Infinity);
  return dictionary({ point: pointOf([x0 + share * (x1 - x0), y0 + share * (y1 - y0)]) });
}

function circleAndCircle(input: Input): Dictionary {
  const [[ax, ay], [bx, by]] = ['circlea', 'circleb'].map((circle) => pointAt(input, `${circle}.center`));
  const [a, b] = [input('circlea.radius'), input('circleb.radius')];
  const apart = Math.hypot(bx - ax, by - ay);
  if (apart < TOLERANCE) return pointsOf([]);
  const [ux, uy] = [(bx - ax) / apart, (by - ay) / apart];
  const along = (apart * apart + a * a - b * b) / (2 * apart);
  return either(ax + along * ux, ay + along * uy, uy, -ux, a * a - along * along);
}

/** By `iFunction`. */
const FUNCTIONS = new Map<Value | undefined, (input: Input) => Dictionary | undefined>([
  [1, direction],
  [4, lineAndLine],
  [8, pointOnSegment],
  [10, circleAndCircle],
]);

/** Undefined for a function that is not here. */
export function basicGeometry(parameters: ReadonlyMap<string | number, Value | undefined>): Value[] | undefined {
  const input: Input = (path) => {
    const [name, ...keys] = path.split('.');
    const value = keys.reduce(
      (outer, key) => (outer instanceof Map ? outer.get(key) : undefined),
      parameters.get(name),
    );
    if (value === undefined) throw new Fault(`BasicGeometry needs ${path}`);
    return asNumber(value);
  };
  const result = FUNCTIONS.get(parameters.get('ifunction'))?.(input);
  return result && [result];
}
