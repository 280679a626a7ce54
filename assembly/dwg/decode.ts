// Which function decodes which object.
import { R2000 } from '../../src/kernel/drawing/dwg-layout';
import { Common, Kind, StoredType } from '../../src/kernel/drawing/entity-layout';
import { traitsWith } from '../entity/extended-data';
import { beginRecord, isDamaged, record } from '../entity/record';
import { position, seek } from './bits';
import {
  decodeArc,
  decodeCircle,
  decodeEllipse,
  decodeLightPolyline,
  decodeLine,
  decodePoint,
  decodePolyline,
  decodeSolid,
  decodeSpline,
} from './curves';
import { decodeHatch } from './hatch';
import { asNumber, hasOverrun, isEntity, locate, object, openObject, storedType, traitsOfObject } from './object';
import { decodeDimension, decodeInsert } from './references';
import { file } from './section';
import { decodeAttribute, decodeMText, decodeText } from './text';

export function typeOfObject(index: i32): StoredType {
  return index >= 0 && locate(index) ? storedType() : StoredType.Rare;
}

function openEntity(index: i32): bool {
  inline.always(beginRecord());
  if (!openObject(index) || !isEntity()) return false;
  record.set(Common.Handle, asNumber(object.handle));
  record.set(Common.Dictionary, asNumber(object.dictionary));
  const traits = traitsOfObject();
  record.set(Common.Traits, object.extendedData == 0 ? traits : traitsWith(traits, file.version < R2000));
  return true;
}

export function decodeObject(index: i32): Kind {
  if (!openEntity(index)) return Kind.Damaged;
  const kind = decodeFields(index, storedType());
  // An INSERT checks its own end, before it opens its attributes.
  const checksEnd = kind != Kind.Undecoded && kind != Kind.Insert && kind != Kind.Table;
  return isDamaged || (checksEnd && hasOverrun()) ? Kind.Damaged : kind;
}

/** Decodes an object of another class as an INSERT that starts at a position. */
export function decodeAsInsert(index: i32, start: u32): Kind {
  if (!openEntity(index)) return Kind.Damaged;
  seek(max(start, position));
  decodeInsert(index, StoredType.Insert);
  return isDamaged ? Kind.Damaged : Kind.Insert;
}

function decodeFields(index: i32, type: StoredType): Kind {
  switch (type) {
    case StoredType.Line:
      decodeLine();
      return Kind.Line;
    case StoredType.Point:
      decodePoint();
      return Kind.Point;
    case StoredType.Circle:
      decodeCircle();
      return Kind.Circle;
    case StoredType.Arc:
      decodeArc();
      return Kind.Arc;
    case StoredType.Ellipse:
      decodeEllipse();
      return Kind.Ellipse;
    case StoredType.Solid:
      decodeSolid();
      return Kind.Solid;
    case StoredType.LightPolyline:
      decodeLightPolyline();
      return Kind.Polyline;
    case StoredType.Polyline2d:
    case StoredType.Polyline3d:
    case StoredType.PolygonMesh:
    case StoredType.Polyface:
      decodePolyline(index, type);
      return Kind.Polyline;
    case StoredType.Spline:
      decodeSpline();
      return Kind.Spline;
    case StoredType.Text:
      decodeText();
      return Kind.Text;
    case StoredType.Attribute:
    case StoredType.AttributeDefinition:
      decodeAttribute();
      return type == StoredType.Attribute ? Kind.Attribute : Kind.AttributeDefinition;
    case StoredType.MText:
      decodeMText();
      return Kind.MText;
    case StoredType.Insert:
    case StoredType.MInsert:
    case StoredType.Table:
      decodeInsert(index, type);
      return type == StoredType.Table ? Kind.Table : Kind.Insert;
    case StoredType.Hatch:
    case StoredType.MPolygon:
      decodeHatch(type == StoredType.MPolygon);
      return type == StoredType.MPolygon ? Kind.MPolygon : Kind.Hatch;
  }
  if (type < StoredType.LinearDimension || type > StoredType.JoggedDimension) return Kind.Undecoded;
  decodeDimension(type);
  return Kind.Dimension;
}
