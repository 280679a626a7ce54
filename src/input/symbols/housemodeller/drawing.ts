/** The instructions that move the pen, draw, and set how things look. A z is accepted and has no effect. */
import { type Matrix, placement, translation } from '../../../base/geometry/matrix.js';
import { RADIANS_PER_DEGREE } from '../../../base/geometry/vector.js';
import { Path } from '../../sketch/path.js';
import { checkElements, COSTS } from '../budget.js';
import { ASCENT, type Box, CAPITAL, letter, LINE_HEIGHT, linesOf, sizeOf } from '../lettering.js';
import { apply, type Point } from '../pen.js';
import {
  asNumber,
  asString,
  clamp,
  Fault,
  isTrue,
  kindOf,
  numbersOf,
  shortened,
  tableOf,
  textOf,
  type Value,
} from '../values.js';
import type { Appearance, SymFrame } from './frame.js';

type Command = (values: Value[], frame: SymFrame, name: string) => void;

const POINT = 0.0254 / 72;

export function plainAppearance(scale: number): Appearance {
  const box = { across: 0, down: 'baseline' } as const;
  return {
    fillType: 1,
    fillAlpha: 1,
    family: '',
    textSize: 9 * POINT * scale,
    textAngle: 0,
    lineAlign: 0,
    box,
    textFill: false,
  };
}

/** Shares of the period, after HP-GL's patterns. Types 4 to 9 are its 1 to 6, as are -1 to -6. */
const DASHES = new Map([
  [2, [0.5, -0.5]],
  [4, [0, -1]],
  [5, [0.5, -0.5]],
  [6, [0.7, -0.3]],
  [7, [0.8, -0.1, 0, -0.1]],
  [8, [0.7, -0.1, 0.1, -0.1]],
  [9, [0.5, -0.1, 0.1, -0.1, 0.1, -0.1]],
]);

/** The coordinates in force, with their origin at the pen. */
export function atPen({ machine, plan }: SymFrame): Matrix {
  const [a, b, c, d] = machine.pen.matrix;
  return [a, b, c, d, ...plan.position];
}

export function stroke({ machine, plan }: SymFrame, path: Path): void {
  const { lineColor: color, lineWidth: weight, dash } = plan.appearance;
  plan.trail = undefined;
  machine.pen.stroke(path, { color, weight, dash });
}

export function fill({ machine, plan }: SymFrame, path: Path): void {
  const { fillColor: color, fillType, fillAlpha } = plan.appearance;
  plan.trail = undefined;
  if (fillType !== 0) machine.pen.fill(path, { color, opacity: fillAlpha * (fillType === 2 ? 0.5 : 1) });
}

function move(relative: boolean, draws: boolean): Command {
  return (values, frame, name) => {
    const { plan, machine } = frame;
    const [x, y] = numbersOf(values, name, 2, 3);
    const to = apply(relative ? atPen(frame) : machine.pen.matrix, x, y);
    const trail = draws ? (plan.trail ?? new Path().moveTo(...plan.position)) : undefined;
    if (trail && !plan.trail) stroke(frame, trail);
    machine.budget.spend(2 * COSTS.point);
    [plan.trail, plan.position] = [trail?.lineTo(...to), to];
  };
}

/** The angle of text whose letters stand up along this vector. */
const angleOfUp = ([x, y]: Point): number => Math.atan2(-x, y) / RADIANS_PER_DEGREE;

function write(frame: SymFrame, value: Value, align: number, box: Pick<Box, 'across' | 'down'>): void {
  const { pen, budget } = frame.machine;
  const { family, textSize, textAngle, textFill } = frame.plan.appearance;
  const [, plain, styles] = /^(.*?)((?: bold| italic| oblique)*)$/is.exec(family)!;
  const style = {
    family: plain,
    height: textSize * CAPITAL,
    bold: /bold/i.test(styles),
    italic: /italic|oblique/i.test(styles),
  };
  budget.spend(COSTS.call + COSTS.point * textOf(value).length);
  const lines = linesOf({ ...style, text: textOf(value) }, align);
  const [a, b, c, d] = pen.matrix;
  const radians = textAngle * RADIANS_PER_DEGREE;
  const angle = angleOfUp(apply([a, b, c, d, 0, 0], -Math.sin(radians), Math.cos(radians)));
  if (textFill) {
    const [width, height] = sizeOf(pen, lines);
    const top = box.down === 'baseline' ? ASCENT * style.height : box.down * height;
    const path = new Path(placement(...frame.plan.position, angle * RADIANS_PER_DEGREE, 1));
    pen.fill(path.rectangle(-box.across * width, top, width, -height), {
      color: frame.plan.appearance.fillColor ?? 'paper',
    });
  }
  frame.plan.trail = undefined;
  letter(pen, lines, frame.plan.position, { ...box, angle, scale: 1 });
}

const aligned =
  (share: number): Command =>
  ([text], frame) =>
    write(frame, text, share, { across: share, down: 'baseline' });

function setting(change: (values: Value[], frame: SymFrame, name: string) => Partial<Appearance>): Command {
  return (values, frame, name) => {
    frame.machine.budget.spend(COSTS.container);
    frame.plan.appearance = { ...frame.plan.appearance, ...change(values, frame, name) };
    frame.plan.trail = undefined;
  };
}

/** `rgb` makes these. */
function colorIn(value: Value | undefined): string {
  if (typeof value !== 'string' || !/^#[\da-f]{6}$/.test(value))
    throw new Fault(`expected a colour, but got ${kindOf(value)}`);
  return value;
}

const shareOf = (choice: Value | undefined): number => clamp(Math.round(asNumber(choice)), 0, 2) / 2;
/** By `vjust`. Those that go by the first line are placed as for one line. */
const DOWN = [0, 0.5, 1, 0, (ASCENT - 0.5) / LINE_HEIGHT, 'baseline', 0.5, 1] as const;

export const COMMANDS = tableOf<Command>({
  ma: move(false, false),
  mr: move(true, false),
  la: move(false, true),
  lr: move(true, true),
  circle: (values, frame, name) => stroke(frame, new Path(atPen(frame)).circle(0, 0, numbersOf(values, name, 1)[0])),
  arc(values, frame, name) {
    const [radius, start, end] = numbersOf(values, name, 3);
    stroke(frame, new Path(atPen(frame)).arc(0, 0, radius, start, end - start));
    frame.plan.position = apply(
      atPen(frame),
      radius * Math.cos(end * RADIANS_PER_DEGREE),
      radius * Math.sin(end * RADIANS_PER_DEGREE),
    );
  },
  box(values, frame, name) {
    const [width, depth] = numbersOf(values, name, 3);
    stroke(frame, new Path(atPen(frame)).rectangle(0, 0, width, depth));
  },
  translate: (values, { machine }, name) =>
    machine.pen.push(translation(...(numbersOf(values, name, 2, 3) as [number, number]))),
  scale(values, { machine }, name) {
    const [x, y] = numbersOf(values, name, 2, 3);
    machine.pen.push(placement(0, 0, 0, x, y));
  },
  rotate(values, { machine }, name) {
    const angles = numbersOf(values, name, 1, 3);
    if (angles.length === 3 && (angles[0] || angles[1])) machine.warn('unsupported-feature', 'a turn out of the plane');
    machine.pen.push(placement(0, 0, angles.at(-1)! * RADIANS_PER_DEGREE, 1));
  },
  push: (_, { saved, machine, plan }) =>
    checkElements(saved.push({ depth: machine.pen.depth, appearance: plan.appearance }), 'the stack of transforms'),
  pop(_, { saved, machine, plan }) {
    const last = saved.pop();
    if (!last) throw new Fault('pop has no push');
    machine.pen.remove(last.depth);
    [plan.appearance, plan.trail] = [last.appearance, undefined];
  },
  '<': aligned(0),
  '-': aligned(0.5),
  '>': aligned(1),
  text: ([text], frame) => write(frame, text, frame.plan.appearance.lineAlign, frame.plan.appearance.box),
  linetype: setting((values, { plan }, name) => {
    const [type, period = 0.004] = numbersOf(values, name, 1, 2);
    return { dash: DASHES.get(type < 0 ? 3 - type : type)?.map((share) => share * Math.abs(period) * plan.scale) };
  }),
  linecolor: setting(([color]) => ({ lineColor: colorIn(color) })),
  linewidth: setting(([width]) => ({ lineWidth: clamp(asNumber(width), 0, 100) })),
  filltype: setting(([type]) => ({ fillType: asNumber(type) })),
  fillcolor: setting(([color]) => ({ fillColor: colorIn(color) })),
  fillalpha: setting(([alpha]) => ({ fillAlpha: clamp(asNumber(alpha), 0, 1) })),
  charup: setting(([x, y]) => ({ textAngle: angleOfUp([asNumber(x), asNumber(y)]) })),
  txfont: setting(([family]) => ({ family: shortened(asString(family)) })),
  txsize: setting(([points], { plan }) => ({ textSize: asNumber(points) * POINT * plan.scale })),
  txwsize: setting(([size]) => ({ textSize: asNumber(size) })),
  chsize: setting(([, height], { plan }) => ({ textSize: (asNumber(height) * plan.scale) / CAPITAL, textAngle: 0 })),
  txlinejust: setting(([choice]) => ({ lineAlign: shareOf(choice) })),
  txboxjust: setting(([across, down]) => ({ box: { across: shareOf(across), down: DOWN[asNumber(down)] ?? 0 } })),
  txfill: setting(([on = 1]) => ({ textFill: isTrue(on) })),
  layerapp: setting(([layer], { plan, machine }) => {
    if (layer !== -1) machine.warn('unsupported-feature', `the appearance of layer ${asNumber(layer)}`);
    return {
      lineColor: undefined,
      lineWidth: undefined,
      dash: undefined,
      fillColor: undefined,
      ...plainAppearance(plan.scale),
    };
  }),
  'dprint dprintln': ([text], { machine }) => machine.print(textOf(text)),
});
