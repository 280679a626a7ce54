// Which function decodes which record, and the groups that all entities have.
import { Common, Kind, RECORD_DAMAGED, StoredType } from '../../src/kernel/drawing/entity-layout';
import { mix } from '../base/hash-map';
import { traitsWith } from '../entity/extended-data';
import { beginRecord, isDamaged, record } from '../entity/record';
import { numberOfTraits } from '../entity/traits';
import {
  decodeArc,
  decodeEllipse,
  decodeLightPolyline,
  decodeLine,
  decodePoint,
  decodePolyline,
  decodeSolid,
  decodeSpline,
} from './curves';
import { end, entityEnd, find, has, loadEntity, nextPair, recordEnd, start } from './groups';
import { decodeHatch } from './hatch';
import { dxf, firstPairOf, identityOf, pairIs, recordFlags, valueOf } from './pairs';
import { typeAt } from './records';
import { decodeDimension, decodeInsert } from './references';
import { decodeAttribute, decodeMText, decodeText } from './text';

/** The common group codes for entities. */
const enum Code {
  Handle = 5,
  Linetype = 6,
  Layer = 8,
  LinetypeScale = 48,
  IsInvisible = 60,
  Color = 62,
  Control = 102,
  Dictionary = 360,
  Lineweight = 370,
  PlotStyleSource = 380,
  PlotStyle = 390,
  TrueColor = 420,
  Transparency = 440,
}

export function decodeRecord(index: i32): Kind {
  return decodeAs(index, typeAt(index), firstPairOf(index + 1));
}

/** Decodes a record as a type that it derives from, whose pairs end at `endPair`. */
export function decodeAs(index: i32, type: StoredType, endPair: i32): Kind {
  inline.always(beginRecord());
  if (recordFlags(index) & RECORD_DAMAGED) return Kind.Damaged;
  loadEntity(firstPairOf(index), endPair);
  record.set(Common.Handle, find(Code.Handle));
  record.set(Common.Dictionary, has(Code.Dictionary) ? findDictionary() : 0);
  const traits = traitsOfEntity();
  record.set(Common.Traits, entityEnd == recordEnd ? traits : traitsWith(traits, dxf.lacksLineweights != 0));
  const kind = decodeFields(index, type);
  return isDamaged ? Kind.Damaged : kind;
}

function findDictionary(): i32 {
  let pair = nextPair(Code.Control, start, end);
  while (pair < end && !pairIs(pair, '{ACAD_XDICTIONARY')) pair = nextPair(Code.Control, pair + 1, end);
  pair = nextPair(Code.Dictionary, pair, end);
  return pair < end ? pair : 0;
}

function mixValue(hash: u64, code: Code): u64 {
  const pair = inline.always(find(code));
  return pair == 0 ? hash : mix(hash + code, reinterpret<u64>(valueOf(pair)));
}

function traitsOfEntity(): i32 {
  let hash = mix(0, identityOf(find(Code.Linetype)));
  hash = mixValue(mixValue(hash, Code.Color), Code.TrueColor);
  hash = mixValue(mixValue(hash, Code.LinetypeScale), Code.Lineweight);
  hash = mixValue(mixValue(hash, Code.Transparency), Code.IsInvisible);
  if (dxf.hasNamedPlotStyles) hash = mix(mixValue(hash, Code.PlotStyleSource), identityOf(find(Code.PlotStyle)));
  return numberOfTraits(identityOf(find(Code.Layer)), hash);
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
    case StoredType.Arc:
      decodeArc();
      return type == StoredType.Arc ? Kind.Arc : Kind.Circle;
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
      decodePolyline(index);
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
      decodeInsert(index);
      return Kind.Insert;
    case StoredType.Hatch:
    case StoredType.MPolygon:
      decodeHatch(type == StoredType.MPolygon);
      return type == StoredType.MPolygon ? Kind.MPolygon : Kind.Hatch;
    case StoredType.LinearDimension:
    case StoredType.ArcDimension:
    case StoredType.JoggedDimension:
      decodeDimension(type);
      return Kind.Dimension;
  }
  return Kind.Undecoded;
}
