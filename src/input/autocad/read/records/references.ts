/** The entities that are drawn from a block, from their records. */
import { Common, DimensionField, DimensionType, InsertField } from '../../../../kernel/drawing/entity-layout.js';
import type { DimensionGeometry } from '../../model/dimension.js';
import type { Dimension, Insert, InsertArray } from '../../model/entities.js';
import type { Handle, Traits } from '../../model/traits.js';
import type { Database } from '../groups/database.js';
import { withOverrides } from '../groups/dimension-style.js';
import type { Groups } from '../groups/groups.js';
import { NO_ATTRIBUTES, readClip } from '../groups/insert.js';
import type { EntityRecord } from './record.js';

/** It has no attributes yet. */
export function insertOf(record: EntityRecord, handle: Handle, traits: Traits, database: Database): Insert {
  return {
    type: 'INSERT',
    handle,
    traits,
    block: record.name(InsertField.Block),
    position: record.point(InsertField.Position),
    scale: record.point(InsertField.Scale),
    rotation: record.number(InsertField.Rotation),
    normal: record.normal(Common.Normal),
    array: arrayOf(record),
    attributes: NO_ATTRIBUTES,
    clip: readClip(record.handle(Common.Dictionary), database),
  };
}

function arrayOf(record: EntityRecord): InsertArray | undefined {
  const columns = record.number(InsertField.Columns);
  const rows = record.number(InsertField.Rows);
  if (columns <= 1 && rows <= 1) return undefined;
  return {
    columns: Math.max(columns, 1),
    rows: Math.max(rows, 1),
    columnSpacing: record.number(InsertField.ColumnSpacing),
    rowSpacing: record.number(InsertField.RowSpacing),
  };
}

/** `extendedData` holds the variables in which it departs from its style. */
export function dimensionOf(
  record: EntityRecord,
  handle: Handle,
  traits: Traits,
  database: Database,
  extendedData: Groups,
): Dimension {
  const measurement = record.number(DimensionField.Measurement);
  return {
    type: 'DIMENSION',
    handle,
    traits,
    block: record.name(DimensionField.Block),
    blockOffset: record.point(DimensionField.BlockOffset),
    normal: record.normal(Common.Normal),
    geometry: geometryOf(record),
    style: withOverrides(database.dimensionStyle(record.name(DimensionField.Style)), extendedData, database),
    text: record.text(DimensionField.Content),
    textPosition: record.flag(DimensionField.HasTextPosition) ? record.point(DimensionField.TextPosition) : undefined,
    textMoved: record.flag(DimensionField.IsTextMoved),
    textRotation: record.number(DimensionField.TextRotation),
    horizontalDirection: record.number(DimensionField.HorizontalDirection),
    measurement: measurement === -1 || Number.isNaN(measurement) ? undefined : measurement,
    flipFirstArrow: record.flag(DimensionField.FlipsFirstArrow),
    flipSecondArrow: record.flag(DimensionField.FlipsSecondArrow),
  };
}

function geometryOf(record: EntityRecord): DimensionGeometry {
  const main = record.point(DimensionField.MainPoint);
  const first = record.point(DimensionField.FirstPoint);
  const second = record.point(DimensionField.SecondPoint);
  const third = record.point(DimensionField.ThirdPoint);
  const leaderLength = record.number(DimensionField.LeaderLength);
  const type = record.number(DimensionField.Type);
  switch (type) {
    case DimensionType.ArcLength:
      return { kind: 'arc-length', center: third, first, second, onArc: main };
    case DimensionType.JoggedRadius:
      return { kind: 'jogged-radius', center: main, onCurve: third, shownCenter: first, jog: second };
    case DimensionType.TwoLines: {
      const onArc = record.point(DimensionField.ArcPoint);
      return { kind: 'angle-of-lines', first: [first, second], second: [third, main], onArc };
    }
    case DimensionType.Diameter:
      return { kind: 'diameter', opposite: main, onCurve: third, leaderLength };
    case DimensionType.Radius:
      return { kind: 'radius', center: main, onCurve: third, leaderLength };
    case DimensionType.ThreePoints:
      return { kind: 'angle-of-points', center: third, first, second, onArc: main };
    case DimensionType.Ordinate: {
      const axis = record.flag(DimensionField.IsXOrdinate) ? 'x' : 'y';
      return { kind: 'ordinate', axis, origin: main, feature: first, leaderEnd: second };
    }
    default:
      return {
        kind: type === DimensionType.Aligned ? 'aligned' : 'linear',
        first,
        second,
        onLine: main,
        rotation: record.number(DimensionField.Rotation),
        oblique: record.number(DimensionField.Oblique),
      };
  }
}
