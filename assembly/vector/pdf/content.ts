// The content stream of a vector page. Its units are the page's pixels, y down.
import { MITER_LIMIT } from '../../../src/kernel/constants';
import { add, greater, subtract } from '../../base/vector';
import { Clip, forEachPathOf } from '../clips';
import { nextShapeOrCopy, parts } from '../copies';
import { numberOfLayer, putImage } from '../host';
import { putPath, Syntax } from '../path';
import { addToLinks, Shape, ShapeType } from '../shapes';
import { addToPassage, beginPassages, endPassage, glyphs } from '../text/passages';
import { put, putInteger, putPair, text } from '../writer';
import { compressContent, endPart } from './forms';
import { GraphicsState, pageState } from './state';
import { beginText, putLines } from './text';

const partState = changetype<GraphicsState>(memory.data(offsetof<GraphicsState>(), 8));

let openClip: Clip | null = null;
let openLayer = 0;

/** Appends the shapes to the text. Returns the offset of the compressed text in the output. */
export function writePdfContent(hasText: bool): usize {
  openClip = null;
  openLayer = 0;
  pageState.clear();
  beginText(true);
  beginPassages(drawPassage);
  put('q\n');
  for (let next = nextShapeOrCopy(); next; next = nextShapeOrCopy()) {
    addToLinks(next);
    if (hasText) addToPassage(next);
    if (!hasText || next.type != ShapeType.Glyph) draw(next);
  }
  endPassage();
  put(openLayer ? 'EMC Q\n' : 'Q\n');
  return compressContent();
}

/** Sets the clip, the layer and the opacity of a shape. */
function prepare(next: Shape): void {
  // Marked content and saved states must nest.
  if (openLayer && (next.layer != openLayer || next.clip != openClip)) {
    put('EMC\n');
    openLayer = 0;
  }
  if (next.clip != openClip) {
    put('Q q\n');
    putClips((openClip = next.clip));
    pageState.clear();
  }
  if (next.layer != openLayer) {
    put('/OC /L');
    putInteger(numberOfLayer((openLayer = next.layer)));
    put(' BDC\n');
  }
  pageState.setOpacity(next.opacity);
}

function putClips(innermost: Clip | null): void {
  if (!innermost) return;
  putClips(innermost.outer);
  forEachPathOf(innermost, (path: usize): void => putPath(path, f64x2.splat(0), Syntax.Pdf));
  put('W* n\n');
}

function draw(next: Shape): void {
  prepare(next);
  if (next.type == ShapeType.Image) return putImage(next.path);
  if (next.type != ShapeType.Copy) pageState.setPaint(next);
  if (next.type == ShapeType.Path) return putPainted(next, f64x2.splat(0));
  // A glyph or a copy is the same text wherever it stands, which compresses well.
  put('q 1 0 0 1 ');
  putPair(next.origin);
  put(' cm ');
  if (next.type == ShapeType.Copy) putCopy(next);
  else putPainted(next, f64x2.splat(0));
  put('Q\n');
}

function putPainted(painted: Shape, origin: v128): void {
  putPath(painted.path, origin, Syntax.Pdf);
  put(painted.isStroke ? 'S\n' : painted.isNonzero ? 'f\n' : 'f*\n');
}

function putCopy(copy: Shape): void {
  const start = text.size;
  partState.clear();
  for (let i = 0, count = parts.length; i < count; i++) {
    partState.setPaint(parts.at(i));
    putPainted(parts.at(i), copy.origin);
  }
  const reach = f64x2.splat(greater(copy.width, 1) * MITER_LIMIT);
  endPart(start, subtract(subtract(copy.low, copy.origin), reach), add(subtract(copy.high, copy.origin), reach));
}

/** A glyph that stands for no character is in no line, and is drawn as a path. */
function drawPassage(): void {
  for (let i = 0, count = glyphs.length; i < count; i++) if (!glyphs.at(i).isInLine) draw(glyphs.at(i));
  prepare(glyphs.at(0));
  putLines();
}
