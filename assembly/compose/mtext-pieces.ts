// Draws the lines of an MTEXT through the current transform, as placer.ts and draw.ts in src/text/layout/mtext/ do. A piece
// is the atoms of one line that have one format. Lengths are in drawing units, from the attachment point.
import { Format, Letter, LetterFlag, NONE, PAPER_COLOR, ParagraphField } from '../../src/kernel/drawing/compose-layout';
import { BackgroundFlag, MTextField } from '../../src/kernel/drawing/entity-layout';
import { FILL, STROKE } from '../../src/scene/layout';
import { vector, xOf, yOf } from '../base/vector';
import { record } from '../entity/record';
import { drawLetters, drawRules, hasFlag, inkCount, letterAt, paragraphFormatAt, rightEndOf, slantOf } from './letters';
import { atomAt, fontOfAtom, formatOfAtom } from './mtext-atoms';
import { depth, liftOf, Line, lineAt, lineCount } from './mtext-lines';
import { dataOffset, endItem } from './output';
import { beginPath, close, lineTo } from './path';
import { coloredStyle } from './scope';
import { endLog, isLogging, logBreak } from './text-log';

/** False if a Scene cannot hold the text. `width` is that of its column. All widths are then multiplied by `squeeze`. */
export function drawLines(properties: i32, style: i32, width: f64, isWrapped: bool, squeeze: f64): bool {
  const stated = record.number(MTextField.Attachment);
  const attachment = stated >= 1 && stated <= 9 ? <i32>stated - 1 : 0;
  const across = <f64>(attachment % 3) / 2;
  const down = <f64>(attachment / 3) / 2;
  const top = (depth + (down == 0 ? 0 : lastDescent())) * down;
  const left = -width * across;
  if (!drawBackground(properties, style, squeeze * left, squeeze * (left + width), top)) return false;
  const start = dataOffset();
  let hasPieces = false;
  for (let i = 0; i < lineCount(); i++) {
    const line = lineAt(i);
    const format = paragraphFormatAt(line.format);
    if (isLogging && line.endAtom > line.firstAtom) {
      if (hasPieces) logBreak(atomAt(line.firstAtom).firstLetter);
      hasPieces = true;
    }
    const alignment = format.number(ParagraphField.Alignment);
    const spare = width - format.number(ParagraphField.RightIndent) - line.reach;
    // In text of no width, a paragraph is centred on the attachment point, or ends there.
    const shift =
      alignment > 0 && !isWrapped
        ? width * across - line.reach * alignment
        : spare * (alignment == NONE ? across : alignment);
    for (let first = line.firstAtom; first < line.endAtom; first = endOfPiece(line, first)) {
      const color = formatOfAtom(first).color;
      const origin = vector(squeeze * (left + shift + atomAt(first).x), top - line.depth + liftOf(line, first));
      if (!drawPiece(color == NONE ? style : coloredStyle(properties, color), line, first, origin, squeeze))
        return false;
    }
  }
  if (isLogging) endLog(start);
  return true;
}

function endOfPiece(line: Line, first: i32): i32 {
  let end = first + 1;
  while (end < line.endAtom && atomAt(end).format == atomAt(first).format) end++;
  return end;
}

function drawPiece(style: i32, line: Line, first: i32, origin: v128, squeeze: f64): bool {
  const format = formatOfAtom(first);
  const end = endOfPiece(line, first);
  const firstLetter = atomAt(first).firstLetter;
  const endLetter = atomAt(end - 1).endLetter;
  const unit = format.height * format.widthFactor;
  const x = vector(squeeze * unit, 0);
  const y = vector(squeeze * (format.height * slantOf(format.oblique)), format.height);
  const hasInk = inkCount(firstLetter, endLetter) > 0;
  if (hasInk && !drawLetters(style, firstLetter, endLetter, format.spacing, x, y, origin)) return false;
  if (format.rules == 0) return true;
  const right =
    end < line.endAtom ? (atomAt(end).x - atomAt(first).x) / unit : rightEndOf(firstLetter, endLetter, format.spacing);
  return drawRules(style, format.rules, 0, right, x, y, origin);
}

/** The lowest ink of a range of the atoms, in capital heights. It is 0 if they have none. */
function bottomOf(first: i32, end: i32): f64 {
  let bottom = Infinity;
  for (let i = atomAt(first).firstLetter; i < atomAt(end - 1).endLetter; i++)
    if (hasFlag(letterAt(i), LetterFlag.HasInk)) bottom = min(bottom, letterAt(i).number(Letter.MinY));
  return bottom < Infinity ? bottom : 0;
}

/** How far outline letters hang below the last line. Text that is attached at its middle or bottom goes by that. */
function lastDescent(): f64 {
  const line = lineAt(lineCount() - 1);
  let descent: f64 = 0;
  for (let i = line.firstAtom; i < line.endAtom; i++)
    if (fontOfAtom(i).flag(Format.IsOutline)) descent = max(descent, -bottomOf(i, i + 1) * formatOfAtom(i).height);
  return descent;
}

/** How far any ink hangs below the last baseline. */
function inkDescent(top: f64): f64 {
  let descent: f64 = 0;
  for (let i = 0; i < lineCount(); i++) {
    const line = lineAt(i);
    for (let first = line.firstAtom; first < line.endAtom; first = endOfPiece(line, first)) {
      const baseline = top - line.depth + liftOf(line, first);
      descent = max(
        descent,
        top - depth - baseline - formatOfAtom(first).height * bottomOf(first, endOfPiece(line, first)),
      );
    }
  }
  return descent;
}

function drawBackground(properties: i32, style: i32, left: f64, right: f64, top: f64): bool {
  const flags = record.integer(MTextField.BackgroundFlags);
  if (!(flags & (BackgroundFlag.Filled | BackgroundFlag.Framed))) return true;
  const margin = max(record.number(MTextField.BackgroundScale) - 1, 0) * record.number(MTextField.Height);
  const low = vector(left - margin, top - depth - inkDescent(top) - margin);
  const high = vector(right + margin, top + margin);
  if (flags & BackgroundFlag.Filled) {
    const color = flags & BackgroundFlag.PaperColored ? PAPER_COLOR : record.integer(MTextField.BackgroundColor);
    if (!drawBox(FILL, coloredStyle(properties, color), low, high)) return false;
  }
  return !(flags & BackgroundFlag.Framed) || drawBox(STROKE, style, low, high);
}

function drawBox(kind: i32, style: i32, low: v128, high: v128): bool {
  beginPath();
  lineTo(low);
  lineTo(vector(xOf(high), yOf(low)));
  lineTo(high);
  lineTo(vector(xOf(low), yOf(high)));
  close();
  return endItem(kind, style);
}
