/**
 * How much of each glyph a page shows, after clips and after what is painted over it. A glyph is probed at 4 by 4 points
 * of its box, and a set of those is a number with a bit for each.
 */
import { type Bounds, overlap } from '../../base/geometry/bounds.js';
import { inverse, matrixAt } from '../../base/geometry/matrix.js';
import type { Page } from '../../kernel/plot.js';
import { FILL, RIBBON } from '../../scene/layout.js';
import type { Scene } from '../../scene/scene.js';
import type { Clip, ImageShape, Shape } from '../shapes.js';
import type { GlyphShape } from './lines.js';
import { Region } from './region.js';

const SIDE = 4;
const ALL = 0xffff;
/** The probes of the leftmost column. */
const COLUMN = 0x1111;
/** A glyph with more of its probes covered, which is over a third, counts as hidden. */
const MAX_COVERED = 5;
/** Nothing can be read through paint that is this opaque. */
const OPAQUE = 0.9;
/** Cells along each side of the grid in which a cover looks for glyphs. */
const CELLS = 64;
/** A glyph that reaches into more cells is not listed in each. */
const MAX_CELLS = 16;

interface Probed {
  readonly shape: GlyphShape;
  covered: number;
  /** The number of the last cover that was held against it. */
  lastCover: number;
}

export class Visibility {
  private readonly regions = new Map<Clip, Region>();
  private readonly glyphs: Probed[] = [];
  private readonly cells: (Probed[] | undefined)[] = new Array(CELLS * CELLS);
  private readonly large: Probed[] = [];
  private coverCount = 0;

  constructor(
    private readonly scene: Scene,
    private readonly page: Page,
  ) {}

  isClippedAway(shape: GlyphShape): boolean {
    return this.within(shape.clip, shape) === 0;
  }

  addGlyph(shape: GlyphShape): void {
    const glyph = { shape, covered: ALL & ~this.within(shape.clip, shape), lastCover: 0 };
    this.glyphs.push(glyph);
    const [left, top, right, bottom] = this.cellsOf(shape.bounds);
    if ((right - left + 1) * (bottom - top + 1) > MAX_CELLS) return void this.large.push(glyph);
    for (let y = top; y <= bottom; y++)
      for (let x = left; x <= right; x++) (this.cells[y * CELLS + x] ??= []).push(glyph);
  }

  /** Paints a shape over the glyphs that have been added. Lines and patterns hide nothing. */
  cover(shape: Shape): void {
    if (shape.opacity < OPAQUE) return;
    if ('path' in shape && (shape.stroke || (shape.kind !== FILL && shape.kind !== RIBBON))) return;
    const number = ++this.coverCount;
    let region: Region | undefined;
    const hold = (glyph: Probed): void => {
      if (glyph.lastCover === number || glyph.covered === ALL || !overlap(glyph.shape.bounds, shape.bounds)) return;
      glyph.lastCover = number;
      const inside =
        'path' in shape
          ? this.inside((region ??= new Region(shape.traced, shape.nonzero ?? false)), glyph.shape)
          : this.beneath(shape, glyph.shape);
      if (inside !== 0) glyph.covered |= inside & this.within(shape.clip, glyph.shape);
    };
    const [left, top, right, bottom] = this.cellsOf(shape.bounds);
    for (let y = top; y <= bottom; y++) for (let x = left; x <= right; x++) this.cells[y * CELLS + x]?.forEach(hold);
    this.large.forEach(hold);
  }

  /** The glyphs that can still be read, in the order in which they were added. */
  legible(): GlyphShape[] {
    return this.glyphs.filter((glyph) => !this.isHidden(glyph)).map(({ shape }) => shape);
  }

  private isHidden({ shape, covered }: Probed): boolean {
    if (covered === 0) return false;
    // A shaped word is one glyph, so a covered column of it is a covered letter.
    const isWord = [...(this.scene.characters?.get(shape.glyph.id)?.text ?? '')].length > 1;
    if (isWord && [0, 1, 2, 3].some((x) => ((covered >> x) & COLUMN) === COLUMN)) return true;
    return covered.toString(2).replaceAll('0', '').length > MAX_COVERED;
  }

  private cellsOf(bounds: Bounds): number[] {
    const { width, height } = this.page;
    return bounds.map((side, i) =>
      Math.max(0, Math.min(CELLS - 1, Math.floor((side * CELLS) / (i % 2 ? height : width)))),
    );
  }

  /** The probes that a clip and those around it let through. */
  private within(innermost: Clip | undefined, glyph: GlyphShape): number {
    let shown = ALL;
    for (let clip = innermost; clip?.traced; clip = clip.outer) {
      if (!this.regions.has(clip)) this.regions.set(clip, new Region(clip.traced, false));
      const inside = this.inside(this.regions.get(clip)!, glyph);
      shown &= clip.inverted ? ~inside : inside;
    }
    return shown;
  }

  private inside(region: Region, glyph: GlyphShape): number {
    if (region.mayCross(glyph.bounds)) return this.probes(glyph, (x, y) => region.contains(x, y));
    return region.contains(glyph.bounds[0], glyph.bounds[1]) ? ALL : 0;
  }

  private beneath(image: ImageShape, glyph: GlyphShape): number {
    const [a, b, c, d, e, f] = inverse(matrixAt(image.matrix, 0));
    return this.probes(glyph, (x, y) => image.opacity * image.alphaAt(a * x + c * y + e, b * x + d * y + f) >= OPAQUE);
  }

  /** Those at which the test holds. */
  private probes({ glyph: { id, matrix } }: GlyphShape, test: (x: number, y: number) => boolean): number {
    const [left, bottom, right, top] = this.scene.data.subarray(id + 2, id + 6);
    const [a, b, c, d, e, f] = matrix;
    let found = 0;
    for (let i = 0; i < SIDE * SIDE; i++) {
      const x = left + (((i % SIDE) + 0.5) / SIDE) * (right - left);
      const y = bottom + ((Math.floor(i / SIDE) + 0.5) / SIDE) * (top - bottom);
      if (test(a * x + c * y + e, b * x + d * y + f)) found |= 1 << i;
    }
    return found;
  }
}
