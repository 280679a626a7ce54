// The graphics state of a content stream. An operator is written only if its operands have changed.
import { toInteger } from '../../base/vector';
import { numberOfOpacity } from '../host';
import { Shape } from '../shapes';
import { put, putByte, putDecimal, putInteger, rounded, SPACE } from '../writer';
import { endTextObject } from './show';

const UNSET = -1;
/** The operands of `J` and `j`, by the kernel's numbers for caps and joins. A stroke with triangular ends comes as its outline. */
const CAPS = '1021';
const JOINS = '102';

@unmanaged
export class GraphicsState {
  /** The width in thousandths of a pixel, above the cap and the join. */
  private stroke: i64;
  private fillColor: i32;
  private strokeColor: i32;
  /** In hundredths. */
  private opacity: i32;

  clear(): void {
    this.stroke = UNSET;
    this.fillColor = this.strokeColor = this.opacity = UNSET;
  }

  setFillColor(color: u32): void {
    if (this.fillColor != <i32>(color & 0xffffff)) putColor((this.fillColor = color & 0xffffff), 'rg\n');
  }

  setStrokeColor(color: u32): void {
    if (this.strokeColor != <i32>(color & 0xffffff)) putColor((this.strokeColor = color & 0xffffff), 'RG\n');
  }

  setPaint(painted: Shape): void {
    if (!painted.isStroke) return this.setFillColor(painted.color);
    this.setStrokeColor(painted.color);
    const stroke = ((<i64>rounded(painted.width * 1000)) << 4) | (painted.cap << 2) | painted.join;
    if (stroke == this.stroke) return;
    this.stroke = stroke;
    endTextObject();
    putDecimal(painted.width, 1000);
    put(' w ');
    putByte(CAPS.charCodeAt(painted.cap));
    put(' J ');
    putByte(JOINS.charCodeAt(painted.join));
    put(' j\n');
  }

  setOpacity(opacity: f64): void {
    const hundredths = toInteger(rounded(100 * opacity));
    if (hundredths == this.opacity) return;
    endTextObject();
    put('/A');
    putInteger(numberOfOpacity((this.opacity = hundredths)));
    put(' gs\n');
  }
}

/** The state of the page's own content. */
export const pageState = changetype<GraphicsState>(memory.data(offsetof<GraphicsState>(), 8));

function putColor(color: i32, operator: string): void {
  endTextObject();
  for (let shift = 0; shift < 24; shift += 8) {
    putDecimal(<f64>((color >> shift) & 0xff) / 255, 10000);
    putByte(SPACE);
  }
  put(operator);
}
