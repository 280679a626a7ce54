/** Pens, line types, fills and styles. Those of a project are not in a library part, so numbers get stand-ins. */
import type { HatchLines } from '../../sketch/data.js';
import { COSTS } from '../budget.js';
import { asNumber, asString, clamp, Fault, shortened, tableOf, textOf, type Value } from '../values.js';
import type { Fill, GdlFrame, Paragraph, Style, TextBlock } from './frame.js';

const PEN_COLORS = [
  undefined,
  '#606060',
  '#c04000',
  '#007830',
  '#7030a0',
  '#0040c0',
  '#805020',
  '#008080',
  '#a00060',
  '#406080',
];
export const DEFAULT_STYLE: Style = { family: '', height: 5, anchor: 1 };
const TINT = 0.25;
/** Above the numbers of any project's attributes. */
const FIRST_DEFINED = 10_000;

/** Undefined is the foreground. Pens 19 and 91 are white in the usual pen sets, and -1 is the window's background. */
export function colorOf(pen: number): string | undefined {
  const index = Math.round(pen);
  if (index < 0 || index === 19 || index === 91) return 'paper';
  if (index > 91 && index <= 100) return `#${(0xe6 - 0x16 * (index - 92)).toString(16).repeat(3)}`;
  return index === 20 ? '#e00000' : PEN_COLORS[(index - 1) % PEN_COLORS.length];
}

/** Attributes of one kind that scripts have defined, by name and by number. */
export class Defined<Attribute> {
  private readonly indices = new Map<string, number>();
  private readonly entries: { name: string; attribute: Attribute }[] = [];

  define(name: string, attribute: Attribute): void {
    if (!this.indices.has(name)) this.indices.set(name, FIRST_DEFINED + this.entries.length);
    this.entries[this.indexOf(name) - FIRST_DEFINED] = { name, attribute };
  }

  /** 0 if there is none. */
  indexOf(name: string): number {
    return this.indices.get(name) ?? 0;
  }

  find(key: Value): { name: string; attribute: Attribute } | undefined {
    return this.entries[(typeof key === 'string' ? this.indexOf(key) : Math.round(asNumber(key))) - FIRST_DEFINED];
  }
}

export class Attributes {
  /** In metres on paper. */
  readonly lineTypes = new Defined<readonly number[]>();
  readonly fills = new Defined<Fill>();
  readonly styles = new Defined<Style>();
  readonly paragraphs = new Map<string, Paragraph>();
  readonly textBlocks = new Map<string, TextBlock>();
  /** Of the symbol, in metres. Stand-in dashes follow it, so that they show at any size. */
  size = 1;
}

const STOCK_FILLS = new Map([
  [0, 0],
  [1, 1],
  [64, 1],
  [65, 0],
]);

function fillFor(key: Value, { project, machine }: GdlFrame): Fill {
  const defined = project.attributes.fills.find(key);
  if (defined) return defined.attribute;
  if (typeof key !== 'string') return STOCK_FILLS.get(asNumber(key)) ?? TINT;
  const percent = /\b(\d\d?) ?%/.exec(key);
  if (percent) return Number(percent[1]) / 100;
  if (/solid|foreground/i.test(key)) return 1;
  if (/^$|empty|background|air space/i.test(key)) return 0;
  machine.warn('unsupported-feature', `the project's fill "${shortened(key)}"`);
  return TINT;
}

function lineTypeFor(key: Value, frame: GdlFrame): readonly number[] | undefined {
  const { lineTypes, size } = frame.project.attributes;
  const defined = lineTypes.find(key)?.attribute;
  frame.machine.budget.spend(COSTS.element * (defined?.length ?? 0));
  if (defined) return defined.map((length) => length * 1000 * frame.paperScale);
  if (typeof key === 'string' ? !/dash|dot|hidden/i.test(key) : asNumber(key) <= 1) {
    if (typeof key === 'string' && !/solid/i.test(key)) frame.machine.warn('missing-linetype', shortened(key));
    return undefined;
  }
  return [size / 30, -size / 60];
}

/** The statements that may start with SET. */
export const SETTERS = tableOf<(value: Value, frame: GdlFrame) => void>({
  pen: (value, { settings }) => (settings.pen = asNumber(value)),
  fill: (value, frame) => (frame.settings.fill = fillFor(value, frame)),
  line_type: (value, frame) => (frame.settings.lineType = lineTypeFor(value, frame)),
  drawindex: (value, { settings }) => (settings.drawIndex = 10 * clamp(Math.round(asNumber(value) / 10), 1, 5)),
  style(value, { project, settings, machine }) {
    const style = value === 0 ? DEFAULT_STYLE : project.attributes.styles.find(value)?.attribute;
    if (style) settings.style = style;
    else machine.warn('unsupported-feature', `the project's style ${shortened(textOf(value))}`);
  },
});

/** Eight rows of eight bits show a fill on the screen. */
const BITMAP_ROWS = 8;

/** FILLA has two spacings, and a shift for each family of lines. */
function pattern(values: Value[], advanced: boolean): Fill {
  let at = BITMAP_ROWS;
  const next = (): number => asNumber(values[at++]);
  const along = next();
  const across = advanced ? next() : along;
  const angle = next();
  const [cos, sin] = [Math.cos, Math.sin].map((part) => part((angle * Math.PI) / 180));
  const lines: HatchLines[] = [];
  for (let count = next(); lines.length < count;) {
    const spacing = next() * across;
    const shift = advanced ? next() * along : 0;
    const [direction, x, y, parts] = [next(), next() * along, next() * across, next()];
    const dash: number[] = [];
    while (dash.length < parts) dash.push(next() * along * (dash.length % 2 ? -1 : 1));
    lines.push({ angle: angle + direction, spacing, shift, origin: [x * cos - y * sin, x * sin + y * cos], dash });
  }
  if (lines.length > 0) return lines;
  const bits = values.slice(0, BITMAP_ROWS).map((row) => (asNumber(row) & 0xff).toString(2));
  return bits.join('').replace(/0/g, '').length / 64;
}

function style([family, size, anchor, face]: Value[]): Style {
  const bits = asNumber(face);
  return {
    family: typeof family === 'string' ? shortened(family) : '',
    height: asNumber(size),
    anchor: clamp(Math.round(asNumber(anchor)), 1, 9),
    bold: (bits & 1) !== 0,
    italic: (bits & 2) !== 0,
    underline: (bits & 4) !== 0,
  };
}

type Definer = (name: string, values: Value[], attributes: Attributes) => void;

const fill =
  (make: (values: Value[]) => Fill): Definer =>
  (name, values, { fills }) =>
    fills.define(name, make(values));

/** What may follow DEFINE. */
export const DEFINERS = tableOf<Definer>({
  style: (name, values, { styles }) => styles.define(name, style(values)),
  'style{2}': (name, [family, size, face], { styles }) => styles.define(name, style([family, size, 1, face])),
  fill: fill((values) => pattern(values, false)),
  filla: fill((values) => pattern(values, true)),
  solid_fill: fill(() => 1),
  empty_fill: fill(() => 0),
  translucent_fill: fill((values) => clamp(asNumber(values[BITMAP_ROWS]) / 100, 0, 1)),
  line_type(name, [spacing, count, ...lengths], { lineTypes }) {
    if (lengths.length < asNumber(count) || lengths.length > 64)
      throw new Fault(`the line type cannot have ${lengths.length} lengths`);
    lineTypes.define(
      name,
      lengths.map((length, i) => Math.abs(asNumber(length) * asNumber(spacing)) * (i % 2 ? -1 : 1)),
    );
  },
});

/** For those that cannot be drawn, so that their names are known. */
export function defineStandIn(kind: string, name: Value, { lineTypes, fills }: Attributes): void {
  if (kind.endsWith('fill')) fills.define(asString(name), TINT);
  else lineTypes.define(asString(name), []);
}
