// The entities that are drawn from a block. Each function names its section of the ODA specification.
import { R2000, R2004, R2007, R2010, Space } from '../../src/kernel/drawing/dwg-layout';
import { Common, DimensionField, DimensionType, InsertField, StoredType } from '../../src/kernel/drawing/entity-layout';
import { memberCount } from '../entity/members';
import { clearFields, markDamaged, record } from '../entity/record';
import { B, BB, BD, BL, BS, DD, RC, RD } from './bits';
import { RD2, read3BD, readName, readNormal, readString, skipBDs } from './fields';
import { pushMembers, pushOwned } from './members';
import { hasOverrun } from './object';
import { file } from './section';

/**
 * INSERT, 20.4.9, and MINSERT, 20.4.10. An ACAD_TABLE starts as an INSERT does. This pushes its attributes, and another
 * object may be open afterwards.
 */
export function decodeInsert(index: i32, type: StoredType): void {
  read3BD(record, InsertField.Position);
  readScale();
  record.set(InsertField.Rotation, BD());
  readNormal(Common.Normal);
  const hasAttributes = B();
  const count = hasAttributes && file.version >= R2004 ? BL() : 0;
  readName(InsertField.Block);
  const isArray = type == StoredType.MInsert;
  record.set(InsertField.Columns, isArray ? BS() : 0);
  record.set(InsertField.Rows, isArray ? BS() : 0);
  record.set(InsertField.ColumnSpacing, isArray ? BD() : 0);
  record.set(InsertField.RowSpacing, isArray ? BD() : 0);
  const first = memberCount();
  if (hasOverrun()) markDamaged();
  else if (hasAttributes && !pushMembers(index, count)) pushOwned(index, Space.Owned);
  record.set(InsertField.AttributeCount, memberCount() - first);
}

/** AutoCAD takes a scale of 0 as 1. */
function readScale(): void {
  if (file.version < R2000) read3BD(record, InsertField.Scale);
  else {
    // Bit 0 says that x is 1, and bit 1 that y and z equal x.
    const form = BB();
    const x = form & 1 ? 1 : RD();
    const y = form & 2 ? x : DD(x);
    record.setPoint(InsertField.Scale, x, y, form & 2 ? x : DD(x));
  }
  for (let field: i32 = InsertField.Scale; field < InsertField.Scale + 3; field++)
    record.set(field, record.number(field) || 1);
}

/** The part that all dimensions have, 20.4.22, and those of each type, 20.4.19 and 20.4.23 to 20.4.30. */
export function decodeDimension(type: StoredType): void {
  clearFields(DimensionField.BlockOffset, DimensionField.ArcPoint + 3);
  // Its version.
  if (file.version >= R2010) RC();
  readNormal(Common.Normal);
  record.setFlag(DimensionField.HasTextPosition, true);
  record.setXY(DimensionField.TextPosition, RD2());
  const elevation = BD();
  record.set(DimensionField.TextPosition + 2, elevation);
  record.setFlag(DimensionField.IsTextMoved, !(RC() & 1));
  readString(DimensionField.Content);
  record.set(DimensionField.TextRotation, BD());
  record.set(DimensionField.HorizontalDirection, BD());
  // The scale and the rotation of its block.
  skipBDs(4);
  record.set(DimensionField.Measurement, -1);
  if (file.version >= R2000) {
    // How its text is attached and spaced.
    BS();
    BS();
    BD();
    record.set(DimensionField.Measurement, BD());
  }
  if (file.version >= R2007) {
    B();
    record.setFlag(DimensionField.FlipsFirstArrow, B());
    record.setFlag(DimensionField.FlipsSecondArrow, B());
  }
  record.setXY(DimensionField.BlockOffset, RD2());
  record.set(DimensionField.Type, readDefinition(type, elevation));
  readName(DimensionField.Style);
  readName(DimensionField.Block);
}

function readDefinition(type: StoredType, elevation: f64): DimensionType {
  switch (type) {
    case StoredType.LinearDimension:
    case StoredType.AlignedDimension:
      read3BD(record, DimensionField.FirstPoint);
      read3BD(record, DimensionField.SecondPoint);
      read3BD(record, DimensionField.MainPoint);
      record.set(DimensionField.Oblique, BD());
      if (type == StoredType.AlignedDimension) return DimensionType.Aligned;
      record.set(DimensionField.Rotation, BD());
      return DimensionType.Linear;
    case StoredType.TwoLineDimension:
      record.setXY(DimensionField.ArcPoint, RD2());
      record.set(DimensionField.ArcPoint + 2, elevation);
      read3BD(record, DimensionField.FirstPoint);
      read3BD(record, DimensionField.SecondPoint);
      read3BD(record, DimensionField.ThirdPoint);
      read3BD(record, DimensionField.MainPoint);
      return DimensionType.TwoLines;
    case StoredType.DiameterDimension:
      read3BD(record, DimensionField.ThirdPoint);
      read3BD(record, DimensionField.MainPoint);
      record.set(DimensionField.LeaderLength, BD());
      return DimensionType.Diameter;
    case StoredType.RadiusDimension:
      read3BD(record, DimensionField.MainPoint);
      read3BD(record, DimensionField.ThirdPoint);
      record.set(DimensionField.LeaderLength, BD());
      return DimensionType.Radius;
    case StoredType.JoggedDimension:
      read3BD(record, DimensionField.MainPoint);
      read3BD(record, DimensionField.ThirdPoint);
      // The angle of the jog.
      BD();
      read3BD(record, DimensionField.FirstPoint);
      read3BD(record, DimensionField.SecondPoint);
      return DimensionType.JoggedRadius;
  }
  read3BD(record, DimensionField.MainPoint);
  read3BD(record, DimensionField.FirstPoint);
  read3BD(record, DimensionField.SecondPoint);
  if (type == StoredType.OrdinateDimension) {
    record.setFlag(DimensionField.IsXOrdinate, (RC() & 1) != 0);
    return DimensionType.Ordinate;
  }
  read3BD(record, DimensionField.ThirdPoint);
  return type == StoredType.ArcDimension ? DimensionType.ArcLength : DimensionType.ThreePoints;
}
