/** The text of a dimension, and the room that it takes. */
import type { DimensionStyle } from '../../drawing/dimension.js';
import type { Dimension } from '../../drawing/entities.js';
import type { MTextBody } from '../../drawing/text.js';
import type { Vec2 } from '../../geometry/vector.js';
import { label, type Parts, type PartsContext, partTraits } from '../parts/parts.js';
import { cross2, dot2, inFrame, leftOf, step, times, unitAt } from '../parts/plane.js';

/** A rectangle about its centre. */
export interface Frame {
  readonly center: Vec2;
  readonly xAxis: Vec2;
  readonly halfWidth: number;
  readonly halfHeight: number;
}

// DIMTFILL.
const FILL_PAPER = 1;
const FILL_COLOR = 2;

/** Text that leans this little past the vertical still reads from the right. */
const UPRIGHT_TOLERANCE = 1e-3;

export class Caption {
  readonly width: number;
  readonly height: number;
  /** Kept clear around the text. */
  readonly gap: number;
  /** `\X` puts its first line above the dimension line and the rest below. */
  readonly straddles: boolean;
  private readonly body: MTextBody;
  /** The room for the arc symbol, at the left. */
  private symbolWidth = 0;

  constructor(
    context: PartsContext,
    private readonly dimension: Dimension,
    private readonly style: DimensionStyle,
    private readonly text: string,
  ) {
    this.gap = Math.abs(style.gap);
    this.straddles = text.includes('\\X');
    const fill = style.tfill === FILL_PAPER ? 'paper' : style.tfill === FILL_COLOR ? style.tfillclr : undefined;
    this.body = {
      ...label(`\\A1;${text}`, style.txsty, style.txt),
      background: fill === undefined ? undefined : { fill, frame: false, scale: 1 + this.gap / style.txt },
    };
    const { width, height } = text === '' ? { width: 0, height: 0 } : context.layOut(this.body);
    if (text !== '' && dimension.geometry.kind === 'arc-length' && style.arcsym === 0) this.symbolWidth = 2 * style.txt;
    this.width = width + this.symbolWidth;
    this.height = height;
  }

  get isEmpty(): boolean {
    return this.text === '';
  }

  /** The way that the text runs beside a line with this direction, or level if the style says so. */
  direction(line: Vec2, level: boolean): Vec2 {
    const { textRotation, horizontalDirection } = this.dimension;
    if (textRotation !== 0) return unitAt(textRotation - horizontalDirection);
    const horizontal = unitAt(-horizontalDirection);
    return times(level ? horizontal : readable(line, horizontal), this.style.txtdirection ? -1 : 1);
  }

  /** How far text that runs along `xAxis` reaches from its centre in a direction, with its gap. */
  reach(xAxis: Vec2, direction: Vec2): number {
    const [along, across] = [Math.abs(dot2(xAxis, direction)), Math.abs(cross2(xAxis, direction))];
    return this.isEmpty ? 0 : (this.width / 2 + this.gap) * along + (this.height / 2 + this.gap) * across;
  }

  /** The text with its gap. */
  frame(center: Vec2, xAxis: Vec2): Frame {
    return { center, xAxis, halfWidth: this.width / 2 + this.gap, halfHeight: this.height / 2 + this.gap };
  }

  draw(parts: Parts, center: Vec2, xAxis: Vec2): void {
    if (this.isEmpty) return;
    const { dimension, style } = this;
    const traits = partTraits(dimension, { color: style.clrt, linetype: 'Continuous' });
    parts.text(traits, this.body, step(center, xAxis, this.symbolWidth / 2), xAxis);
    if (dimension.geometry.kind === 'arc-length' && style.arcsym < 2) {
      const radius = 0.9 * style.txt;
      const [x, y] =
        style.arcsym === 0 ? [radius - this.width / 2, -0.45 * style.txt] : [0, this.height / 2 + this.gap];
      const ends = [radius, -radius].map((offset) => inFrame(center, xAxis, x + offset, y));
      parts.polyline(traits, ends, false, 0, [style.arcsym === 0 ? 1 : 0.4, 0]);
    }
    if (style.gap < 0) {
      const { halfWidth: x, halfHeight: y } = this.frame(center, xAxis);
      const corners = [-1, 1].flatMap((side) => [-x, x].map((dx) => inFrame(center, xAxis, -side * dx, side * y)));
      parts.polyline(partTraits(dimension, { color: style.clrd, lineweight: style.lwd }), corners, true);
    }
  }
}

/** `line` or its opposite, whichever reads from the bottom or from the right. */
export function readable(line: Vec2, horizontal: Vec2): Vec2 {
  const along = dot2(line, horizontal);
  const forwards = Math.abs(along) > UPRIGHT_TOLERANCE ? along > 0 : dot2(line, leftOf(horizontal)) > 0;
  return forwards ? line : times(line, -1);
}
