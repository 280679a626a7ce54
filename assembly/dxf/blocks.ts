// The blocks of a DXF. TypeScript finds them, and describes each here when it is first needed.
import { StoredType } from '../../src/kernel/drawing/entity-layout';
import { Buffer, BUFFER_SIZE } from '../base/arena';
import { ABSENT, HASH_MAP_SIZE, HashMap } from '../base/hash-map';
import { addBlock, blockAt, blockCount, BlockState } from '../entity/blocks';
import { beginRanks, setRank, sortMembers } from '../entity/draw-order';
import { blockNamed } from '../entity/host';
import { memberCount, pushMember } from '../entity/members';
import { nextPair } from './groups';
import { firstPairOf, groupCode, handleOf, identityOf } from './pairs';
import { endOfEntity, typeAt } from './records';

const HANDLE = 5;
const SORTED_ENTITY = 331;

/** Two i32 for each range: its first record, and the one after its last. */
const ranges = changetype<Buffer>(memory.data(BUFFER_SIZE));
/** The number of each block, by the identity of its name. */
const numbers = changetype<HashMap>(memory.data(HASH_MAP_SIZE));

export function forgetBlocks(): void {
  numbers.forget();
}

/** Returns its number. The sort pairs are those of its SORTENTSTABLE. */
export function defineBlock(x: f64, y: f64, z: f64, isXref: bool, firstSortPair: i32, endSortPair: i32): i32 {
  const number = addBlock(<i32>(ranges.size >> 3));
  const block = blockAt(number);
  block.baseX = x;
  block.baseY = y;
  block.baseZ = z;
  block.state = isXref ? BlockState.Unusual : BlockState.Sound;
  block.firstSortPair = firstSortPair;
  block.endSortPair = endSortPair;
  return number;
}

/** Adds records to the block that was defined last. */
export function addRange(first: i32, end: i32): void {
  const range = ranges.push(8);
  store<i32>(range, first);
  store<i32>(range, end, 4);
  blockAt(blockCount() - 1).extent++;
}

/** The result is -1 if the file has no such block. */
export function blockWithName(pair: i32): i32 {
  if (pair == 0) return -1;
  const identity = identityOf(pair);
  const known = numbers.get(identity);
  return known != ABSENT ? known : numbers.set(identity, 0, blockNamed(pair));
}

export function handleOfRecord(record: i32): u64 {
  const end = firstPairOf(record + 1);
  const pair = nextPair(HANDLE, firstPairOf(record), end);
  return pair < end ? handleOf(pair) : 0;
}

export function listBlock(number: i32, isSorted: bool): void {
  const first = memberCount();
  const block = blockAt(number);
  for (let i = 0; i < block.extent; i++) {
    const range = ranges.start + ((<usize>(block.source + i)) << 3);
    for (let record = load<i32>(range); record < load<i32>(range, 4); record = inline.always(endOfEntity(record)))
      if (typeAt(record) != StoredType.Marker) pushMember(record);
  }
  if (!isSorted) return;
  beginRanks();
  for (let pair = block.firstSortPair; pair + 1 < block.endSortPair; pair++)
    if (groupCode(pair) == SORTED_ENTITY && groupCode(pair + 1) == HANDLE) setRank(handleOf(pair), handleOf(pair + 1));
  sortMembers(first, handleOfRecord);
}
