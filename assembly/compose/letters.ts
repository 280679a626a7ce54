// The letters of the text that is being set. TypeScript measures each character of each font once, and stores each
// glyph in the Scene when it is first drawn.
import {
  Format,
  Letter,
  LetterFlag,
  NONE,
  ParagraphField,
  TextRule,
  UNKNOWN,
} from '../../src/kernel/drawing/compose-layout';
import { GLYPHS, LINE } from '../../src/scene/layout';
import { Buffer, BUFFER_SIZE } from '../base/arena';
import { ABSENT, HASH_MAP_SIZE, HashMap } from '../base/hash-map';
import { Slots } from '../base/slots';
import { mapPoint, mapVector } from '../base/transform';
import { add, scale } from '../base/vector';
import { characterAt, isAmong, toCapital } from '../entity/characters';
import * as trigonometry from '../entity/trigonometry';
import { addGlyph, describeLetter, recode } from './composer';
import { endItem, publish, put, warn } from './output';
import { addRow, rowOf } from './table';
import { beginLog, isLogging, logSpan, logWritten } from './text-log';

export const PERCENT = 0x25;
const CARET = 0x5e;
const SPACE = 0x20;
const DIAMETER = 0x2300;
const DEGREE = 0xb0;
const PLUS_MINUS = 0xb1;
const ASCII = 128;
/** AutoCAD allows 85 degrees. */
const MAX_SLANT: f64 = 11.5;

const formats = changetype<Buffer>(memory.data(BUFFER_SIZE));
const paragraphFormats = changetype<Buffer>(memory.data(BUFFER_SIZE));
const letters = changetype<Buffer>(memory.data(BUFFER_SIZE));
/** For each font, an i32 for each ASCII character: the number of its letter, or `ABSENT`. The map has all others. */
const asciiLetters = changetype<Buffer>(memory.data(BUFFER_SIZE));
const otherLetters = changetype<HashMap>(memory.data(HASH_MAP_SIZE));
/** The number of each format, by a hash of the style and the codes that give it. */
export const knownFormats = changetype<HashMap>(memory.data(HASH_MAP_SIZE));

/** The UTF-16 of one line or paragraph, with its codes replaced by the signs that they stand for. */
const plain = changetype<Buffer>(memory.data(BUFFER_SIZE));
/** An i32 for each character of the text: the number of its letter. */
const text = changetype<Buffer>(memory.data(BUFFER_SIZE));

export function forgetLetters(): void {
  otherLetters.forget();
  knownFormats.forget();
}

export function clearLetters(): void {
  formats.clear();
  paragraphFormats.clear();
  letters.clear();
  asciiLetters.clear();
  otherLetters.clear();
  knownFormats.clear();
}

export function addFormat(): usize {
  return addRow(formats, Format.Size);
}

export function addParagraphFormat(): usize {
  return addRow(paragraphFormats, ParagraphField.Size);
}

export function addLetter(): usize {
  return addRow(letters, Letter.Size);
}

export function addFont(): void {
  const table = asciiLetters.push(4 * ASCII);
  for (let code = 0; code < ASCII; code++) store<i32>(table + 4 * code, ABSENT);
}

export function formatAt(number: i32): Slots {
  return rowOf(formats, Format.Size, number);
}

export function paragraphFormatAt(number: i32): Slots {
  return rowOf(paragraphFormats, ParagraphField.Size, number);
}

export function letterWithNumber(number: i32): Slots {
  return rowOf(letters, Letter.Size, number);
}

/** Returns the address for what a font's own encoding makes of `plain`. */
export function reserveRecoded(count: i32): usize {
  return plain.reset((<usize>count) << 1);
}

export function beginText(): void {
  beginLog();
  text.clear();
  plain.clear();
}

export function letterCount(): i32 {
  return <i32>(text.size >> 2);
}

function numberAt(index: i32): i32 {
  return load<i32>(text.start + ((<usize>index) << 2));
}

export function letterAt(index: i32): Slots {
  return letterWithNumber(numberAt(index));
}

export function hasFlag(letter: Slots, flag: LetterFlag): bool {
  return (letter.integer(Letter.Flags) & flag) != 0;
}

export function hasCharacters(): bool {
  return plain.size > 0;
}

export function addCharacter(code: i32): void {
  store<u16>(inline.always(plain.push(2)), code);
}

/**
 * Adds the character of the record's string at an index, or the sign that a `%%` code there stands for. Returns the
 * next index, or `NONE` for a control character or a code that switches a line under, over or through the text.
 */
export function addSign(index: i32): i32 {
  const code = characterAt(index);
  if (code < SPACE || code == CARET) return NONE;
  if (code != PERCENT || characterAt(index + 1) != PERCENT) {
    addCharacter(code);
    return index + 1;
  }
  const kind = toCapital(characterAt(index + 2));
  if (isAmong(kind, 'UOK')) return NONE;
  if (isAmong(kind, 'CDP%')) {
    addCharacter(kind == PERCENT ? PERCENT : isAmong(kind, 'C') ? DIAMETER : isAmong(kind, 'D') ? DEGREE : PLUS_MINUS);
    return index + 3;
  }
  let end = index + 2;
  let value = 0;
  for (; end < index + 5 && <u32>(characterAt(end) - 0x30) < 10; end++) value = 10 * value + characterAt(end) - 0x30;
  if (end == index + 2) {
    addCharacter(PERCENT);
    return index + 1;
  }
  addCharacter(value);
  return end;
}

function letterFor(font: i32, code: i32, isRecoded: bool): i32 {
  if (code < ASCII && !isRecoded) {
    const offset = (<usize>(font * ASCII + code)) << 2;
    if (load<i32>(asciiLetters.start + offset) == ABSENT) {
      const number = describeLetter(font, code, false);
      store<i32>(asciiLetters.start + offset, number);
    }
    return load<i32>(asciiLetters.start + offset);
  }
  const key = (code << 1) | i32(isRecoded);
  const known = otherLetters.get(font, key);
  return known != ABSENT ? known : otherLetters.set(font, key, describeLetter(font, code, isRecoded));
}

/** Appends the letters of `plain` to the text, and returns all their flags together. */
function appendLetters(font: i32, isRecoded: bool): i32 {
  let flags = 0;
  for (let offset: usize = 0; offset < plain.size; offset += 2) {
    const code = load<u16>(plain.start + offset);
    const number = inline.always(letterFor(font, code, isRecoded));
    flags |= letterWithNumber(number).integer(Letter.Flags);
    store<i32>(inline.always(text.push(4)), number);
  }
  return flags;
}

/** Ends a stretch of text in one font. False if it has a letter that the kernel cannot set. */
export function endCharacters(font: i32): bool {
  const size = text.size;
  let flags = appendLetters(font, false);
  if (isLogging) logWritten(plain);
  if (flags & LetterFlag.NeedsRecoding && !(flags & LetterFlag.IsComplex)) {
    text.truncate(size);
    recode(font, plain.start, <i32>(plain.size >> 1));
    flags = appendLetters(font, true);
  }
  if (isLogging) logSpan(font);
  plain.clear();
  return !(flags & LetterFlag.IsComplex);
}

export function inkCount(first: i32, end: i32): i32 {
  let count = 0;
  for (let i = first; i < end; i++) count += i32(hasFlag(letterAt(i), LetterFlag.HasInk));
  return count;
}

/**
 * Draws a range of the letters, of which some have ink, from the origin of a text space. That has these two axes and
 * this origin under the current transform. `spacing` is added to every advance. False if a Scene cannot hold them.
 */
export function drawLetters(style: i32, first: i32, end: i32, spacing: f64, x: v128, y: v128, origin: v128): bool {
  // TypeScript writes a new glyph's path, which must come before the item.
  for (let i = first; i < end; i++) {
    if (letterAt(i).integer(Letter.Offset) == UNKNOWN && hasFlag(letterAt(i), LetterFlag.HasInk)) {
      publish();
      addGlyph(numberAt(i));
    }
    if (letterAt(i).integer(Letter.Offset) == NONE) return false;
  }
  const matrix = put(6);
  matrix.setXY(0, mapVector(x));
  matrix.setXY(2, mapVector(y));
  matrix.setXY(4, mapPoint(origin));
  let pen: f64 = 0;
  for (let i = first; i < end; i++) {
    const letter = letterAt(i);
    if (hasFlag(letter, LetterFlag.HasInk)) put(3).setPoint(0, letter.number(Letter.Offset), pen, 0);
    pen += letter.number(Letter.Advance) + spacing;
  }
  return endItem(GLYPHS, style);
}

/** The `TextRule` that a letter in a code switches, or 0. */
export function ruleOf(letter: i32, underline: string): i32 {
  const capital = toCapital(letter);
  return isAmong(capital, underline)
    ? TextRule.Under
    : isAmong(capital, 'O')
      ? TextRule.Over
      : isAmong(capital, 'K')
        ? TextRule.Through
        : 0;
}

/** Draws the `TextRule`s from `left` to `right`, in a text space as `drawLetters` has it. */
export function drawRules(style: i32, rules: i32, left: f64, right: f64, x: v128, y: v128, origin: v128): bool {
  for (let rule: i32 = TextRule.Under; rule <= rules; rule <<= 1) {
    if (!(rules & rule)) continue;
    const lift = scale(mapVector(y), rule == TextRule.Under ? -0.2 : rule == TextRule.Over ? 1.2 : 0.5);
    const line = put(4);
    line.setXY(0, add(add(scale(mapVector(x), left), lift), mapPoint(origin)));
    line.setXY(2, add(add(scale(mapVector(x), right), lift), mapPoint(origin)));
    if (!endItem(LINE, style)) return false;
  }
  return true;
}

/** Where the pen stands after a range of the letters, in capital heights. */
export function advanceOf(first: i32, end: i32, spacing: f64): f64 {
  let pen: f64 = 0;
  for (let i = first; i < end; i++) pen += letterAt(i).number(Letter.Advance) + spacing;
  return pen;
}

/** Where a range of the letters ends, which must not be empty. */
export function rightEndOf(first: i32, end: i32, spacing: f64): f64 {
  return advanceOf(first, end - 1, spacing) + letterAt(end - 1).number(Letter.Right);
}

/** The tangent of an oblique angle. */
export function slantOf(oblique: f64): f64 {
  return oblique == 0 ? 0 : min(max(trigonometry.tan(oblique), -MAX_SLANT), MAX_SLANT);
}

/** `start` is the offset at which the text's data starts. */
export function warnOfLetters(first: i32, end: i32, start: i32): void {
  for (let i = first; i < end; i++) warn(letterAt(i).integer(Letter.Warnings), start);
}

/**
 * The factor that fits a stand-in to a stored width that is `ratio` times its own. `fitFactor` in
 * src/assets/fonts/run.ts gives the reasons.
 */
export function fitFactor(ratio: f64, count: i32): f64 {
  return count > 2 && ratio > 0.55 && ratio < 1.45 ? ratio : 1;
}
