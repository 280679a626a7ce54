/** What a file says, whatever its format. */
import type { Linetype } from '../../../assets/definitions/linetype.js';
import type { TextStyle } from '../../../assets/fonts/text-style.js';
import type { Bounds } from '../../../base/geometry/bounds.js';
import type { Vec3 } from '../../../base/geometry/vector.js';
import type { Table } from '../../../base/table.js';
import type { Warning, Warnings } from '../../../base/warnings.js';
import type { Entity, Viewport } from './entities.js';
import type { AnnotationScale, Box, PlotSettings, View } from './plot.js';
import type { Layer } from './tables.js';
import type { Handle } from './traits.js';

export interface Drawing {
  readonly format: 'dxf' | 'binary-dxf' | 'dwg' | 'dgn';
  /** Such as `AC1015`; empty if the file does not say. */
  readonly version: string;
  /** How its strings were decoded, as a WHATWG encoding name where there is one. */
  readonly encoding: string;
  /** The legacy code page that the file names, such as 932, also if its strings are Unicode; 0 if it names none. */
  readonly codePage: number;
  readonly header: Header;
  readonly layers: Table<Layer>;
  /** The layers that entities name, in any block. Only a DXF has this, since only it can name one that `layers` lacks. */
  usedLayerNames?(): Iterable<string>;
  readonly linetypes: Table<Linetype>;
  readonly textStyles: Table<TextStyle>;
  /** The STYLE records that name shape files. */
  shapeFiles(): readonly string[];
  readonly blocks: Table<Block>;
  readonly model: Block;
  /** The sheets, in tab order. A file from before R2000 has at most one, named `Layout1`. */
  readonly layouts: readonly Layout[];
  /** The sheet that was showing when the file was saved; undefined if that was the model. */
  readonly activeLayout: Layout | undefined;
  /** The page setup of the model tab; undefined before R2000. */
  readonly modelPlot: PlotSettings | undefined;
  readonly views: Table<View>;
  /** What the model tab showed when the file was saved. */
  activeView(): View | undefined;
  /** The model tab's (CANNOSCALE). */
  annotationScale(): AnnotationScale | undefined;
  /** The model tab's ANNOALLVISIBLE. */
  readonly showsAllAnnotations: boolean;
  /** About the file as a whole. */
  readonly warnings: readonly Warning[];
  /** Closing this lets the next drawing have the memory. Nothing more can then be read of this one. */
  readonly memory?: { close(): void };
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
  /** $ISOLINES: how many lines a wireframe has around a curved face. */
  readonly isolines: number;
  /** $DISPSILH: whether it has silhouettes. */
  readonly silhouettes: boolean;
  /** $FILLMODE. */
  readonly fillMode: boolean;
  /** $ATTMODE: 0 hides all attributes, 1 follows each one's flag, 2 shows all. */
  readonly attributeMode: number;
  /** $INSBASE: the base point of this drawing when it is an external reference. */
  readonly insertionBase: Vec3;
  /** $EXTMIN and $EXTMAX of the model, which may be stale; undefined if they span nothing. */
  readonly extents: Box | undefined;
  /** $LIMMIN and $LIMMAX of the model. */
  readonly limits: Box | undefined;
  /** Plot styles go by name (STB), not by colour (CTB). */
  readonly namedPlotStyles: boolean;
  /** $VISRETAIN: the layers `XREF|NAME` of this drawing overrule those of its references. */
  readonly retainsXrefLayers: boolean;
}

export interface Block {
  readonly name: string;
  readonly base: Vec3;
  /** The path of an external reference, as stored. */
  readonly xref: string | undefined;
  /** The reference is not shown when this drawing is itself referenced. */
  readonly overlay?: boolean;
  /**
   * Decodes the entities in file order, anew on each call, so that a huge drawing is never held as objects.
   * One that cannot be decoded is a warning.
   */
  forEachEntity(visit: (entity: Entity) => void, warnings: Warnings): void;
  /** Where a DXF or a DWG has its entities. A block that only stands for one of those has another block here. */
  readonly stored?: StoredEntities;
  /** It is a part of the model, as some of a sheet's viewports see it. */
  readonly part?: ModelPart;
}

/** The entities of a block as a file has them, whose order of drawing may differ from their order in the file. */
export interface StoredEntities {
  forEachInOrder(visit: (entity: Entity) => void, warnings: Warnings): void;
  /** These two give no warnings. The viewports are in the order of drawing. */
  viewports(): Viewport[];
  entityWithHandle(handle: Handle): Entity | undefined;
}

export interface ModelPart {
  /** Only what reaches into these parts of the plan need be drawn. */
  readonly windows: readonly Bounds[];
  /** The windows of all parts of the sheet. */
  readonly sheetWindows: readonly Bounds[];
}

export interface Layout {
  readonly name: string;
  readonly block: Block;
  /** Dashes in viewports are sized in paper units (PSLTSCALE). */
  readonly paperLinetypeScale: boolean;
  /** Undefined before R2000. */
  readonly plot: PlotSettings | undefined;
  /** The paper's edge in the sheet's coordinates, as last computed by the program that saved it. */
  readonly limits: Box | undefined;
  readonly extents: Box | undefined;
  /** ANNOALLVISIBLE: an annotative entity that lacks a viewport's scale is shown there all the same. */
  readonly showsAllAnnotations: boolean;
}
