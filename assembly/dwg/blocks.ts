// BLOCK_RECORD, which section 20.4.52 of the ODA specification calls the block header.
import { R2000, R2004, R2007, Space } from '../../src/kernel/drawing/dwg-layout';
import { BlockHeader, MISSING_MEMBER, StoredType } from '../../src/kernel/drawing/entity-layout';
import { ABSENT, HASH_MAP_SIZE, HashMap } from '../base/hash-map';
import { addBlock, blockAt, blockCount, BlockState } from '../entity/blocks';
import { characterAt, characterCount, toCapital } from '../entity/characters';
import { beginRanks, sortMembers } from '../entity/draw-order';
import { objectIsDamaged } from '../entity/host';
import { dropMembers, memberCount } from '../entity/members';
import { clearDamage, isDamaged, record } from '../entity/record';
import { B, BB, BL, BS } from './bits';
import { readSortTable } from './dictionaries';
import { loadCharacters, read3BD, readString } from './fields';
import { beginListing, pushMembers, pushOwned } from './members';
import { handlesFit, hasOverrun, object, openObject, reference, storedType } from './object';
import { handleAt, indexOf } from './object-map';
import { file } from './section';

const ASTERISK = 0x2a;

/** The number of each block, by its handle. */
const numbers = changetype<HashMap>(memory.data(HASH_MAP_SIZE));
/** How many members the header that was read last lists. */
let memberTotal = 0;

export function forgetBlocks(): void {
  numbers.forget();
}

/** Adds the next entry of the file's table of blocks. One that is null or comes again only takes up its number. */
export function addBlockRecord(handle: u64): i32 {
  const index = handle == 0 || numbers.get(handle) != ABSENT ? -1 : indexOf(handle);
  const number = addBlock(index);
  if (index >= 0) numbers.set(handle, 0, number);
  return number;
}

/** Says that a block is the model or the first sheet, and returns its number. The table may lack it. */
export function markSpace(handle: u64, space: Space): i32 {
  let number = numbers.get(handle);
  if (number == ABSENT || blockAt(number).extent != Space.Owned) number = addBlockRecord(handle);
  blockAt(number).extent = space;
  return number;
}

/** The result is -1 if the table has no such block. */
export function blockWithHandle(handle: u64): i32 {
  return max(numbers.get(handle), -1);
}

/** Decodes a header into the record, and leaves its handle stream at its members. False if it is damaged. */
export function decodeBlockHeader(number: i32): bool {
  clearDamage();
  const index = blockAt(number).source;
  blockAt(number).state = BlockState.Unusual;
  if (!openObject(index) || storedType() != StoredType.BlockRecord) return false;
  readString(BlockHeader.Name);
  // Whether it comes from an external reference, and from which.
  if (file.version < R2007) B();
  BS();
  if (file.version < R2007) B();
  reference();
  // Whether it is anonymous, and whether it has attributes.
  BB();
  const isAttached = B();
  const isOverlay = B();
  const isXref = isAttached || isOverlay;
  record.setFlag(BlockHeader.IsXref, isXref);
  record.setFlag(BlockHeader.IsOverlay, isOverlay);
  // Whether it is loaded.
  if (file.version >= R2000) B();
  memberTotal = file.version >= R2004 && !isXref ? BL() : 0;
  if (!handlesFit(memberTotal)) return false;
  read3BD(record, BlockHeader.Base);
  readString(BlockHeader.Path);
  // Its BLOCK entity.
  reference();
  if (hasOverrun() || isDamaged) return false;
  const block = blockAt(number);
  block.baseX = record.number(BlockHeader.Base);
  block.baseY = record.number(BlockHeader.Base + 1);
  block.baseZ = record.height(BlockHeader.Base);
  if (!isXref) block.state = BlockState.Sound;
  return true;
}

/** Anonymous blocks are stored as an asterisk and a letter. Returns the first other block from `number` on, or -1. */
export function nextNamedBlock(number: i32): i32 {
  for (; number < blockCount(); number++) {
    if (blockAt(number).source < 0) continue;
    if (!decodeBlockHeader(number)) return number;
    loadCharacters(BlockHeader.Name);
    const isAnonymous =
      characterCount() == 2 && characterAt(0) == ASTERISK && <u32>(toCapital(characterAt(1)) - 0x41) < 26;
    if (!isAnonymous) return number;
  }
  return -1;
}

export function handleOfObject(member: i32): u64 {
  return member == MISSING_MEMBER ? 0 : handleAt(member);
}

export function listBlock(number: i32, isSorted: bool): void {
  const first = memberCount();
  const index = blockAt(number).source;
  const space = blockAt(number).extent;
  const hasHeader = decodeBlockHeader(number);
  if (hasHeader && record.flag(BlockHeader.IsXref)) return;
  const dictionary = hasHeader ? object.dictionary : 0;
  const isWhole = hasHeader && pushMembers(index, memberTotal);
  if (!hasHeader || isDamaged) {
    if (index >= 0) objectIsDamaged(index);
    dropMembers(first);
    beginListing();
  }
  if (!isWhole || isDamaged) pushOwned(index, space);
  beginRanks();
  if (isSorted && dictionary != 0 && readSortTable(dictionary)) sortMembers(first, handleOfObject);
}
