import { StoredType } from '../../../../kernel/drawing/entity-layout.js';

/** What the kernel calls the types that have the same names in DXF and DWG. */
export const DECODED_TYPES: ReadonlyMap<string, StoredType> = new Map([
  ['ARC', StoredType.Arc],
  ['ARC_DIMENSION', StoredType.ArcDimension],
  ['ATTDEF', StoredType.AttributeDefinition],
  ['ATTRIB', StoredType.Attribute],
  ['CIRCLE', StoredType.Circle],
  ['ELLIPSE', StoredType.Ellipse],
  ['HATCH', StoredType.Hatch],
  ['HELIX', StoredType.Spline],
  ['INSERT', StoredType.Insert],
  ['LARGE_RADIAL_DIMENSION', StoredType.JoggedDimension],
  ['LINE', StoredType.Line],
  ['LWPOLYLINE', StoredType.LightPolyline],
  ['MPOLYGON', StoredType.MPolygon],
  ['MTEXT', StoredType.MText],
  ['POINT', StoredType.Point],
  ['SEQEND', StoredType.Marker],
  ['SOLID', StoredType.Solid],
  ['SPLINE', StoredType.Spline],
  ['TEXT', StoredType.Text],
  ['TRACE', StoredType.Solid],
  ['VIEWPORT', StoredType.Viewport],
]);
