/** The pens and what they draw with: colours, widths, line types, ends and screens. */
import { opaque } from '../../base/color.js';
import { FIT_NONE, FIT_STRETCH } from '../../scene/layout.js';
import { type Cap, DEFAULT_STYLE, FOREGROUND, type Join, PAPER, type Style } from '../../scene/scene.js';
import { type Frame, UNITS_PER_MM } from './frame.js';
import type { Page } from './page.js';

export const WHITE = 0xffffff;
/** For red, green and blue in turn: the value that means none, and the one that means all. */
export const FULL_RANGE: readonly number[] = [0, 255, 0, 255, 0, 255];
/** Pens 0 to 7. */
const COLORS = [WHITE, 0x000000, 0xff0000, 0x00ff00, 0xffff00, 0x0000ff, 0xff00ff, 0x00ffff];
/** Millimetres. Up to this width, HP-GL/2 gives no shape to ends and joins, and a pen's tip is round. */
const USUAL_WIDTH = 0.35;
/** Millimetres. */
const MAX_WIDTH = 1000;
/** Types 1 to 8: pen down, pen up and so on, in percent of the pattern. */
const LINE_TYPES = [
  [0, 100],
  [50, 50],
  [70, 30],
  [80, 10, 0, 10],
  [70, 10, 10, 10],
  [50, 10, 10, 10, 10, 10],
  [70, 10, 0, 10, 0, 10],
  [50, 10, 0, 10, 10, 10, 0, 10],
];

/** In millimetres, or in percent of the distance from P1 to P2. */
export interface Length {
  readonly value: number;
  readonly relative: boolean;
}

/** A colour that covers a share of the paper. */
export interface Tint {
  readonly color: number;
  readonly coverage: number;
}

function layerOf(pen: number): string {
  return `Pen${pen}`;
}

/** What IN resets. */
export class Palette {
  size = COLORS.length;
  readonly colors = new Map<number, number>();
  range = FULL_RANGE;
  relativeWidths = false;
  private readonly widths = new Map<number, Length>();
  private width: Length = { value: USUAL_WIDTH, relative: false };

  colorOf(pen: number): number {
    const entry = this.entryOf(pen);
    return this.colors.get(pen) ?? this.colors.get(entry) ?? COLORS[entry] ?? 0;
  }

  widthOf(pen: number): Length {
    return this.widths.get(pen) ?? this.widths.get(this.entryOf(pen)) ?? this.width;
  }

  /** Without a pen, of all. */
  setWidth(value = this.relativeWidths ? 0.1 : USUAL_WIDTH, pen?: number): void {
    const width = { value, relative: this.relativeWidths };
    if (pen !== undefined) return void this.widths.set(pen, width);
    if (this.widths.size > 0) this.widths.clear();
    this.width = width;
  }

  /** Numbers past the end start again from pen 1. */
  private entryOf(pen: number): number {
    return pen < this.size ? pen : ((pen - 1) % (this.size - 1)) + 1;
  }
}

/** What DF resets. */
export class LineAttributes {
  /** Undefined is solid, 0 marks only the points, and a negative one adapts to each segment. */
  type: number | undefined;
  /** The one that LT99 brings back. */
  previousType: number | undefined;
  patternLength: Length = { value: 4, relative: true };
  readonly userTypes = new Map<number, readonly number[]>();
  cap: Cap = 'butt';
  join: Join = 'miter';
  /** From SV. Without a colour, it is the pen's. */
  screen: Partial<Tint> = {};
  /** White leaves what lies beneath. */
  transparent = true;
  /** Inks mix, rather than the later one covering the earlier. */
  merges = false;

  /** In plotter units, with gaps negative. Empty if the line is unbroken. */
  dashes(frame: Frame): number[] {
    if (!this.type) return [];
    const shares = [...(this.userTypes.get(Math.abs(this.type)) ?? LINE_TYPES[Math.abs(this.type) - 1])];
    const unit = unitsOf(this.patternLength, frame) / shares.reduce((sum, share) => sum + share);
    if (this.type < 0) {
      // An adaptive pattern starts and ends with half of its first dash.
      if (shares.length % 2 === 0) shares.push(0);
      shares[0] = shares[shares.length - 1] = (shares[0] + shares[shares.length - 1]) / 2;
    }
    const lengths = shares.flatMap((share, i) => (i % 2 === 0 ? share * unit : share > 0 ? -share * unit : []));
    return lengths.some((length) => length < 0) ? lengths : [];
  }

  /** Of an area in one pen. Undefined if it leaves no mark. */
  areaStyle(pen: number, { color, coverage }: Tint): Style | undefined {
    if ((color === WHITE || coverage === 0) && (this.transparent || this.merges)) return undefined;
    let [ink, opacity] = this.transparent ? [color, coverage] : [lightened(color, coverage), 1];
    if (this.merges) {
      // The most transparent ink that gives this colour on white. For greys, that is what mixing does.
      const depth = 1 - Math.min(...opaque(ink)) / 255;
      [ink, opacity] = [lightened(ink, 1 / (depth || 1)), opacity * depth];
    }
    const sceneColor = ink === WHITE ? PAPER : ink === 0 ? FOREGROUND : ink;
    return {
      ...DEFAULT_STYLE,
      color: sceneColor,
      opacity,
      weight: 0,
      layer: layerOf(pen),
      colorIndex: pen < 256 ? pen : 0,
    };
  }

  /** Of unbroken lines with round ends, as in hatches and labels. */
  penStyle(pen: number, palette: Palette, frame: Frame, screen = this.screen): Style | undefined {
    const area = this.areaStyle(pen, { color: screen.color ?? palette.colorOf(pen), coverage: screen.coverage ?? 1 });
    const width = palette.widthOf(pen);
    const weight = width.relative ? unitsOf(width, frame) / UNITS_PER_MM : width.value;
    return area && { ...area, weight: Math.min(weight * frame.zoom, MAX_WIDTH) };
  }

  lineStyle(pen: number, palette: Palette, frame: Frame, page: Page): Style | undefined {
    let style = this.penStyle(pen, palette, frame);
    if (style && style.weight > USUAL_WIDTH) style = { ...style, cap: this.cap, join: this.join };
    const dashes = this.dashes(frame);
    if (!style || dashes.length === 0) return style;
    const dash = page.dashPattern(dashes, this.type! < 0 ? FIT_STRETCH : FIT_NONE);
    return { ...style, dash, dashScale: frame.zoom / UNITS_PER_MM };
  }
}

function unitsOf({ value, relative }: Length, frame: Frame): number {
  return relative ? frame.ofDiagonal(value) : value * UNITS_PER_MM;
}

/** From levels that are 0 to 255, or are clamped to that. */
export function rgbOf(levels: readonly number[]): number {
  return levels.reduce((rgb, level) => (rgb << 8) | Math.round(Math.min(255, Math.max(0, level || 0))), 0);
}

/** `share` of the colour, on white. */
function lightened(color: number, share: number): number {
  if (share === 1) return color;
  return rgbOf(
    opaque(color)
      .slice(0, 3)
      .map((level) => 255 - (255 - level) * share),
  );
}

/** From red, green and blue in a palette's own range. */
export function colorIn(range: readonly number[], levels: readonly number[]): number {
  return rgbOf([0, 1, 2].map((i) => (255 * (levels[i] - range[2 * i])) / (range[2 * i + 1] - range[2 * i])));
}
