/** From the marks of a Sketch to a Scene. */
import { MAX_EXPANSION } from '../compose/blocks.js';
import { drawTextLine, type TextContext } from '../compose/text/index.js';
import { Table, type TextStyle as FontStyle } from '../drawing/tables.js';
import type { FontSet } from '../fonts/font-set.js';
import { IDENTITY } from '../geometry/matrix.js';
import { RADIANS_PER_DEGREE, Z_AXIS } from '../geometry/vector.js';
import { parseRgb } from '../page/color.js';
import { type LineFamily, SceneBuilder } from '../scene/builder.js';
import { NONZERO } from '../scene/layout.js';
import { CONTINUOUS, DEFAULT_STYLE, FOREGROUND, PAPER } from '../scene/scene.js';
import { Warnings } from '../warnings.js';
import type { HatchLines, Mark, StrokeStyle, TextStyle } from './data.js';

const DEFAULT_FONT = 'romans.shx';
const ALIGNMENTS = { left: 0, center: 1, right: 2 };
const VERTICAL_ALIGNMENTS = { baseline: 0, bottom: 1, middle: 2, top: 3 };

export class SketchComposer implements TextContext {
  readonly scene = new SceneBuilder();
  readonly warnings = new Warnings();
  readonly textStyles = new Table<FontStyle>();
  readonly shapeFiles = [];
  private readonly groups = new Map<readonly Mark[], number | undefined>();
  private readonly patterns = new Map<string, number>();

  constructor(readonly fonts: FontSet) {}

  /** Single lines of text have one colour. */
  recolor(style: number): number {
    return style;
  }

  draw(marks: readonly Mark[]): void {
    for (const mark of marks) {
      try {
        this.drawMark(mark);
      } catch (error) {
        if (!(error instanceof RangeError)) throw error;
        this.warnings.add('bad-entity', mark.kind);
      }
    }
  }

  private drawMark(mark: Mark): void {
    const { scene } = this;
    if (mark.kind === 'place') return this.place(mark);
    const style = this.styleOf(mark.style);
    if (mark.kind === 'text') return this.drawText(mark.text, mark.x, mark.y, mark.style, style);
    scene.copyPath(mark.path);
    if (mark.kind === 'stroke') scene.stroke(style);
    else if (mark.kind === 'fill') scene.fill(style, mark.style.rule === 'nonzero' ? NONZERO : 0);
    else scene.hatch(style, mark.lines.map(toFamily));
  }

  private place({ marks, matrix, clip }: Mark & { kind: 'place' }): void {
    const { scene, groups } = this;
    const group = groups.has(marks) ? groups.get(marks) : scene.group(() => this.draw(marks));
    groups.set(marks, group);
    if (group === undefined) return;
    if (scene.expansionOf() + scene.expansionOf(group) > MAX_EXPANSION)
      return this.warnings.add('block-limit', 'sketch');
    scene.copyPath(clip);
    scene.clippedInstance(group, matrix);
  }

  private styleOf({ color, opacity, weight, dash, cap, join }: StrokeStyle): number {
    return this.scene.addStyle({
      color: color === 'paper' ? PAPER : (parseRgb(color ?? '') ?? FOREGROUND),
      opacity: opacity ?? DEFAULT_STYLE.opacity,
      weight: weight ?? DEFAULT_STYLE.weight,
      dash: dash?.some((length) => length < 0) ? this.patternOf(dash) : CONTINUOUS,
      dashScale: 1,
      cap: cap ?? DEFAULT_STYLE.cap,
      join: join ?? DEFAULT_STYLE.join,
    });
  }

  private patternOf(dash: readonly number[]): number {
    const pattern = this.patterns.get(dash.join()) ?? this.scene.dashPattern(dash);
    this.patterns.set(dash.join(), pattern);
    return pattern;
  }

  private drawText(text: string, x: number, y: number, options: TextStyle, style: number): void {
    const font = options.font ?? DEFAULT_FONT;
    if (!this.textStyles.get(font)) {
      const plain = { bold: false, italic: false, vertical: false, height: 0, widthFactor: 1, oblique: 0 };
      this.textStyles.add({ name: font, font, bigFont: '', family: '', ...plain });
    }
    const position = { x, y, z: 0 };
    const line = {
      text,
      style: font,
      position,
      alignmentPoint: position,
      height: options.height,
      rotation: (options.rotation ?? 0) * RADIANS_PER_DEGREE,
      widthFactor: 1,
      oblique: 0,
      backward: false,
      upsideDown: false,
      horizontalAlignment: ALIGNMENTS[options.align ?? 'left'],
      verticalAlignment: VERTICAL_ALIGNMENTS[options.verticalAlign ?? 'baseline'],
      normal: Z_AXIS,
    };
    drawTextLine(this, line, style, IDENTITY);
  }
}

function toFamily({ angle, spacing, shift = 0, origin: [x, y] = [0, 0], dash = [] }: HatchLines): LineFamily {
  const cos = Math.cos(angle * RADIANS_PER_DEGREE);
  const sin = Math.sin(angle * RADIANS_PER_DEGREE);
  const offset = { x: shift * cos - spacing * sin, y: shift * sin + spacing * cos };
  return { angle: angle * RADIANS_PER_DEGREE, base: { x, y }, offset, dashes: dash };
}
