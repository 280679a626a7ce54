// Interprets the codes of an MTEXT, as src/text/layout/mtext/parse.ts does. Stacks, tabs, column breaks and any code that
// is not spelled in the usual way are left to that.
import { Format, NONE, ParagraphField } from '../../src/kernel/drawing/compose-layout';
import { MTextField } from '../../src/kernel/drawing/entity-layout';
import { Buffer, BUFFER_SIZE } from '../base/arena';
import { ABSENT, mix } from '../base/hash-map';
import { BACKSLASH, characterAt, characterCount, isAmong, toCapital } from '../entity/characters';
import { record } from '../entity/record';
import { describeMTextFormat, describeParagraphFormat } from './composer';
import {
  addCharacter,
  addSign,
  beginText,
  endCharacters,
  formatAt,
  hasCharacters,
  knownFormats,
  letterCount,
  paragraphFormatAt,
  ruleOf,
} from './letters';
import {
  addParagraph,
  addSpan,
  beginParagraphs,
  CharacterFormat,
  characterFormatAt,
  copyCharacterFormat,
  textHeight,
} from './mtext-atoms';
import { isLogging, logParagraphEnd } from './text-log';

const OPEN_BRACE = 0x7b;
const CLOSE_BRACE = 0x7d;
const SEMICOLON = 0x3b;
const ZERO = 0x30;
const NO_BREAK_SPACE = 0xa0;
const RADIANS_PER_DEGREE = Math.PI / 180;
const BY_LAYER = 256;
const TRUE_COLOR: i32 = 0xc2 << 24;
/** In `knownFormats`, the low bits of the second key tell what is kept. Those of a TEXT are 0. */
const FONT_KEY: u64 = 1;
const PARAGRAPH_KEY: u64 = 2;

/** An i32 for each open brace: the character format that it ends with. */
const outerFormats = changetype<Buffer>(memory.data(BUFFER_SIZE));

/** This is equal for equal text styles. */
let textStyle: u64 = 0;
/** The index of the next character. */
let at = 0;
/** The character format in force, and that of the characters that have not become letters yet. */
let format = 0;
let spanFormat = 0;
let paragraphFormat = 0;
let isParagraphEmpty = true;
/** Whether the number that was read last is a factor on the value in force. */
let isRelative = false;

/** Turns the characters into paragraphs of atoms. False if it has to leave the text to TypeScript. */
export function readParagraphs(styleIdentity: u64): bool {
  textStyle = styleIdentity;
  const style = fontFormat(0, 0);
  if (formatAt(style).integer(Format.Font) == NONE) return false;
  beginText();
  beginParagraphs(style);
  outerFormats.clear();
  at = format = spanFormat = paragraphFormat = 0;
  isParagraphEmpty = true;
  while (at < characterCount()) if (!readNext()) return false;
  // A break at the very end starts no line.
  return isParagraphEmpty || endParagraph();
}

function readNext(): bool {
  const character = characterAt(at);
  if (character == BACKSLASH) {
    at += 2;
    return readCode(characterAt(at - 1));
  }
  if (character != OPEN_BRACE && character != CLOSE_BRACE) return joinSpan() && (at = addSign(at)) != NONE;
  at++;
  if (character == OPEN_BRACE) store<i32>(outerFormats.push(4), format);
  else if (outerFormats.size > 0) format = load<i32>((outerFormats.end -= 4));
  return true;
}

/** This must come before each character. */
function joinSpan(): bool {
  if (spanFormat != format && !endSpan()) return false;
  spanFormat = format;
  isParagraphEmpty = false;
  return true;
}

function endSpan(): bool {
  if (!hasCharacters()) return true;
  const first = letterCount();
  const font = formatAt(characterFormatAt(spanFormat).font).integer(Format.Font);
  if (font == NONE || !endCharacters(font)) return false;
  addSpan(spanFormat, first, letterCount());
  return true;
}

function endParagraph(): bool {
  if (!endSpan() || paragraphFormatAt(paragraphFormat).flag(ParagraphField.IsSpread)) return false;
  addParagraph(paragraphFormat, characterFormatAt(format).height);
  if (isLogging) logParagraphEnd();
  return (isParagraphEmpty = true);
}

function readCode(code: i32): bool {
  if (isAmong(code, 'PX')) return endParagraph();
  if (isAmong(code, '\\{}~')) {
    if (!joinSpan()) return false;
    addCharacter(isAmong(code, '~') ? NO_BREAK_SPACE : code);
    return true;
  }
  if (isAmong(code, 'fFp')) return readNamedCode(isAmong(code, 'p'));
  const rule = ruleOf(code, 'L');
  if (rule == 0) return readNumberCode(code, readNumber());
  const changed = changeFormat();
  changed.rules = code == toCapital(code) ? changed.rules | rule : changed.rules & ~rule;
  return true;
}

/** Each code makes a format of its own, and so starts a new span. */
function changeFormat(): CharacterFormat {
  return characterFormatAt((format = copyCharacterFormat(format)));
}

/** TypeScript interprets the codes for fonts and for paragraphs, once for each spelling. */
function readNamedCode(isParagraph: bool): bool {
  const start = at;
  while (characterAt(at) != SEMICOLON) if (++at >= characterCount()) return false;
  const end = at++;
  if (!isParagraph) {
    const font = fontFormat(start - 1, end);
    changeFormat().font = font;
    return true;
  }
  const key = (hashOf(reinterpret<u64>(textHeight), start, end) << 2) | PARAGRAPH_KEY;
  const known = knownFormats.get(paragraphFormat, key);
  paragraphFormat =
    known != ABSENT
      ? known
      : knownFormats.set(paragraphFormat, key, describeParagraphFormat(paragraphFormat, textHeight, start, end));
  return true;
}

function hashOf(seed: u64, start: i32, end: i32): u64 {
  let hash = mix(0, seed);
  for (let i = start; i < end; i++) hash = mix(hash, characterAt(i));
  return hash;
}

/** The `Format` of the text's style, with the font that a range of the characters names. */
function fontFormat(start: i32, end: i32): i32 {
  const key = (hashOf(reinterpret<u64>(record.number(MTextField.Flow)), start, end) << 2) | FONT_KEY;
  const known = knownFormats.get(textStyle, key);
  return known != ABSENT ? known : knownFormats.set(textStyle, key, describeMTextFormat(start, end));
}

/** Reads up to 15 digits, which one division turns into the nearest f64. The result is NaN for any other spelling. */
function readNumber(): f64 {
  const isNegative = isAmong(characterAt(at), '-');
  let digits = 0;
  let value: f64 = 0;
  let divisor: f64 = 1;
  at += i32(isNegative);
  for (let hasPoint = false; ; at++) {
    const digit = <u32>(characterAt(at) - ZERO);
    if (digit < 10) {
      value = 10 * value + <f64>digit;
      divisor *= hasPoint ? 10 : 1;
      digits++;
    } else if (hasPoint || !isAmong(characterAt(at), '.')) break;
    else hasPoint = true;
  }
  isRelative = isAmong(characterAt(at), 'x');
  at += i32(isRelative);
  if (characterAt(at++) != SEMICOLON || digits == 0 || digits > 15) return NaN;
  return (isNegative ? -value : value) / divisor;
}

/** A size must be positive, or else the one in force stays. */
function sizeFrom(number: f64, current: f64): f64 {
  const size = abs(number) * (isRelative ? current : 1);
  return size > 0 && size < Infinity ? size : current;
}

function readNumberCode(code: i32, number: f64): bool {
  const integer = <i32>number;
  if (isNaN(number)) return false;
  const changed = changeFormat();
  if (isAmong(code, 'H')) changed.height = sizeFrom(number, changed.height);
  else if (isAmong(code, 'W')) changed.widthFactor = sizeFrom(number, changed.widthFactor);
  else if (isAmong(code, 'T')) changed.tracking = sizeFrom(number, changed.tracking);
  else if (isAmong(code, 'Q')) changed.oblique = number * RADIANS_PER_DEGREE;
  else if (isAmong(code, 'A')) changed.lift = number == 1 || number == 2 ? number / 2 : 0;
  else if (integer < 0 || <f64>integer != number) return false;
  else if (isAmong(code, 'C') && integer <= BY_LAYER) changed.color = integer;
  // Red is the low byte here, unlike everywhere else in a drawing.
  else if (isAmong(code, 'c')) changed.color = TRUE_COLOR | (bswap<i32>(integer) >>> 8);
  else return false;
  return true;
}
