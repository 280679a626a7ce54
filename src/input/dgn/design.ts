/** What a MicroStation file says, whether it is V7 or V8. Coordinates are in the units that it stores. */
import type { Transform } from '../../base/geometry/transform.js';
import type { Vec3 } from '../../base/geometry/vector.js';
import type { Warning } from '../../base/warnings.js';

/** Special values of a colour, a weight and a line style. */
export const BY_LEVEL = -1;
export const BY_CELL = -2;

export interface Design {
  readonly version: 'V7' | 'V8';
  /** The default one is first. */
  readonly models: readonly Model[];
  readonly levels: ReadonlyMap<number, Level>;
  /** The names of fonts that are not MicroStation's own: a family, or a file of shapes. */
  readonly fonts: ReadonlyMap<number, string>;
  readonly sharedCells: ReadonlyMap<string, readonly Element[]>;
  readonly warnings: readonly Warning[];
}

export interface Model {
  readonly name: string;
  /** Stored units in a master unit. */
  readonly resolution: number;
  /** Of a master unit; 0 if the file does not say. */
  readonly millimetres: number;
  readonly origin: Vec3;
  readonly elements: readonly Element[];
  readonly references: readonly Reference[];
}

export interface Reference {
  /** Empty for this file, and for its default model. */
  readonly file: string;
  readonly model: string;
  readonly transform: Transform;
  readonly isClipped: boolean;
}

export interface Symbology {
  /** 0xRRGGBB. */
  readonly color: number;
  /** 0 to 31. */
  readonly weight: number;
  /** 0 to 7, or else a custom one. */
  readonly style: number;
}

export interface Level extends Symbology {
  readonly name: string;
}

export interface Element extends Symbology {
  readonly type: number;
  readonly level: number;
  /** A colour. */
  readonly fill: number | undefined;
  readonly isHole: boolean;
  readonly isHidden: boolean;
  /** Low x, y, z and high x, y, z, as the file stores them. */
  readonly range: readonly number[];
  readonly body: Body;
}

export type Body = Points | Arc | Spline | Text | Group | SharedCell | Mesh | Undrawn;

export interface Points {
  readonly kind: 'line' | 'shape' | 'dots';
  readonly points: readonly Vec3[];
}

/** The points center + x cos t + y sin t. */
export interface Arc {
  readonly kind: 'arc';
  readonly center: Vec3;
  readonly x: Vec3;
  readonly y: Vec3;
  readonly start: number;
  readonly sweep: number;
}

export interface Spline {
  readonly kind: 'spline';
  readonly degree: number;
  readonly knots: readonly number[];
  readonly points: readonly Vec3[];
  readonly weights?: readonly number[];
}

export interface Text {
  readonly kind: 'text';
  readonly text: string;
  readonly font: number;
  /** The lower left corner. */
  readonly origin: Vec3;
  /** A character's width and its height. */
  readonly x: Vec3;
  readonly y: Vec3;
  /** In widths of a character; 0 if it is not known. */
  readonly length: number;
}

/** A `loop` is one closed outline. The parts of either are in place already. */
export interface Group {
  readonly kind: 'group' | 'loop';
  readonly parts: readonly Element[];
}

export interface SharedCell {
  readonly kind: 'shared cell';
  readonly name: string;
  readonly transform: Transform;
}

export interface Mesh {
  readonly kind: 'mesh';
  readonly points: readonly Vec3[];
  /** For each face, its vertex count and then its vertices, counted from 0. */
  readonly faces: readonly number[];
}

export interface Undrawn {
  readonly kind: 'unsupported' | 'damaged';
}

export const TYPES = {
  cell: 2,
  line: 3,
  lineString: 4,
  colorTable: 5,
  shape: 6,
  textNode: 7,
  curve: 11,
  chain: 12,
  complexShape: 14,
  ellipse: 15,
  arc: 16,
  text: 17,
  surface: 18,
  solid: 19,
  poles: 21,
  pointString: 22,
  cone: 23,
  splineSurface: 24,
  knots: 26,
  spline: 27,
  weights: 28,
  dimension: 33,
  sharedCellDefinition: 34,
  sharedCell: 35,
  multiLine: 36,
  tag: 37,
  raster: 87,
  rasterFrame: 94,
  reference: 100,
  mesh: 105,
  extendedElement: 106,
} as const;

/** For messages. */
export function typeName(type: number): string {
  const name = Object.entries(TYPES).find(([, number]) => number === type)?.[0];
  return `DGN ${name?.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`) ?? `element of type ${type}`}`;
}
