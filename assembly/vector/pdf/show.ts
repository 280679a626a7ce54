// Shows cells of text in text objects, which go on for as long as the font and the baseline stay the same. A unit is a
// thousandth of an em.
import { EM, GLYPH_UNITS } from '../../../src/kernel/vector-layout';
import { greater, lesser, same, scale, subtract, toInteger, xOf, yOf } from '../../base/vector';
import { advanceOfGlyph, Cell } from '../text/cells';
import { put, putByte, putDecimal, putHex, putInteger, putPair, rounded, roundedPair, SPACE } from '../writer';
import { pageState } from './state';
import { beginFonts, chooseFamily, codeOf, fontAspect, fontSpace, widthFactor } from './type3';

/** In units. The width of a glyph that is not its own is a multiple of these, so that few variants are stored. */
const WIDTH_STEP: f64 = 30;
const SPACE_STEP: f64 = 200;
/** In units. Within these, a glyph keeps its own width. */
const MAX_GAP: f64 = 60;
const MAX_OVERLAP: f64 = 120;
const MAX_WIDTH: f64 = 1e6;
/** The axes of a text matrix have four decimals. */
const AXIS_UNIT = 10000;

let isVisible = true;

/** The text object that is open: its font or -1, its rounded axes, its start, and where the pen is along it in units. */
let openFont = -1;
let openX = f64x2.splat(0);
let openY = f64x2.splat(0);
let openStart = f64x2.splat(0);
let pen: f64 = 0;

export function beginShowing(visible: bool): void {
  isVisible = visible;
  openFont = -1;
  beginFonts();
}

/** This must come before any other operator. */
export function endTextObject(): void {
  if (openFont >= 0) put('>]TJ ET\n');
  openFont = -1;
}

/** Poppler takes the least gap between letters that are written separately for a space, so such a cell `overlaps`. */
export function show(cell: Cell, overlaps: bool): void {
  const glyph = isVisible ? cell.glyph : null;
  if (glyph) {
    pageState.setFillColor(glyph.color);
    // Viewers differ on which colour the strokes of a glyph take.
    if (glyph.isStroke) pageState.setStrokeColor(glyph.color);
  }
  chooseFamily(cell, glyph);
  const width = widthOf(cell, overlaps);
  const code = codeOf(cell, glyph, toInteger(width));
  const x = roundedAxis(fontSpace.xAxis);
  const y = roundedAxis(fontSpace.yAxis);
  const position = scale(fontSpace.vectorFromPixels(subtract(cell.origin, openStart)), GLYPH_UNITS);
  if (code >> 8 == openFont && same(x, openX) && same(y, openY) && abs(yOf(position)) < 1) {
    const gap = rounded(xOf(position) - pen);
    if (abs(gap) >= (glyph ? 1 : WIDTH_STEP)) skip(gap);
  } else beginTextObject(code >> 8, x, y, cell.origin);
  putHex(code & 0xff, 2);
  pen += width;
}

function roundedAxis(axis: v128): v128 {
  return roundedPair(scale(scale(axis, EM), AXIS_UNIT));
}

function skip(gap: f64): void {
  put('>');
  putDecimal(-gap, 1);
  put('<');
  pen += gap;
}

function beginTextObject(font: i32, x: v128, y: v128, start: v128): void {
  endTextObject();
  put(isVisible ? 'BT/F' : 'BT 3 Tr/F');
  putInteger((openFont = font));
  put(' 1 Tf ');
  putPair(scale((openX = x), 1.0 / AXIS_UNIT), AXIS_UNIT);
  putByte(SPACE);
  putPair(scale((openY = y), 1.0 / AXIS_UNIT), AXIS_UNIT);
  putByte(SPACE);
  putPair((openStart = start));
  put(' Tm[<');
  pen = 0;
}

/** In whole units. It differs from the cell's width by less than readers take for a gap or an overlap. */
function widthOf(cell: Cell, overlaps: bool): f64 {
  const glyph = cell.glyph;
  const wanted = cell.width * widthFactor * GLYPH_UNITS + (overlaps ? 2 * WIDTH_STEP : 0);
  if (glyph) {
    const own = advanceOfGlyph(glyph) * widthFactor * GLYPH_UNITS;
    // Readers measure gaps by the height of the font.
    const gap = (wanted - own) * greater(1, fontAspect);
    const maxGap = overlaps ? WIDTH_STEP : MAX_GAP;
    if (gap > -MAX_OVERLAP && gap < maxGap) return lesser(rounded(own), i32.MAX_VALUE);
  }
  const step = cell.character.isSpace && wanted > SPACE_STEP ? SPACE_STEP : WIDTH_STEP;
  return lesser(MAX_WIDTH, greater(1, floor(wanted / step)) * step);
}
