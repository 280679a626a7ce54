/** The attributes that W2D's opcodes set, and the styles that follow from them. */
import type { Matrix } from '../../../base/geometry/matrix.js';
import { MM_PER_INCH } from '../../../page/paper.js';
import { type Cap, CONTINUOUS, DEFAULT_STYLE, type Join } from '../../../scene/scene.js';
import type { Painter } from '../painter.js';

/** The stock line patterns, from number 1: a dash and a gap in turn, in pixels of a screen. */
export const LINE_PATTERNS: Readonly<Record<string, readonly number[]>> = {
  Solid: [],
  Dashed: [16, 8],
  Dotted: [1, 4],
  Dash_Dot: [16, 6, 1, 6],
  Short_Dash: [4, 4],
  Medium_Dash: [8, 8],
  Long_Dash: [24, 8],
  Short_Dash_X2: [8, 8],
  Medium_Dash_X2: [16, 16],
  Long_Dash_X2: [48, 16],
  Medium_Long_Dash: [16, 6, 24, 6],
  Medium_Dash_Short_Dash_Short_Dash: [16, 4, 4, 4, 4, 4],
  Long_Dash_Short_Dash: [24, 4, 4, 4],
  Long_Dash_Dot_Dot: [24, 4, 1, 4, 1, 4],
  Long_Dash_Dot: [24, 4, 1, 4],
  Medium_Dash_Dot_Short_Dash_Dot: [16, 4, 1, 4, 4, 4, 1, 4],
  Sparse_Dot: [1, 16],
  ISO_Dash: [12, 3],
  ISO_Dash_Space: [12, 18],
  ISO_Long_Dash_Dot: [24, 3, 1, 3],
  ISO_Long_Dash_Double_Dot: [24, 3, 1, 3, 1, 3],
  ISO_Long_Dash_Triple_Dot: [24, 3, 1, 3, 1, 3, 1, 3],
  ISO_Dot: [1, 3],
  ISO_Long_Dash_Short_Dash: [24, 3, 6, 3],
  ISO_Long_Dash_Double_Short_Dash: [24, 3, 6, 3, 6, 3],
  ISO_Dash_Dot: [12, 3, 1, 3],
  ISO_Double_Dash_Dot: [12, 3, 12, 3, 1, 3],
  ISO_Dash_Double_Dot: [12, 3, 1, 3, 1, 3],
  ISO_Double_Dash_Double_Dot: [12, 3, 12, 3, 1, 3, 1, 3],
  ISO_Dash_Triple_Dot: [12, 3, 1, 3, 1, 3, 1, 3],
  ISO_Double_Dash_Triple_Dot: [12, 3, 12, 3, 1, 3, 1, 3, 1, 3],
};

/** Millimetres. */
export const SCREEN_PIXEL = MM_PER_INCH / 96;

const INITIAL = {
  /** 0xAARRGGBB. */
  color: 0xffffffff,
  /** Logical units. */
  weight: 0,
  layer: '',
  cap: 'butt' as Cap,
  join: 'miter' as Join,
  linePattern: [] as readonly number[],
  /** It overrules the line pattern. */
  dashPattern: [] as readonly number[],
  /** Logical units for each unit of a pattern; 0 if patterns are in pixels. */
  patternScale: 0,
};

export class Rendition {
  isFilling = false;
  isVisible = true;
  fillPattern = 'Solid';
  private readonly pen = { ...INITIAL };
  private style: number | undefined;

  /** `matrix` maps logical units to millimetres. */
  constructor(
    private readonly painter: Painter,
    public matrix: Matrix,
  ) {}

  get layer(): string {
    return this.pen.layer;
  }

  set<Name extends keyof typeof INITIAL>(name: Name, value: (typeof INITIAL)[Name]): void {
    if (this.pen[name] !== value) this.style = undefined;
    this.pen[name] = value;
  }

  /** The Scene's style for what is drawn now. */
  current(): number {
    if (this.style !== undefined) return this.style;
    const { color, weight, layer, cap, join, linePattern, dashPattern, patternScale } = this.pen;
    const unit = Math.hypot(this.matrix[0], this.matrix[1]);
    return (this.style = this.painter.scene.addStyle({
      ...DEFAULT_STYLE,
      color: this.painter.sceneColor(color & 0xffffff),
      opacity: (color >>> 24) / 255,
      weight: Math.max(0, weight * unit) || 0,
      dash: this.dashOf(dashPattern.length > 0 ? dashPattern : linePattern),
      dashScale: patternScale > 0 && patternScale < Infinity ? patternScale * unit : SCREEN_PIXEL,
      cap,
      join,
      layer,
    }));
  }

  private dashOf(lengths: readonly number[]): number {
    return lengths[1] > 0 ? this.painter.dash(lengths) : CONTINUOUS;
  }
}
