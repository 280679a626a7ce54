// TEXT, ATTRIB, ATTDEF and MTEXT, from the sections of those names in the DXF reference.
import { AttributeField, MTextField, TextField } from '../../src/kernel/drawing/entity-layout';
import { add, scale } from '../base/vector';
import { characters, reserveCharacters } from '../entity/characters';
import { readLinkedColumns } from '../entity/extended-data';
import { axes, Axis, findAxes } from '../entity/object-plane';
import { clearFields, endList, listsEnd, record } from '../entity/record';
import * as trigonometry from '../entity/trigonometry';
import {
  angle,
  appendNumbers,
  APPLICATION,
  color,
  EMBEDDED_OBJECT,
  end,
  entityEnd,
  find,
  has,
  integer,
  nextPair,
  number,
  readNormal,
  readPoint,
  readString,
  readThicknessAndNormal,
  recordEnd,
  selectRange,
  start,
} from './groups';
import { bytesOf, groupCode, lengthOf } from './pairs';

const EXACT_SPACING = 2;
const TEXT_CHUNK = 3;

export function decodeText(): void {
  readString(TextField.Content, 1);
  record.set(TextField.Style, find(7));
  readPoint(record, TextField.Position, 10);
  record.setFlag(TextField.HasAlignmentPoint, readPoint(record, TextField.AlignmentPoint, 11));
  record.set(TextField.Height, number(40));
  record.set(TextField.Rotation, angle(50));
  record.set(TextField.WidthFactor, number(41) || 1);
  record.set(TextField.Oblique, angle(51));
  record.set(TextField.Mirroring, integer(71));
  record.set(TextField.HorizontalAlignment, number(72));
  record.set(TextField.VerticalAlignment, number(73));
  readThicknessAndNormal();
}

function hasEmbeddedObject(): bool {
  return entityEnd < recordEnd && groupCode(entityEnd) == EMBEDDED_OBJECT;
}

function selectEmbeddedObject(): void {
  selectRange(entityEnd + 1, nextPair(APPLICATION, entityEnd, recordEnd));
}

export function decodeAttribute(): void {
  const verticalAlignment = number(74);
  readString(AttributeField.Tag, 2);
  record.set(AttributeField.Flags, integer(70));
  record.setFlag(AttributeField.HasMText, hasEmbeddedObject());
  // After the tag, an attribute with several lines uses the text's codes again for other things.
  if (hasEmbeddedObject()) selectRange(start, nextPair(2, start, end));
  decodeText();
  record.set(TextField.VerticalAlignment, verticalAlignment);
  if (!hasEmbeddedObject()) return;
  selectEmbeddedObject();
  readParagraphs();
}

export function decodeMText(): void {
  readParagraphs();
  if (!hasEmbeddedObject()) return readLinkedColumns();
  // Since R2018 an embedded object holds the size and the columns.
  selectEmbeddedObject();
  record.set(MTextField.StoredWidth, number(42));
  record.set(MTextField.StoredHeight, number(43));
  record.set(MTextField.ColumnType, number(71));
  record.setFlag(MTextField.HasAutoHeight, integer(73) != 0);
  record.setFlag(MTextField.HasReversedColumns, integer(74) != 0);
  record.set(MTextField.ColumnCount, number(72));
  record.set(MTextField.ColumnWidth, number(44));
  record.set(MTextField.Gutter, number(45));
  record.set(MTextField.ColumnHeight, number(41));
  const first = listsEnd();
  appendNumbers(46);
  endList(MTextField.ColumnHeights, first);
}

function readParagraphs(): void {
  clearFields(MTextField.ColumnType, MTextField.End);
  readString(MTextField.Content, 1);
  // A long text comes in chunks, so its string is the range of pairs that holds them.
  if (has(TEXT_CHUNK)) {
    record.set(MTextField.Content, start);
    record.set(MTextField.Content + 1, end);
  }
  record.set(MTextField.Style, find(7));
  readPoint(record, MTextField.Position, 10);
  readNormal(MTextField.Normal);
  readPoint(record, MTextField.Direction, 11);
  if (!record.hasDirection(MTextField.Direction)) readRotation();
  record.set(MTextField.Height, number(40));
  record.set(MTextField.Width, number(41));
  record.set(MTextField.Attachment, number(71, 1));
  record.set(MTextField.Flow, number(72, 1));
  record.set(MTextField.LineSpacing, number(44) || 1);
  record.setFlag(MTextField.HasExactSpacing, number(73) == EXACT_SPACING);
  record.set(MTextField.StoredWidth, number(42));
  record.set(MTextField.StoredHeight, number(43));
  record.set(MTextField.BackgroundFlags, integer(90));
  record.set(MTextField.BackgroundColor, color(63, 421));
  record.set(MTextField.BackgroundScale, number(45, 1.5));
}

/** Some writers give an angle in the text's own plane in place of its direction. */
function readRotation(): void {
  if (!has(50)) return record.setPoint(MTextField.Direction, 1, 0, 0);
  findAxes(record, MTextField.Normal);
  const cos = trigonometry.cos(angle(50));
  const sin = trigonometry.sin(angle(50));
  record.setXY(MTextField.Direction, add(scale(axes.point(Axis.X), cos), scale(axes.point(Axis.Y), sin)));
  record.set(MTextField.Direction + 2, axes.height(Axis.X) * cos + axes.height(Axis.Y) * sin);
}

/** How many bytes a string of the record has. */
export function stringLength(field: i32): i32 {
  const first = record.integer(field);
  if (!record.flag(field + 1)) return first == 0 ? 0 : lengthOf(first);
  let length = 0;
  for (let pair = first; pair < record.integer(field + 1); pair++)
    if (groupCode(pair) == 1 || groupCode(pair) == TEXT_CHUNK) length += lengthOf(pair);
  return length;
}

/** Fills `characters` from a string of the record. False if it is in chunks, or has bytes that only its encoding explains. */
export function loadCharacters(field: i32): bool {
  const pair = record.integer(field);
  characters.clear();
  if (pair == 0) return true;
  if (record.flag(field + 1)) return false;
  const length = lengthOf(pair);
  const bytes = bytesOf(pair);
  const out = reserveCharacters(length);
  let all = 0;
  for (let i: u32 = 0; i < length; i++) {
    store<u16>(out + 2 * i, load<u8>(bytes + i));
    all |= load<u8>(bytes + i);
  }
  return all < 0x80;
}
