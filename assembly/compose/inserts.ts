// The entities that are drawn from a block, where that block is seen from straight above or below. Each function returns
// false if it has to leave the entity to TypeScript, which also says what is wrong if a limit has been reached.
import { CYCLE, NONE, Progress, Setting } from '../../src/kernel/drawing/compose-layout';
import { Common, DimensionField, InsertField } from '../../src/kernel/drawing/entity-layout';
import { INSTANCE, INSTANCE_HEADER_LENGTH } from '../../src/scene/layout';
import { add, scale, subtract, xOf, yOf } from '../base/vector';
import { blockAt } from '../entity/blocks';
import { axes, Axis, findAxes } from '../entity/object-plane';
import { blockNamedBy, isSoundBlock } from '../entity/reader';
import { record } from '../entity/record';
import * as trigonometry from '../entity/trigonometry';
import { variantOf } from './groups';
import { addTo, endItem, progress, put } from './output';
import { scope, setting } from './scope';

/** The Scene's data for a line, in which the limit on expansion is stated. */
const LINE_LENGTH: f64 = 4;

const enum Placed {
  No,
  /** The block has nothing to draw. */
  Empty,
  Yes,
}

export function isArray(): bool {
  return !(record.number(InsertField.Columns) <= 1 && record.number(InsertField.Rows) <= 1);
}

/** Maps a point through three columns. */
function project(x: v128, y: v128, z: v128, point: v128, height: f64): v128 {
  return add(add(scale(x, xOf(point)), scale(y, yOf(point))), scale(z, height));
}

function sumOfSizes(v: v128): f64 {
  return abs(xOf(v)) + abs(yOf(v));
}

export function placeInsert(properties: i32): bool {
  if (isArray()) return false;
  findAxes(record, Common.Normal);
  const x = axes.point(Axis.X);
  const y = axes.point(Axis.Y);
  const z = axes.point(Axis.Z);
  const rotation = record.number(InsertField.Rotation);
  const cos = rotation == 0 ? 1 : trigonometry.cos(rotation);
  const sin = rotation == 0 ? 0 : trigonometry.sin(rotation);
  const placed = place(
    blockNamedBy(InsertField.Block),
    properties,
    scope.isAnnotation != 0,
    scale(add(scale(x, cos), scale(y, sin)), record.number(InsertField.Scale)),
    scale(subtract(scale(y, cos), scale(x, sin)), record.number(InsertField.Scale + 1)),
    scale(z, record.height(InsertField.Scale)),
    project(x, y, z, record.point(InsertField.Position), record.height(InsertField.Position)),
  );
  return placed != Placed.No;
}

/** The block lies in the dimension's own plane, at a height of 0. TypeScript draws a dimension whose block is empty. */
export function placeDimension(properties: i32): bool {
  findAxes(record, Common.Normal);
  const x = axes.point(Axis.X);
  const y = axes.point(Axis.Y);
  const z = axes.point(Axis.Z);
  const height = record.height(DimensionField.TextPosition) || record.height(DimensionField.BlockOffset);
  const position = project(x, y, z, record.point(DimensionField.BlockOffset), height);
  return place(blockNamedBy(DimensionField.Block), properties, true, x, y, z, position) == Placed.Yes;
}

/** The block's axes land on `x`, `y` and `z`, and its base point on `position`. This overwrites the record. */
function place(number: i32, properties: i32, isAnnotation: bool, x: v128, y: v128, z: v128, position: v128): Placed {
  // While height plays no part, one plan of the block serves every placement.
  const isUpright = sumOfSizes(z) <= 1e-10 * (sumOfSizes(x) + sumOfSizes(y));
  const levelsLeft = setting().number(Setting.MaxNesting) - progress.number(Progress.Nesting);
  if (!isUpright || levelsLeft < 1 || !isSoundBlock(number)) return Placed.No;
  const variant = variantOf(number, properties, isAnnotation);
  if (variant.group == NONE) return Placed.Empty;
  if (variant.group == CYCLE || variant.depth > levelsLeft) return Placed.No;
  const expansion = progress.number(Progress.Expansion) + variant.expansion + INSTANCE_HEADER_LENGTH;
  if (expansion / LINE_LENGTH > setting().number(Setting.MaxExpansion)) return Placed.No;

  const block = blockAt(number);
  const base = add(add(scale(x, block.baseX), scale(y, block.baseY)), scale(z, block.baseZ));
  const instance = put(INSTANCE_HEADER_LENGTH);
  instance.setXY(0, x);
  instance.setXY(2, y);
  instance.setXY(4, subtract(position, base));
  // The factor for dash lengths.
  instance.set(6, 1);
  if (!endItem(INSTANCE, variant.group)) return Placed.No;
  addTo(Progress.Expansion, variant.expansion);
  progress.set(Progress.Deepest, max(progress.number(Progress.Deepest), variant.depth));
  return Placed.Yes;
}
