/** What a file says, whatever its format. */
import type { Vec3 } from '../geometry/vector.js';
import type { Warning, Warnings } from '../warnings.js';
import type { Entity } from './entities.js';
import type { Layer, Linetype, Table, TextStyle } from './tables.js';
import type { Handle } from './traits.js';

export interface Drawing {
  readonly format: 'dxf' | 'binary-dxf' | 'dwg';
  /** Such as `AC1015`; empty if the file does not say. */
  readonly version: string;
  /** How its strings were decoded, as a WHATWG encoding name where there is one. */
  readonly encoding: string;
  /** The legacy code page that the file names, such as 932, also if its strings are Unicode; 0 if it names none. */
  readonly codePage: number;
  readonly header: Header;
  readonly layers: Table<Layer>;
  readonly linetypes: Table<Linetype>;
  readonly textStyles: Table<TextStyle>;
  /** The STYLE records that name shape files. */
  readonly shapeFiles: readonly string[];
  readonly blocks: Table<Block>;
  readonly model: Block;
  /** The sheets, in tab order. A file from before R2000 has at most one, named `Layout1`. */
  readonly layouts: readonly Layout[];
  /** The sheet that was showing when the file was saved; undefined if that was the model. */
  readonly activeLayout: Layout | undefined;
  /** About the file as a whole. */
  readonly warnings: readonly Warning[];
}

export interface Header {
  /** $INSUNITS. */
  readonly units: number;
  /** $MEASUREMENT. */
  readonly metric: boolean;
  /** $LTSCALE. */
  readonly linetypeScale: number;
  /** $PDMODE. */
  readonly pointMode: number;
  /** $PDSIZE. */
  readonly pointSize: number;
  /** $FILLMODE. */
  readonly fillMode: boolean;
  /** $ATTMODE: 0 hides all attributes, 1 follows each one's flag, 2 shows all. */
  readonly attributeMode: number;
}

export interface Block {
  readonly name: string;
  readonly base: Vec3;
  /** The path of an external reference, as stored. */
  readonly xref: string | undefined;
  /** The sort handles of its SORTENTSTABLE, by entity handle. */
  drawOrder(): ReadonlyMap<Handle, Handle> | undefined;
  /**
   * Decodes the entities in file order, anew on each call, so that a huge drawing is never held as objects.
   * One that cannot be decoded is a warning.
   */
  forEachEntity(visit: (entity: Entity) => void, warnings: Warnings): void;
}

export interface Layout {
  readonly name: string;
  readonly block: Block;
  /** Dashes in viewports are sized in paper units (PSLTSCALE). */
  readonly paperLinetypeScale: boolean;
}
