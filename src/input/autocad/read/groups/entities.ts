/** The reader for each entity that is complete in one record. */
import type { Entity } from '../../model/entities.js';
import type { Handle, Traits } from '../../model/traits.js';
import { ACIS_TYPES, readAcis } from './acis.js';
import * as curves from './curves.js';
import type { Database } from './database.js';
import { readDimension, readLeader, readTolerance } from './dimension.js';
import type { EntityGroups } from './groups.js';
import { readHatch, readMPolygon } from './hatch.js';
import { readImage, readOleFrame, readUnderlay } from './image.js';
import { readInsert, readTable } from './insert.js';
import { readMLine } from './mline.js';
import { readMultiLeader } from './multileader.js';
import { readSectionLine } from './section-line.js';
import { readAttribute, readMText, readShape, readText } from './text.js';

/** Throws if the entity makes no sense. */
export type EntityReader = (groups: EntityGroups, handle: Handle, traits: Traits, database: Database) => Entity;

export const ENTITY_READERS: ReadonlyMap<string, EntityReader> = new Map<string, EntityReader>([
  ...ACIS_TYPES.map((type) => [type, readAcis] as const),
  ['3DFACE', curves.readFace],
  ['ACAD_TABLE', readTable],
  ['ARC', curves.readArc],
  ['ARC_DIMENSION', readDimension],
  ['ATTDEF', readAttribute],
  ['ATTRIB', readAttribute],
  ['CIRCLE', curves.readCircle],
  ['DIMENSION', readDimension],
  ['ELLIPSE', curves.readEllipse],
  ['HATCH', readHatch],
  ['HELIX', curves.readSpline],
  ['IMAGE', readImage],
  ['DGNUNDERLAY', readUnderlay],
  ['DWFUNDERLAY', readUnderlay],
  ['PDFUNDERLAY', readUnderlay],
  ['INSERT', readInsert],
  ['LARGE_RADIAL_DIMENSION', readDimension],
  ['LEADER', readLeader],
  ['LINE', curves.readLine],
  ['LWPOLYLINE', curves.readLightPolyline],
  ['MESH', curves.readMesh],
  ['MLINE', readMLine],
  ['MPOLYGON', readMPolygon],
  ['MTEXT', (groups, handle, traits) => readMText(groups, handle, traits, groups.embeddedObject())],
  ['MULTILEADER', readMultiLeader],
  ['OLE2FRAME', readOleFrame],
  ['POINT', curves.readPoint],
  ['RAY', curves.readConstructionLine],
  ['SECTIONLINE', readSectionLine],
  ['SHAPE', readShape],
  ['SOLID', curves.readSolid],
  ['SPLINE', curves.readSpline],
  ['TEXT', readText],
  ['TOLERANCE', readTolerance],
  ['TRACE', curves.readSolid],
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
