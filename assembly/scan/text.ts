/** ASCII DXF, in two passes: find the line ends 64 bytes a step, then take the lines two at a time. */
import { Kind, kindOf } from './kinds';
import { CODES, LINE_ENDS, MAX_LINES, SPELLING_BITS, SPELLINGS, VALUES, WINDOW } from './memory';
import { parseNumber } from './number';
import {
  extendString,
  markDamaged,
  openWindow,
  pairCount,
  putNumber,
  putPlainNumber,
  putString,
  retractString,
  SPACE_FLAG,
} from './output';
import { parseUsualNumber } from './usual-number';

const CR: u32 = 0x0d;
const SPACE: u32 = 0x20;
const ZERO: u32 = 0x30;
const NINE: u32 = 0x39;
const NOT_A_CODE: u32 = 0xffff;
const COMMENT: u32 = 999;

/** The spelling 0 belongs in the first slot, so that must not be 0 when it is empty. */
export function forgetSpellings(): void {
  memory.fill(SPELLINGS, 0, 16 << SPELLING_BITS);
  store<u64>(SPELLINGS, 1);
}

/** Scans the whole pairs in the first `length` bytes of the window. Returns how many bytes they take. */
export function scanText(length: u32, fileOffset: u32, terminator: u8): u32 {
  openWindow(fileOffset);
  const lineCount = findLines(WINDOW + length, terminator);
  let line = 0;
  while ((line = scanUsualPairs(line, lineCount)) + 1 < lineCount) {
    const next = scanAnyPair(line, lineCount);
    if (next == line) break;
    line = next;
  }
  return <u32>(lineStart(line) - WINDOW);
}

/** Takes pairs for as long as their code lines are known and their values well formed. Returns where it stopped. */
function scanUsualPairs(line: i32, lineCount: i32): i32 {
  for (; line + 1 < lineCount; line += 2) {
    const start = lineStart(line + 1);
    const spelling = inline.always(spellingOf(line));
    const slot = inline.always(slotOf(spelling));
    if (load<u64>(slot) != spelling) break;
    const code = <u32>load<u16>(slot, 8);
    const kind = <Kind>load<u8>(slot, 10);
    const end = lineEnd(line + 1) - <usize>(load<u8>(lineEnd(line + 1) - 1) == CR);
    if (kind >= Kind.Double) {
      const value = inline.always(parseUsualNumber(start, end));
      if (isNaN(value)) break;
      inline.always(putPlainNumber(code, value));
    } else {
      // A record type that ends in a digit or a blank needs a closer look.
      const last = <u32>load<u8>(end - 1);
      if (code == 0 ? last <= NINE : last == CR && end > start) break;
      inline.always(putString(code, kind, start, <u32>max<i32>(<i32>(end - start), 0)));
    }
  }
  return line;
}

/** A line of up to 8 bytes with its terminator, at the top of a word. A longer line gives no terminator there. */
function spellingOf(line: i32): u64 {
  const bits: u64 = 8 * (lineStart(line + 1) - lineStart(line));
  return load<u64>(lineStart(line)) << (64 - bits);
}

/** In the table of code lines that have been seen. A slot is a u64 spelling, a u16 code and a u8 kind, in 16 bytes. */
function slotOf(spelling: u64): usize {
  return SPELLINGS + 16 * <usize>((spelling * 0x9e3779b97f4a7c15) >> (64 - SPELLING_BITS));
}

/** Takes one pair, or steps over one line. Returns the line after it, or `line` if the window ends too soon. */
function scanAnyPair(line: i32, lineCount: i32): i32 {
  const code = codeAt(line);
  if (code == NOT_A_CODE) return recover(line);
  if (code == COMMENT) return line + 2;
  const kind = kindOf(code);
  if (code != SPACE_FLAG && lineEnd(line) - lineStart(line) < 8) {
    const slot = slotOf(spellingOf(line));
    store<u64>(slot, spellingOf(line));
    store<u32>(slot, code | (kind << 16), 8);
  }

  let valueLine = line + 1;
  const neverEmpty = kind >= Kind.Double || code == 0;
  while (neverEmpty && trimmedEnd(valueLine) == lineStart(valueLine)) if (++valueLine == lineCount) return line;
  const start = lineStart(valueLine);
  let end = neverEmpty ? trimmedEnd(valueLine) : lineEnd(valueLine);
  while (end > start && load<u8>(end - 1) == CR) end--;
  // No record type is a number: this 0 was a value, and the pairs are out of step.
  if (code == 0 && codeAt(valueLine) != NOT_A_CODE) return recover(line);
  if (kind >= Kind.Double) putNumber(code, parseNumber(start, end));
  else putString(code, kind, start, <u32>(end - start));
  return valueLine + 1;
}

/** Fills `LINE_ENDS` with the address of each terminator, after one for the line before the window. */
function findLines(end: usize, terminator: u8): i32 {
  memory.fill(end, 0, 64);
  store<u32>(LINE_ENDS, WINDOW - 1);
  const wanted = i8x16.splat(terminator);
  let out = LINE_ENDS + 4;
  for (let at = WINDOW; at < end && out < LINE_ENDS + 4 * MAX_LINES; at += 64) {
    let found =
      (<u64>matches(at, wanted)) |
      ((<u64>matches(at + 16, wanted)) << 16) |
      ((<u64>matches(at + 32, wanted)) << 32) |
      ((<u64>matches(at + 48, wanted)) << 48);
    const next = out + 4 * <usize>popcnt(found);
    // Twelve are written whether they exist or not, which spares most blocks an unpredictable branch.
    do {
      found = inline.always(putFour(out, at, found));
      found = inline.always(putFour(out + 16, at, found));
      found = inline.always(putFour(out + 32, at, found));
      out += 48;
    } while (found);
    out = next;
  }
  return <i32>((out - LINE_ENDS) >> 2) - 1;
}

function matches(at: usize, wanted: v128): u32 {
  return i8x16.bitmask(i8x16.eq(v128.load(at), wanted));
}

/** Writes the addresses that the four lowest set bits stand for, and returns the other bits. */
function putFour(out: usize, base: usize, bits: u64): u64 {
  store<u32>(out, base + <usize>ctz(bits));
  store<u32>(out, base + <usize>ctz((bits &= bits - 1)), 4);
  store<u32>(out, base + <usize>ctz((bits &= bits - 1)), 8);
  store<u32>(out, base + <usize>ctz((bits &= bits - 1)), 12);
  return bits & (bits - 1);
}

function lineStart(line: i32): usize {
  return load<u32>(4 * line, LINE_ENDS) + 1;
}

function lineEnd(line: i32): usize {
  return load<u32>(4 * line, LINE_ENDS + 4);
}

function trimmedEnd(line: i32): usize {
  let end = lineEnd(line);
  while (end > lineStart(line) && load<u8>(end - 1) <= SPACE) end--;
  return end;
}

/** The group code on a line, or `NOT_A_CODE`. */
function codeAt(line: i32): u32 {
  const end = trimmedEnd(line);
  let start = lineStart(line);
  while (start < end && load<u8>(start) <= SPACE) start++;
  if (start == end || end - start > 4) return NOT_A_CODE;
  let code: u32 = 0;
  for (; start < end; start++) {
    const digit = <u32>load<u8>(start) - ZERO;
    if (digit > 9) return NOT_A_CODE;
    code = code * 10 + digit;
  }
  return code;
}

/** Whether a line has only what a number may have. Such a line is a value that has lost its code. */
function isNumeric(line: i32): bool {
  const end = trimmedEnd(line);
  for (let at = lineStart(line); at < end; at++) {
    const byte = <u32>load<u8>(at);
    if (byte > NINE && (byte | 0x20) != 0x65) return false;
  }
  return true;
}

/** Deals with a line that stands where a group code should, and returns the next: that puts the pairs back in step. */
function recover(line: i32): i32 {
  const start = lineStart(line);
  const length = <u32>(trimmedEnd(line) - start);
  if (length == 0) return line + 1;
  const lastCode = pairCount > 0 ? <u32>load<u16>(2 * (pairCount - 1), CODES) : 0;
  const lastKind = kindOf(lastCode);
  const followsZero = line > 0 && codeAt(line - 1) == 0;
  if (lastCode != 0 && lastKind < Kind.Double && load<u32>(8 * (pairCount - 1), VALUES + 4) == 0) {
    // What passed for an empty string was a stray blank line, and this is the string.
    retractString();
    putString(lastCode, lastKind, start, length);
  } else if (lastCode != 0 && lastKind < Kind.Chunk && !isNumeric(line) && !followsZero) {
    // A line break in a string. Prose goes on after it; a name or a handle has ended.
    if (lastKind == Kind.Prose || lastCode == 302 || lastCode == 1000) extendString(start + length);
  } else {
    markDamaged();
    // A value is missing, and the next record's code was taken for it.
    if (followsZero && load<u8>(start + length - 1) > NINE) putString(0, Kind.Name, start, length);
  }
  return line + 1;
}
