/** ASCII DXF, in two passes: find the line ends 64 bytes a step, then take the lines two at a time. */
import { Kind, kindOf } from './kinds';
import { CODES, LINE_ENDS, MAX_LINES, VALUES, WINDOW } from './memory';
import { parseNumber } from './number';
import { markDamaged, openWindow, pairCount, putNumber, putString, retractString } from './output';

const CR: u32 = 0x0d;
const SPACE: u32 = 0x20;
const ZERO: u32 = 0x30;
const NOT_A_CODE: u32 = 0xffff;
const COMMENT: u32 = 999;

/** Scans the whole pairs in the first `length` bytes of the window. Returns how many bytes they take. */
export function scanText(length: u32, fileOffset: u32, terminator: u8): u32 {
  openWindow(fileOffset);
  const lineCount = findLines(WINDOW + length, terminator);
  let line = 0;
  while (line + 1 < lineCount) {
    const code = inline.always(codeAt(line));
    const kind = inline.always(kindOf(code));
    let valueLine = line + 1;
    if (code == NOT_A_CODE) {
      recover(line++);
      continue;
    }
    let start = lineStart(valueLine);
    let end = lineEnd(valueLine);
    if (kind >= Kind.Double || code == 0) {
      // These values are never empty, so a blank line here is a stray one.
      while ((end = inline.always(trimEnd(start, end))) == start && ++valueLine < lineCount) {
        start = lineStart(valueLine);
        end = lineEnd(valueLine);
      }
      if (valueLine == lineCount) break;
    }
    if (kind >= Kind.Double) {
      inline.always(putNumber(code, inline.always(parseNumber(start, end))));
    } else if (code == 0 && load<u8>(end - 1) <= ZERO + 9 && codeAt(valueLine) != NOT_A_CODE) {
      // No record type is a number: this 0 was a value, and the pairs are out of step.
      recover(line++);
      continue;
    } else if (code != COMMENT) {
      while (end > start && load<u8>(end - 1) == CR) end--;
      inline.always(putString(code, kind, start, <u32>(end - start)));
    }
    line = valueLine + 1;
  }
  return <u32>(lineStart(line) - WINDOW);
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

function trimEnd(start: usize, end: usize): usize {
  while (end > start && load<u8>(end - 1) <= SPACE) end--;
  return end;
}

/** The group code on a line, or `NOT_A_CODE`. */
function codeAt(line: i32): u32 {
  const start = lineStart(line);
  const end = lineEnd(line) - <usize>(load<u8>(lineEnd(line) - 1) == CR);
  const length = <u32>(end - start);
  // The usual form, up to four digits after spaces, is checked and converted in one word.
  const text = load<u32>(end - 4) & (-1 << (32 - 8 * length));
  const isDigit = text & 0x10101010;
  const digits = text & ((isDigit >> 4) * 15);
  const rebuilt = (0x20202020 & (-1 << (32 - 8 * length))) | isDigit | digits;
  const usual = length - 1 < 4 && text == rebuilt && isDigit >> 28 != 0 && ((digits + 0x06060606) & 0x10101010) == 0;
  const pairs = (digits * 10 + (digits >> 8)) & 0x00ff00ff;
  return usual ? (pairs & 255) * 100 + (pairs >> 16) : paddedCode(start, lineEnd(line));
}

function paddedCode(start: usize, lineEnd: usize): u32 {
  const end = trimEnd(start, lineEnd);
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

/** Deals with a line that stands where a group code should. Skipping it puts the pairs back in step. */
function recover(line: i32): void {
  const start = lineStart(line);
  const length = <u32>(trimEnd(start, lineEnd(line)) - start);
  if (length == 0) return;
  const lastCode = pairCount > 0 ? <u32>load<u16>(2 * (pairCount - 1), CODES) : 0;
  const lastKind = kindOf(lastCode);
  if (lastCode != 0 && lastKind < Kind.Double && load<u32>(8 * (pairCount - 1), VALUES + 4) == 0) {
    // What passed for an empty string was a stray blank line, and this is the string.
    retractString();
    putString(lastCode, lastKind, start, length);
    return;
  }
  markDamaged();
  // A value is missing, and the next record's code was taken for it.
  if (line > 0 && codeAt(line - 1) == 0 && load<u8>(start + length - 1) > ZERO + 9) {
    putString(0, Kind.Name, start, length);
  }
}
