// What composing asks of a drawing, whichever format it has.
import { Application, Common, DictionaryKey, Kind, StoredType } from '../../src/kernel/drawing/entity-layout';
import * as dwgBlocks from '../dwg/blocks';
import { decodeObject, typeOfObject } from '../dwg/decode';
import { keysOf } from '../dwg/dictionaries';
import * as dwgFields from '../dwg/fields';
import * as dxfBlocks from '../dxf/blocks';
import { decodeRecord } from '../dxf/decode';
import { identityOf } from '../dxf/pairs';
import { typeAt } from '../dxf/records';
import * as dxfText from '../dxf/text';
import { blockAt, BlockState } from './blocks';
import { hasEscapes } from './characters';
import { findApplication } from './extended-data';
import { isDwg } from './format';
import { decodeString, keysOfDictionary } from './host';
import { record } from './record';

/** Fills the record. An INSERT also pushes its attributes, which the caller must drop. */
export function decode(member: i32): Kind {
  return isDwg() ? decodeObject(member) : decodeRecord(member);
}

/** Pushes the members of a block, in the order of the file or of drawing. */
export function listBlock(number: i32, isSorted: bool): void {
  if (isDwg()) dwgBlocks.listBlock(number, isSorted);
  else dxfBlocks.listBlock(number, isSorted);
}

export function typeOfMember(member: i32): StoredType {
  return isDwg() ? typeOfObject(member) : typeAt(member);
}

export function handleOfMember(member: i32): u64 {
  return isDwg() ? dwgBlocks.handleOfObject(member) : dxfBlocks.handleOfRecord(member);
}

/** This is equal for equal names. */
export function identityOfName(field: i32): u64 {
  return isDwg() ? <u64>(<i64>record.number(field)) : identityOf(record.integer(field));
}

/** The number of the block that a field names, or -1. */
export function blockNamedBy(field: i32): i32 {
  return isDwg() ? dwgBlocks.blockWithHandle(identityOfName(field)) : dxfBlocks.blockWithName(record.integer(field));
}

/** Whether a block is there, is whole and is no external reference. */
export function isSoundBlock(number: i32): bool {
  if (number < 0) return false;
  if (blockAt(number).state == BlockState.Unread) dwgBlocks.decodeBlockHeader(number);
  return blockAt(number).state == BlockState.Sound;
}

/** The `DictionaryKey`s of the entity that was just decoded. */
export function dictionaryKeys(kind: Kind): i32 {
  if (!record.flag(Common.Dictionary)) return 0;
  // Text with columns has a context without being annotative.
  const ignored = kind == Kind.MText && !findApplication(Application.Annotative) ? DictionaryKey.AnnotationContexts : 0;
  const keys = isDwg()
    ? keysOf(identityOfName(Common.Dictionary))
    : keysOfDictionary(record.integer(Common.Dictionary));
  return keys & ~ignored;
}

/** No fewer than the characters of a string. */
export function stringLength(field: i32): i32 {
  return isDwg() ? record.integer(field + 1) : dxfText.stringLength(field);
}

/** Fills `characters` from a string of the record. TypeScript knows the code pages and the escapes. */
export function loadCharacters(field: i32): void {
  const isPlain = isDwg() ? dwgFields.loadCharacters(field) : dxfText.loadCharacters(field);
  if (!isPlain || hasEscapes()) decodeString(field);
}
