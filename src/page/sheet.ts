import type { Bounds } from '../base/geometry/bounds.js';

/** In the layout's own coordinates, so it is upright however the paper was fed. */
export interface Sheet {
  readonly paper: Bounds;
  /** What is plotted: the plot area, within the paper's margins. */
  readonly printable: Bounds;
  /** Millimetres of paper for each unit. */
  readonly unitSize: number;
  /** A factor on all lineweights. */
  readonly weightScale: number;
}
