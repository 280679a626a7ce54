import { DamageError } from '../../base/damage.js';
import { limitError, type Limits } from '../../base/limits.js';

/** Counts the pixels of a drawing's images, before they take their memory. */
export class PixelBudget {
  private used = 0;

  constructor(private readonly limits: Limits) {}

  /** `share` pixels count as one. */
  take(width: number, height: number, share = 1): void {
    const size = `${width} x ${height} pixels`;
    if (!(width >= 1 && height >= 1)) throw new DamageError(`it has ${size}`);
    const others = this.used > 0 ? `, and the others ${Math.ceil(this.used)}` : '';
    this.used += (width * height) / share;
    if (this.used > this.limits.maxImagePixels)
      throw limitError(this.limits, 'maxImagePixels', `an image has ${size}${others}`);
  }
}
