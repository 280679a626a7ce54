// TEXT and ATTRIB in a font that runs from left to right, as src/text/layout/text-line.ts sets any other.
import { Format, Letter, LetterFlag, NONE } from '../../src/kernel/drawing/compose-layout';
import { Mirroring, TextField } from '../../src/kernel/drawing/entity-layout';
import { Buffer, BUFFER_SIZE } from '../base/arena';
import { ABSENT } from '../base/hash-map';
import { add, scale, subtract, vector, xOf, yOf } from '../base/vector';
import { characterAt, characterCount } from '../entity/characters';
import { identityOfName, loadCharacters } from '../entity/reader';
import { record } from '../entity/record';
import * as trigonometry from '../entity/trigonometry';
import { describeTextFormat } from './composer';
import {
  addSign,
  advanceOf,
  beginText,
  drawLetters,
  drawRules,
  endCharacters,
  fitFactor,
  formatAt,
  hasCharacters,
  hasFlag,
  inkCount,
  knownFormats,
  letterAt,
  letterCount,
  PERCENT,
  rightEndOf,
  ruleOf,
  slantOf,
  warnOfLetters,
} from './letters';
import { dataOffset, warn } from './output';
import { useObjectPlane } from './path';
import { endLog, isLogging } from './text-log';

export const enum Horizontal {
  Left,
  Center,
  Right,
  Aligned,
  Middle,
  Fit,
}

const enum Vertical {
  Baseline,
  Bottom,
  Middle,
  Top,
}

/** In capital heights. Fonts differ this much in their descent. */
const BASELINE_TOLERANCE: f64 = 0.2;

/** Each line measures all the letters before it, so a text with more of them is left to TypeScript. */
const MAX_STRETCHES: usize = 64;

/** Two i32 for each stretch of the text between the codes that switch a line: the letter after its last, and its `TextRule`s. */
const stretches = changetype<Buffer>(memory.data(BUFFER_SIZE));

/** In capital heights: where the line starts and ends, and the middle between its lowest and its highest ink. */
let left: f64 = 0;
let right: f64 = 0;
let middle: f64 = 0;

/** Draws the string in a field of the record. False if it has to leave the text to TypeScript. */
export function drawTextLine(style: i32, field: i32): bool {
  loadCharacters(field);
  if (characterCount() == 0) return true;
  const key = identityOfName(TextField.Style);
  let format = knownFormats.get(key);
  if (format == ABSENT) format = knownFormats.set(key, 0, describeTextFormat());
  useObjectPlane(record.height(TextField.Position));
  return setTextLine(style, format);
}

/** Draws the characters as the record says, through the current transform. False if it cannot. */
export function setTextLine(style: i32, format: i32): bool {
  const font = formatAt(format).integer(Format.Font);
  if (font == NONE || !readLetters(font) || inkCount(0, letterCount()) == 0) return false;

  const start = dataOffset();
  measure();
  if (!place(style, format)) return false;
  warn(formatAt(format).integer(Format.Warnings), start);
  warnOfLetters(0, letterCount(), start);
  if (isLogging) endLog(start);
  return true;
}

function readLetters(font: i32): bool {
  let rules = 0;
  beginText();
  stretches.clear();

  for (let at = 0; at < characterCount();) {
    const isCode = characterAt(at) == PERCENT && characterAt(at + 1) == PERCENT;
    const switched = isCode ? ruleOf(characterAt(at + 2), 'U') : 0;
    if (switched == 0) {
      if ((at = addSign(at)) == NONE) return false;
      continue;
    }
    if (!endStretch(font, rules) || stretches.size > 8 * MAX_STRETCHES) return false;
    rules ^= switched;
    at += 3;
  }
  return endStretch(font, rules);
}

function endStretch(font: i32, rules: i32): bool {
  if (!hasCharacters()) return true;
  if (!endCharacters(font)) return false;
  const stretch = stretches.push(8);
  store<i32>(stretch, letterCount());
  store<i32>(stretch, rules, 4);
  return true;
}

function drawStretches(style: i32, x: v128, y: v128, origin: v128): bool {
  if (!drawLetters(style, 0, letterCount(), 0, x, y, origin)) return false;
  for (let stretch = stretches.start, first = 0; stretch < stretches.end; first = load<i32>(stretch), stretch += 8) {
    const rules = load<i32>(stretch, 4);
    if (rules == 0) continue;
    if (!drawRules(style, rules, advanceOf(0, first, 0), rightEndOf(0, load<i32>(stretch), 0), x, y, origin))
      return false;
  }
  return true;
}

function measure(): void {
  let pen: f64 = 0;
  let bottom = Infinity;
  let top = -Infinity;
  for (let i = 0; i < letterCount(); i++) {
    const letter = letterAt(i);
    if (hasFlag(letter, LetterFlag.HasInk)) {
      if (bottom == Infinity) left = hasFlag(letter, LetterFlag.IsFilled) ? 0 : pen + letter.number(Letter.Left);
      if (letter.number(Letter.MinY) < bottom) bottom = letter.number(Letter.MinY);
      if (letter.number(Letter.MaxY) > top) top = letter.number(Letter.MaxY);
    }
    right = pen + letter.number(Letter.Right);
    pen += letter.number(Letter.Advance);
  }
  middle = (bottom + top) / 2;
}

/** Rounds as JavaScript's Math.hypot does. */
function distanceOf(step: v128): f64 {
  const larger = max(abs(xOf(step)), abs(yOf(step)));
  const x = xOf(step) / larger;
  const y = yOf(step) / larger;
  return larger == 0 ? 0 : sqrt(x * x + y * y) * larger;
}

function place(style: i32, format: i32): bool {
  const across = record.number(TextField.HorizontalAlignment);
  const up = record.number(TextField.VerticalAlignment);
  const position = record.point(TextField.Position);
  const second = record.flag(TextField.HasAlignmentPoint) ? record.point(TextField.AlignmentPoint) : position;
  const step = subtract(second, position);
  const isBackward = (record.integer(TextField.Mirroring) & Mirroring.Backward) != 0;
  const spans = across == Horizontal.Aligned || across == Horizontal.Fit;
  let height =
    record.number(TextField.Height) > 0 ? record.number(TextField.Height) : formatAt(format).number(Format.TextHeight);
  let width = height * (record.number(TextField.WidthFactor) > 0 ? record.number(TextField.WidthFactor) : 1);
  let angle = record.number(TextField.Rotation);
  if (spans && distanceOf(step) > 0 && right > 0) {
    const stretch = distanceOf(step) / (right * width);
    width *= stretch;
    if (across == Horizontal.Aligned) height *= stretch;
    // Backward text runs against its baseline.
    angle = trigonometry.atan2(yOf(step), xOf(step)) + (isBackward ? Math.PI : 0);
  }

  // The point of text space that lies on the anchor.
  const isCentered = across == Horizontal.Center || across == Horizontal.Middle;
  const x = across == Horizontal.Right ? right : isCentered ? (right + left) / 2 : 0;
  let y: f64 = 0;
  if (across == Horizontal.Middle) y = middle;
  else if (!spans && up == Vertical.Bottom) y = -formatAt(format).number(Format.Descent);
  else if (!spans) y = up == Vertical.Top ? 1 : up == Vertical.Middle ? 0.5 : 0;
  const anchor = spans || (across == Horizontal.Left && up == Vertical.Baseline) ? position : second;

  const flipX: f64 = isBackward ? -1 : 1;
  const flipY: f64 = record.integer(TextField.Mirroring) & Mirroring.UpsideDown ? -1 : 1;
  const cos = angle == 0 ? 1 : trigonometry.cos(angle);
  const sin = angle == 0 ? 0 : trigonometry.sin(angle);
  if (formatAt(format).flag(Format.IsGuessed) && x > 0) {
    // AutoCAD stores where aligned text starts, which tells how wide it is in the font that we lack.
    const startsOnBaseline = abs((flipY * (yOf(step) * cos - xOf(step) * sin)) / height - y) < BASELINE_TOLERANCE;
    const storedWidth = flipX * (xOf(step) * cos + yOf(step) * sin);
    if (startsOnBaseline) width *= fitFactor(storedWidth / (x * width), inkCount(0, letterCount()));
  }
  const lean = flipX * height * slantOf(record.number(TextField.Oblique));
  const along = vector(cos * flipX * width, sin * flipX * width);
  const upward = vector(-sin * flipY * height, cos * flipY * height);
  // The anchor is found on the upright text, which then leans about its baseline.
  const origin = subtract(subtract(anchor, scale(along, x)), scale(upward, y));
  return drawStretches(style, along, add(upward, scale(vector(cos, sin), lean)), origin);
}
