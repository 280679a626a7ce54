// ACIS data as records, the same for its text form (SAT) and its binary one (SAB). They last until the next data is read.
import { Damage } from '../../../src/kernel/solid-layout';
import { fail } from '../base/damage';
import { scratchList, scratchTable } from '../base/memory';
import { Curve } from '../geometry/curve';
import { Surface } from '../geometry/surface-kinds';
import { REF, startsWith, wordOf } from './words';

export enum ValueKind {
  /** Past the last value. */
  None,
  /** Points and vectors are three of these. */
  Number,
  /** `reversed`, `double` or a finite bound. */
  True,
  False,
  Word,
  /** An opening brace. The values of its subtype follow it. */
  Braces,
  /** Braces that hold `ref n`, which stands for the n-th subtype of the data. */
  Reference,
}

@unmanaged
export class Value {
  kind: ValueKind;
  /** The word, or the index of the subtype, which is -1 for a reference that leads nowhere. */
  index: i32;
  number: f64;
}

/** What stands between a pair of braces: its kind, and then its values. */
@unmanaged
export class Subtype {
  firstValue: i32;
  endValue: i32;
  /** What has been read from it. Many edges or faces may refer to one spline. */
  curve: Curve | null;
  surface: Surface | null;
}

@unmanaged
export class Record {
  /** The last word of its name, which is its base class: `edge` for `tedge-edge`. */
  kind: i32;
  /** The first word: `cone` for `cone-surface`. */
  name: i32;
  /** Its range of `links`, without those that every record starts with. */
  firstLink: i32;
  endLink: i32;
  /** Its range of `values`, without its identifier. */
  firstValue: i32;
  endValue: i32;
  /** The edge or the point that has been made of it, or 0. */
  made: usize;
  /** It has an owner. */
  isTaken: bool;
}

/** From this version on, each record has an identifier and one more pointer. */
const WITH_IDENTIFIERS = 700;
const MAX_DEPTH = 64;
const HYPHEN = 0x2d;

export const records = scratchTable<Record>();
export const values = scratchTable<Value>();
export const subtypes = scratchTable<Subtype>();
/** The numbers of the records that each record points to; -1 is none. */
export const links = scratchList<i32>();

/** The subtypes whose braces are open, innermost last. */
const openSubtypes = scratchList<i32>();
let hasIdentifiers = false;
export let isInRecord = false;

export function beginData(version: i32): void {
  records.clear();
  values.clear();
  subtypes.clear();
  links.clear();
  openSubtypes.clear();
  hasIdentifiers = version >= WITH_IDENTIFIERS;
  isInRecord = false;
}

/** Takes the bytes of its name. Returns false for the mark that ends the data, or that starts its history. */
export function beginRecord(start: usize, end: usize): bool {
  if (startsWith(start, end, 'End-of-') || startsWith(start, end, 'Begin-of-')) return false;
  let firstEnd = start;
  while (firstEnd < end && load<u8>(firstEnd) != HYPHEN) firstEnd++;
  let lastStart = end;
  if (firstEnd < end) while (load<u8>(lastStart - 1) != HYPHEN) lastStart--;
  const record = records.append();
  record.name = wordOf(start, firstEnd);
  record.kind = firstEnd < end ? wordOf(lastStart, end) : record.name;
  record.firstLink = links.length + (hasIdentifiers ? 2 : 1);
  record.firstValue = values.length;
  record.made = 0;
  record.isTaken = false;
  isInRecord = true;
  return true;
}

export function endRecord(): void {
  if (!isInRecord) return;
  while (openSubtypes.length > 0) closeBrace();
  const record = records.last;
  record.endLink = links.length;
  record.endValue = values.length;
  if (hasIdentifiers && record.firstValue < record.endValue) record.firstValue = indexAfter(record.firstValue);
  isInRecord = false;
}

/** The index of the next value that is not within this one. */
export function indexAfter(index: i32): i32 {
  const value = values.at(index);
  return value.kind == ValueKind.Braces ? subtypes.at(value.index).endValue : index + 1;
}

export function addValue(kind: ValueKind, index: i32): void {
  const value = values.append();
  value.kind = kind;
  value.index = index;
}

export function addNumber(number: f64): void {
  const value = values.append();
  value.kind = ValueKind.Number;
  value.number = number;
}

export function addLink(record: i32): void {
  if (openSubtypes.length == 0) links.add(record);
}

export function openBrace(): void {
  if (!isInRecord) return;
  if (openSubtypes.length == MAX_DEPTH) fail(Damage.NestedTooDeeply);
  openSubtypes.add(subtypes.length);
  addValue(ValueKind.Braces, subtypes.length);
  const subtype = subtypes.append();
  subtype.firstValue = values.length;
  subtype.curve = null;
  subtype.surface = null;
}

export function closeBrace(): void {
  if (openSubtypes.length == 0) return;
  const index = openSubtypes.pop();
  const first = subtypes.at(index).firstValue;
  subtypes.at(index).endValue = values.length;
  if (first == values.length || values.at(first).kind != ValueKind.Word || values.at(first).index != REF) return;
  // A reference is no subtype of its own, and is not counted.
  const hasNumber = first + 1 < values.length && values.at(first + 1).kind == ValueKind.Number;
  const target = hasNumber ? values.at(first + 1).number : -1;
  subtypes.length = index;
  values.length = first - 1;
  addValue(ValueKind.Reference, target >= 0 && target < <f64>index ? <i32>target : -1);
}
