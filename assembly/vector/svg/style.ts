// The attributes that say how an SVG paints a shape.
import { CAP_BUTT, CAP_SQUARE, JOIN_MITER, JOIN_ROUND } from '../../../src/kernel/constants';
import { toInteger } from '../../base/vector';
import { Shape, ShapeType } from '../shapes';
import { put, putDecimal, putHex, rounded } from '../writer';

const enum Paint {
  None,
  Image,
  EvenOddFill,
  NonzeroFill,
  Stroke,
}

/** Shapes that get the same attributes have equal fields here. */
@unmanaged
export class Style {
  private paint: Paint;
  private color: u32;
  /** In hundredths, or -1 if it is opaque. */
  private opacity: i32;
  /** The cap of a stroke above the two bits of its join. */
  private ends: i32;
  /** In thousandths of a pixel. */
  private width: f64;

  setFrom(painted: Shape): void {
    const isPath = painted.type == ShapeType.Path || painted.type == ShapeType.Glyph;
    const hasOpacity = painted.opacity < 1 && painted.type != ShapeType.Copy;
    if (!isPath) this.paint = hasOpacity ? Paint.Image : Paint.None;
    else this.paint = painted.isStroke ? Paint.Stroke : painted.isNonzero ? Paint.NonzeroFill : Paint.EvenOddFill;
    this.color = isPath ? painted.color & 0xffffff : 0;
    this.opacity = hasOpacity ? toInteger(rounded(100 * painted.opacity)) : -1;
    this.ends = isPath ? (painted.cap << 2) | painted.join : 0;
    this.width = isPath ? rounded(1000 * painted.width) : 0;
  }

  equals(other: Style): bool {
    const differences = v128.xor(v128.load(changetype<usize>(this)), v128.load(changetype<usize>(other)));
    return !v128.any_true(differences) && this.width == other.width;
  }

  /** Writes the start tag of a group that has this style. */
  putGroup(): void {
    const paint = this.paint;
    put('<g');
    if (paint >= Paint.EvenOddFill) {
      put(paint == Paint.Stroke ? ' stroke="#' : ' fill="#');
      putHex(bswap(this.color) >> 8, 6);
      put('"');
    }
    if (this.opacity >= 0) {
      put(paint == Paint.Image ? ' opacity="' : paint == Paint.Stroke ? ' stroke-opacity="' : ' fill-opacity="');
      putDecimal(<f64>this.opacity / 100);
      put('"');
    }
    if (paint == Paint.EvenOddFill) put(' fill-rule="evenodd"');
    if (paint == Paint.Stroke) this.putStroke();
    put('>');
  }

  private putStroke(): void {
    const cap = this.ends >> 2;
    const join = this.ends & 3;
    if (cap == CAP_BUTT || cap == CAP_SQUARE)
      put(cap == CAP_BUTT ? ' stroke-linecap="butt"' : ' stroke-linecap="square"');
    if (join != JOIN_ROUND) put(join == JOIN_MITER ? ' stroke-linejoin="miter"' : ' stroke-linejoin="bevel"');
    put(' stroke-width="');
    putDecimal(this.width / 1000, 1000);
    put('"');
  }
}
