// The surroundings in which the entities of one block are drawn, and their resolved properties. TypeScript resolves
// ByLayer, ByBlock and layer 0, once for each combination.
import { INHERITED_BITS, NONE, Properties, Setting, UNKNOWN } from '../../src/kernel/drawing/compose-layout';
import { Common } from '../../src/kernel/drawing/entity-layout';
import { Buffer, BUFFER_SIZE } from '../base/arena';
import { ABSENT, HASH_MAP_SIZE, HashMap } from '../base/hash-map';
import { Slots } from '../base/slots';
import { record } from '../entity/record';
import { findStyle, recolor, resolveProperties } from './composer';
import { publish } from './output';
import { addRow, rowOf } from './table';

@unmanaged
class Scope {
  /** The number of its `Setting`. */
  setting: i32;
  /** The properties of the INSERT that places the block, or `NONE` for a whole space. */
  insert: i32;
  /** Within a dimension, fills are arrowheads. */
  isAnnotation: i32;
  /** What its entities have used so far, as `Uses`. */
  uses: i32;
}

/** This is one vector, so a caller saves it in a local. */
export const SCOPE = memory.data(16, 16);
export const scope = changetype<Scope>(SCOPE);

const settings = changetype<Buffer>(memory.data(BUFFER_SIZE));
const properties = changetype<Buffer>(memory.data(BUFFER_SIZE));
/** What `resolveProperties` and `recolor` have answered. */
const resolved = changetype<HashMap>(memory.data(HASH_MAP_SIZE));
const recolored = changetype<HashMap>(memory.data(HASH_MAP_SIZE));

const INHERITED_MASK = (1 << INHERITED_BITS) - 1;

export function forgetScopes(): void {
  resolved.forget();
  recolored.forget();
}

export function clearScopes(): void {
  settings.clear();
  properties.clear();
  resolved.clear();
  recolored.clear();
}

export function addSetting(): usize {
  return addRow(settings, Setting.Size);
}

export function addProperties(): usize {
  return addRow(properties, Properties.Size);
}

export function setting(): Slots {
  return rowOf(settings, Setting.Size, scope.setting);
}

export function propertiesAt(number: i32): Slots {
  return rowOf(properties, Properties.Size, number);
}

/** Returns the scope that it replaces. */
export function enterScope(settingNumber: i32, insert: i32, isAnnotation: bool): v128 {
  const outer = v128.load(SCOPE);
  v128.store(SCOPE, i32x4(settingNumber, insert, isAnnotation, 0));
  return outer;
}

/** Returns the `Uses` of the scope that it leaves. */
export function leaveScope(outer: v128): i32 {
  const uses = scope.uses;
  v128.store(SCOPE, outer);
  return uses;
}

/** Returns the number of the properties of the entity in the record, or `NONE` if they cannot be found. */
export function resolve(member: i32, isInsert: bool): i32 {
  const traits = record.integer(Common.Traits);
  const isApart = isInsert && setting().flag(Setting.HasRules);
  const key = ((<u64>scope.setting) << 33) | ((<u64>isApart) << 32) | (<u64>traits);
  // Most traits inherit nothing, and then one answer serves every INSERT.
  const insertKey = <u64>(scope.insert - NONE + 1);
  let answer = resolved.get(key);
  if (answer != ABSENT && answer & INHERITED_MASK) answer = resolved.get(key, insertKey);
  if (answer == ABSENT) {
    answer = resolveProperties(scope.setting, scope.insert, traits, member, isApart);
    if (answer == NONE) return NONE;
    resolved.set(key, 0, answer);
    if (answer & INHERITED_MASK) resolved.set(key, insertKey, answer);
  }
  scope.uses |= answer & INHERITED_MASK;
  return answer >> INHERITED_BITS;
}

function styleOf(number: i32, field: Properties): i32 {
  if (propertiesAt(number).integer(field) == UNKNOWN) {
    publish();
    findStyle(number, field == Properties.LineStyle);
  }
  return propertiesAt(number).integer(field);
}

/** The result is `NONE` if the linetype is damaged. */
export function lineStyle(number: i32): i32 {
  return inline.always(styleOf(number, Properties.LineStyle));
}

/** For text, fills and hatches, which no linetype applies to. */
export function solidStyle(number: i32): i32 {
  return inline.always(styleOf(number, Properties.SolidStyle));
}

/** The solid style of these properties in a packed colour, or in `PAPER_COLOR`. */
export function coloredStyle(number: i32, color: i32): i32 {
  const key = ((<u64>number) << 32) | (<u64>(<u32>color));
  const insertKey = <u64>(scope.insert - NONE);
  let answer = recolored.get(key, insertKey);
  if (answer == ABSENT) {
    publish();
    answer = recolored.set(key, insertKey, recolor(scope.setting, scope.insert, number, color));
  }
  scope.uses |= answer & INHERITED_MASK;
  return answer >> INHERITED_BITS;
}
