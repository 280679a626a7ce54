// What the extended data of the entity that is being decoded adds to its record, in either format.
import { Application, ColumnType, HatchField, MTextField, OWN_TRAITS } from '../../src/kernel/drawing/entity-layout';
import * as dwg from '../dwg/extended-data';
import { stringIs } from '../dwg/fields';
import * as dxf from '../dxf/extended-data';
import { isDwg } from './format';
import { append, endList, listsEnd, record } from './record';

/** The group codes of the items. */
const enum Item {
  End = 0,
  String = 1000,
  Real = 1040,
  Long = 1071,
}

/** In the data of columns, each value follows the group code that it stands for. */
const enum ColumnKey {
  Width = 48,
  Gutter = 49,
  Heights = 50,
  Type = 75,
  Count = 76,
  IsReversed = 78,
  HasAutoHeight = 79,
}

export function findApplication(application: Application): bool {
  return isDwg() ? dwg.findApplication(application) : dxf.findApplication(application);
}

function nextItem(): i32 {
  return isDwg() ? dwg.nextItem() : dxf.nextItem();
}

function itemValue(): f64 {
  return isDwg() ? dwg.itemValue : dxf.itemValue();
}

function findItem(wanted: Item): bool {
  let code = nextItem();
  while (code != Item.End && code != wanted) code = nextItem();
  return code == wanted;
}

/** Goes to a string in AutoCAD's own data. */
function findMarker(capitals: string): bool {
  if (!findApplication(Application.Acad)) return false;
  while (findItem(Item.String)) if (isDwg() ? stringIs(capitals) : dxf.itemIs(capitals)) return true;
  return false;
}

/** A hyperlink is a trait too. So is the lineweight that a later AutoCAD keeps here when it saves as R14. */
export function traitsWith(traits: i32, lacksLineweights: bool): i32 {
  return findApplication(Application.Hyperlink) || (lacksLineweights && findMarker('RTLWPS')) ? OWN_TRAITS : traits;
}

export function readHatchBackground(): void {
  const hasBackground = findApplication(Application.HatchBackground) && findItem(Item.Long);
  record.setFlag(HatchField.HasBackground, hasBackground);
  if (hasBackground) record.set(HatchField.Background, itemValue());
}

/** Before R2018, each column of an MTEXT is an entity of its own, and the first describes them all. */
export function readLinkedColumns(): void {
  if (!findMarker('ACAD_MTEXT_COLUMN_INFO_BEGIN')) return;
  record.set(MTextField.ColumnCount, 1);
  const firstHeight = listsEnd();
  let key: f64 = -1;
  for (let code = nextItem(); code != Item.End && code != Item.String; code = nextItem()) {
    if (key == ColumnKey.Heights) {
      if (code == Item.Real) append(itemValue());
    } else if (key < 0) key = itemValue();
    else {
      setColumnField(<i32>key, itemValue());
      key = -1;
    }
  }
  endList(MTextField.ColumnHeights, firstHeight);
  record.setFlag(MTextField.HasLinkedColumns, record.number(MTextField.ColumnType) != ColumnType.None);
  if (findMarker('ACAD_MTEXT_DEFINED_HEIGHT_BEGIN') && findItem(Item.Real))
    record.set(MTextField.ColumnHeight, itemValue());
}

function setColumnField(key: ColumnKey, value: f64): void {
  if (isNaN(value)) return;
  if (key == ColumnKey.Type) record.set(MTextField.ColumnType, value);
  else if (key == ColumnKey.Count) record.set(MTextField.ColumnCount, value);
  else if (key == ColumnKey.Width) record.set(MTextField.ColumnWidth, value);
  else if (key == ColumnKey.Gutter) record.set(MTextField.Gutter, value);
  else if (key == ColumnKey.IsReversed) record.set(MTextField.HasReversedColumns, value);
  else if (key == ColumnKey.HasAutoHeight) record.set(MTextField.HasAutoHeight, value);
}
