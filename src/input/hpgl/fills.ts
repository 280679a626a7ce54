/** Fill types: solid, hatched, shaded, and the patterns of RF and of PCL. */
import { opaque } from '../../base/color.js';
import { RADIANS_PER_DEGREE } from '../../base/geometry/vector.js';
import type { LineFamily } from '../../scene/builder.js';
import type { Style } from '../../scene/scene.js';
import { mapPoint, UNITS_PER_INCH, UNITS_PER_MM } from './frame.js';
import { type Palette, rgbOf, type Tint, WHITE } from './pens.js';
import type { Plotter } from './plotter.js';

/** Plotter units. Patterns are made of the dots of a printer at 300 dpi. */
const DOT = UNITS_PER_INCH / 300;
/** Dots. A pattern no larger is seen as a tint; one larger than `LARGEST_DRAWN` would be too slow to draw. */
const LARGEST_TINT = 8;
const LARGEST_DRAWN = 64;
/** The angles of PCL's six cross-hatch patterns, whose lines are two dots wide and repeat every 16. */
const PCL_HATCHES = [[0], [90], [45], [135], [0, 90], [45, 135]];

export const [SOLID, HATCHED, CROSS_HATCHED, SHADED, RASTER_FILL, PCL_HATCH, PCL_PATTERN] = [1, 3, 4, 10, 11, 21, 22];

/** From RF: a pen for each dot, in rows from the top. */
export class Pattern {
  private readonly counts = new Map<number, number>();

  constructor(
    readonly width: number,
    readonly height: number,
    readonly pens: readonly number[],
  ) {
    for (const pen of pens) if (pen > 0) this.counts.set(pen, (this.counts.get(pen) ?? 0) + 1);
  }

  get inks(): number[] {
    return [...this.counts.keys()];
  }

  /** How it looks from afar. With `pen`, that one stands for all. */
  tint(palette: Palette, pen?: number): Tint {
    const sums = [0, 0, 0];
    let dots = 0;
    for (const [ink, count] of this.counts) {
      const color = opaque(palette.colorOf(pen ?? ink));
      sums.forEach((_, i) => (sums[i] += color[i] * count));
      dots += count;
    }
    return { color: rgbOf(sums.map((sum) => sum / dots)), coverage: dots / (this.width * this.height) };
  }

  /** The dots of one pen in a row, as dashes; empty if there are none. Round ends make up the rest of each. */
  dashes(row: number, ink: number): number[] {
    const dashes: number[] = [];
    let end = 0;
    for (let x = 0; x < this.width; x++) {
      if (this.pens[row * this.width + x] !== ink) continue;
      if (dashes.length > 0 && x === end + 1) dashes[dashes.length - 1] += DOT;
      else dashes.push(...(x > end ? [(end - x) * DOT] : []), 0);
      end = x;
    }
    return dashes.length > 0 ? [...dashes, (end - this.width) * DOT] : [];
  }
}

/** What DF resets. */
export class FillAttributes {
  type = SOLID;
  /** The last options of each type. The spacing of hatches is in plotter units. */
  readonly options = new Map<number, readonly (number | undefined)[]>();
  readonly patterns = new Map<number, Pattern>();
  anchor: readonly [x: number, y: number] = [0, 0];
}

/** Fills the polygon buffer. `flags` may hold `NONZERO`. */
export function fillPolygon(plotter: Plotter, flags: number): void {
  if (plotter.polygon.area.length === 0) return;
  if (plotter.fills.type < HATCHED) addFill(plotter, plotter.solidStyle(), flags);
  else fillWithPattern(plotter, flags);
}

function addFill(plotter: Plotter, style: number, flags: number, families?: LineFamily[]): void {
  const { scene } = plotter.page;
  if (!plotter.marks(style)) return;
  const before = scene.offset;
  scene.copyPath(plotter.polygon.area.view());
  if (families) scene.hatch(style, families, flags);
  else scene.fill(style, flags);
  plotter.equipment.budget.unpack(8 * (scene.offset - before));
}

function fillWithPattern(plotter: Plotter, flags: number): void {
  const { fills, lines, palette, frame, pen } = plotter;
  const [first, second] = fills.options.get(fills.type) ?? [];
  const paint = (style: Style | undefined, families?: LineFamily[]): void =>
    addFill(plotter, plotter.addStyle(style), flags, families);
  const tint = (coverage: number, color = palette.colorOf(pen)): void =>
    paint(lines.areaStyle(pen, { color, coverage }));
  const inDots = (ink: number, dots: number, families: LineFamily[]): void => {
    const style = lines.areaStyle(pen, { color: palette.colorOf(ink), coverage: 1 });
    paint(style && { ...style, weight: (dots * DOT) / UNITS_PER_MM }, families);
  };
  const pattern = fills.type === RASTER_FILL ? fills.patterns.get(first ?? 1) : undefined;

  if (fills.type === HATCHED || fills.type === CROSS_HATCHED) {
    const angles = fills.type === HATCHED ? [second ?? 0] : [second ?? 0, (second ?? 0) + 90];
    const families = angles.map((angle) => familyOf(plotter, angle, first || frame.ofDiagonal(1), lines.dashes(frame)));
    paint(lines.penStyle(pen, palette, frame), families);
  } else if (fills.type === SHADED) tint(Math.min(Math.max((first ?? 50) / 100, 0), 1));
  else if (fills.type === PCL_HATCH) {
    if (!lines.transparent) tint(1, WHITE);
    const angles = PCL_HATCHES[(first ?? 1) - 1] ?? PCL_HATCHES[0];
    const families = angles.map((angle) => familyOf(plotter, angle, 16 * DOT * (angle % 90 ? Math.SQRT1_2 : 1), []));
    inDots(pen, 2, families);
  } else if (pattern) {
    const { width, height, inks } = pattern;
    // A pattern of pens 0 and 1 may ask for the current pen.
    const own = second === 1 && inks.length === 1 ? pen : undefined;
    const side = Math.max(width, height);
    plotter.equipment.budget.unpack(width * height * Math.min(inks.length, LARGEST_TINT));
    if (side <= LARGEST_TINT || side > LARGEST_DRAWN || inks.length > LARGEST_TINT) {
      const { coverage, color } = pattern.tint(palette, own);
      return tint(coverage, color);
    }
    if (!lines.transparent) tint(1, WHITE);
    for (const ink of inks) {
      const rows = Array.from({ length: height }, (_, row) =>
        familyOf(plotter, 0, height * DOT, pattern.dashes(row, ink), DOT / 2, -(row + 0.5) * DOT),
      ).filter(({ dashes }) => dashes.length > 0);
      inDots(own ?? ink, 1, rows);
    }
  } else tint(1);
}

/** Lines through the anchor corner, moved by x, y. The result is in the Scene's coordinates, as the polygon is. */
function familyOf(
  { frame, fills }: Plotter,
  degrees: number,
  spacing: number,
  dashes: number[],
  x = 0,
  y = 0,
): LineFamily {
  const angle = degrees * RADIANS_PER_DEGREE + Math.atan2(frame.matrix[1], frame.matrix[0]);
  const [baseX, baseY] = mapPoint(frame.matrix, fills.anchor[0] + x, fills.anchor[1] + y);
  const step = spacing / UNITS_PER_MM;
  const offset = { x: -step * Math.sin(angle), y: step * Math.cos(angle) };
  return { angle, base: { x: baseX, y: baseY }, offset, dashes: dashes.map((length) => length / UNITS_PER_MM) };
}
