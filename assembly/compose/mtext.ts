// MTEXT in one column and in one format, which codes at its start may set. TypeScript interprets those codes, once for
// each spelling. src/text/layout/mtext/layout.ts sets any other MTEXT, and gives the reasons for the numbers here.
import { Format, Letter, NONE } from '../../src/kernel/drawing/compose-layout';
import { BackgroundFlag, ColumnType, MTextField } from '../../src/kernel/drawing/entity-layout';
import { ABSENT, mix } from '../base/hash-map';
import { Slots } from '../base/slots';
import { setTransform } from '../base/transform';
import { vector } from '../base/vector';
import { BACKSLASH, characterAt, characterCount, isAmong } from '../entity/characters';
import { axes, Axis, findAxes, setCross, setDirection } from '../entity/object-plane';
import { identityOfName, loadCharacters, stringLength } from '../entity/reader';
import { record } from '../entity/record';
import { describeMTextFormat, recolor } from './composer';
import {
  addCharacter,
  addSign,
  beginText,
  drawLetters,
  endCharacters,
  fitFactor,
  formatAt,
  inkCount,
  knownFormats,
  letterAt,
  letterCount,
  warnOfLetters,
} from './letters';
import { addParagraph, beginParagraphs, breakLines, depth, lineAt, lineCount, longest } from './mtext-lines';
import { dataOffset, publish, warn } from './output';
import { planOf } from './path';

const OPEN_BRACE = 0x7b;
const CLOSE_BRACE = 0x7d;
const SEMICOLON = 0x3b;
const NO_BREAK_SPACE = 0xa0;
/** A longer text is rare, and TypeScript knows how long one may be. */
const MAX_LENGTH = 20_000;
/** These three are in text heights. */
const MIN_WIDTH: f64 = 0.01;
const HEIGHT_TOLERANCE: f64 = 0.7;
const WIDTH_TOLERANCE: f64 = 0.25;
const SQUEEZE_COUNT = 10;
const SQUEEZES = memory.data<f64>([1, 0.95, 1.05, 0.9, 1.1, 0.85, 1.2, 0.8, 0.72, 0.64]);
/** In `knownFormats`, this second key marks the style of a format's own colour. Those of formats are odd. */
const COLORED_STYLE: u64 = 2;

/** The lines are broken as if the letters were this many times as wide. */
let squeeze: f64 = 1;

/** False if it has to leave the text to TypeScript. `properties` are the entity's, and `style` is their solid one. */
export function drawMText(properties: i32, style: i32): bool {
  if (!hasOneColumn() || record.integer(MTextField.BackgroundFlags) & (BackgroundFlag.Filled | BackgroundFlag.Framed))
    return false;
  if (stringLength(MTextField.Content) > MAX_LENGTH) return false;
  loadCharacters(MTextField.Content);
  if (characterCount() == 0) return true;
  const codeLength = endOfCodes();
  if (codeLength == NONE) return false;
  const number = formatFor(codeLength);
  if (formatAt(number).integer(Format.Font) == NONE || !readParagraphs(number, codeLength)) return false;
  if (inkCount(0, letterCount()) == 0 || !flow(formatAt(number))) return false;

  const start = dataOffset();
  if (!drawLines(formatAt(number).flag(Format.HasColor) ? coloredStyle(properties, number) : style, number))
    return false;
  warn(formatAt(number).integer(Format.Warnings), start);
  for (let i = 0; i < lineCount(); i++) warnOfLetters(lineAt(i).firstLetter, lineAt(i).endLetter, start);
  return true;
}

function hasOneColumn(): bool {
  const type = record.number(MTextField.ColumnType);
  if (type == ColumnType.None) return true;
  const flowsOn =
    type == ColumnType.Dynamic && record.flag(MTextField.HasAutoHeight) && !record.flag(MTextField.HasLinkedColumns);
  return record.number(MTextField.ColumnCount) <= 1 && !flowsOn;
}

/** Returns the index after the braces and codes that the text starts with, or `NONE` if one of them has no end. */
function endOfCodes(): i32 {
  let at = 0;
  while (true) {
    if (characterAt(at) == OPEN_BRACE) at++;
    else if (characterAt(at) != BACKSLASH || !isAmong(characterAt(at + 1), 'AfFHWTQCcp')) return at;
    else {
      while (characterAt(at) != SEMICOLON) if (++at >= characterCount()) return NONE;
      at++;
    }
  }
}

function formatFor(codeLength: i32): i32 {
  const height = reinterpret<u64>(record.number(MTextField.Height));
  let codes = mix(mix(0, height), reinterpret<u64>(record.number(MTextField.Flow)));
  for (let i = 0; i < codeLength; i++) codes = mix(codes, characterAt(i));
  const style = identityOfName(MTextField.Style);
  const known = knownFormats.get(style, codes | 1);
  return known != ABSENT ? known : knownFormats.set(style, codes | 1, describeMTextFormat(codeLength));
}

function coloredStyle(properties: i32, format: i32): i32 {
  const key = ((<u64>properties) << 32) | (<u64>format);
  const known = knownFormats.get(key, COLORED_STYLE);
  if (known != ABSENT) return known;
  publish();
  return knownFormats.set(key, COLORED_STYLE, recolor(properties, format));
}

/** Turns the characters from `at` on into paragraphs of letters. False if the format changes within them. */
function readParagraphs(format: i32, at: i32): bool {
  let end = characterCount();
  while (end > at && characterAt(end - 1) == CLOSE_BRACE && characterAt(end - 2) != BACKSLASH) end--;
  beginText();
  beginParagraphs();
  let isEmpty = true;
  while (at < end) {
    const character = characterAt(at);
    if (character == OPEN_BRACE || character == CLOSE_BRACE) return false;
    isEmpty = character == BACKSLASH && isAmong(characterAt(at + 1), 'PX');
    if (character != BACKSLASH) {
      if ((at = addSign(at)) == NONE) return false;
      continue;
    }
    const code = characterAt(at + 1);
    at += 2;
    if (isEmpty) {
      if (!endParagraph(format)) return false;
    } else if (isAmong(code, '\\{}')) addCharacter(code);
    else if (isAmong(code, '~')) addCharacter(NO_BREAK_SPACE);
    else return false;
  }
  // A break at the very end starts no line.
  return isEmpty || endParagraph(format);
}

function endParagraph(format: i32): bool {
  const first = letterCount();
  if (!endCharacters(formatAt(format).integer(Format.Font))) return false;
  addParagraph(formatAt(format), first, letterCount());
  return true;
}

function wrapOf(format: Slots): f64 {
  const hasColumn =
    record.number(MTextField.ColumnType) != ColumnType.None && record.number(MTextField.ColumnWidth) > 0;
  const stated = record.number(hasColumn ? MTextField.ColumnWidth : MTextField.Width);
  return stated > MIN_WIDTH * format.number(Format.TextHeight) ? stated : Infinity;
}

function columnWidth(format: Slots): f64 {
  return wrapOf(format) < Infinity ? wrapOf(format) / squeeze : longest;
}

/** Breaks the lines. Returns whether they then take the height that was stored. */
function flowAt(format: Slots, factor: f64): bool {
  breakLines(format, wrapOf(format) / (squeeze = factor));
  return abs(depth - record.number(MTextField.StoredHeight)) < HEIGHT_TOLERANCE * format.number(Format.TextHeight);
}

/** False if long words have to be cut, as in the cell of a table. */
function flow(format: Slots): bool {
  const storedWidth = record.number(MTextField.StoredWidth);
  if (storedWidth > 0 && format.flag(Format.IsGuessed)) fit(format, storedWidth);
  else flowAt(format, 1);
  const width = columnWidth(format);
  const isTaller = record.number(MTextField.StoredHeight) > depth + format.number(Format.TextHeight);
  return !(storedWidth > 0 && longest > width && storedWidth <= width && isTaller);
}

/** Finds the factor on a stand-in's widths that gives the size that was stored with the real font, if one does. */
function fit(format: Slots, storedWidth: f64): void {
  // Where nothing wraps, no factor changes the height.
  for (let i = 0, count = wrapOf(format) < Infinity ? SQUEEZE_COUNT : 1; i < count; i++) {
    const factor = load<f64>(SQUEEZES + 8 * i);
    if (!flowAt(format, factor)) continue;
    if (abs(longest * factor - storedWidth) < WIDTH_TOLERANCE * format.number(Format.TextHeight)) return;
    if (!flowAt(format, fitFactor(storedWidth / longest, letterCount()))) flowAt(format, factor);
    return;
  }
  if (squeeze != 1) flowAt(format, 1);
}

/** Makes the transform map a plane whose origin is the text's position, and whose x axis is its direction. */
function useTextPlane(): void {
  findAxes(record, MTextField.Normal);
  const y = axes.point(Axis.Y);
  const yHeight = axes.height(Axis.Y);
  axes.setXY(Axis.X, record.point(MTextField.Direction));
  axes.set(Axis.X + 2, record.height(MTextField.Direction));
  setCross(Axis.Y, Axis.Z, Axis.X);
  if (!setDirection(Axis.Y, axes.number(Axis.Y), axes.number(Axis.Y + 1), axes.height(Axis.Y))) {
    axes.setXY(Axis.Y, y);
    axes.set(Axis.Y + 2, yHeight);
  }
  setCross(Axis.X, Axis.Y, Axis.Z);
  setTransform(axes.point(Axis.X), axes.point(Axis.Y), planOf(record, MTextField.Position));
}

/** How far outline letters hang below the last line. Text that is attached at its middle or bottom goes by that. */
function descentOf(format: Slots): f64 {
  const line = lineAt(lineCount() - 1);
  let descent: f64 = 0;
  for (let i = line.firstLetter; i < line.endLetter && format.flag(Format.IsOutline); i++)
    descent = max(descent, -letterAt(i).number(Letter.MinY) * format.number(Format.Height));
  return descent;
}

function drawLines(style: i32, number: i32): bool {
  const format = formatAt(number);
  const stated = record.number(MTextField.Attachment);
  const attachment = stated >= 1 && stated <= 9 ? <i32>stated - 1 : 0;
  const across = <f64>(attachment % 3) / 2;
  const down = <f64>(attachment / 3) / 2;
  const width = columnWidth(format);
  const top = (depth + (down == 0 ? 0 : descentOf(format))) * down;
  const alignment = format.number(Format.Alignment);
  const height = format.number(Format.Height);
  const x = vector(squeeze * (height * format.number(Format.WidthFactor)), 0);
  const y = vector(squeeze * (height * format.number(Format.Slant)), height);
  useTextPlane();
  for (let i = 0; i < lineCount(); i++) {
    const line = lineAt(i);
    if (inkCount(line.firstLetter, line.endLetter) == 0) continue;
    const spare = width - format.number(Format.RightIndent) - line.reach;
    let left = -width * across;
    // In text of no width, a paragraph is centred on the attachment point, or ends there.
    if (alignment > 0 && wrapOf(format) == Infinity) left += width * across - line.reach * alignment;
    else left += spare * (alignment == NONE ? across : alignment);
    const origin = vector(squeeze * (left + line.x), top - line.depth);
    if (!drawLetters(style, line.firstLetter, line.endLetter, format.number(Format.Spacing), x, y, origin))
      return false;
  }
  return true;
}
