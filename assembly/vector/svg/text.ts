// Letters are drawn as paths. Clear text lies over them, for a browser to find and select.
import { EM } from '../../../src/kernel/vector-layout';
import { lengthOf, xOf, yOf } from '../../base/vector';
import { create } from '../page';
import { Joint, Line } from '../text/cells';
import { characterInOrder, lines, orderCells } from '../text/lines';
import { put, putByte, putDecimal, putInteger, putPair, putUtf8, SPACE, text } from '../writer';
import { Pieces } from './pieces';

/** Browsers round small fonts, so the text is set this many times as large and scaled down. */
const ZOOM: f64 = 10;

let elements = changetype<Pieces>(0);

export function beginClearText(): void {
  elements = create<Pieces>();
}

/** Each paragraph of a passage becomes one element, so that a search finds the words on both sides of a wrap. */
export function addClearText(): void {
  const start = text.size;
  for (let first = 0, end = 1; first < lines.length; first = end++) {
    while (end < lines.length && lines.at(end).joint != Joint.Paragraph) end++;
    putParagraph(first, end);
  }
  elements.addSince(start);
}

export function putClearText(): void {
  if (elements.size == 0) return;
  put('<g class="text" fill="transparent" font-family="sans-serif" font-size="');
  putDecimal(EM * ZOOM);
  put('" xml:space="preserve">\n');
  elements.putAll();
  put('</g>\n');
}

function putParagraph(first: i32, end: i32): void {
  const top = lines.at(first);
  put('<text transform="matrix(');
  putPair(f64x2.div(top.xAxis, f64x2.splat(ZOOM)), 10000);
  putByte(SPACE);
  putPair(f64x2.div(top.yAxis, f64x2.splat(-ZOOM)), 10000);
  putByte(SPACE);
  putPair(top.origin);
  put(')"');
  if (end - first == 1) putFitted(top, top.length);
  else {
    put('>');
    for (let i = first; i < end; i++) putSpan(lines.at(i), top, i + 1 < end && lines.at(i + 1).joint == Joint.Space);
  }
  put('</text>\n');
}

function putSpan(line: Line, top: Line, endsInSpace: bool): void {
  const start = top.fromPixels(line.origin);
  put('<tspan x="');
  putDecimal(xOf(start) * ZOOM);
  put('" y="');
  putDecimal(-yOf(start) * ZOOM);
  put('"');
  putFitted(line, line.length * lengthOf(top.vectorFromPixels(line.xAxis)));
  put(endsInSpace ? ' </tspan>' : '</tspan>');
}

/** Ends a start tag, and writes the words of a line. `length` is in capital heights. */
function putFitted(line: Line, length: f64): void {
  put(' textLength="');
  putDecimal(length * ZOOM);
  put('" lengthAdjust="spacingAndGlyphs">');
  orderCells(line);
  for (let place = 0; place < line.end - line.first; place++) putEscaped(characterInOrder(place).code);
}

function putEscaped(code: i32): void {
  const isMarkup = code == 0x22 || code == 0x26 || code == 0x27 || code == 0x3c || code == 0x3e;
  if (isMarkup || code == 0x09) {
    put('&#');
    putInteger(code);
    put(';');
  } else {
    const isAllowed = code >= SPACE && (code < 0xd800 || code >= 0xe000) && (code | 1) != 0xffff;
    putUtf8(isAllowed ? code : 0xfffd);
  }
}
