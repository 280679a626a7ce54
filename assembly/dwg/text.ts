// The entities that hold text. Each function names its section of the ODA specification.
import { R2000, R2004, R2007, R2010, R2018 } from '../../src/kernel/drawing/dwg-layout';
import {
  AttributeField,
  BackgroundFlag,
  ColumnType,
  MTextField,
  TextField,
} from '../../src/kernel/drawing/entity-layout';
import { readLinkedColumns } from '../entity/extended-data';
import { clearFields, endList, listsEnd, markDamaged, record } from '../entity/record';
import { B, BD, BL, BS, DD, RC, RD, unsignedBS } from './bits';
import {
  appendBDs,
  CMC,
  read3BD,
  readExtrusion,
  readName,
  readNormal,
  readString,
  readThickness,
  skipBDs,
} from './fields';
import { readEntityData, reference, skipBytes } from './object';
import { file } from './section';

/** Since R2000, a byte tells which fields of a TEXT are left out for having their usual value. */
const enum Omitted {
  Elevation = 1,
  AlignmentPoint = 2,
  Oblique = 4,
  Rotation = 8,
  WidthFactor = 16,
  Mirroring = 32,
  HorizontalAlignment = 64,
  VerticalAlignment = 128,
}

const SINGLE_LINE = 1;
const EXACT_SPACING = 2;

function textDouble(): f64 {
  return file.version < R2000 ? BD() : RD();
}

/** TEXT, 20.4.3. */
export function decodeText(): void {
  const omitted = file.version < R2000 ? 0 : RC();
  const elevation = omitted & Omitted.Elevation ? 0 : textDouble();
  const x = RD();
  const y = RD();
  record.setPoint(TextField.Position, x, y, elevation);
  // A point that is left out is the origin.
  record.setPoint(TextField.AlignmentPoint, 0, 0, elevation);
  if (!(omitted & Omitted.AlignmentPoint)) {
    record.set(TextField.AlignmentPoint, file.version < R2000 ? RD() : DD(x));
    record.set(TextField.AlignmentPoint + 1, file.version < R2000 ? RD() : DD(y));
  }
  readExtrusion();
  readThickness();
  record.set(TextField.Oblique, omitted & Omitted.Oblique ? 0 : textDouble());
  record.set(TextField.Rotation, omitted & Omitted.Rotation ? 0 : textDouble());
  record.set(TextField.Height, textDouble());
  record.set(TextField.WidthFactor, omitted & Omitted.WidthFactor ? 1 : textDouble() || 1);
  readString(TextField.Content);
  record.set(TextField.Mirroring, omitted & Omitted.Mirroring ? 0 : BS());
  record.set(TextField.HorizontalAlignment, omitted & Omitted.HorizontalAlignment ? 0 : BS());
  record.set(TextField.VerticalAlignment, omitted & Omitted.VerticalAlignment ? 0 : BS());
  record.setFlag(
    TextField.HasAlignmentPoint,
    record.flag(TextField.HorizontalAlignment) || record.flag(TextField.VerticalAlignment),
  );
  readName(TextField.Style);
}

/** ATTRIB, 20.4.4, and ATTDEF, 20.4.5. */
export function decodeAttribute(): void {
  decodeText();
  // Its version.
  if (file.version >= R2010) RC();
  const hasMText = file.version >= R2018 && RC() > SINGLE_LINE;
  record.setFlag(AttributeField.HasMText, hasMText);
  if (hasMText) {
    if (!readEntityData()) return markDamaged();
    decodeMText();
    const annotationSize = unsignedBS();
    if (!skipBytes(annotationSize)) markDamaged();
    if (annotationSize > 0) BS();
  }
  readString(AttributeField.Tag);
  // The field length.
  BS();
  record.set(AttributeField.Flags, RC());
}

/** MTEXT, 20.4.46. */
export function decodeMText(): void {
  clearFields(MTextField.HasExactSpacing, MTextField.End);
  read3BD(record, MTextField.Position);
  readNormal(MTextField.Normal);
  read3BD(record, MTextField.Direction);
  if (!record.hasDirection(MTextField.Direction)) record.setPoint(MTextField.Direction, 1, 0, 0);
  record.set(MTextField.Width, BD());
  // The height of its box.
  if (file.version >= R2007) BD();
  record.set(MTextField.Height, BD());
  record.set(MTextField.Attachment, BS());
  record.set(MTextField.Flow, BS());
  record.set(MTextField.StoredHeight, BD());
  record.set(MTextField.StoredWidth, BD());
  readString(MTextField.Content);
  readName(MTextField.Style);
  record.set(MTextField.LineSpacing, 1);
  if (file.version >= R2000) {
    record.setFlag(MTextField.HasExactSpacing, BS() == EXACT_SPACING);
    record.set(MTextField.LineSpacing, BD() || 1);
    B();
  }
  if (file.version >= R2004) readBackground();
  if (file.version >= R2018 && B()) readColumns();
  else readLinkedColumns();
}

function readBackground(): void {
  const flags = BL();
  record.set(MTextField.BackgroundFlags, flags);
  record.set(MTextField.BackgroundScale, 1.5);
  if (!(flags & (file.version >= R2018 ? BackgroundFlag.Filled | BackgroundFlag.Framed : BackgroundFlag.Filled)))
    return;
  record.set(MTextField.BackgroundScale, BD());
  record.set(MTextField.BackgroundColor, CMC());
  // The transparency, which AutoCAD does not use.
  BL();
}

function readColumns(): void {
  // A version, a flag and an application, and then the attachment, the direction, the position and the width again.
  BS();
  B();
  reference();
  BL();
  skipBDs(7);
  record.set(MTextField.ColumnHeight, BD());
  // The stored size again.
  skipBDs(2);
  const type = BS();
  record.set(MTextField.ColumnType, type);
  if (type == ColumnType.None) return;
  const count = BL();
  record.set(MTextField.ColumnCount, count);
  record.set(MTextField.ColumnWidth, BD());
  record.set(MTextField.Gutter, BD());
  record.setFlag(MTextField.HasAutoHeight, B());
  record.setFlag(MTextField.HasReversedColumns, B());
  const first = listsEnd();
  if (type == ColumnType.Dynamic && !record.flag(MTextField.HasAutoHeight)) appendBDs(count);
  endList(MTextField.ColumnHeights, first);
}
