// Standard ACIS Text: three lines of header, and then records that end with `#`.
import { Damage } from '../../../src/kernel/solid-layout';
import { parseNumber } from '../../scan/number';
import { fail, hasFailed } from '../base/damage';
import {
  addLink,
  addNumber,
  addValue,
  beginData,
  beginRecord,
  closeBrace,
  endRecord,
  isInRecord,
  openBrace,
  ValueKind,
} from './records';
import { meansFalse, meansTrue, wordOf } from './words';

/** Before this version the header is one line. */
const WITH_LONG_HEADER = 200;

const LINE_FEED = 0x0a;
const RETURN = 0x0d;
const SPACE = 0x20;
const END_OF_RECORD = 0x23;
const POINTER = 0x24;
const MINUS = 0x2d;
const STRING = 0x40;
const OPEN_BRACE = 0x7b;
const CLOSE_BRACE = 0x7d;

function isLineEnd(byte: i32): bool {
  return byte == LINE_FEED || byte == RETURN;
}

/** Such a byte is a token by itself. */
function isMark(byte: i32): bool {
  return byte == END_OF_RECORD || byte == OPEN_BRACE || byte == CLOSE_BRACE;
}

function skipBlanks(at: usize, end: usize): usize {
  while (at < end && <i32>load<u8>(at) <= SPACE) at++;
  return at;
}

function skipLine(at: usize, end: usize): usize {
  while (at < end && !isLineEnd(load<u8>(at))) at++;
  while (at < end && isLineEnd(load<u8>(at))) at++;
  return at;
}

function endOfToken(at: usize, end: usize): usize {
  if (isMark(load<u8>(at))) return at + 1;
  while (at < end && <i32>load<u8>(at) > SPACE && !isMark(load<u8>(at))) at++;
  return at;
}

/** The number after a token's first byte, or NaN. */
function numberAfterPrefix(start: usize, end: usize): f64 {
  return end - start > 1 ? parseNumber(start + 1, end) : NaN;
}

function addToken(start: usize, end: usize): void {
  const number = parseNumber(start, end);
  if (!isNaN(number)) {
    addNumber(number);
    return;
  }
  const word = wordOf(start, end);
  addValue(meansTrue(word) ? ValueKind.True : meansFalse(word) ? ValueKind.False : ValueKind.Word, word);
}

/** Adds each token of a text to the open record. */
export function readSatValues(start: usize, end: usize): void {
  for (let at = skipBlanks(start, end); at < end; at = skipBlanks(at, end)) {
    const token = at;
    at = endOfToken(token, end);
    addToken(token, at);
  }
}

/** The byte at `end` must be zero. */
export function readSat(start: usize, end: usize): void {
  let at = skipBlanks(start, end);
  const version = at < end ? parseNumber(at, endOfToken(at, end)) : 0;
  if (!(version >= 1)) {
    fail(Damage.NotAcis);
    return;
  }
  beginData(<i32>version);
  at = skipLine(start, end);
  if (version >= WITH_LONG_HEADER) at = skipLine(skipLine(at, end), end);
  while ((at = skipBlanks(at, end)) < end && !hasFailed()) {
    const token = at;
    const first = <i32>load<u8>(token);
    at = endOfToken(token, end);
    if (!isInRecord) {
      // A record may start with its own number.
      if (first != MINUS && !beginRecord(token, at)) return;
    } else if (first == END_OF_RECORD) endRecord();
    else if (first == OPEN_BRACE) openBrace();
    else if (first == CLOSE_BRACE) closeBrace();
    else if (first == POINTER) {
      const record = numberAfterPrefix(token, at);
      addLink(record >= 0 ? <i32>record : -1);
    } else if (first == STRING && numberAfterPrefix(token, at) >= 0) {
      // A string follows its length and a space, and may hold any character.
      const text = min(at + 1, end);
      at = text + <usize>min(numberAfterPrefix(token, at), <f64>(end - text));
      addValue(ValueKind.Word, wordOf(text, at));
    } else addToken(token, at);
  }
  if (isInRecord) fail(Damage.CutShort);
}
