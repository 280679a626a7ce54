/** The entities that hold text, from their records. */
import {
  AttributeField,
  AttributeFlag,
  BackgroundFlag,
  ColumnType,
  Common,
  MTextField,
  Mirroring,
  TextField,
} from '../../../../kernel/drawing/entity-layout.js';
import { COLOR_BY_LAYER } from '../../../../scene/aci.js';
import type { MTextBackground, MTextBody, MTextColumns, TextLine } from '../../../../text/layout/body.js';
import type { Attribute, MText, Text } from '../../model/text.js';
import type { Handle, Traits } from '../../model/traits.js';
import { type Mutable, packColor, packedColor } from '../traits.js';
import type { EntityRecord } from './record.js';

export const DEFAULT_STYLE = 'Standard';

export function styleNameOf(record: EntityRecord, field: TextField.Style | MTextField.Style): string {
  return record.name(field) || DEFAULT_STYLE;
}

export function textOf(record: EntityRecord, handle: Handle, traits: Traits): Text {
  const mirroring = record.number(TextField.Mirroring);
  return {
    type: 'TEXT',
    handle,
    traits,
    text: record.text(TextField.Content),
    style: styleNameOf(record, TextField.Style),
    position: record.point(TextField.Position),
    alignmentPoint: record.flag(TextField.HasAlignmentPoint) ? record.point(TextField.AlignmentPoint) : undefined,
    height: record.number(TextField.Height),
    rotation: record.number(TextField.Rotation),
    widthFactor: record.number(TextField.WidthFactor),
    oblique: record.number(TextField.Oblique),
    backward: (mirroring & Mirroring.Backward) !== 0,
    upsideDown: (mirroring & Mirroring.UpsideDown) !== 0,
    horizontalAlignment: record.number(TextField.HorizontalAlignment),
    verticalAlignment: record.number(TextField.VerticalAlignment),
    normal: record.normal(Common.Normal),
    thickness: record.number(Common.Thickness),
  };
}

/** The reverse of `textOf`, for the fields that say how a line is set in its plane. */
export function fillTextRecord(record: EntityRecord, text: TextLine): void {
  const { position, alignmentPoint = position } = text;
  record.set(TextField.Position, position.x);
  record.set(TextField.Position + 1, position.y);
  record.setFlag(TextField.HasAlignmentPoint, true);
  record.set(TextField.AlignmentPoint, alignmentPoint.x);
  record.set(TextField.AlignmentPoint + 1, alignmentPoint.y);
  record.set(TextField.Height, text.height);
  record.set(TextField.Rotation, text.rotation);
  record.set(TextField.WidthFactor, text.widthFactor);
  record.set(TextField.Oblique, text.oblique);
  record.set(
    TextField.Mirroring,
    (text.backward ? Mirroring.Backward : 0) | (text.upsideDown ? Mirroring.UpsideDown : 0),
  );
  record.set(TextField.HorizontalAlignment, text.horizontalAlignment);
  record.set(TextField.VerticalAlignment, text.verticalAlignment);
}

export function attributeOf(record: EntityRecord, handle: Handle, traits: Traits, type: Attribute['type']): Attribute {
  const flags = record.number(AttributeField.Flags);
  // Adding the fields takes a fraction of the time that spreading the text would.
  const attribute = textOf(record, handle, traits) as unknown as Mutable<Attribute>;
  attribute.type = type;
  attribute.tag = record.string(AttributeField.Tag);
  attribute.hidden = (flags & AttributeFlag.Hidden) !== 0;
  attribute.constant = (flags & AttributeFlag.Constant) !== 0;
  attribute.mtext = record.flag(AttributeField.HasMText) ? mtextOf(record, handle, traits) : undefined;
  return attribute;
}

export function mtextOf(record: EntityRecord, handle: Handle, traits: Traits): MText {
  return {
    type: 'MTEXT',
    handle,
    traits,
    text: record.text(MTextField.Content),
    style: styleNameOf(record, MTextField.Style),
    position: record.point(MTextField.Position),
    direction: record.point(MTextField.Direction),
    normal: record.normal(MTextField.Normal),
    height: record.number(MTextField.Height),
    width: record.number(MTextField.Width),
    attachment: record.number(MTextField.Attachment),
    flow: record.number(MTextField.Flow),
    lineSpacing: record.number(MTextField.LineSpacing),
    exactLineSpacing: record.flag(MTextField.HasExactSpacing),
    storedWidth: record.number(MTextField.StoredWidth),
    storedHeight: record.number(MTextField.StoredHeight),
    background: backgroundOf(record),
    columns: columnsOf(record),
  };
}

/** The reverse of `mtextOf`, for the fields that say how a text is set in its plane. */
export function fillMTextRecord(record: EntityRecord, body: MTextBody): void {
  const { background } = body;
  const fill = background?.fill;
  record.set(MTextField.Height, body.height);
  record.set(MTextField.Width, body.width);
  record.set(MTextField.Attachment, body.attachment);
  record.set(MTextField.Flow, body.flow);
  record.set(MTextField.LineSpacing, body.lineSpacing);
  record.setFlag(MTextField.HasExactSpacing, body.exactLineSpacing);
  record.set(MTextField.StoredWidth, body.storedWidth);
  record.set(MTextField.StoredHeight, body.storedHeight);
  record.set(
    MTextField.BackgroundFlags,
    (fill === undefined ? 0 : BackgroundFlag.Filled) |
      (fill === 'paper' ? BackgroundFlag.PaperColored : 0) |
      (background?.frame ? BackgroundFlag.Framed : 0),
  );
  record.set(MTextField.BackgroundColor, typeof fill === 'number' ? packColor(fill) : 0);
  record.set(MTextField.BackgroundScale, background?.scale ?? 1);
  record.set(
    MTextField.ColumnType,
    body.columns ? (body.columns.dynamic ? ColumnType.Dynamic : ColumnType.Static) : ColumnType.None,
  );
  if (!body.columns) return;
  record.setFlag(MTextField.HasLinkedColumns, body.columns.linked);
  record.setFlag(MTextField.HasAutoHeight, body.columns.autoHeight);
  record.set(MTextField.ColumnCount, body.columns.count);
  record.set(MTextField.ColumnWidth, body.columns.width);
}

function backgroundOf(record: EntityRecord): MTextBackground | undefined {
  const flags = record.number(MTextField.BackgroundFlags);
  if ((flags & (BackgroundFlag.Filled | BackgroundFlag.Framed)) === 0) return undefined;
  const color = packedColor(record.number(MTextField.BackgroundColor)) ?? COLOR_BY_LAYER;
  return {
    fill: flags & BackgroundFlag.Filled ? (flags & BackgroundFlag.PaperColored ? 'paper' : color) : undefined,
    frame: (flags & BackgroundFlag.Framed) !== 0,
    scale: record.number(MTextField.BackgroundScale),
  };
}

function columnsOf(record: EntityRecord): MTextColumns | undefined {
  const type = record.number(MTextField.ColumnType);
  if (type === ColumnType.None) return undefined;
  return {
    linked: record.flag(MTextField.HasLinkedColumns),
    dynamic: type === ColumnType.Dynamic,
    autoHeight: record.flag(MTextField.HasAutoHeight),
    reversed: record.flag(MTextField.HasReversedColumns),
    count: record.number(MTextField.ColumnCount),
    width: record.number(MTextField.ColumnWidth),
    gutter: record.number(MTextField.Gutter),
    height: record.number(MTextField.ColumnHeight),
    heights: record.listedNumbers(MTextField.ColumnHeights),
  };
}
