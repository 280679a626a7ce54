/** Our DWG reader against acad-ts, entity by entity. */
import { readFileSync } from 'node:fs';
import * as peer from '@node-projects/acad-ts';
import { expect, it } from 'vitest';
import { corpusFiles, sharedPath } from '../../bench/support/shared.js';
import type { Entity } from '../../src/input/autocad/model/entities.js';
import { readDrawing } from '../../src/input/autocad/read/index.js';
import { entitiesOf } from '../support/dxf.js';

type Point = { x: number; y: number; z?: number };
const xy = (...points: Point[]) => points.flatMap(({ x, y }) => [x, y]);
const xyz = (...points: Point[]) => points.flatMap(({ x, y, z = 0 }) => [x, y, z]);

function ourNumbers(entity: Entity): number[] {
  switch (entity.type) {
    case 'LINE':
      return xyz(entity.start, entity.end);
    case 'ARC':
      return [...xyz(entity.center), entity.radius, entity.startAngle, entity.endAngle];
    case 'CIRCLE':
      return [...xyz(entity.center), entity.radius];
    case 'ELLIPSE':
      return [...xyz(entity.center, entity.majorAxis), entity.ratio, entity.startParameter, entity.endParameter];
    case 'POINT':
      return xyz(entity.position);
    case 'TEXT':
    case 'ATTDEF':
    case 'MTEXT':
      return [...xyz(entity.position), entity.height];
    case 'INSERT':
    case 'ACAD_TABLE':
      return [...xyz(entity.position, entity.scale), entity.rotation, entity.attributes.length];
    case 'SOLID':
    case '3DFACE':
      return xyz(...entity.corners);
    case 'POLYLINE':
    case 'POLYLINE3D':
    case 'POLYGONMESH':
    case 'POLYFACE':
      return Array.from(entity.points);
    case 'SPLINE':
      return [entity.controlPoints, entity.knots, entity.fitPoints].flatMap((list) => Array.from(list));
    case 'HATCH':
      return [...entity.loops.map(({ edges }) => edges.length), entity.patternLines.length];
    case 'DIMENSION':
      return xy(entity.textPosition!);
    case 'VIEWPORT':
      return [...xy(entity.center), entity.width, entity.height];
    default:
      return [];
  }
}

const FRAME_VERTEX = 16;

function peerNumbers(entity: peer.Entity): number[] {
  if (entity instanceof peer.Line) return xyz(entity.startPoint, entity.endPoint);
  if (entity instanceof peer.Arc) return [...xyz(entity.center), entity.radius, entity.startAngle, entity.endAngle];
  if (entity instanceof peer.Circle) return [...xyz(entity.center), entity.radius];
  if (entity instanceof peer.Ellipse) {
    return [
      ...xyz(entity.center, entity.majorAxisEndPoint),
      entity.radiusRatio,
      entity.startParameter,
      entity.endParameter,
    ];
  }
  if (entity instanceof peer.Point) return xyz(entity.location);
  if (entity instanceof peer.TextEntity || entity instanceof peer.MText)
    return [...xyz(entity.insertPoint), entity.height];
  if (entity instanceof peer.Insert) {
    // Only their number: it moves attributes by their insert, though they are stored in place, as the DXF twins show.
    const attributes = [...entity.attributes].length;
    return [...xyz(entity.insertPoint), entity.xScale, entity.yScale, entity.zScale, entity.rotation, attributes];
  }
  if (entity instanceof peer.Solid || entity instanceof peer.Face3D) {
    return xyz(entity.firstCorner, entity.secondCorner, entity.thirdCorner, entity.fourthCorner);
  }
  if (entity instanceof peer.LwPolyline) return entity.vertices.flatMap((vertex) => xy(vertex.location));
  if (entity instanceof peer.Polyline) {
    const vertices = ([...entity.vertices] as peer.Vertex[]).filter((vertex) => !(vertex.flags & FRAME_VERTEX));
    return vertices.flatMap((vertex) => (entity instanceof peer.Polyline2D ? xy : xyz)(vertex.location));
  }
  if (entity instanceof peer.Spline)
    return [...xyz(...entity.controlPoints), ...entity.knots, ...xyz(...entity.fitPoints)];
  if (entity instanceof peer.Hatch)
    return [...entity.paths.map(({ edges }) => edges.length), entity.pattern?.lines.length ?? 0];
  if (entity instanceof peer.Dimension) return xy(entity.textMiddlePoint);
  if (entity instanceof peer.Viewport) return [...xy(entity.center), entity.width, entity.height];
  return [];
}

/** It leaves out the types that it does not know, and the tables of R2007, which the DXF twins do have. */
function isDroppedByPeer(entity: Entity, version: string): boolean {
  if (entity.type === 'ACAD_TABLE') return version === 'AC1021';
  return entity.type === 'DIMENSION'
    ? entity.geometry.kind === 'jogged-radius'
    : ['UNKNOWN', 'ACIS', 'MPOLYGON'].includes(entity.type);
}

/** It reads nothing older. */
const FIRST_PEER_VERSION = 'AC1014';

const files = corpusFiles('.dwg')
  .map((name) => ({ name, bytes: new Uint8Array(readFileSync(sharedPath('corpus', name))) }))
  .filter(({ bytes }) => String.fromCharCode(...bytes.subarray(0, 6)) >= FIRST_PEER_VERSION);

it.each(files)('$name has the entities that acad-ts finds', async ({ bytes }) => {
  const drawing = await readDrawing(bytes);
  const ours = new Map(
    drawing.blocks.list().flatMap((block) => entitiesOf(block).map((entity) => [entity.handle, entity])),
  );
  const document = peer.DwgReader.readFromStream(bytes.buffer, () => undefined);
  const differences: string[] = [];
  for (const block of document.blockRecords) {
    for (const theirs of block.entities) {
      const entity = ours.get(theirs.handle);
      ours.delete(theirs.handle);
      const name = `${theirs.objectName} ${theirs.handle.toString(16)}`;
      if (!entity) differences.push(`we lack ${name}`);
      else if (entity.traits.layer !== theirs.layer.name) differences.push(`${name} is on layer ${theirs.layer.name}`);
      else if (String(ourNumbers(entity)) !== String(peerNumbers(theirs))) {
        differences.push(`${name} has ${ourNumbers(entity)}, not ${peerNumbers(theirs)}`);
      }
    }
  }
  for (const entity of ours.values())
    if (!isDroppedByPeer(entity, drawing.version)) differences.push(`it lacks ${entity.type} ${entity.handle}`);
  expect(differences.slice(0, 5)).toEqual([]);
});
