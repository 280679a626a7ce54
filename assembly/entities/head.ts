// What all entities of R2000 and later start with, as src/input/autocad/read/dwg/object.ts reads it.
import { B, BB, BD, BL, BS, H, position, RC, RL, RS, seek } from './bits';
import { traits } from './traits';

export const R2004 = 1018;
export const R2007 = 1021;
export const R2010 = 1024;
export const R2013 = 1027;
/** In place of a linetype, a plot style or a material: a handle follows. */
const BY_HANDLE = 3;
const HAS_RGB = 0x8000;
const HAS_BOOK_COLOR = 0x4000;
const HAS_TRANSPARENCY = 0x2000;
const DICTIONARY = 0x2a;
const FIRST_CONTROL = 0x30;
const OLE2FRAME = 0x4a;
const LWPOLYLINE = 0x4d;
const HATCH = 0x4e;
const MAX_REACTORS = 256;

/** For the CRC-16 with the polynomial 0xA001, reflected: what a byte adds with 0 to 3 more after it. */
const crcTables = memory.data(4 * 256 * 2);
for (let i = 0; i < 4 * 256; i++) {
  let crc: u32 = i < 256 ? i : load<u16>(crcTables + ((i - 256) << 1));
  for (let bit = 0; bit < 8; bit++) crc = (crc >> 1) ^ (crc & 1 ? 0xa001 : 0);
  store<u16>(crcTables + (i << 1), crc);
}

export let version = 0;
let checksCrc = false;
export let type = 0;
/** It has no extension dictionary, so it looks the same at every scale, and no hyperlink. */
export let isPlain = false;
/** The entity that follows it in its owner; in R2000 only. */
export let next: i64 = 0;
let dataEnd: u32 = 0;
/** Where the next handle is, and where the handles end. */
let handles: u32 = 0;
let handlesEnd: u32 = 0;

export function setDialect(release: i32, crc: bool): void {
  version = release;
  checksCrc = crc;
}

export function hasOverrun(): bool {
  return position > dataEnd || handles > handlesEnd;
}

/** Whether that many items of at least `bits` each can still follow. */
export function fits(count: i32, bits: i32): bool {
  return count >= 0 && <u64>position + <u64>count * <u64>bits <= <u64>dataEnd;
}

function share(table: u32, byte: u32): u32 {
  return load<u16>(crcTables + (table << 9) + ((byte & 255) << 1));
}

function crcOf(at: usize, end: usize): u32 {
  let crc: u32 = 0xc0c1;
  for (; at + 4 <= end; at += 4) {
    const word = load<u32>(at) ^ crc;
    crc = share(3, word) ^ share(2, word >> 8) ^ share(1, word >> 16) ^ share(0, word >> 24);
  }
  for (; at < end; at++) crc = (crc >> 8) ^ share(0, crc ^ load<u8>(at));
  return crc;
}

function reference(own: u64): u64 {
  if (handles > handlesEnd) return 0;
  const back = position;
  seek(handles);
  const handle = H(own);
  handles = position;
  seek(back);
  return handle;
}

/** Leaves the position at the data of the entity's own type. False if its checksum is wrong, or cannot be found. */
export function readHead(object: usize, handle: u64): bool {
  isPlain = false;
  next = -1;
  seek((<u32>object) << 3);
  const size = RS();
  let handleBits = version >= R2010 ? RC() : 0;
  if (handleBits & 0x80) handleBits = (handleBits & 0x7f) | (RC() << 7);
  if (handleBits >> 14) return false;
  const start = position;
  handlesEnd = start + 8 * size;
  if (checksCrc && crcOf(object, handlesEnd >> 3) != <u32>load<u16>(handlesEnd >> 3)) return false;
  const form = version >= R2010 ? BB() : -1;
  type = form < 0 ? BS() : form == 0 ? RC() : form == 1 ? RC() + 0x1f0 : RS();
  const isKnownEntity =
    type < FIRST_CONTROL ? type != DICTIONARY : type == OLE2FRAME || type == LWPOLYLINE || type == HATCH;
  // In R2000, what its owner lists must be an entity, and leads to the next.
  if (!isKnownEntity && version >= R2004) return true;
  handles = dataEnd = version >= R2010 ? handlesEnd - handleBits : start + RL();
  if (dataEnd >= position && dataEnd <= handlesEnd && (version < R2007 || hasNoStrings()) && H(0) == handle)
    readCommon(handle);
  return true;
}

function hasNoStrings(): bool {
  const back = position;
  seek(--dataEnd);
  const hasStrings = B();
  seek(back);
  return !hasStrings;
}

function skipBytes(count: i32): bool {
  if (!fits(count, 8)) return false;
  seek(position + 8 * count);
  return true;
}

/** Whether an application's data starts with a string, and that with the h of http or the m of mailto. */
function startsAsLink(): bool {
  const back = position;
  const isString = RC() == 0;
  // Its length, and before R2007 its code page.
  seek(position + (version < R2007 ? 24 : 16));
  const letter = RC() | 0x20;
  seek(back);
  return isString && (letter == 0x68 || letter == 0x6d);
}

function readCommon(handle: u64): void {
  let mayHaveLink = false;
  for (let size = BS(); size > 0; size = BS()) {
    H(0);
    if (startsAsLink()) mayHaveLink = true;
    if (!skipBytes(size)) return;
  }
  // Proxy graphics.
  if (B() && (version >= R2010 || !skipBytes(RL()))) return;
  const isOwned = BB() == 0;
  const reactors = BL();
  const hasDictionary = version < R2004 || !B();
  if (version >= R2013) B();
  if (<u32>reactors > <u32>MAX_REACTORS) return;
  for (let i = isOwned ? -1 : 0; i < reactors; i++) reference(handle);
  const dictionary = hasDictionary ? reference(handle) : 0;
  let follower = handle + 1;
  if (version < R2004 && !B()) {
    reference(handle);
    follower = reference(handle);
  }
  const color = BS();
  const flags = version < R2004 ? 0 : color;
  store<u64>(traits, flags & HAS_BOOK_COLOR ? reference(handle) : flags & HAS_RGB ? <u64>(<u32>BL()) : 0);
  store<i32>(traits, flags & HAS_TRANSPARENCY ? BL() : 0, 8);
  store<f64>(traits, BD(), 16);
  store<u64>(traits, reference(handle), 24);
  const linetype = BB();
  const plotStyle = BB();
  store<u64>(traits, linetype == BY_HANDLE ? reference(handle) : 0, 32);
  if (version >= R2007) {
    // The material, and the shadow flags.
    if (BB() == BY_HANDLE) reference(handle);
    RC();
  }
  store<u64>(traits, plotStyle == BY_HANDLE ? reference(handle) : 0, 40);
  // Three visual styles.
  if (version >= R2010) for (let i = 0; i < 3; i++) if (B()) reference(handle);
  const invisible = BS() & 1;
  store<i32>(traits, color | (RC() << 16) | (linetype << 24) | (plotStyle << 26) | (invisible << 28), 12);
  if (hasOverrun()) return;
  next = <i64>follower;
  isPlain = dictionary == 0 && !mayHaveLink;
}
