import type { Bounds, Scene } from '../scene/scene.js';
import type { Warning } from '../warnings.js';
import type { DrawingInfo } from './info.js';

/** One view of an input, ready to plot. */
export interface Composition {
  /** `model` or a layout's name. */
  readonly view: string;
  readonly scene: Scene;
  /** Undefined if nothing in the view has a size. */
  readonly extents: Bounds | undefined;
  /** Millimetres for each unit of the Scene. */
  readonly unitSize: number;
  readonly warnings: readonly Warning[];
  /** How many entities the file itself hides. */
  readonly hidden: number;
}

/** An open input of any kind. */
export interface Source {
  info(): Promise<DrawingInfo>;
  /** Without a name, the view that the input suggests. A view is composed once. */
  compose(view: string | undefined): Promise<Composition>;
}
