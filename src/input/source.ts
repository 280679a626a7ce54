import type { Resources } from '../assets/resources.js';
import type { Bounds } from '../base/geometry/bounds.js';
import type { Matrix } from '../base/geometry/matrix.js';
import type { Warning, Warnings } from '../base/warnings.js';
import type { FileSettings } from '../output/formats.js';
import type { Sheet } from '../page/sheet.js';
import type { Rule } from '../rules/rule.js';
import type { Scene } from '../scene/scene.js';
import type { WarningSite } from '../scene/warning-sites.js';
import type { Shading } from '../space/shade.js';
import type { TextRequest, Texts } from '../text/mark.js';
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
  /** The paper, if the view is a layout that has a page setup. */
  readonly sheet?: Sheet;
  readonly isLayout?: boolean;
  /** It hides lines, is shaded or is in perspective, so it serves only the `Shading` that it was made for. */
  readonly isInSpace?: boolean;
  /** It is on paper already, as a plot file is: it has a true size, and its pens are part of the picture. */
  readonly isPlot?: boolean;
  /** Of a plot: from its paper to the coordinates of the model that it shows, if the file says. */
  readonly toDrawing?: Matrix;
  /** Of a file in an archive: its own name, and what it can reach. */
  readonly origin?: { readonly name: string; readonly resources: Resources };
  /** For room links, if the view has entities. `toPage` maps the Scene to pixels. */
  readonly findRooms?: (toPage: Matrix, settings: FileSettings, warnings: Warnings) => Promise<RoomParts>;
  /** The part of the Scene that a named view shows. */
  readonly window?: Bounds;
  /** The plot style table that the page setup names. */
  readonly styleTable?: string;
  readonly warnings: readonly Warning[];
  /** Where some of them arose. A page that shows none of those places does without the warning. */
  readonly sites?: readonly WarningSite[];
  /** If no view was asked for and none has anything to show: those that were tried, in order. */
  readonly tried?: readonly string[];
  /** How many entities the file itself hides. */
  readonly hidden: number;
  /** The view's texts, if the caller asked for them. */
  readonly texts?: Texts;
}

/** What room links are made of. All coordinates are pixels. */
export interface RoomParts {
  readonly outlines: { readonly handle: number; readonly ring: number[] }[];
  readonly labels: { readonly text: string; readonly x: number; readonly y: number }[];
}

/** An open input of any kind. */
export interface Source {
  info(): Promise<DrawingInfo>;
  /** The pages of the layout `all`. */
  layouts(): string[];
  /** If it knows them without drawing. */
  layerNames?(): string[];
  /** The paths of the drawings that it refers to, as stored. Finding its underlays takes a pass over its entities. */
  references?(withUnderlays: boolean): string[];
  /** Of a set of drawings, whose `layouts` are their names: one of them, with its own layouts. */
  openDrawing?(name: string): Promise<Source>;
  /** If it holds a file open. */
  close?(): void;
  /** Without a name, the layout that the input suggests. `view` is a named view. Each is composed once, but for `rules`. */
  compose(
    layout: string | undefined,
    view?: string,
    rules?: readonly Rule[],
    texts?: TextRequest,
    shading?: Shading,
  ): Promise<Composition>;
}
