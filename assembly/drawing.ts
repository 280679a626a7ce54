// The drawing kernel: from the bytes of a DWG, or the pairs of a DXF, to records of entities and to a Scene of a plan.
// src/kernel/drawing/interface.ts documents its exports and its imports.
//
// An instance holds one drawing. All that lasts from one call to the next lies in memory and not in globals, so that
// TypeScript can put a drawing aside by copying that memory.
import { Progress } from '../src/kernel/drawing/compose-layout';
import { Space } from '../src/kernel/drawing/dwg-layout';
import { Kind, MISSING_MEMBER, StoredType } from '../src/kernel/drawing/entity-layout';
import { rewind, watchGrowth } from './base/arena';
import { clearVariants, variantOf } from './compose/groups';
import { drawMembers } from './compose/entities';
import { clearLetters, forgetLetters, letterWithNumber } from './compose/letters';
import { progress, publish } from './compose/output';
import { clearScopes, enterScope, forgetScopes, leaveScope, propertiesAt } from './compose/scope';
import { setLogging } from './compose/text-log';
import { drawSelection, selectMembers } from './compose/windows';
import { OBJECTS } from './dwg/bits';
import * as dwgBlocks from './dwg/blocks';
import { decodeAsInsert } from './dwg/decode';
import { entryWithKey } from './dwg/dictionaries';
import { forgetApplications } from './dwg/extended-data';
import { prepareMembers } from './dwg/members';
import { asNumber, describeObject, locate, object, openObject, prepareObjects, reference } from './dwg/object';
import { handleAt, indexOf } from './dwg/object-map';
import * as dxfBlocks from './dxf/blocks';
import { decodeAs } from './dxf/decode';
import { forgetGroups } from './dxf/groups';
import { dxf } from './dxf/pairs';
import { classifyRecords } from './dxf/records';
import { characters } from './entity/characters';
import { setFormat } from './entity/format';
import { memoryGrew } from './entity/host';
import { dropMembers, memberAt, memberCount, members, setMember } from './entity/members';
import { decode, handleOfMember, listBlock, typeOfMember } from './entity/reader';
import { lists } from './entity/record';
import { forgetTraits } from './entity/traits';

export { allocate, allocateZeroed, mark } from './base/arena';
export { drawGivenMText, drawGivenText, PLANE } from './compose/given-text';
export { addFont, addFormat, addLetter, addParagraphFormat, reserveRecoded } from './compose/letters';
export { PROGRESS } from './compose/output';
export { addProperties, addSetting } from './compose/scope';
export { reserveWindows } from './compose/windows';
export { OBJECTS } from './dwg/bits';
export { decodeBlockHeader, nextNamedBlock } from './dwg/blocks';
export { reserveKey } from './dwg/dictionaries';
export { alignBytes } from './dwg/fields';
export { HEAD } from './dwg/object';
export { readObjectMap } from './dwg/object-map';
export { reservePage, unpackPage } from './dwg/pages';
export { reserveClasses, reserveSection } from './dwg/section';
export { addRange, defineBlock } from './dxf/blocks';
export { nextOnPaper } from './dxf/records';
export { reserveCharacters } from './entity/characters';
export { RECORD } from './entity/record';

watchGrowth((): void => memoryGrew());

export function reset(isDwg: bool): void {
  rewind(OBJECTS);
  setFormat(isDwg);
  forgetTraits();
  forgetScopes();
  forgetLetters();
  forgetApplications();
  forgetGroups();
  dwgBlocks.forgetBlocks();
  dxfBlocks.forgetBlocks();
}

// DWG.

export function startObjects(): void {
  prepareObjects();
  prepareMembers();
}

function handleFrom(number: f64): u64 {
  return <u64>(<i64>number);
}

export function indexOfObject(handle: f64): i32 {
  return indexOf(handleFrom(handle));
}

export function handleOfObject(index: i32): f64 {
  return asNumber(handleAt(index));
}

export function typeOfObject(index: i32): i32 {
  return index >= 0 && locate(index) ? object.type : -1;
}

export function openAndDescribe(index: i32): bool {
  if (!openObject(index)) return false;
  describeObject();
  return true;
}

export function nextReference(): f64 {
  return asNumber(reference());
}

export function findEntry(dictionary: f64): f64 {
  return asNumber(entryWithKey(handleFrom(dictionary)));
}

export function addBlockRecord(handle: f64): i32 {
  return dwgBlocks.addBlockRecord(handleFrom(handle));
}

export function markSpace(handle: f64, space: Space): i32 {
  return dwgBlocks.markSpace(handleFrom(handle), space);
}

export function blockWithHandle(handle: f64): i32 {
  return dwgBlocks.blockWithHandle(handleFrom(handle));
}

// DXF.

export function setPairs(codes: usize, values: usize, count: i32, bytes: usize, size: u32): void {
  dxf.codes = codes;
  dxf.values = values;
  dxf.pairCount = count;
  dxf.bytes = bytes;
  dxf.size = size;
}

export function setRecords(records: usize, count: i32): usize {
  dxf.records = records;
  dxf.recordCount = count;
  return classifyRecords();
}

export function setDialect(lacksLineweights: bool, hasNamedPlotStyles: bool): void {
  dxf.lacksLineweights = lacksLineweights;
  dxf.hasNamedPlotStyles = hasNamedPlotStyles;
}

// Records and members.

export function listsAddress(): usize {
  return lists.start;
}

export function charactersAddress(): usize {
  return characters.start;
}

/** The functions below drop the members that they push, which stay readable from this address until the next call. */
export function membersAddress(): usize {
  return members.end;
}

/** Returns how many there were. */
function dropFrom(first: i32): i32 {
  const count = memberCount() - first;
  dropMembers(first);
  return count;
}

export function decodeEntity(member: i32): Kind {
  const first = memberCount();
  const kind = decode(member);
  dropMembers(first);
  return kind;
}

export function decodeObjectAsInsert(index: i32, position: u32): Kind {
  const first = memberCount();
  const kind = decodeAsInsert(index, position);
  dropMembers(first);
  return kind;
}

export function decodeRecordAs(index: i32, type: StoredType, endPair: i32): Kind {
  const first = memberCount();
  const kind = decodeAs(index, type, endPair);
  dropMembers(first);
  return kind;
}

export function listMembers(block: i32, isSorted: bool): i32 {
  const first = memberCount();
  listBlock(block, isSorted);
  return dropFrom(first);
}

export function listViewports(block: i32, isSorted: bool): i32 {
  const first = memberCount();
  let kept = first;
  listBlock(block, isSorted);
  for (let i = first; i < memberCount(); i++)
    if (typeOfMember(memberAt(i)) == StoredType.Viewport) setMember(kept++, memberAt(i));
  dropMembers(kept);
  return dropFrom(first);
}

export function findMember(block: i32, handle: f64): i32 {
  const first = memberCount();
  let member = MISSING_MEMBER;
  listBlock(block, false);
  for (let i = first; i < memberCount() && member == MISSING_MEMBER; i++)
    if (handleOfMember(memberAt(i)) == handleFrom(handle)) member = memberAt(i);
  dropMembers(first);
  return member;
}

// Composing. Each function that draws publishes its output.

export function beginPass(logsTexts: bool): void {
  setLogging(logsTexts);
  publish();
  progress.set(Progress.Hidden, 0);
  dropMembers(0);
  clearScopes();
  clearLetters();
  clearVariants();
}

export function addressOfProperties(number: i32): usize {
  return propertiesAt(number).addressOf(0);
}

export function addressOfLetter(number: i32): usize {
  return letterWithNumber(number).addressOf(0);
}

export function drawBlock(block: i32, setting: i32, insert: i32, isAnnotation: bool, isSelection: bool): i32 {
  const outer = enterScope(setting, insert, isAnnotation);
  if (isSelection) drawSelection(block);
  else {
    const first = memberCount();
    listBlock(block, true);
    drawMembers(block, first);
    dropMembers(first);
  }
  publish();
  return leaveScope(outer);
}

export function select(block: i32, setting: i32): void {
  const outer = enterScope(setting, -1, false);
  selectMembers(block);
  leaveScope(outer);
}

export function groupOf(block: i32, setting: i32, insert: i32, isAnnotation: bool): i32 {
  const outer = enterScope(setting, insert, isAnnotation);
  const variant = variantOf(block, insert, isAnnotation);
  progress.set(Progress.Depth, variant.depth);
  progress.set(Progress.ViewUses, leaveScope(outer));
  publish();
  return variant.group;
}
