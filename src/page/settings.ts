/** The plain settings that size a page, place a Scene on it and choose its pens. */
import type { Rgba } from '../base/color.js';
import type { Bounds } from '../base/geometry/bounds.js';
import type { PaperChoice } from './paper.js';

export interface PageSettings {
  /** The output format. The plot kernel encodes PNG itself, from the narrowest pixels that are exact. */
  readonly format: string;
  readonly preset?: 'thumbnail' | 'woodwop';
  /** The format is a sheet of paper unless a size in pixels is given. */
  readonly paperByDefault?: boolean;
  readonly size?: number;
  readonly width?: number;
  readonly height?: number;
  readonly paper?: PaperChoice;
  readonly dpi?: number;
  /** Only where it differs from `dpi`. */
  readonly dpiY?: number;
  /** Paper to drawing; undefined to fit. */
  readonly scale?: number;
  readonly shrink?: boolean;
  readonly orientation?: 'auto' | 'landscape' | 'portrait';
  readonly rotate?: number | 'auto';
  /** These two are millimetres on paper, and pixels in a picture. */
  readonly margin?: Sides;
  readonly offset?: readonly number[];
  readonly align?: string;
  readonly trim?: boolean;
  /** Across and down. */
  readonly pad?: readonly number[];
  readonly stamp?: string;
  readonly window?: Bounds;
  readonly color: 'color' | 'gray' | 'mono';
  readonly background: Rgba;
  /** In lower case. */
  readonly hideLayers?: readonly string[];
  /** The one layer of this page. */
  readonly layer?: string;
  readonly lineweights: boolean;
  readonly maxPagePixels?: number;
}

export type Sides = readonly [top: number, right: number, bottom: number, left: number];
