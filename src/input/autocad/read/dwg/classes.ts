/** The name of each object type: DXF's where it has one. Types from 500 on are listed in each file. */
import { R2004, R2007, R2010 } from '../../../../kernel/drawing/dwg-layout.js';
import { StoredType } from '../../../../kernel/drawing/entity-layout.js';
import { DECODED_TYPES } from '../records/types.js';
import { usualName } from '../synonyms.js';
import type { Section } from './section.js';
import { type Dialect, Stream } from './stream.js';

export interface ObjectClass {
  readonly name: string;
  readonly isEntity: boolean;
  readonly storedType: StoredType;
}

/** What the kernel calls the types that only a DWG has, or that it decodes only there. */
const OWN_TYPES: ReadonlyMap<string, StoredType> = new Map([
  ['ACAD_TABLE', StoredType.Table],
  ['ACDBDICTIONARYWDFLT', StoredType.Dictionary],
  ['BLOCK', StoredType.Marker],
  ['BLOCK_RECORD', StoredType.BlockRecord],
  ['DICTIONARY', StoredType.Dictionary],
  ['DIMENSION_2_LINE', StoredType.TwoLineDimension],
  ['DIMENSION_3_POINT', StoredType.ThreePointDimension],
  ['DIMENSION_ALIGNED', StoredType.AlignedDimension],
  ['DIMENSION_DIAMETER', StoredType.DiameterDimension],
  ['DIMENSION_LINEAR', StoredType.LinearDimension],
  ['DIMENSION_ORDINATE', StoredType.OrdinateDimension],
  ['DIMENSION_RADIUS', StoredType.RadiusDimension],
  ['ENDBLK', StoredType.Marker],
  ['MINSERT', StoredType.MInsert],
  ['POLYLINE_2D', StoredType.Polyline2d],
  ['POLYLINE_3D', StoredType.Polyline3d],
  ['POLYLINE_MESH', StoredType.PolygonMesh],
  ['POLYLINE_PFACE', StoredType.Polyface],
  ['SORTENTSTABLE', StoredType.SortTable],
  ['VERTEX_2D', StoredType.Vertex2d],
  ['VERTEX_3D', StoredType.Vertex3d],
  ['VERTEX_FACE', StoredType.VertexFace],
]);

function classOf(name: string, isEntity: boolean): ObjectClass {
  return { name, isEntity, storedType: OWN_TYPES.get(name) ?? DECODED_TYPES.get(name) ?? StoredType.Rare };
}

// prettier-ignore
const FIXED_NAMES = [
  '', 'TEXT', 'ATTRIB', 'ATTDEF', 'BLOCK', 'ENDBLK', 'SEQEND', 'INSERT',
  'MINSERT', '', 'VERTEX_2D', 'VERTEX_3D', 'VERTEX_3D', 'VERTEX_3D', 'VERTEX_FACE', 'POLYLINE_2D',
  'POLYLINE_3D', 'ARC', 'CIRCLE', 'LINE', 'DIMENSION_ORDINATE', 'DIMENSION_LINEAR', 'DIMENSION_ALIGNED', 'DIMENSION_3_POINT',
  'DIMENSION_2_LINE', 'DIMENSION_RADIUS', 'DIMENSION_DIAMETER', 'POINT', '3DFACE', 'POLYLINE_PFACE', 'POLYLINE_MESH', 'SOLID',
  'TRACE', 'SHAPE', 'VIEWPORT', 'ELLIPSE', 'SPLINE', 'REGION', '3DSOLID', 'BODY',
  'RAY', 'XLINE', 'DICTIONARY', 'OLEFRAME', 'MTEXT', 'LEADER', 'TOLERANCE', 'MLINE',
  'BLOCK_RECORD_CONTROL', 'BLOCK_RECORD', 'LAYER_CONTROL', 'LAYER', 'STYLE_CONTROL', 'STYLE', '', '',
  'LTYPE_CONTROL', 'LTYPE', '', '', 'VIEW_CONTROL', 'VIEW', 'UCS_CONTROL', 'UCS',
  'VPORT_CONTROL', 'VPORT', 'APPID_CONTROL', 'APPID', 'DIMSTYLE_CONTROL', 'DIMSTYLE', 'VX_CONTROL', 'VX',
  'GROUP', 'MLINESTYLE', 'OLE2FRAME', '', 'LONG_TRANSACTION', 'LWPOLYLINE', 'HATCH', 'XRECORD',
  'ACDBPLACEHOLDER', 'VBA_PROJECT', 'LAYOUT',
];
const FIRST_CONTROL = 0x30;
const LATER_ENTITIES = ['OLE2FRAME', 'LWPOLYLINE', 'HATCH'];
const PROXY_ENTITY = 0x1f2;
const FIRST_CLASS = 500;
const SENTINEL_BYTES = 16;

const FIXED: (ObjectClass | undefined)[] = Array.from({ length: FIRST_CLASS }, (_, type) => {
  const name = type === PROXY_ENTITY ? 'ACAD_PROXY_ENTITY' : FIXED_NAMES[type];
  const isEntity =
    type < FIRST_CONTROL ? name !== 'DICTIONARY' : type === PROXY_ENTITY || LATER_ENTITIES.includes(name);
  return name ? classOf(name, isEntity) : undefined;
});

/** Opens the header or the classes: a sentinel and a size, then streams as in an object. */
export function openSection(section: Section, dialect: Dialect): Stream {
  const { version } = dialect;
  const stream = new Stream(dialect, section, 8 * SENTINEL_BYTES, 8 * section.size);
  const size = stream.RL();
  // Some releases since R2010 add the size's upper half. What else would stand there is never 0.
  if (version >= R2010 && stream.RL() !== 0) stream.position -= 32;
  const start = stream.position;
  stream.end = Math.min(stream.end, start + 8 * size);
  if (version >= R2007) stream.divide(start + stream.RL());
  return stream;
}

export function fixedClasses(): (ObjectClass | undefined)[] {
  return FIXED.slice();
}

/** Adds the file's classes one by one, so that those before any damage are kept. */
export function readClasses(stream: Stream, classes: (ObjectClass | undefined)[]): void {
  if (stream.version >= R2004) {
    // The highest type. Writers differ in what follows it if there is none.
    if (stream.BL() < FIRST_CLASS) return;
    stream.B();
  }
  // Less than this is padding.
  while (stream.end - stream.position >= 16) {
    const type = stream.unsignedBS();
    stream.BS();
    // Its application, and its name in C++.
    stream.skipTV();
    stream.skipTV();
    const name = stream.TV();
    stream.B();
    const isEntity = stream.BS() === PROXY_ENTITY;
    if (stream.version >= R2004) for (let i = 0; i < 5; i++) stream.BL();
    stream.checkEnd();
    if (type >= FIRST_CLASS) classes[type] = classOf(usualName(name), isEntity);
  }
}
