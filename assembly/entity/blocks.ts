// The table of a drawing's blocks. A block is known by its place here.
import { Buffer, BUFFER_SIZE } from '../base/arena';

export const enum BlockState {
  Unread,
  Sound,
  /** It is an external reference, or damaged. */
  Unusual,
}

@unmanaged
export class Block {
  baseX: f64;
  baseY: f64;
  baseZ: f64;
  /** How far its content reaches from its base point, or 0 until that is known. */
  radius: f64;
  state: BlockState;
  /** In a DWG, the index of its object or -1. In a DXF, the index of its first range of records. */
  source: i32;
  /** In a DWG, the space that it is, or 0. In a DXF, how many ranges it has. */
  extent: i32;
  /** In a DXF, the pairs of its table of sort handles. */
  firstSortPair: i32;
  endSortPair: i32;
  /** The pass that the next two fields belong to. */
  pass: i32;
  firstVariant: i32;
  isOpen: i32;
}

const BLOCK_SIZE: usize = 64;
const blocks = changetype<Buffer>(memory.data(BUFFER_SIZE));

/** The result is valid until the next block is added. */
export function blockAt(number: i32): Block {
  return changetype<Block>(blocks.start + <usize>number * BLOCK_SIZE);
}

export function blockCount(): i32 {
  return <i32>(blocks.size / BLOCK_SIZE);
}

export function addBlock(source: i32): i32 {
  const address = blocks.push(BLOCK_SIZE);
  memory.fill(address, 0, BLOCK_SIZE);
  changetype<Block>(address).source = source;
  return blockCount() - 1;
}
