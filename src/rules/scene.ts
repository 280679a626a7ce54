/** Rules for an input that has no entities, such as a Sketch or a plot: they go by its marks and their pens. */
import { Definitions } from '../assets/definitions/definitions.js';
import { linetypeMarks } from '../assets/definitions/marks.js';
import { FontSet } from '../assets/fonts/font-set.js';
import type { TextStyle } from '../assets/fonts/text-style.js';
import { memoryResolver } from '../assets/resolver.js';
import { Resources } from '../assets/resources.js';
import type { Bounds } from '../base/geometry/bounds.js';
import { Table } from '../base/table.js';
import { type Warning, Warnings } from '../base/warnings.js';
import { measureExtents } from '../kernel/plotter.js';
import { TRUE_COLOR } from '../scene/aci.js';
import { SceneBuilder } from '../scene/builder.js';
import * as layout from '../scene/layout.js';
import { CONTINUOUS, PAPER, type Scene, type Style } from '../scene/scene.js';
import { closedLoops, type Vertex } from './loops.js';
import { type Facts, Matcher, NO_LINEAGE, type Outcome, penChangeOf } from './match.js';
import type { Rule } from './rule.js';
import { isClosed, pieceOfStroke, typeOfStroke } from './scene-paths.js';

const { FILL, INSTANCE, ITEM_WORDS, KIND_MASK, LINE, STROKE } = layout;
const TYPES: Record<number, string> = {
  [LINE]: 'LINE',
  [FILL]: 'SOLID',
  [layout.HATCH]: 'HATCH',
  [layout.GLYPHS]: 'TEXT',
  [layout.IMAGE]: 'IMAGE',
};
const FOREGROUND_INDEX = 7;
/** Inches and feet, in millimetres. */
const IMPERIAL_UNITS = [25.4, 304.8];

/** What rules read and change of a composed view. */
export interface Rulable {
  readonly scene: Scene;
  readonly extents: Bounds | undefined;
  /** Millimetres for each unit of the Scene. */
  readonly unitSize: number;
  readonly isPlot?: boolean;
  readonly warnings: readonly Warning[];
  readonly hidden: number;
}

/** What the rules make of one style, on one type of mark. */
interface Verdict {
  readonly outcome: Outcome;
  readonly style: number;
  /** For what a rule fills. */
  readonly fillStyle: number | undefined;
}

/** What one rule fills in one group: items, and the open strokes of each style. */
interface Underlay {
  readonly items: number[];
  readonly pieces: Map<number, Vertex[][]>;
}

/** Without `fonts`, only the stock linetypes are found. The numbers that the Scene has stay where they are. */
export async function applyRules<View extends Rulable>(
  composition: View,
  rules: readonly Rule[],
  fonts?: FontSet,
): Promise<View> {
  const fontSet = fonts ?? new FontSet(new Resources(memoryResolver({})), { codePage: 0 });
  for (;;) {
    const ruled = new SceneRuler(composition, new Matcher(rules), fontSet).apply();
    if (!(await fontSet.resources.settle())) return { ...composition, ...ruled };
  }
}

class SceneRuler {
  readonly warnings = new Warnings();
  readonly textStyles = new Table<TextStyle>();
  readonly shapeFiles = [];
  private builder: SceneBuilder | undefined;
  private readonly definitions: Definitions;
  private readonly styles: Style[] = [];
  private readonly verdicts = new Map<string, Verdict>();
  private readonly patterns = new Map<string | readonly number[], number>();
  private readonly fillStyles = new Map<string, number>();
  private hidden = 0;

  constructor(
    private readonly plain: Rulable,
    private readonly matcher: Matcher,
    readonly fonts: FontSet,
  ) {
    this.definitions = new Definitions(fonts.resources, this.warnings, !IMPERIAL_UNITS.includes(plain.unitSize));
    this.warnings.addAll(plain.warnings);
  }

  /** Where dash patterns and loops are added to the Scene's numbers. Most rules need none, and so no copy. */
  get scene(): SceneBuilder {
    if (!this.builder) (this.builder = new SceneBuilder()).adopt({ ...this.plain.scene, pixels: new Uint8Array(0) });
    return this.builder;
  }

  apply(): Rulable {
    const { plain, styles } = this;
    const items: number[] = [];
    const groups: number[] = [];
    for (let group = 0; group < plain.scene.groups.length; group += 2) {
      groups.push(items.length / ITEM_WORDS);
      for (const word of this.ruleGroup(plain.scene.groups[group], plain.scene.groups[group + 1])) items.push(word);
      groups.push(items.length / ITEM_WORDS);
    }
    const data = this.builder?.finish().data ?? plain.scene.data;
    const scene = { ...plain.scene, items: Int32Array.from(items), groups: Int32Array.from(groups), data, styles };
    const hidden = plain.hidden + this.hidden;
    return { ...plain, scene, extents: measureExtents(scene), warnings: this.warnings.list(), hidden };
  }

  /** What rules fill comes first, in the order of those rules, so that a fill never hides the lines within it. */
  private ruleGroup(first: number, end: number): number[] {
    const { items, data } = this.plain.scene;
    const ruled: number[] = [];
    const underlays: Underlay[] = [];
    for (let at = first * ITEM_WORDS; at < end * ITEM_WORDS; at += ITEM_WORDS) {
      const { [at]: word, [at + 1]: reference, [at + 2]: start, [at + 3]: stop } = items;
      const kind = word & KIND_MASK;
      if (kind === INSTANCE) {
        ruled.push(word, reference, start, stop);
        continue;
      }
      const numbers = data.subarray(start, stop);
      const type = this.typeOf(word, numbers);
      const { outcome, style, fillStyle } = this.verdictOn(type, reference);
      if (outcome.hide) this.hidden++;
      else ruled.push(type === 'SOLID' && outcome.fill === 'none' ? STROKE : word, style, start, stop);
      if (outcome.hide || fillStyle === undefined || (kind !== LINE && kind !== STROKE)) continue;

      const underlay = (underlays[outcome.fillRank!] ??= { items: [], pieces: new Map() });
      const piece = kind === LINE ? [0, 2].map((i): Vertex => [numbers[i], numbers[i + 1], 0]) : pieceOfStroke(numbers);
      if (piece) (underlay.pieces.get(fillStyle) ?? underlay.pieces.set(fillStyle, []).get(fillStyle)!).push(piece);
      else if (isClosed(numbers)) underlay.items.push(FILL, fillStyle, start, stop);
    }
    return underlays.flatMap((underlay) => this.withLoops(underlay)).concat(ruled);
  }

  private withLoops({ items, pieces }: Underlay): number[] {
    for (const [style, open] of pieces) {
      for (const loop of closedLoops(open).filter(({ length }) => length > 2)) {
        const start = this.scene.offset;
        const path = this.scene.beginPath();
        loop.forEach(([x, y], i) => (i === 0 ? path.moveTo(x, y) : path.bulgeTo(x, y, loop[i - 1][2])));
        items.push(FILL, style, start, this.scene.offset);
      }
    }
    return items;
  }

  private typeOf(word: number, numbers: Float64Array): string {
    const kind = word & KIND_MASK;
    // A plot has its large scans as rectangles.
    if (this.plain.isPlot && word & layout.LINEWORK) return 'IMAGE';
    return TYPES[kind] ?? (this.plain.isPlot && kind === STROKE ? typeOfStroke(numbers) : 'POLYLINE');
  }

  private verdictOn(type: string, reference: number): Verdict {
    const key = `${type} ${reference}`;
    let verdict = this.verdicts.get(key);
    if (verdict) return verdict;
    const plain = this.plain.scene.styles[reference];
    const outcome = this.matcher.outcomeOf(this.factsOf(type, plain), NO_LINEAGE);
    const fill = typeof outcome.fill === 'number' ? outcome.fill : undefined;
    const pen = penChangeOf(type === 'SOLID' && fill !== undefined ? { ...outcome, color: fill } : outcome);
    const style: Style = { ...plain, pen, ...(type !== 'SOLID' && this.dashingOf(outcome, pen)) };
    const fillStyle = fill === undefined ? undefined : this.fillStyleOf(plain, fill);
    verdict = { outcome, style: outcome.hide ? -1 : this.styles.push(style) - 1, fillStyle };
    this.verdicts.set(key, verdict);
    return verdict;
  }

  /** One for each layer and colour, so that strokes of different widths still make loops together. */
  private fillStyleOf(plain: Style, color: number): number {
    const key = `${color} ${plain.layer}`;
    if (!this.fillStyles.has(key))
      this.fillStyles.set(key, this.styles.push({ ...plain, opacity: 1, pen: { color } }) - 1);
    return this.fillStyles.get(key)!;
  }

  private dashingOf({ dashes, linetype }: Outcome, pen: Style['pen']): Partial<Style> {
    const wanted = dashes ?? linetype;
    if (wanted === undefined) return {};
    if (!this.patterns.has(wanted)) this.patterns.set(wanted, this.patternOf(wanted));
    return { dash: this.patterns.get(wanted)!, dashScale: 1, pen: dashes ? { ...pen, onPaper: true } : pen };
  }

  private patternOf(wanted: string | readonly number[]): number {
    if (typeof wanted !== 'string') return wanted.length > 0 ? this.scene.dashPattern(wanted) : CONTINUOUS;
    const linetype = this.definitions.linetype(wanted);
    if (!linetype && !/^(continuous)?$/i.test(wanted)) this.warnings.add('missing-linetype', wanted);
    const lengths = linetype?.elements.map(({ length }) => length) ?? [];
    return linetype && lengths.some(Boolean)
      ? this.scene.dashPattern(lengths, linetypeMarks(this, linetype))
      : CONTINUOUS;
  }

  private factsOf(type: string, { layer, color, colorIndex, dash, weight }: Style): Facts {
    const facts = {
      type,
      layer,
      colorSource: 'entity',
      linetype: dash === CONTINUOUS ? '' : 'Dashed',
      weight,
    } as const;
    // In a plot the index is a pen's number, which says nothing of its colour.
    const rgb = color === PAPER ? 0xffffff : Math.max(color, 0);
    if (this.plain.isPlot) return { ...facts, color: colorIndex || TRUE_COLOR | rgb, rgb };
    return { ...facts, color: colorIndex || (color < 0 ? FOREGROUND_INDEX : TRUE_COLOR | color) };
  }
}
