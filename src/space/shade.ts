import type { Bounds } from '../base/geometry/bounds.js';

/** How faces are drawn: as their edges, as those edges that no face hides, or lit and with those edges. */
export const SHADES = ['wireframe', 'hidden', 'shaded'] as const;
export type Shade = (typeof SHADES)[number];

/** What a drawing may ask for: shades of grey too. */
export type VisualStyle = Shade | 'gray';

/** What a job says about faces. */
export interface Shading {
  /** It overrules the drawing's own. */
  readonly shade?: Shade;
  /** Pixels along the longer side of what is shown. Curved faces are tessellated for that. */
  readonly fineness: number;
  /** The part of the view that is shown, if the caller chose one. */
  readonly window?: Bounds;
  /** A model that is mostly solids is to be shown as such. */
  readonly isThumbnail?: boolean;
}
