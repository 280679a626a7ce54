// The text that the picture of a raster page shows, as a content stream that draws nothing.
import { addToLinks, readShape, shape, ShapeType } from '../shapes';
import { addCover, addCoverable, beginCovers, forEachLegible } from '../text/covers';
import { addToPassage, beginPassages, endPassage } from '../text/passages';
import { text } from '../writer';
import { compress } from '../zlib';
import { beginText, putLines } from './text';

/** Finds the links, and appends the text. Returns the offset of the compressed text in the output. */
export function writePdfTextLayer(hasText: bool): usize {
  beginCovers();
  while (readShape()) {
    addToLinks(shape);
    if (!hasText) continue;
    if (shape.type == ShapeType.Glyph) addCoverable(shape);
    else addCover(shape);
  }
  beginText(false);
  beginPassages(putLines);
  forEachLegible(addToPassage);
  endPassage();
  return compress(0, text.size);
}
