/** Each decoder of the kernel, on files that acad-ts writes. That library shares no code with our reader. */
import * as cad from '@node-projects/acad-ts';
import { describe, expect, it } from 'vitest';
import { readDrawing } from '../../../../src/input/autocad/read/index.js';
import { entitiesOf } from '../../../support/dxf.js';

const at = (x: number, y: number, z = 0) => new cad.XYZ(x, y, z);
const xy = (x: number, y: number) => new cad.XY(x, y);
const made = (entity, fields) => Object.assign(entity, fields);
const near = (value: number) => expect.closeTo(value, 9);

function widePolyline() {
  const polyline = made(new cad.LwPolyline([xy(0, 0), xy(4, 1), xy(5, 7)]), { isClosed: true, elevation: 2 });
  made(polyline.vertices[1], { bulge: -1, startWidth: 0.5, endWidth: 0.25 });
  return polyline;
}

function oldPolyline() {
  const polyline = new cad.Polyline2D();
  polyline.vertices.push(made(new cad.Vertex2D(at(1, 2)), { bulge: 0.25, startWidth: 1, endWidth: 3 }));
  polyline.vertices.push(new cad.Vertex2D(at(6, 2)));
  return polyline;
}

function insertWithAttribute() {
  const insert = made(new cad.Insert(new cad.BlockRecord('Tag')), { insertPoint: at(4, 5), yScale: -3, rotation: 0.5 });
  insert.attributes.push(
    made(new cad.AttributeEntity(), { tag: 'ROOM', value: '101', height: 2, insertPoint: at(6, 7) }),
  );
  return insert;
}

function hatch() {
  const loop = new cad.HatchBoundaryPath();
  loop.edges.push(
    made(new cad.HatchBoundaryPathLine(), { start: xy(-2, 0), end: xy(2, 0) }),
    made(new cad.HatchBoundaryPathArc(), {
      center: xy(0, 0),
      radius: 2,
      startAngle: 0,
      endAngle: 3,
      counterClockWise: true,
    }),
  );
  const entity = made(new cad.Hatch(), { isSolid: true, elevation: 1.5 });
  entity.paths.push(loop);
  return entity;
}

/** What is written, and what must be read. */
const CASES = {
  LINE: [() => new cad.Line(at(1.5, 2, 3), at(4, 5, 6)), { start: { x: 1.5, y: 2, z: 3 }, end: { x: 4, y: 5, z: 6 } }],
  POINT: [() => new cad.Point(at(7, 8, 9)), { position: { x: 7, y: 8, z: 9 } }],
  CIRCLE: [
    () => made(new cad.Circle(), { center: at(1, 2, 3), radius: 4, thickness: 5, normal: at(0, 0, -1) }),
    { center: { x: 1, y: 2, z: 3 }, radius: 4, thickness: 5, normal: { z: -1 } },
  ],
  ARC: [() => new cad.Arc(at(1, 2), 3, 0.5, 1.5), { radius: 3, startAngle: near(0.5), endAngle: near(1.5) }],
  ELLIPSE: [
    () => made(new cad.Ellipse(), { center: at(1, 2), majorAxisEndPoint: at(3, 4), radiusRatio: 0.5, endParameter: 2 }),
    { center: { x: 1, y: 2 }, majorAxis: { x: 3, y: 4 }, ratio: 0.5, startParameter: 0, endParameter: 2 },
  ],
  SOLID: [
    () =>
      made(new cad.Solid(), {
        firstCorner: at(1, 2),
        secondCorner: at(3, 4),
        thirdCorner: at(5, 6),
        fourthCorner: at(7, 9),
      }),
    {
      corners: [
        { x: 1, y: 2 },
        { x: 3, y: 4 },
        { x: 5, y: 6 },
        { x: 7, y: 9 },
      ],
    },
  ],
  LWPOLYLINE: [
    widePolyline,
    { points: [0, 0, 4, 1, 5, 7], bulges: [0, -1, 0], widths: [0, 0, 0.5, 0.25, 0, 0], closed: true, elevation: 2 },
  ],
  POLYLINE: [oldPolyline, { points: [1, 2, 6, 2], bulges: [0.25, 0], widths: [1, 3, 0, 0], closed: false }],
  SPLINE: [
    () =>
      made(new cad.Spline(), {
        degree: 2,
        knots: [0, 0, 0, 1, 1, 1],
        controlPoints: [at(0, 0), at(1, 2), at(3, 0, 1)],
      }),
    { degree: 2, knots: [0, 0, 0, 1, 1, 1], controlPoints: [0, 0, 0, 1, 2, 0, 3, 0, 1], weights: undefined },
  ],
  TEXT: [
    () => made(new cad.TextEntity('Hall 2'), { height: 2.5, insertPoint: at(7, 8), widthFactor: 0.8, rotation: 0.25 }),
    { text: 'Hall 2', height: 2.5, position: { x: 7, y: 8 }, widthFactor: 0.8, rotation: near(0.25) },
  ],
  MTEXT: [
    () =>
      made(new cad.MText(), {
        value: 'One\\PTwo',
        height: 3,
        insertPoint: at(1, 9),
        rectangleWidth: 40,
        attachmentPoint: 5,
      }),
    { text: 'One\\PTwo', height: 3, position: { x: 1, y: 9 }, width: 40, attachment: 5 },
  ],
  INSERT: [
    insertWithAttribute,
    {
      block: 'Tag',
      position: { x: 4, y: 5 },
      scale: { x: 1, y: -3, z: 1 },
      rotation: near(0.5),
      attributes: [{ type: 'ATTRIB', text: '101', height: 2, position: { x: 6, y: 7 } }],
    },
  ],
  DIMENSION: [
    () =>
      made(new cad.DimensionAligned(), {
        firstPoint: at(1, 1),
        secondPoint: at(4, 5),
        definitionPoint: at(0, 8),
        text: '5 m',
      }),
    {
      text: '5 m',
      geometry: { kind: 'aligned', first: { x: 1, y: 1 }, second: { x: 4, y: 5 }, onLine: { x: 0, y: 8 } },
    },
  ],
  HATCH: [
    hatch,
    {
      solid: true,
      elevation: 1.5,
      loops: [
        {
          edges: [
            { kind: 'line', start: { x: -2, y: 0 }, end: { x: 2, y: 0 } },
            { kind: 'arc', majorAxis: { x: 2, y: 0 }, endAngle: near(3), counterClockwise: true },
          ],
        },
      ],
    },
  ],
};

function write(format: string, version: string) {
  const document = new cad.CadDocument();
  document.header.version = cad.ACadVersion[version];
  for (const [make] of Object.values(CASES)) {
    const entity = make();
    document.modelSpace.entities.add(entity);
    // The library leaves it to its caller to give vertices and attributes their owner and their handles.
    const parts = entity instanceof cad.Polyline2D ? entity.vertices : entity.attributes;
    if (parts)
      for (const part of [...parts, (parts.seqend = new cad.Seqend())])
        document._addCadObject(made(part, { owner: entity }));
  }
  if (format === 'DWG') return new Uint8Array(cad.DwgWriter.writeToBuffer(document));
  let text = '';
  cad.DxfWriter.writeToStream({ write: (part) => (text += part) }, document);
  return Buffer.from(text);
}

describe.each([
  ...['AC1014', 'AC1015', 'AC1018', 'AC1024', 'AC1027', 'AC1032'].map((version) => ['DWG', version]),
  ['DXF', 'AC1015'],
  ['DXF', 'AC1032'],
])('in a %s of %s', (format, version) => {
  let entities;
  it.each(Object.keys(CASES).map((type, i) => [type, i]))('%s has the values that were written', async (type, i) => {
    entities ??= entitiesOf((await readDrawing(write(format, version))).model);
    expect(entities[i]).toMatchObject(CASES[type][1]);
  });
});
