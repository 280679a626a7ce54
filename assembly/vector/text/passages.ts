// Gathers the glyphs of each showing of a text, for the text layers of PDF and SVG. Those of one passage have one layer
// and one clip.
import { BUFFER_SIZE } from '../../base/arena';
import { List } from '../../base/list';
import { subtract, xOf, yOf } from '../../base/vector';
import { endOfText } from '../host';
import { Shape, ShapeType } from '../shapes';
import { setLines } from './lines';
import { shownProbes } from './probes';
import { transcriptOf } from './transcripts';

/** In pixels. No reader could work with the matrix of a smaller glyph. */
const MIN_HEIGHT: f64 = 1e-3;

/** The glyphs of the open passage, in the order of their placements. */
export const glyphs = changetype<List<Shape>>(memory.data(BUFFER_SIZE));

let transcript = 0;
let takePassage: () => void = () => {};

/** `take` is called for each passage, with its `glyphs` and its `lines`. */
export function beginPassages(take: () => void): void {
  takePassage = take;
}

/**
 * Takes the shapes of a page in order, and hands on each passage before the first shape that follows it. The underlines and
 * the bars of fractions between its glyphs do not end it. Glyphs that a clip hides whole are left out.
 */
export function addToPassage(next: Shape): void {
  const isOpen = glyphs.size > 0;
  const last = changetype<Shape>(glyphs.end - offsetof<Shape>());
  if (next.type != ShapeType.Glyph) {
    if (isOpen && !isRuleOf(last, next)) endPassage();
  } else if (next.height > MIN_HEIGHT && shownProbes(next.clip, next) != 0) {
    const its = isOpen && next.item == last.item ? transcript : transcriptOf(next.item);
    if (isOpen && !(its == transcript && follows(last, next))) endPassage();
    transcript = its;
    glyphs.addCopy(next);
  }
}

/** Hands on the open passage, if there is one. */
export function endPassage(): void {
  if (glyphs.size == 0) return;
  setLines(transcript, glyphs);
  takePassage();
  glyphs.clear();
}

function isRuleOf(glyph: Shape, other: Shape): bool {
  return (
    other.type == ShapeType.Path && other.isStroke && other.item > glyph.item && other.item < endOfText(glyph.item)
  );
}

/** Whether two glyphs of one text are of the same showing of it. A page may cut two copies of a block at the same letter. */
function follows(last: Shape, next: Shape): bool {
  if (next.placement <= last.placement || next.clip != last.clip || next.layer != last.layer) return false;
  if (next.item != last.item) return true;
  const error = f64x2.abs(subtract(last.toPixels(subtract(next.inRun, last.inRun)), next.origin));
  return xOf(error) + yOf(error) < 0.1 * last.height;
}
