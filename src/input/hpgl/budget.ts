/** What a plot may ask for. A few bytes can fill a large polygon again, repeat a row or start a page. */
import { limitError, type Limits } from '../../base/limits.js';

/** Of all the pictures of a plot. With their reductions, each takes over five bytes. */
export const MAX_PIXELS = 1 << 25;

export class Budget {
  /** Of the pictures that the plot's rasters make, before any reduction. */
  pixels = 0;
  /** The same as `maxImagePixels` counts them. */
  decoded = 0;
  private bytes = 0;

  constructor(readonly limits: Limits) {}

  unpack(bytes: number): void {
    this.bytes += bytes;
    if (this.bytes > this.limits.maxUnpackedBytes)
      throw limitError(this.limits, 'maxUnpackedBytes', `the plot unpacks to ${this.bytes} bytes or more`);
  }

  /** `size` is in the measure of `SceneBuilder.expansionOf`, where a line is 4. */
  checkPage(size: number): void {
    if (size > 4 * this.limits.maxExpansion)
      throw limitError(this.limits, 'maxExpansion', `a page of the plot has ${Math.ceil(size / 4)} lines or more`);
  }
}
