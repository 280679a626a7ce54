// TEXT and ATTRIB in a font that runs from left to right, as src/text/layout/text-line.ts sets any other.
import { Format, Letter, LetterFlag, NONE } from '../../src/kernel/drawing/compose-layout';
import { Mirroring, TextField } from '../../src/kernel/drawing/entity-layout';
import { ABSENT } from '../base/hash-map';
import { add, scale, subtract, vector, xOf, yOf } from '../base/vector';
import { characterCount } from '../entity/characters';
import { identityOfName, loadCharacters } from '../entity/reader';
import { record } from '../entity/record';
import * as trigonometry from '../entity/trigonometry';
import { describeTextFormat } from './composer';
import {
  addSign,
  beginText,
  drawLetters,
  endCharacters,
  fitFactor,
  formatAt,
  hasFlag,
  inkCount,
  knownFormats,
  letterAt,
  letterCount,
  warnOfLetters,
} from './letters';
import { dataOffset, warn } from './output';
import { useObjectPlane } from './path';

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
/** AutoCAD allows 85 degrees. */
const MAX_SLANT: f64 = 11.5;

/** In capital heights: where the line starts and ends, and the middle between its lowest and its highest ink. */
let left: f64 = 0;
let right: f64 = 0;
let middle: f64 = 0;

/** False if it has to leave the text to TypeScript. */
export function drawTextLine(style: i32): bool {
  loadCharacters(TextField.Content);
  if (characterCount() == 0) return true;
  const key = identityOfName(TextField.Style);
  let format = knownFormats.get(key);
  if (format == ABSENT) format = knownFormats.set(key, 0, describeTextFormat());
  const font = formatAt(format).integer(Format.Font);
  if (font == NONE) return false;
  beginText();
  for (let i = 0; i < characterCount();) if ((i = addSign(i)) == NONE) return false;
  if (!endCharacters(font) || inkCount(0, letterCount()) == 0) return false;

  const start = dataOffset();
  measure();
  useObjectPlane(record.height(TextField.Position));
  if (!place(style, format)) return false;
  warn(formatAt(format).integer(Format.Warnings), start);
  warnOfLetters(0, letterCount(), start);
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
  const oblique = record.number(TextField.Oblique);
  const lean = flipX * height * (oblique == 0 ? 0 : min(max(trigonometry.tan(oblique), -MAX_SLANT), MAX_SLANT));
  const along = vector(cos * flipX * width, sin * flipX * width);
  const upward = vector(-sin * flipY * height, cos * flipY * height);
  // The anchor is found on the upright text, which then leans about its baseline.
  const origin = subtract(subtract(anchor, scale(along, x)), scale(upward, y));
  return drawLetters(style, 0, letterCount(), 0, along, add(upward, scale(vector(cos, sin), lean)), origin);
}
