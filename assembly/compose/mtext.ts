// MTEXT in one column. src/text/layout/mtext/layout.ts sets any other, and gives the reasons for the numbers here.
import { Format } from '../../src/kernel/drawing/compose-layout';
import { ColumnType, MTextField } from '../../src/kernel/drawing/entity-layout';
import { Buffer, BUFFER_SIZE } from '../base/arena';
import { setTransform } from '../base/transform';
import { characterCount } from '../entity/characters';
import { axes, Axis, findAxes, setCross, setDirection } from '../entity/object-plane';
import { identityOfName, loadCharacters, stringLength } from '../entity/reader';
import { record } from '../entity/record';
import { fitFactor, formatAt, inkCount, letterCount, warnOfLetters } from './letters';
import { atomAt, atomCount, fontOfAtom, formatOfAtom, textHeight } from './mtext-atoms';
import { readParagraphs } from './mtext-codes';
import { breakLines, depth, lineAt, lineCount, longest } from './mtext-lines';
import { drawLines } from './mtext-pieces';
import { dataOffset, warn } from './output';
import { planOf } from './path';

/** A longer text is rare, and TypeScript knows how long one may be. */
const MAX_LENGTH = 20_000;
/** These three are in text heights. */
const MIN_WIDTH: f64 = 0.01;
const HEIGHT_TOLERANCE: f64 = 0.7;
const WIDTH_TOLERANCE: f64 = 0.25;
const SQUEEZE_COUNT = 10;
const SQUEEZES = memory.data<f64>([1, 0.95, 1.05, 0.9, 1.1, 0.85, 1.2, 0.8, 0.72, 0.64]);

/** The lines are broken as if the letters were this many times as wide. */
let squeeze: f64 = 1;

/** An i32 for each font of the text: the number of a `Format` that has it. */
const usedFonts = changetype<Buffer>(memory.data(BUFFER_SIZE));

/** False if it has to leave the text to TypeScript. `properties` are the entity's, and `style` is their solid one. */
export function drawMText(properties: i32, style: i32): bool {
  if (stringLength(MTextField.Content) > MAX_LENGTH) return false;
  loadCharacters(MTextField.Content);
  useTextPlane();
  return characterCount() == 0 || setMText(identityOfName(MTextField.Style), properties, style);
}

/** Draws the characters as the record says, through the current transform. `textStyle` is equal for equal text styles. */
export function setMText(textStyle: u64, properties: i32, style: i32): bool {
  if (!hasOneColumn() || characterCount() > MAX_LENGTH) return false;
  if (!readParagraphs(textStyle) || inkCount(0, letterCount()) == 0 || !flow(listFonts())) return false;

  const start = dataOffset();
  if (!drawLines(properties, style, columnWidth(), wrapOf() < Infinity, squeeze)) return false;
  for (let at = usedFonts.start; at < usedFonts.end; at += 4)
    warn(formatAt(load<i32>(at)).integer(Format.Warnings), start);
  for (let i = 0; i < lineCount(); i++) {
    const line = lineAt(i);
    if (line.endAtom > line.firstAtom)
      warnOfLetters(atomAt(line.firstAtom).firstLetter, atomAt(line.endAtom - 1).endLetter, start);
  }

  return true;
}

/** Fills `usedFonts`. Returns whether the widths of any of them are a guess. */
function listFonts(): bool {
  let isGuessed = false;
  usedFonts.clear();
  for (let i = 0; i < atomCount(); i++) {
    const font = fontOfAtom(i);
    let at = usedFonts.start;
    while (at < usedFonts.end && formatAt(load<i32>(at)).number(Format.Font) != font.number(Format.Font)) at += 4;
    if (at == usedFonts.end) store<i32>(usedFonts.push(4), formatOfAtom(i).font);
    isGuessed = isGuessed || font.flag(Format.IsGuessed);
  }
  return isGuessed;
}

function hasOneColumn(): bool {
  const type = record.number(MTextField.ColumnType);
  if (type == ColumnType.None) return true;
  const flowsOn =
    type == ColumnType.Dynamic && record.flag(MTextField.HasAutoHeight) && !record.flag(MTextField.HasLinkedColumns);
  return record.number(MTextField.ColumnCount) <= 1 && !flowsOn;
}

function wrapOf(): f64 {
  const hasColumn =
    record.number(MTextField.ColumnType) != ColumnType.None && record.number(MTextField.ColumnWidth) > 0;
  const stated = record.number(hasColumn ? MTextField.ColumnWidth : MTextField.Width);
  return stated > MIN_WIDTH * textHeight ? stated : Infinity;
}

function columnWidth(): f64 {
  return wrapOf() < Infinity ? wrapOf() / squeeze : longest;
}

/** Breaks the lines. Returns whether they then take the height that was stored. */
function flowAt(factor: f64): bool {
  breakLines(wrapOf() / (squeeze = factor));
  return abs(depth - record.number(MTextField.StoredHeight)) < HEIGHT_TOLERANCE * textHeight;
}

/** False if long words have to be cut, as in the cell of a table. */
function flow(isGuessed: bool): bool {
  const storedWidth = record.number(MTextField.StoredWidth);
  if (storedWidth > 0 && isGuessed) fit(storedWidth);
  else flowAt(1);
  const width = columnWidth();
  const isTaller = record.number(MTextField.StoredHeight) > depth + textHeight;
  return !(storedWidth > 0 && longest > width && storedWidth <= width && isTaller);
}

/** Finds the factor on a stand-in's widths that gives the size that was stored with the real font, if one does. */
function fit(storedWidth: f64): void {
  // Where nothing wraps, no factor changes the height.
  for (let i = 0, count = wrapOf() < Infinity ? SQUEEZE_COUNT : 1; i < count; i++) {
    const factor = load<f64>(SQUEEZES + 8 * i);
    if (!flowAt(factor)) continue;
    if (abs(longest * factor - storedWidth) < WIDTH_TOLERANCE * textHeight) return;
    if (!flowAt(fitFactor(storedWidth / longest, letterCount()))) flowAt(factor);
    return;
  }
  if (squeeze != 1) flowAt(1);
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
