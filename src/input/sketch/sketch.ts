import { parseRgb } from '../../base/color.js';
import { IDENTITY, type Matrix } from '../../base/geometry/matrix.js';
import { invalid } from '../../base/invalid.js';
import { MM_PER_INCH } from '../../page/paper.js';
import type { FillStyle, HatchLines, HatchPattern, Mark, SketchData, StrokeStyle, TextStyle } from './data.js';
import { Path, verbsOf } from './path.js';

const UNIT_SIZES = { mm: 1, cm: 10, m: 1000, inches: MM_PER_INCH, feet: 12 * MM_PER_INCH };
const CHOICES: Record<string, readonly unknown[]> = {
  rule: ['evenodd', 'nonzero'],
  cap: ['round', 'butt', 'square'],
  join: ['round', 'miter', 'bevel'],
  align: ['left', 'center', 'right'],
  verticalAlign: ['baseline', 'bottom', 'middle', 'top'],
};

/** The sketch as it stands. Until it is drawn on again, this is the same object. */
export let dataOf: (sketch: Sketch) => SketchData;

/** A drawing made in code, which `render`, `stream` and `open` take in place of a file. Later marks lie on top. */
export class Sketch {
  readonly #marks: Mark[] = [];
  readonly #units: keyof typeof UNIT_SIZES;
  #snapshot: SketchData | undefined;

  static {
    dataOf = (sketch) =>
      (sketch.#snapshot ??= { marks: [...sketch.#marks], units: sketch.#units, unitSize: UNIT_SIZES[sketch.#units] });
  }

  /** The units matter only to a `scale` such as 1:100. Default: `mm`. */
  constructor({ units = 'mm' }: { units?: keyof typeof UNIT_SIZES } = {}) {
    if (!Object.hasOwn(UNIT_SIZES, units)) throw invalid(`units must be one of ${Object.keys(UNIT_SIZES).join(', ')}`);
    this.#units = units;
  }

  stroke(path: Path, style: StrokeStyle = {}): this {
    return this.#add({ kind: 'stroke', path: verbsOf(path), style: checked(style) });
  }

  fill(path: Path, style: FillStyle = {}): this {
    return this.#add({ kind: 'fill', path: verbsOf(path), style: checked(style) });
  }

  /** Fills the path, by the even-odd rule, with a named pattern or with one or more families of lines. */
  hatch(
    path: Path,
    lines: HatchLines | HatchPattern | readonly HatchLines[],
    style: Omit<StrokeStyle, 'dash' | 'linetype' | 'linetypeScale' | 'cap' | 'join'> = {},
  ): this {
    const families = structuredClone([lines].flat());
    for (const family of families) {
      if (!('pattern' in family)) {
        if (!(Math.abs(family.spacing) > 0)) throw invalid('the lines of a hatch need a spacing');
      } else if (typeof family.pattern !== 'string' || !((family.scale ?? 1) > 0)) {
        throw invalid('a pattern needs a name, and a scale above 0');
      }
    }
    return this.#add({ kind: 'hatch', path: verbsOf(path), lines: families, style: checked(style) });
  }

  /** One line of text. `%%d`, `%%p` and `%%c` stand for the degree, plus-minus and diameter signs. */
  text(text: string, x: number, y: number, style: TextStyle): this {
    if (!(style?.height > 0)) throw invalid('text needs a height');
    return this.#add({ kind: 'text', text: String(text), x, y, style: checked(style) });
  }

  /** Places another sketch, as it stands now, like a block: it is stored once however often it is placed. */
  place(sketch: Sketch, matrix: Matrix = IDENTITY, clip: Path = new Path()): this {
    return this.#add({ kind: 'place', marks: dataOf(sketch).marks, matrix: [...matrix], clip: verbsOf(clip) });
  }

  #add(mark: Mark): this {
    this.#marks.push(mark);
    this.#snapshot = undefined;
    return this;
  }
}

/** A copy, so that the caller may change the style afterwards. */
function checked<Style extends StrokeStyle | FillStyle | TextStyle>(style: Style): Style {
  const { color, opacity = 1, weight = 0, dash, linetype = '', linetypeScale = 1 } = style as StrokeStyle;
  if (color !== undefined && color !== 'paper' && parseRgb(color) === undefined) {
    throw invalid(`color must be #rrggbb or paper, not "${color}"`);
  }
  if (!(opacity >= 0 && opacity <= 1)) throw invalid(`opacity must be from 0 to 1, not ${opacity}`);
  if (!(weight >= 0 && weight <= 1000)) throw invalid(`weight must be from 0 to 1000 mm, not ${weight}`);
  if (typeof linetype !== 'string' || (linetype && dash)) throw invalid('linetype must be a name, in place of dash');
  if (!(linetypeScale > 0 && linetypeScale < Infinity))
    throw invalid(`linetypeScale must be above 0, not ${linetypeScale}`);
  for (const [name, value] of Object.entries(style)) {
    if (value !== undefined && Object.hasOwn(CHOICES, name) && !CHOICES[name].includes(value)) {
      throw invalid(`${name} must be one of ${CHOICES[name].join(', ')}, not "${value}"`);
    }
  }
  return dash ? { ...style, dash: [...dash] } : { ...style };
}
