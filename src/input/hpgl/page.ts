/** What has been drawn on one sheet. */
import type { Bounds } from '../../base/geometry/bounds.js';
import { Warnings } from '../../base/warnings.js';
import { SceneBuilder } from '../../scene/builder.js';
import type { TextMark } from '../../text/mark.js';
import type { Paper } from './frame.js';

export class Page {
  readonly scene = new SceneBuilder();
  readonly warnings = new Warnings();
  readonly marks: TextMark[] = [];
  /** Where the last of them left the pen, in plotter units. */
  labelEnd: readonly [x: number, y: number] = [NaN, NaN];
  /** Set when the page ends. */
  paper: Paper | undefined;
  /** How many things were drawn with no pen, or a transparent one. */
  hidden = 0;
  /** A pen has drawn on it. */
  hasVectors = false;
  /** Around its rasters, white parts included. */
  rasterBounds: Bounds | undefined;
  private readonly patterns = new Map<string, number>();

  get isMarked(): boolean {
    return this.hasVectors || this.rasterBounds !== undefined;
  }

  dashPattern(elements: readonly number[], fit: number): number {
    const key = `${fit} ${elements.join()}`;
    if (!this.patterns.has(key)) this.patterns.set(key, this.scene.dashPattern(elements, [], fit));
    return this.patterns.get(key)!;
  }

  /** Counts something that was left out as a warning. */
  ignore(subject: string): void {
    this.warnings.add('unsupported-feature', subject);
  }
}
