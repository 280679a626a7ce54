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
 * Takes the shapes of a page in order, and hands on each passage before the first shape that follows it. The underlines and
 * the bars of fractions between its glyphs do not end it. Glyphs that a clip hides whole are left out.
 */
export class Passages {
  private readonly visibility: Visibility;
  private transcript: Transcript = [];
  private glyphs: GlyphShape[] = [];

  constructor(
    private readonly scene: Scene,
    page: Page,
    private readonly transcripts: Transcripts,
    private readonly take: (passage: Passage) => void,
  ) {
    this.visibility = new Visibility(scene, page);
  }

  add(shape: Shape | Stretch): void {
    const last = this.glyphs.at(-1);
    if (!isGlyph(shape)) {
      const isRule = last && 'stroke' in shape && shape.stroke && this.transcripts.isWithin(last.glyph.run, shape.item);
      if (!isRule) this.end();
    } else if (heightOf(shape.glyph.matrix) > MIN_HEIGHT && !this.visibility.isClippedAway(shape)) {
      const { run } = shape.glyph;
      const transcript = run === last?.glyph.run ? this.transcript : this.transcripts.of(run);
      if (last && !(transcript === this.transcript && follows(this.scene, last, shape))) this.end();
      this.transcript = transcript;
      this.glyphs.push(shape);
    }
  }

  /** Hands on the open passage, if there is one. */
  end(): void {
    const { glyphs } = this;
    if (glyphs.length === 0) return;
    this.glyphs = [];
    this.take({ glyphs, lines: linesOf(this.scene, this.transcript, glyphs) });
  }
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
