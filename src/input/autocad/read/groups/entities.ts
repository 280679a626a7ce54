/** The reader for each entity of a DXF that the kernel has no decoder for. */
import type { Entity } from '../../model/entities.js';
import type { Handle, Traits } from '../../model/traits.js';
import { ACIS_TYPES, readAcis } from './acis.js';
import * as curves from './curves.js';
import type { Database } from './database.js';
import { readLeader, readTolerance } from './dimension.js';
import type { EntityGroups } from './groups.js';
import { readImage, readOleFrame, readUnderlay } from './image.js';
import { readTable } from './insert.js';
import { readMLine } from './mline.js';
import { readMultiLeader } from './multileader.js';
import { readSectionLine } from './section-line.js';
import { readShape } from './text.js';

/** Throws if the entity makes no sense. */
type RareReader = (groups: EntityGroups, handle: Handle, traits: Traits, database: Database) => Entity;

export const RARE_READERS: ReadonlyMap<string, RareReader> = new Map<string, RareReader>([
  ...ACIS_TYPES.map((type) => [type, readAcis] as const),
  ['3DFACE', curves.readFace],
  ['ACAD_TABLE', readTable],
  ['IMAGE', readImage],
  ['DGNUNDERLAY', readUnderlay],
  ['DWFUNDERLAY', readUnderlay],
  ['PDFUNDERLAY', readUnderlay],
  ['LEADER', readLeader],
  ['MESH', curves.readMesh],
  ['MLINE', readMLine],
  ['MULTILEADER', readMultiLeader],
  ['OLE2FRAME', readOleFrame],
  ['RAY', curves.readConstructionLine],
  ['SECTIONLINE', readSectionLine],
  ['SHAPE', readShape],
  ['TOLERANCE', readTolerance],
  ['WIPEOUT', readImage],
  ['XLINE', curves.readConstructionLine],
]);

/** By their subclass markers, the types that the entities of other programs derive from. */
export const BASE_CLASSES: ReadonlyMap<string, string> = new Map([
  ['AcDbArc', 'ARC'],
  ['AcDbBlockReference', 'INSERT'],
  ['AcDbCircle', 'CIRCLE'],
  ['AcDbDimension', 'DIMENSION'],
  ['AcDbEllipse', 'ELLIPSE'],
  ['AcDbHatch', 'HATCH'],
  ['AcDbLeader', 'LEADER'],
  ['AcDbLine', 'LINE'],
  ['AcDbMLeader', 'MULTILEADER'],
  ['AcDbMText', 'MTEXT'],
  ['AcDbModelerGeometry', '3DSOLID'],
  ['AcDbPoint', 'POINT'],
  ['AcDbPolyline', 'LWPOLYLINE'],
  ['AcDbRasterImage', 'IMAGE'],
  ['AcDbSpline', 'SPLINE'],
  ['AcDbText', 'TEXT'],
]);

/** The references to blocks that AutoCAD and Inventor make for drawing views. Each names its viewport. */
export const VIEW_REFERENCES = ['ACDBVIEWREPBLOCKREFERENCE', 'ACIDBLOCKREFERENCE'];
