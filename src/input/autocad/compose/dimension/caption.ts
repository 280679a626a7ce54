/** The text of a dimension, and the room that it takes. */
import type { Vec2 } from '../../../../base/geometry/vector.js';
import type { MTextBody } from '../../../../text/layout/body.js';
import type { DimensionStyle } from '../../model/dimension.js';
import type { Dimension } from '../../model/entities.js';
import { partTraits } from '../../model/part-traits.js';
import { label, type Parts, type PartsContext } from '../parts/parts.js';
import { cross2, dot2, inFrame, leftOf, reach, sideOf, step, times, unitAt } from '../parts/plane.js';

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

/** A line that is steeper than 15 degrees gets a landing before level text. */
export function needsLanding(line: Vec2, xAxis: Vec2): boolean {
  return Math.abs(cross2(line, xAxis)) > Math.sin(Math.PI / 12);
}

export class Caption {
  readonly width: number;
  readonly height: number;
  /** Kept clear around the text. */
  readonly gap: number;
  /** `\X` puts its first line above the dimension line and the rest below. */
  readonly straddles: boolean;
  private readonly body: MTextBody;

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
    this.width = width;
    this.height = height;
  }

  get isEmpty(): boolean {
    return this.text === '';
  }

  /** From a line that it stands on to its centre. */
  get lift(): number {
    // A frame keeps a gap of its own.
    return this.height / 2 + (this.style.gap < 0 ? 2 : 1) * this.gap;
  }

  /** Where a level line from `knee` ends: short of the text if it meets it, and at its far end if it runs under it. */
  landingEnd(knee: Vec2, center: Vec2, xAxis: Vec2, overshoot = this.gap): Vec2 {
    const along = reach(knee, center, xAxis);
    const under = this.straddles || Math.abs(reach(knee, center, leftOf(xAxis))) > this.height / 2;
    const length = Math.abs(along) + (under ? this.width / 2 + overshoot : -this.width / 2 - this.gap);
    return step(knee, xAxis, sideOf(along) * Math.max(length, 0));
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
    parts.text(traits, this.body, center, xAxis);
    if (dimension.geometry.kind === 'arc-length' && style.arcsym < 2) {
      const radius = 0.93 * style.txt;
      const [x, y] = style.arcsym === 0 ? [-this.width / 2 - 1.3 * radius, -radius / 2] : [0, this.lift];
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
