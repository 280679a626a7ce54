// Draws a band straight from the Scene, in drawing order. There is no display list, so memory does not grow with
// the dashes, hatch lines and block instances that a page expands to.
import { TRACE_ENTER, TRACE_ITEM, TRACE_LEAVE, TRACE_UNCLIP } from '../../src/kernel/trace-layout';
import { CLIP_INVERTED, INSTANCE } from '../../src/scene/layout';
import { dataIndexOf, numberAt } from '../base/data';
import { origin, prependMatrix, setTransform, xAxis, yAxis } from '../base/transform';
import { bottom, left, right, scissorHigh, scissorLow, setScissor, top } from '../raster/band';
import { restorePixels, savePixels, scissorTo } from '../raster/clip';
import { pen, PEN_SIZE, selectPen } from '../raster/pen';
import { traceItem } from '../trace/items';
import { putNumber, putPoint, traceClip, tracing } from '../trace/record';
import { nextInView } from './boxes';
import { drawItem, flattenForPage, line } from './draw';
import { endItemOf, firstItemOf, Item, itemAt } from './scene';

let pens: usize = 0;
/** Pixels that ink can lie outside an item's box: by the pen, and by a linetype's marks at a dash factor of 1. */
let inkMargin: f64 = 0;
let markMargin: f64 = 0;

export function setPens(table: usize, ink: f64, marks: f64): void {
  pens = table;
  inkMargin = ink;
  markMargin = marks;
}

/** Draws a group under the current transform. `dashFactor` scales its linetypes. */
export function drawGroup(group: i32, dashFactor: f64): void {
  const x = xAxis;
  const y = yAxis;
  const translation = origin;
  const margin = inkMargin + markMargin * dashFactor;
  const low = scissorLow(margin);
  const high = scissorHigh(margin);
  const end = endItemOf(group);
  for (let i = nextInView(firstItemOf(group), end, low, high); i < end; i = nextInView(i + 1, end, low, high)) {
    const item = itemAt(i);
    if (tracing) {
      putNumber(TRACE_ITEM);
      putNumber(item.kind);
      putNumber(dataIndexOf(item.start));
    }
    if (item.kind == INSTANCE) {
      if (item.clip < item.end) drawClipped(item, dashFactor);
      else drawInstance(item, dashFactor);
    } else {
      selectPen(pens + <usize>item.reference * PEN_SIZE);
      if (pen.opacity > 0) {
        if (tracing) traceItem(i, dashFactor);
        else drawItem(item, dashFactor);
      }
    }
    setTransform(x, y, translation);
  }
}

function drawInstance(item: Item, dashFactor: f64): void {
  prependMatrix(item.start);
  if (tracing) {
    putNumber(TRACE_ENTER);
    putNumber(item.reference);
    putPoint(origin);
  }
  drawGroup(item.reference, dashFactor * numberAt(item.start, 6));
  if (tracing) putNumber(TRACE_LEAVE);
}

function drawClipped(item: Item, dashFactor: f64): void {
  const x = xAxis;
  const y = yAxis;
  const translation = origin;
  const outerLeft = left;
  const outerTop = top;
  const outerRight = right;
  const outerBottom = bottom;
  const inverted = (item.flags & CLIP_INVERTED) != 0;

  flattenForPage(item.clip, item.end, 1, false);
  if (tracing) traceClip(line, inverted);
  const rectangular = scissorTo(line);
  const empty = left == right || top == bottom;
  const masked = !tracing && !empty && (inverted || !rectangular);
  if (masked) savePixels();
  if (inverted) setScissor(outerLeft, outerTop, outerRight, outerBottom);
  if (inverted || !empty) drawInstance(item, dashFactor);
  if (tracing) putNumber(TRACE_UNCLIP);
  if (masked) {
    // Drawing has used the vertices and the transform for other things.
    setTransform(x, y, translation);
    flattenForPage(item.clip, item.end, 1, false);
    scissorTo(line);
    restorePixels(line, inverted);
  }
  setScissor(outerLeft, outerTop, outerRight, outerBottom);
}
