// Standard ACIS Binary: a header, and then values that each start with a tag. Numbers are little-endian.
import { Damage } from '../../../src/kernel/solid-layout';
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
import { readSatValues } from './sat';
import { startsWith, wordOf } from './words';

/** The version follows the signature, and three more i32 follow that. */
const SIGNATURE_BYTES: usize = 15;
const HEADER_BYTES: usize = SIGNATURE_BYTES + 16;
const HYPHEN: u8 = 0x2d;

enum Tag {
  Byte = 2,
  Short,
  Long,
  Float,
  Double,
  String8,
  String16,
  String32,
  True,
  False,
  Pointer,
  LastWord,
  Word,
  OpenBrace,
  CloseBrace,
  EndOfRecord,
  Literal,
  Position,
  Vector,
  Enumeration,
  Pair,
  LongLong,
}

export function isSab(start: usize, end: usize): bool {
  return startsWith(start, end, 'ACIS Binary') || startsWith(start, end, 'ASM Binary');
}

/**
 * It changes the data. A value of fixed size is read before its end is checked, so 32 bytes after `end` must be readable.
 */
export function readSab(start: usize, end: usize): void {
  beginData(load<i32>(start + SIGNATURE_BYTES));
  // Where the name starts whose words have been joined so far, or 0.
  let name: usize = 0;
  let at = start + HEADER_BYTES;
  while (at < end && !hasFailed()) {
    const tag = <i32>load<u8>(at++);
    switch (tag) {
      case Tag.Pointer:
        addLink(load<i32>(at));
        at += 4;
        break;
      case Tag.Double:
        addNumber(load<f64>(at));
        at += 8;
        break;
      case Tag.Pair:
      case Tag.Position:
      case Tag.Vector:
        for (let left = tag == Tag.Pair ? 2 : 3; left > 0; left--, at += 8) addNumber(load<f64>(at));
        break;
      case Tag.Long:
      case Tag.Enumeration:
        addNumber(load<i32>(at));
        at += 4;
        break;
      case Tag.Byte:
        addNumber(load<u8>(at++));
        break;
      case Tag.Short:
        addNumber(load<i16>(at));
        at += 2;
        break;
      case Tag.Float:
        addNumber(load<f32>(at));
        at += 4;
        break;
      case Tag.LongLong:
        addNumber(<f64>load<i64>(at));
        at += 8;
        break;
      case Tag.True:
      case Tag.False:
        addValue(tag == Tag.True ? ValueKind.True : ValueKind.False, 0);
        break;
      case Tag.OpenBrace:
        openBrace();
        break;
      case Tag.CloseBrace:
        closeBrace();
        break;
      case Tag.EndOfRecord:
        endRecord();
        break;
      case Tag.Word:
      case Tag.LastWord: {
        const length = <usize>load<u8>(at++);
        if (at + length > end) return fail(Damage.CutShort);
        name = name ? joinWord(name, at) : at;
        at += length;
        if (tag == Tag.Word && isWordTag(load<u8>(at))) break;
        if (isInRecord) addValue(ValueKind.Word, wordOf(name, at));
        else if (!beginRecord(name, at)) return;
        name = 0;
        break;
      }
      case Tag.String8:
      case Tag.String16:
      case Tag.String32:
      case Tag.Literal: {
        const length: usize = tag == Tag.String8 ? load<u8>(at) : tag == Tag.String16 ? load<u16>(at) : load<u32>(at);
        at += tag == Tag.String8 ? 1 : tag == Tag.String16 ? 2 : 4;
        if (at > end || length > end - at) return fail(Damage.CutShort);
        // Some transforms are one string in the syntax of SAT.
        if (tag == Tag.Literal) readSatValues(at, at + length);
        else addValue(ValueKind.Word, wordOf(at, at + length));
        at += length;
        break;
      }
      default:
        return fail(Damage.UnknownTag);
    }
  }
  fail(Damage.CutShort);
}

function isWordTag(tag: i32): bool {
  return tag == Tag.Word || tag == Tag.LastWord;
}

/**
 * Spells a name as SAT does, with a hyphen in place of the tag and the length that stand before the next `word`. What
 * came before moves up by one byte. Returns where it starts now.
 */
function joinWord(name: usize, word: usize): usize {
  const nameEnd = word - 2;
  // No real name comes near this length. Cutting it off keeps endless names from taking quadratic time.
  const start = max(name, nameEnd - min<usize>(nameEnd, 256));
  for (let at = nameEnd; at > start; at--) store<u8>(at, load<u8>(at - 1));
  store<u8>(word - 1, HYPHEN);
  return start + 1;
}
