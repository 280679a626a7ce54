/** What `open` and `whiteprint info` tell of an input. */
import type { Bounds } from '../base/geometry/bounds.js';
import type { Warning } from '../base/warnings.js';

export interface DrawingInfo {
  format:
    | 'dxf'
    | 'binary-dxf'
    | 'dwg'
    | 'dwf'
    | 'dwfx'
    | 'dgn'
    | 'hpgl'
    | 'sketch'
    | 'shx'
    | 'shp'
    | 'lin'
    | 'pat'
    | 'gdl'
    | 'sym'
    | 'mlc';
  /** Such as `AC1015`; empty if the file does not say. */
  version: string;
  /** Such as `2000`; empty if the version is not a known one. */
  release: string;
  /** How its text was decoded. */
  encoding: string;
  /** Such as `mm` or `inches`; `none` if the file does not say. */
  units: string;
  /** Of what is visible in the model: minX, minY, maxX, maxY. Null if nothing is. */
  extents: Bounds | null;
  /** The names that the `layout` option takes beside `model`, in tab order. */
  layouts: string[];
  /** The names that the `view` option takes. */
  views: string[];
  /** `model`, or the layout that was showing when the file was saved. */
  savedView: string;
  layers: LayerInfo[];
  /** How many entities of each type the model holds, not counting the content of blocks. */
  entities: Record<string, number>;
  /** The font files and families that its text styles name. */
  fonts: string[];
  /** Only of a ZIP archive: its drawings, which the `entry` option takes. The rest is about the first. */
  drawings?: string[];
  /** Only of a symbol: what the `param` option can set. */
  parameters?: SymbolParameter[];
  /** What drawing the model would leave out or substitute. */
  warnings: Warning[];
}

export interface LayerInfo {
  name: string;
  /** `#rrggbb`. The colour that is black on white and white on black is given as black. */
  color: string;
  /** False if it is off, frozen or not plotted. */
  visible: boolean;
}

export type ParameterValue =
  number | string | boolean | readonly ParameterValue[] | { readonly [key: string]: ParameterValue };

export interface SymbolParameter {
  name: string;
  /** As the language calls it, such as `Length` or `enum`. Empty where a script only uses the name. */
  type: string;
  /** The default. */
  value: ParameterValue;
  description: string;
}
