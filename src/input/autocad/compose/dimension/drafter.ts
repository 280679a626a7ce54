/** What the kinds of dimension share: their style, their text, and the pieces that they are drawn from. */
import type { Vec2, Vec3 } from '../../../../base/geometry/vector.js';
import type { DimensionGeometry, DimensionStyle } from '../../model/dimension.js';
import type { Dimension } from '../../model/entities.js';
import { partTraits } from '../../model/part-traits.js';
import type { Traits } from '../../model/traits.js';
import { addArrowhead, type Arrowhead, isTick } from '../parts/arrowheads.js';
import { Parts, type PartsContext } from '../parts/parts.js';
import { distance, heading, reach, step, unitAt } from '../parts/plane.js';
import { sizedStyle } from '../parts/sizes.js';
import { Caption } from './caption.js';
import { type Measurement, wordingOf } from './wording.js';

/** The first or the second end of a dimension line. */
export type End = 0 | 1;

export type GeometryOf<Kind extends DimensionGeometry['kind']> = DimensionGeometry & { readonly kind: Kind };

export class Drafter {
  /** Sizes are in drawing units. */
  readonly style: DimensionStyle;
  readonly parts: Parts;
  /** Of the dimension line. */
  readonly traits: Traits;
  /** The direction that counts as level. */
  readonly horizontal: Vec2;
  /** Where the file has the text; undefined leaves that to the style. */
  readonly textPosition: Vec2 | undefined;
  private readonly arrows: readonly [Arrowhead, Arrowhead];

  constructor(
    private readonly context: PartsContext,
    readonly dimension: Dimension,
    pointOfPlane: Vec3,
  ) {
    const style = (this.style = sizedStyle(context, dimension.style));
    this.parts = new Parts(dimension, dimension.normal, pointOfPlane);
    this.traits = partTraits(dimension, { color: style.clrd, lineweight: style.lwd, linetype: style.ltype });
    this.horizontal = unitAt(-dimension.horizontalDirection);
    // Programs that leave the layout to the reader write the origin.
    const { textPosition: position, textMoved } = dimension;
    this.textPosition = position && (textMoved || position.x !== 0 || position.y !== 0) ? position : undefined;
    const arrow = (name: string): Arrowhead =>
      style.tsz > 0
        ? { name: '_Oblique', size: 2 * style.tsz, traits: this.traits }
        : { name: style.sah ? name : style.blk, size: style.asz, traits: this.traits };
    this.arrows = [arrow(style.blk1), arrow(style.blk2)];
  }

  caption(measurement: Measurement): Caption {
    const { context, dimension, style } = this;
    return new Caption(context, dimension, style, wordingOf(measurement, dimension.text, style));
  }

  /** How much of the dimension line the arrowhead at one end takes the place of. */
  arrowLength(end: End): number {
    return isTick(this.arrows[end].name) ? 0 : this.style.asz;
  }

  arrow(end: End, tip: Vec2, direction: Vec2): void {
    addArrowhead(this.context, this.parts, this.arrows[end], tip, direction);
  }

  line(from: Vec2, to: Vec2): void {
    this.parts.line(this.traits, from, to);
  }

  extensionTraits(end: End): Traits {
    const { clre, lwe, ltex1, ltex2 } = this.style;
    return partTraits(this.dimension, { color: clre, lineweight: lwe, linetype: end === 0 ? ltex1 : ltex2 });
  }

  /** From the measured point to where it meets the dimension line, and a little beyond. */
  extensionLine(end: End, origin: Vec2, foot: Vec2, { fallback, text }: ExtensionOptions): void {
    const { se1, se2, exo, exe, fxl, fxlon, txt } = this.style;
    const length = distance(origin, foot);
    const direction = length > 1e-6 * txt ? heading(origin, foot) : fallback;
    if ((end === 0 ? se1 : se2) || !direction) return;
    const offset = fxlon ? Math.min(Math.max(exo, length - fxl), length) : exo;
    const overshoot = text ? reach(foot, text[0], direction) + text[1] : exe;
    if (Math.abs(length + overshoot - offset) < 1e-6 * txt) return;
    this.parts.line(this.extensionTraits(end), step(origin, direction, offset), step(foot, direction, overshoot));
  }
}

interface ExtensionOptions {
  /** Its direction if the measured point lies on the dimension line; undefined to draw none then. */
  readonly fallback: Vec2 | undefined;
  /** It runs on under text with this centre and half this length. */
  readonly text: readonly [Vec2, number] | undefined;
}
