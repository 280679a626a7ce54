// The glyphs of a page's Type 3 fonts. Each is stored once. It draws a cell of text as the page does and tells one character,
// so even text in a shape font can be searched and copied. TypeScript gives out the fonts and the codes.
//
// A family is the fonts whose glyphs have the same width factor, slant and pen built in. A pen would be distorted with the
// letter, so the width and the slant of strokes go into their glyphs. Filled glyphs are all of one family.
import { FILLED } from '../../../src/kernel/trace-layout';
import { GLYPH_UNITS } from '../../../src/kernel/vector-layout';
import { ABSENT, HASH_MAP_SIZE, HashMap, mix, mixPoint } from '../../base/hash-map';
import { add, dot, lengthOf, lesser, scale, subtract, vector, xOf, yOf } from '../../base/vector';
import { addGlyph } from '../host';
import {
  FARTHEST,
  isIdle,
  isStep,
  operatorOf,
  pdfOperatorOf,
  pointCountOf,
  pointOf,
  stepAfter,
  withinReach,
} from '../path';
import { Shape } from '../shapes';
import { Space } from '../space';
import { Cell } from '../text/cells';
import { put, putByte, putDecimal, putInteger, rounded, roundedPair, SPACE, text } from '../writer';
import { compress } from '../zlib';

/** The axes of the font that has been chosen. */
export const fontSpace = changetype<Space>(memory.data(offsetof<Space>(), 16));
/** The factor on the widths of its glyphs, and how much wider than high the text matrix makes them. */
export let widthFactor: f64 = 1;
export let fontAspect: f64 = 1;

/** The width of its pen in units, and a hash that is the same for its whole family. */
let penWidth: f64 = 0;
let family: u64 = 0;
/** The axes and the width of stroke that it was chosen for. */
const chosenFor = changetype<Space>(memory.data(offsetof<Space>(), 16));
let strokeWidth: f64 = FILLED;

const familyNumbers = changetype<HashMap>(memory.data(HASH_MAP_SIZE));
let familyCount = 0;
const codes = changetype<HashMap>(memory.data(HASH_MAP_SIZE));
/** Four f64: the box of the glyph that was last drawn, in units. */
const BOX = memory.data(32, 16);

export function beginFonts(): void {
  familyNumbers.forget();
  codes.forget();
  familyCount = 0;
  strokeWidth = FILLED;
  chosenFor.xAxis = f64x2.splat(NaN);
}

/** A cell that draws nothing keeps the pen of the one before it. */
export function chooseFamily(cell: Cell, glyph: Shape | null): void {
  const width = glyph ? glyph.width : strokeWidth;
  if (cell.hasAxesOf(chosenFor) && width == strokeWidth) return;
  chosenFor.setMoved(cell, 0);
  strokeWidth = width;
  const isStroked = width != FILLED;
  const length = lengthOf(cell.xAxis);
  const height = cell.height;
  const lean = isStroked ? dot(cell.xAxis, cell.yAxis) / length / height : 0;
  widthFactor = isStroked ? length / height : 1;
  fontAspect = length / height / widthFactor;
  penWidth = isStroked ? toTwoDigits((width / height) * GLYPH_UNITS) : 0;
  fontSpace.xAxis = f64x2.div(cell.xAxis, f64x2.splat(widthFactor));
  fontSpace.yAxis = subtract(cell.yAxis, scale(fontSpace.xAxis, lean));
  family = isStroked
    ? mixRounded(mixRounded(1, vector(1000 * widthFactor, 1000 * lean)), f64x2.splat(1e6 * penWidth))
    : 0;
}

function toTwoDigits(value: f64): f64 {
  let unit: f64 = 1e-6;
  while (value >= 100 * unit && unit < FARTHEST) unit *= 10;
  return rounded(value / unit) * unit;
}

function mixRounded(hash: u64, pair: v128): u64 {
  // Adding zero makes a negative zero positive.
  return mixPoint(hash, add(roundedPair(pair), f64x2.splat(0)));
}

function inUnits(step: v128): v128 {
  return scale(fontSpace.vectorFromPixels(step), GLYPH_UNITS);
}

/** The number of a font of the chosen family, above the eight bits of the cell's code in it. `width` is in units. */
export function codeOf(cell: Cell, glyph: Shape | null, width: i32): i32 {
  const character = cell.character.isSpace ? SPACE : cell.character.code;
  // Glyphs that leave their cells have fonts of their own, with a larger box.
  const isLoose = glyph != null && !cell.fitsGlyph;
  let hash = mix(family, glyph ? glyph.outline.glyph : -1);
  if (glyph && isLoose) {
    hash = mixRounded(mixRounded(hash, inUnits(glyph.xAxis)), inUnits(glyph.yAxis));
    hash = mixRounded(hash, inUnits(subtract(glyph.origin, cell.origin)));
  }
  const key = ((<u64>width) << 32) | character;
  const known = codes.get(hash, key);
  if (known != ABSENT) return known;
  let number = familyNumbers.get(family, u64(isLoose));
  if (number == ABSENT) number = familyNumbers.set(family, u64(isLoose), familyCount++);
  const program = glyph ? compressGlyph(glyph, inUnits(subtract(glyph.origin, cell.origin)), width) : 0;
  return codes.set(hash, key, addGlyph(number, character, width, program, glyph ? BOX : 0));
}

/** `origin` is that of its path, in units. */
function pointInUnits(step: usize, index: i32, origin: v128): v128 {
  return roundedPair(withinReach(add(inUnits(pointOf(step, index)), origin)));
}

/** Makes a stream of the glyph's description (ISO 32000-2, 9.6.4), and returns its offset in the output. */
function compressGlyph(glyph: Shape, origin: v128, width: i32): usize {
  const start = text.size;
  measureGlyph(glyph.path, origin);
  putInteger(width);
  put(' 0 ');
  putUnits(v128.load(BOX));
  putUnits(v128.load(BOX, 16));
  put('d1 ');
  if (glyph.isStroke) {
    putDecimal(penWidth, 1000000);
    put(' w 1 J 1 j ');
  }
  for (let step = glyph.path; isStep(step); step = stepAfter(step)) {
    if (isIdle(step)) continue;
    for (let i = 0; i < pointCountOf(operatorOf(step)); i++) putUnits(pointInUnits(step, i, origin));
    putByte(pdfOperatorOf(operatorOf(step)));
    putByte(SPACE);
  }
  put(glyph.isStroke ? 'S' : 'f');
  const stream = compress(start, text.size);
  text.truncate(start);
  return stream;
}

function putUnits(point: v128): void {
  putInteger(<i32>xOf(point));
  putByte(SPACE);
  putInteger(<i32>yOf(point));
  putByte(SPACE);
}

/** Fills `BOX`. */
function measureGlyph(path: usize, origin: v128): void {
  let low = f64x2.splat(0);
  let high = low;
  for (let step = path; isStep(step); step = stepAfter(step)) {
    for (let i = 0; i < pointCountOf(operatorOf(step)) && !isIdle(step); i++) {
      const point = pointInUnits(step, i, origin);
      low = f64x2.pmin(low, point);
      high = f64x2.pmax(high, point);
    }
  }
  const reach = f64x2.splat(lesser(FARTHEST, ceil(penWidth / 2 - 1e-9) + 1));
  v128.store(BOX, subtract(low, reach));
  v128.store(BOX, add(high, reach), 16);
}
