// INSERT and DIMENSION, from the sections of those names in the DXF reference.
import { Common, DimensionField, DimensionType, InsertField, StoredType } from '../../src/kernel/drawing/entity-layout';
import { memberCount, pushMember } from '../entity/members';
import { record } from '../entity/record';
import { angle, find, integer, number, readNormal, readPoint, readString } from './groups';
import { endOfEntity, typeAt } from './records';

/** This pushes its attributes. */
export function decodeInsert(index: i32): void {
  record.set(InsertField.Block, find(2));
  readPoint(record, InsertField.Position, 10);
  // AutoCAD takes a scale of 0 as 1.
  record.setPoint(InsertField.Scale, number(41) || 1, number(42) || 1, number(43) || 1);
  record.set(InsertField.Rotation, angle(50));
  record.set(InsertField.Columns, number(70));
  record.set(InsertField.Rows, number(71));
  record.set(InsertField.ColumnSpacing, number(44));
  record.set(InsertField.RowSpacing, number(45));
  readNormal(Common.Normal);
  const first = memberCount();
  for (let next = index + 1, end = endOfEntity(index); next < end; next++)
    if (typeAt(next) == StoredType.Attribute) pushMember(next);
  record.set(InsertField.AttributeCount, memberCount() - first);
}

/** The parts of a dimension's group 70. */
const enum DimensionFlag {
  TypeMask = 15,
  XOrdinate = 64,
  TextMoved = 128,
}

export function decodeDimension(stored: StoredType): void {
  const flags = integer(70);
  let type = flags & DimensionFlag.TypeMask;
  if (stored == StoredType.ArcDimension) type = DimensionType.ArcLength;
  else if (stored == StoredType.JoggedDimension) type = DimensionType.JoggedRadius;
  else if (type > DimensionType.Ordinate) type = DimensionType.Linear;
  record.set(DimensionField.Type, type);
  record.set(DimensionField.Block, find(2));
  record.set(DimensionField.Style, find(3));
  readString(DimensionField.Content, 1);
  readPoint(record, DimensionField.BlockOffset, 12);
  record.setFlag(DimensionField.HasTextPosition, readPoint(record, DimensionField.TextPosition, 11));
  record.setFlag(DimensionField.IsTextMoved, (flags & DimensionFlag.TextMoved) != 0);
  record.set(DimensionField.TextRotation, angle(53));
  record.set(DimensionField.HorizontalDirection, angle(51));
  record.set(DimensionField.Measurement, number(42, -1));
  record.setFlag(DimensionField.FlipsFirstArrow, integer(74) != 0);
  record.setFlag(DimensionField.FlipsSecondArrow, integer(75) != 0);
  record.setFlag(DimensionField.IsXOrdinate, (flags & DimensionFlag.XOrdinate) != 0);
  record.set(DimensionField.Rotation, angle(50));
  record.set(DimensionField.Oblique, angle(52));
  record.set(DimensionField.LeaderLength, number(40));
  readPoint(record, DimensionField.MainPoint, 10);
  readPoint(record, DimensionField.FirstPoint, 13);
  readPoint(record, DimensionField.SecondPoint, 14);
  readPoint(record, DimensionField.ThirdPoint, 15);
  readPoint(record, DimensionField.ArcPoint, 16);
  readNormal(Common.Normal);
}
