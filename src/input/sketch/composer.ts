/** From the marks of a Sketch to a Scene. */
import { Definitions } from '../../assets/definitions/definitions.js';
import { linetypeMarks } from '../../assets/definitions/marks.js';
import { placePattern } from '../../assets/definitions/pat.js';
import { withComposedAccents } from '../../assets/fonts/accents.js';
import type { FontSet } from '../../assets/fonts/font-set.js';
import { BUILT_IN_FONT } from '../../assets/fonts/stand-ins.js';
import { DEFAULT_TEXT_STYLE, type TextStyle as FontStyle } from '../../assets/fonts/text-style.js';
import { parseRgb } from '../../base/color.js';
import { IDENTITY } from '../../base/geometry/matrix.js';
import { RADIANS_PER_DEGREE, Z_AXIS } from '../../base/geometry/vector.js';
import { checkExpansion, checkNesting } from '../../base/limits.js';
import { Table } from '../../base/table.js';
import { Warnings } from '../../base/warnings.js';
import { type LineFamily, SceneBuilder } from '../../scene/builder.js';
import { NONZERO } from '../../scene/layout.js';
import { CONTINUOUS, DEFAULT_STYLE, FOREGROUND, PAPER } from '../../scene/scene.js';
import type { TextContext } from '../../text/layout/context.js';
import { drawTextLine } from '../../text/layout/text-line.js';
import type { TextLog } from '../../text/log.js';
import type { HatchLines, HatchPattern, Mark, StrokeStyle, TextStyle } from './data.js';

const ALIGNMENTS = { left: 0, center: 1, right: 2 };
const VERTICAL_ALIGNMENTS = { baseline: 0, bottom: 1, middle: 2, top: 3 };

export class SketchComposer implements TextContext {
  readonly scene = new SceneBuilder();
  readonly warnings = new Warnings();
  readonly textStyles = new Table<FontStyle>();
  readonly shapeFiles = [];
  texts: TextLog | undefined;
  private depth = 0;
  private readonly groups = new Map<readonly Mark[], number | undefined>();
  private readonly patterns = new Map<string, number>();

  private readonly definitions: Definitions;

  constructor(
    readonly fonts: FontSet,
    metric: boolean,
  ) {
    this.definitions = new Definitions(fonts.resources, this.warnings, metric);
  }

  /** Single lines of text have one colour. */
  recolor(style: number): number {
    return style;
  }

  draw(marks: readonly Mark[]): void {
    for (const mark of marks) {
      try {
        this.drawMark(mark);
      } catch (error) {
        this.warnings.recover(error, 'bad-entity', mark.kind);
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
    else {
      const families = mark.lines.flatMap((lines) => ('pattern' in lines ? this.familiesOf(lines) : toFamily(lines)));
      if (families.length > 0) scene.hatch(style, families);
      else scene.stroke(style);
    }
  }

  private familiesOf({ pattern: name, angle = 0, scale = 1 }: HatchPattern): LineFamily[] {
    const pattern = this.definitions.pattern(name);
    if (!pattern) this.warnings.add('missing-pattern', name);
    return placePattern(pattern?.lines ?? [], angle * RADIANS_PER_DEGREE, scale);
  }

  private place({ marks, matrix, clip }: Mark & { kind: 'place' }): void {
    const { scene, groups } = this;
    const { limits } = this.fonts.resources;
    checkNesting(limits, ++this.depth, 'a sketch');
    const group = groups.has(marks) ? groups.get(marks) : scene.group(() => this.draw(marks));
    this.depth--;
    groups.set(marks, group);
    if (group === undefined) return;
    checkExpansion(limits, scene.expansionOf() + scene.expansionOf(group), 'a sketch');
    scene.copyPath(clip);
    scene.clippedInstance(group, matrix);
  }

  private styleOf({ color, opacity, weight, dash, linetype, linetypeScale, cap, join }: StrokeStyle): number {
    return this.scene.addStyle({
      ...DEFAULT_STYLE,
      color: color === 'paper' ? PAPER : (parseRgb(color ?? '') ?? FOREGROUND),
      opacity: opacity ?? DEFAULT_STYLE.opacity,
      weight: weight ?? DEFAULT_STYLE.weight,
      dash: linetype
        ? this.linetypeOf(linetype)
        : dash?.some((length) => length < 0)
          ? this.patternOf(dash)
          : CONTINUOUS,
      dashScale: linetypeScale ?? 1,
      cap: cap ?? DEFAULT_STYLE.cap,
      join: join ?? DEFAULT_STYLE.join,
    });
  }

  private linetypeOf(name: string): number {
    if (!this.patterns.has(name)) {
      const linetype = this.definitions.linetype(name);
      if (!linetype && name.toUpperCase() !== 'CONTINUOUS') this.warnings.add('missing-linetype', name);
      const lengths = linetype?.elements.map(({ length }) => length) ?? [];
      this.patterns.set(name, linetype ? this.scene.dashPattern(lengths, linetypeMarks(this, linetype)) : CONTINUOUS);
    }
    return this.patterns.get(name)!;
  }

  private patternOf(dash: readonly number[]): number {
    const pattern = this.patterns.get(dash.join()) ?? this.scene.dashPattern(dash);
    this.patterns.set(dash.join(), pattern);
    return pattern;
  }

  private drawText(text: string, x: number, y: number, options: TextStyle, style: number): void {
    const { font = BUILT_IN_FONT, bold = false, italic = false } = options;
    const name = `${font} ${bold} ${italic}`;
    if (!this.textStyles.get(name)) this.textStyles.add({ ...DEFAULT_TEXT_STYLE, name, font, bold, italic });
    const position = { x, y, z: 0 };
    const line = {
      text: withComposedAccents(text),
      style: name,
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
