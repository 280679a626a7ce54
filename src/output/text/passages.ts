/** Gathers the glyphs of each text on a page, for the text layers of PDF and SVG. */
import { mapped } from '../../base/geometry/polygon.js';
import type { Page } from '../../kernel/plot.js';
import type { Scene } from '../../scene/scene.js';
import type { Shape } from '../shapes.js';
import type { Stretch } from '../stretches.js';
import { type GlyphShape, heightOf, linesOf, type TextLine } from './lines.js';
import type { Transcript, Transcripts } from './transcript.js';
import { Visibility } from './visibility.js';

/** One showing of a text. Its glyphs have one layer and one clip. */
export interface Passage {
  readonly glyphs: readonly GlyphShape[];
  /** A glyph that stands for no character is in none of their cells. */
  readonly lines: readonly TextLine[];
}

/** Pixels. No reader could work with the matrix of a smaller glyph. */
const MIN_HEIGHT = 1e-3;

export function isGlyph(shape: Shape | Stretch): shape is GlyphShape {
  return 'glyph' in shape && shape.glyph !== undefined;
}

/**
 * Passes the shapes on, with the glyphs of each text as one passage. The underlines and the bars of fractions that lie
 * between those glyphs come before it. Glyphs that a clip hides whole are left out.
 */
export function* withPassages<Other extends Shape | Stretch>(
  scene: Scene,
  page: Page,
  transcripts: Transcripts,
  shapes: Iterable<Other | GlyphShape>,
): Generator<Other | Passage> {
  const visibility = new Visibility(scene, page);
  let transcript: Transcript = [];
  let glyphs: GlyphShape[] = [];
  const passage = (): Passage => {
    const ended = glyphs;
    glyphs = [];
    return { glyphs: ended, lines: linesOf(scene, transcript, ended) };
  };
  for (const shape of shapes) {
    const last = glyphs.at(-1);
    if (!isGlyph(shape)) {
      const isRule = 'stroke' in shape && shape.stroke && last && transcripts.isWithin(last.glyph.run, shape.item);
      if (last && !isRule) yield passage();
      yield shape;
    } else if (heightOf(shape.glyph.matrix) > MIN_HEIGHT && !visibility.isClippedAway(shape)) {
      const { run } = shape.glyph;
      const own = run === last?.glyph.run ? transcript : transcripts.of(run);
      if (last && !(own === transcript && follows(scene, last, shape))) yield passage();
      transcript = own;
      glyphs.push(shape);
    }
  }
  if (glyphs.length > 0) yield passage();
}

/** Whether two glyphs of one text are of the same showing of it. A page may cut two copies of a block at the same letter. */
function follows({ data }: Scene, last: GlyphShape, next: GlyphShape): boolean {
  const { run, placement, matrix } = last.glyph;
  if (next.glyph.placement <= placement || next.clip !== last.clip || next.layer !== last.layer) return false;
  if (next.glyph.run !== run) return true;
  const dx = data[next.glyph.placement + 1] - data[placement + 1];
  const dy = data[next.glyph.placement + 2] - data[placement + 2];
  const [x, y] = mapped(matrix, [dx, dy]);
  return Math.abs(x - next.glyph.matrix[4]) + Math.abs(y - next.glyph.matrix[5]) < 0.1 * heightOf(matrix);
}
