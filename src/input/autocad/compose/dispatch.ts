/** Which function draws which entity. */
import type { MTextBody, TextLine } from '../../../text/layout/body.js';
import type { Entity } from '../model/entities.js';
import type { Attribute } from '../model/text.js';
import type { Composer } from './composer.js';
import { drawCompound, drawExtruded, drawProxy } from './compound.js';
import { drawArc, drawConstructionLine, drawLine, drawPoint, traceCircle, traceEllipse } from './curves.js';
import { drawFace, drawPolyface, drawPolygonMesh, drawSolid } from './faces.js';
import { drawHatch } from './hatches.js';
import { drawImage, drawWipeout } from './images.js';
import { drawDimension, drawInsert, drawTable } from './inserts.js';
import { lazily } from './lazy.js';
import type { Extruded } from './parts/thickness.js';
import { drawPolyline, drawPolyline3d, tracePolyline } from './polylines.js';
import { directedPlane, objectPlane } from './projection.js';
import type { Look } from './scope.js';
import { drawShape } from './shapes.js';
import { traceViewport } from './sheet.js';
import { traceSpline } from './splines.js';

/** Aids for editing that AutoCAD shows only on the screen. A DRAWINGVIEW is the frame by which a view is picked. */
const NEVER_PLOTTED = new Set(['CAMERA', 'DRAWINGVIEW', 'LIGHT']);

const oleModule = lazily('OLE frames', () => import('./ole-frame.js'));
const underlaysModule = lazily('underlays', () => import('./underlays.js'));
const bodiesModule = lazily('solids', () => import('./space/bodies.js'));

export function drawEntity(composer: Composer, entity: Entity, look: Look): void {
  // What a block holds on other layers shows even if the layer of its INSERT is off.
  if (entity.type === 'INSERT') return drawInsert(composer, entity, look);
  if (!look.shown)
    return entity.type === 'UNKNOWN' && entity.base?.type === 'INSERT' ? composer.draw(entity.base) : undefined;
  if (composer.space?.take(entity, look)) return;
  if ((entity as Extruded).thickness && drawExtruded(composer, entity as Extruded, look)) return;
  switch (entity.type) {
    case 'LINE':
      return drawLine(composer, entity, look);
    case 'POLYLINE':
      return drawPolyline(composer, entity, look);
    case 'TEXT':
      return drawText(composer, entity, look);
    case 'MTEXT':
      return drawParagraphs(composer, entity, look);
    case 'ARC':
      return drawArc(composer, entity, look);
    case 'POINT':
      return drawPoint(composer, entity, look);
    case 'CIRCLE':
    case 'ELLIPSE':
    case 'SPLINE':
      return drawTraced(composer, entity, look);
    case 'HATCH':
      return drawHatch(composer, entity, look);
    case 'SOLID':
      return drawSolid(composer, entity, look);
    case 'DIMENSION':
      return drawDimension(composer, entity, look);
    case 'ATTRIB':
    case 'ATTDEF':
      return drawAttribute(composer, entity, look);
    case 'SHAPE': {
      const plane = objectPlane(composer.scope.projection, entity.normal, entity.position.z);
      return drawShape(composer, entity, composer.styles.solid(look), plane);
    }
    case 'POLYLINE3D':
      return drawPolyline3d(composer, entity, look);
    case 'ACIS':
      composer.solids++;
      return bodiesModule(composer)?.drawBodies(composer, entity, look);
    case '3DFACE':
      composer.solids++;
      return drawFace(composer, entity, look);
    case 'POLYGONMESH':
      composer.solids++;
      return drawPolygonMesh(composer, entity, look);
    case 'POLYFACE':
      composer.solids++;
      return drawPolyface(composer, entity, look);
    case 'XLINE':
    case 'RAY':
      return drawConstructionLine(composer, entity, look);
    case 'LEADER':
    case 'MULTILEADER':
    case 'TOLERANCE':
    case 'MLINE':
    case 'MPOLYGON':
    case 'MESH':
    case 'SECTIONLINE':
      return drawCompound(composer, entity, look);
    case 'IMAGE':
      return drawImage(composer, entity, look);
    case 'WIPEOUT':
      return drawWipeout(composer, entity, look);
    case 'UNDERLAY':
      return underlaysModule(composer)?.drawUnderlay(composer, entity, look);
    case 'OLE2FRAME':
      return oleModule(composer)?.drawOleFrame(composer, entity, look);
    case 'ACAD_TABLE':
      return drawTable(composer, entity, look);
    case 'UNKNOWN':
      return NEVER_PLOTTED.has(entity.name) ? undefined : drawProxy(composer, entity, entity.name, look);
    case 'VIEWPORT':
      return entity.overall || entity.clipBoundary ? undefined : drawTraced(composer, entity, look);
  }
}

/** The type of an entity, for messages. */
export function nameOf(entity: Entity): string {
  return entity.type === 'UNKNOWN' || entity.type === 'ACIS' || entity.type === 'UNDERLAY' ? entity.name : entity.type;
}

/** Begins a path with the entity's outline. False if it is of a type that has none. */
export function traceEntity(composer: Composer, entity: Entity): boolean {
  if (entity.type === 'CIRCLE') traceCircle(composer, entity);
  else if (entity.type === 'ELLIPSE') traceEllipse(composer, entity);
  else if (entity.type === 'POLYLINE') tracePolyline(composer, entity);
  else if (entity.type === 'SPLINE') traceSpline(composer.scene.beginPath(), entity, composer.scope.projection);
  else if (entity.type === 'VIEWPORT') traceViewport(composer, entity);
  else return false;
  return true;
}

function drawTraced(composer: Composer, entity: Entity, look: Look): void {
  const style = composer.styles.line(look);
  traceEntity(composer, entity);
  composer.scene.stroke(style);
}

function drawText(composer: Composer, text: TextLine, look: Look): void {
  const plane = objectPlane(composer.scope.projection, text.normal, text.position.z);
  composer.drawTextLine(composer, text, composer.styles.solid(look), plane);
}

function drawParagraphs(composer: Composer, body: MTextBody, look: Look): void {
  const plane = directedPlane(composer.scope.projection, body.position, body.direction, body.normal);
  composer.drawMText(body, look, plane);
}

function drawAttribute(composer: Composer, attribute: Attribute, look: Look): void {
  // A definition outside any block shows its tag. Inside one, it shows only if no ATTRIB takes its place.
  if (attribute.type === 'ATTDEF' && !composer.scope.insert) {
    return drawText(composer, { ...attribute, text: attribute.tag }, look);
  }
  const { attributeMode } = composer.drawing.header;
  if (attribute.type === 'ATTDEF' && !attribute.constant) return;
  if (attributeMode === 0 || (attribute.hidden && attributeMode !== 2)) return;
  if (attribute.mtext) drawParagraphs(composer, attribute.mtext, look);
  else drawText(composer, attribute, look);
}
