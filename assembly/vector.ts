// The vector kernel: from the trace of a page to the content of a PDF or an SVG, or to polylines. src/kernel/vectors.ts is
// its only caller. What it writes goes to `text`, and what it compresses or flattens goes to `output`.
import { allocate, mark, rewind } from './base/arena';
import { output } from './codec/output';
import { forgetRecords } from './vector/page';
import { forgetParts } from './vector/pdf/forms';
import { forgetTranscripts } from './vector/text/transcripts';
import { text } from './vector/writer';

export { allocate };
export { PAGE } from './vector/page';
export { writePdfContent } from './vector/pdf/content';
export { writePdfTextLayer } from './vector/pdf/text-layer';
export { flattenClip, flattenNextPath, PATH } from './vector/polylines';
export { beginShapes } from './vector/shapes';
export { collectSvgShapes, putSvgBody, putSvgDefinitions } from './vector/svg/svg';
export { reserveCharacters } from './vector/text/transcripts';

const emptyMark = mark();

/** Drops the last page. `room` is how many bytes of text to expect. */
export function beginPage(room: usize): void {
  rewind(emptyMark);
  forgetRecords();
  forgetTranscripts();
  forgetParts();

  text.reset(room);
  text.clear();
}

/** Appends so many bytes to the text, and returns the address for the caller to write them at. */
export function reserveText(size: usize): usize {
  return text.push(size);
}

export function textStart(): usize {
  return text.start;
}

export function textSize(): usize {
  return text.size;
}

export function outputStart(): usize {
  return output.start;
}

export function outputSize(): usize {
  return output.size;
}
