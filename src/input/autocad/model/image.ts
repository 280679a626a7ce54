import type { Vec2, Vec3 } from '../../../base/geometry/vector.js';
import type { EntityBase } from './traits.js';

/** A raster picture, or a WIPEOUT, which paints its clipped area in the paper's colour. */
export interface Image extends EntityBase {
  readonly type: 'IMAGE' | 'WIPEOUT';
  /** As stored; empty for a WIPEOUT. */
  readonly path: string;
  /** The outer corner of the bottom left pixel. */
  readonly position: Vec3;
  /** One pixel to the right, and one pixel up. */
  readonly u: Vec3;
  readonly v: Vec3;
  /** In pixels. */
  readonly size: Vec2;
  /**
   * x, y for each corner of a polygon, in pixels with y down: the picture's top left corner is (-0.5, -0.5).
   * Undefined if clipping is off.
   */
  readonly clip: ArrayLike<number> | undefined;
  /** What lies inside the polygon is hidden. */
  readonly clipInverted: boolean;
  /** If not, only the frame shows. */
  readonly shown: boolean;
  /** The picture's own transparency is used. */
  readonly transparent: boolean;
  /** 0 to 100; 50, 50 and 0 leave the picture as it is. */
  readonly brightness: number;
  readonly contrast: number;
  readonly fade: number;
  /** Its outline is plotted (IMAGEFRAME or WIPEOUTFRAME is 1). */
  readonly framePlots: boolean;
}

export interface OleFrame extends EntityBase {
  readonly type: 'OLE2FRAME';
  readonly topLeft: Vec3;
  readonly bottomRight: Vec3;
  /** AutoCAD's header, then the embedded object, which as a rule is an OLE compound file. */
  readonly data: Uint8Array;
}

/** A sheet of a DWF, a model of a DGN or a page of a PDF. */
export interface Underlay extends EntityBase {
  readonly type: 'UNDERLAY';
  /** Its DXF name. */
  readonly name: string;
  readonly path: string;
  /** A name or a page number. */
  readonly sheet: string;
  /** OCS. */
  readonly position: Vec3;
  readonly scale: Vec2;
  readonly rotation: number;
  readonly normal: Vec3;
  /** x, y for each corner of a polygon, in its own units. Undefined if clipping is off. */
  readonly clip: ArrayLike<number> | undefined;
  readonly clipInverted: boolean;
  readonly shown: boolean;
  readonly monochrome: boolean;
  /** 0 to 100. */
  readonly fade: number;
}
