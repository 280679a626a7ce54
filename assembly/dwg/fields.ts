// The compound bit codes of chapter 2 of the ODA specification. Most read straight into a field of the record.
import { R2000, R2004, R2007 } from '../../src/kernel/drawing/dwg-layout';
import { Common } from '../../src/kernel/drawing/entity-layout';
import { Buffer, BUFFER_SIZE } from '../base/arena';
import { Slots } from '../base/slots';
import { vector } from '../base/vector';
import { characters, codeAt, reserveCharacters, toCapital } from '../entity/characters';
import { append, markDamaged, record, setNormal } from '../entity/record';
import { B, BD, BL, BS, position, RC, RD, RS, seek, unsignedBS } from './bits';
import { asNumber, fits, object, reference } from './object';
import { file } from './section';

/** Returns `count` if that many items of at least `bits` each can still follow. If not, the entity is damaged. */
export function counted(count: i32, bits: i32): i32 {
  if (fits(count, bits)) return count;
  markDamaged();
  return 0;
}

/** A loop asks this in each round, as its items may be far longer than the least that `counted` allowed for. */
export function hasMore(): bool {
  return position <= object.dataEnd;
}

export function RD2(): v128 {
  const x = RD();
  return vector(x, RD());
}

export function BD2(): v128 {
  const x = BD();
  return vector(x, BD());
}

export function read3BD(row: Slots, field: i32): void {
  row.set(field, BD());
  row.set(field + 1, BD());
  row.set(field + 2, BD());
}

export function skipBDs(count: i32): void {
  for (let i = 0; i < count; i++) BD();
}

export function appendBDs(count: i32): void {
  for (let left = counted(count, 2); left > 0 && hasMore(); left--) append(BD());
}

export function readNormal(field: i32): void {
  const x = BD();
  const y = BD();
  setNormal(field, x, y, BD());
}

/** BT. */
export function readThickness(): void {
  if (file.version < R2000 || !B()) record.set(Common.Thickness, BD());
}

/** BE. */
export function readExtrusion(): void {
  if (file.version < R2000 || !B()) readNormal(Common.Normal);
}

export function readName(field: i32): void {
  record.set(field, asNumber(reference()));
}

/** A colour is an index before R2004, and then 32 bits whose top byte says how to take the rest. */
export function CMC(): f64 {
  const index = BS();
  if (file.version < R2004) return abs(index);
  const packed = BL();
  const names = RC();
  if (names & 1) TV();
  if (names & 2) TV();
  return packed;
}

/** The first bit and the number of characters of the string that was passed last. */
let stringStart: u32 = 0;
let stringLength = 0;

function characterBits(): i32 {
  return file.version < R2007 ? 8 : 16;
}

/** Passes over so many characters at the position. */
export function passCharacters(count: i32, end: u32): void {
  stringStart = position;
  stringLength = count;
  if (count > 0 && <u64>position + <u64>(count * characterBits()) > <u64>end) {
    markDamaged();
    stringLength = 0;
  }
  seek(position + stringLength * characterBits());
}

/** Passes over a string. Some writers leave out empty strings at the end. */
export function TV(): void {
  stringLength = 0;
  if (file.version < R2007) {
    if (position < object.dataEnd) passCharacters(unsignedBS(), object.dataEnd);
  } else if (object.stringPosition < object.stringEnd) {
    const back = position;
    seek(object.stringPosition);
    passCharacters(unsignedBS(), object.stringEnd);
    object.stringPosition = position;
    seek(back);
  }
}

export function readString(field: i32): void {
  TV();
  record.set(field, stringStart);
  record.set(field + 1, stringLength);
}

function nextCharacter(): i32 {
  return file.version < R2007 ? RC() : RS();
}

/** Whether the string that was passed last is `capitals`, in any letter case. A zero ends a string. */
export function stringIs(capitals: string): bool {
  return stringMatches(changetype<usize>(capitals), capitals.length);
}

/** The same for so many capitals in UTF-16 at an address. */
export function stringMatches(capitals: usize, length: i32): bool {
  if (stringLength < length) return false;
  const back = position;
  seek(stringStart);
  let matched = 0;
  while (matched < length && toCapital(nextCharacter()) == <i32>load<u16>(capitals + 2 * matched)) matched++;
  const isEqual = matched == length && (stringLength == length || nextCharacter() == 0);
  seek(back);
  return isEqual;
}

/** Whether the string that was passed last has `capitals` in it, in any letter case. Its first letter must not recur. */
export function stringHolds(capitals: string): bool {
  const back = position;
  let matched = 0;
  seek(stringStart);
  for (let left = stringLength; left > 0 && matched < capitals.length; left--) {
    const character = toCapital(nextCharacter());
    matched = character == codeAt(capitals, matched) ? matched + 1 : i32(character == codeAt(capitals, 0));
  }
  seek(back);
  return matched == capitals.length;
}

/** Fills `characters` from a string of the record. False if it has bytes that only its code page explains. */
export function loadCharacters(field: i32): bool {
  let count = record.integer(field + 1);
  let out = reserveCharacters(count);
  let all = 0;
  seek(<u32>record.number(field));
  for (let character: i32; count > 0 && (character = inline.always(nextCharacter())) != 0; count--, out += 2) {
    store<u16>(out, character);
    all |= character;
  }
  characters.end = out;
  return file.version >= R2007 || all < 0x80;
}

const aligned = changetype<Buffer>(memory.data(BUFFER_SIZE));

/** Copies so many bytes, which may start at any bit of the byte at `source`. Returns the address of the copy. */
export function alignBytes(source: usize, firstBit: i32, count: usize): usize {
  const target = aligned.reset(count + 16);
  for (let done: usize = 0; done < count; done += 16) {
    const high = i8x16.shl(v128.load(source + done), firstBit);
    // A shift is taken modulo 8, so one by 8 has to be made in two steps.
    const low = i8x16.shr_u(i8x16.shr_u(v128.load(source + done, 1), 1), 7 - firstBit);
    v128.store(target + done, v128.or(high, low));
  }
  return target;
}
