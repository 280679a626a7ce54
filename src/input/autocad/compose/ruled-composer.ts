/** Composes under rules. A job without any uses the plain Composer, and never loads this. */
import type { FontSet } from '../../../assets/fonts/font-set.js';
import { Z_AXIS } from '../../../base/geometry/vector.js';
import { closedLoops, type Vertex } from '../../../rules/loops.js';
import { type Facts, type Lineage, Matcher, NO_LINEAGE, type Outcome, penChangeOf } from '../../../rules/match.js';
import type { Rule } from '../../../rules/rule.js';
import { COLOR_BY_BLOCK, COLOR_BY_LAYER } from '../../../scene/aci.js';
import { CONTINUOUS } from '../../../scene/scene.js';
import type { Block, Drawing } from '../model/drawing.js';
import type { Entity } from '../model/entities.js';
import type { Hatch } from '../model/hatch.js';
import type { Traits } from '../model/traits.js';
import { traceLoop } from './boundaries.js';
import { Composer } from './composer.js';
import { traceEntity } from './dispatch.js';
import { pieceOf } from './loop-pieces.js';
import { objectPlane } from './projection.js';
import type { Look } from './scope.js';
import { weightOf } from './styles.js';

/** What the rules make of one look, on one type of entity, in one lineage. */
interface Verdict {
  readonly outcome: Outcome;
  readonly look: Look;
}

export class RuledComposer extends Composer {
  override readonly hasRules = true;
  private readonly matcher: Matcher;
  private readonly fills: boolean;
  private readonly verdicts = new WeakMap<Look, Map<string, Verdict>>();
  private readonly patterns = new Map<readonly number[], number>();
  /** What is to be filled just before an entity is drawn. */
  private readonly underlays = new WeakMap<Entity, readonly Entity[]>();
  private lineage = NO_LINEAGE;

  constructor(drawing: Drawing, fonts: FontSet, rules: readonly Rule[]) {
    super(drawing, fonts);
    this.matcher = new Matcher(rules);
    this.fills = rules.some(({ effect }) => typeof effect.fill === 'number');
    this.usesKernel = this.matcher.goesByLookAlone && rules.every(({ effect }) => effect.fill === undefined);
  }

  override readonly lookOf = (traits: Traits, isInsert: boolean): Look =>
    this.verdictOn({ type: isInsert ? 'INSERT' : 'LINE', traits } as Entity).look;

  override drawBlock(block: Block): void {
    if (this.fills) this.filledFirst(block).forEach(this.draw);
    else super.drawBlock(block);
  }

  /** What rules fill comes first, in the order of those rules, so that a fill never hides the lines within it. */
  private filledFirst(block: Block): Entity[] {
    const ranks: Entity[][] = [];
    const rest: Entity[] = [];
    this.forEachInOrder(block, (entity) => {
      const { fill, fillRank = 0 } = this.verdictOn(entity).outcome;
      (typeof fill === 'number' ? (ranks[fillRank] ??= []) : rest).push(entity);
    });
    ranks.forEach((filled) => this.underlays.set(filled[0], filled));
    return [...ranks.flat(), ...rest];
  }

  override readonly draw = (entity: Entity): void => {
    const underlay = this.fills && this.underlays.get(entity);
    if (underlay) this.fillInside(underlay);
    const { outcome, look } = this.verdictOn(entity);
    const outer = this.lineage;
    this.enter(outcome.lineage);
    try {
      if (outcome.fill === 'none' && look.shown && !this.scope.annotation) this.drawUnfilled(entity, look);
      else this.drawAs(entity.type === 'HATCH' && look.pen?.color !== undefined ? inOneColor(entity) : entity, look);
    } finally {
      this.enter(outer);
    }
  };

  private enter(lineage: Lineage): void {
    this.lineage = lineage;
    this.blocks.context = lineage.key;
  }

  private verdictOn(entity: Entity): Verdict {
    const plain = this.scope.resolve(entity.traits);
    const block = entity.type === 'INSERT' ? entity.block : undefined;
    let known = this.verdicts.get(plain);
    if (!known) this.verdicts.set(plain, (known = new Map()));
    const key = `${entity.type} ${this.lineage.key} ${block}`;
    let verdict = known.get(key);
    if (!verdict) {
      const outcome = this.matcher.outcomeOf(factsOf(entity, plain, block), this.lineage);
      known.set(key, (verdict = { outcome, look: this.ruledLook(entity, plain, outcome) }));
    }
    return verdict;
  }

  protected ruledLook(entity: Entity, plain: Look, outcome: Outcome): Look {
    const { hide, fill, dashes, linetype = plain.linetype } = outcome;
    const lifted = hide === false && this.mayShow(entity, plain, outcome);
    const visible = lifted ? { ...plain, shown: true, gone: false } : plain;
    // The rules apply to what an INSERT holds, each entity on its own layer.
    if (entity.type === 'INSERT' || !visible.shown) return visible;
    if (hide) return { ...plain, shown: false, gone: true };
    const isArea = entity.type === 'SOLID' || (entity.type === 'HATCH' && Boolean(entity.solid || entity.gradient));
    const pen = penChangeOf(isArea && typeof fill === 'number' ? { ...outcome, color: fill } : outcome);
    const look: Look = { ...visible, linetype, pen, style: -1, solidStyle: -1 };
    if (dashes) {
      if (!this.patterns.has(dashes))
        this.patterns.set(dashes, dashes.length ? this.scene.dashPattern(dashes) : CONTINUOUS);
      const solid = this.scene.styleAt(this.styles.solid(look));
      look.style = this.scene.addStyle({ ...solid, dash: this.patterns.get(dashes)!, pen: { ...pen, onPaper: true } });
    }
    return look;
  }

  /** What a viewport freezes stays frozen in it, and a layer that does not plot must be asked for by name. */
  private mayShow({ traits }: Entity, { layer }: Look, { namesLayer }: Outcome): boolean {
    if (traits.invisible || this.scope.view.layers.get(layer.name)?.frozen) return false;
    return namesLayer || (layer.plots && layer.name.toUpperCase() !== 'DEFPOINTS');
  }

  private drawUnfilled(entity: Entity, look: Look): void {
    const { drawing, scene } = this;
    if (entity.type === 'HATCH' && (entity.solid || entity.gradient)) {
      return this.guarded(entity, () => {
        const style = this.styles.solid(look);
        const path = scene.beginPath(objectPlane(this.scope.projection, entity.normal, entity.elevation));
        for (const loop of entity.loops) traceLoop(path, loop);
        scene.stroke(style);
      });
    }
    if (entity.type !== 'SOLID') return this.drawAs(entity.type === 'HATCH' ? inOneColor(entity) : entity, look);
    this.drawing = { ...drawing, header: { ...drawing.header, fillMode: false } };
    try {
      this.drawAs(entity, look);
    } finally {
      this.drawing = drawing;
    }
  }

  /** Fills the closed ones, and what the open ones of one layer enclose between them. */
  private fillInside(entities: readonly Entity[]): void {
    const { scene } = this;
    const open = new Map<string, { style: number; entity: Entity; pieces: Vertex[][] }>();
    for (const entity of entities) {
      const { outcome, look } = this.verdictOn(entity);
      if (!look.shown || entity.type === 'INSERT' || entity.type === 'VIEWPORT') continue;
      const piece = isClosed(entity) ? undefined : pieceOf(entity);
      if (!piece && !isClosed(entity)) continue;
      const style = this.styles.solid({ ...look, pen: { color: outcome.fill as number }, solidStyle: -1 });
      if (!piece) this.guarded(entity, () => traceEntity(this, entity) && scene.fill(style));
      else if (open.has(look.layer.name)) open.get(look.layer.name)!.pieces.push(piece);
      else open.set(look.layer.name, { style, entity, pieces: [piece] });
    }
    for (const { style, entity, pieces } of open.values()) {
      for (const loop of closedLoops(pieces)) {
        this.guarded(entity, () => {
          const path = scene.beginPath(objectPlane(this.scope.projection, Z_AXIS, 0));
          loop.forEach(([x, y], i) => (i === 0 ? path.moveTo(x, y) : path.bulgeTo(x, y, loop[i - 1][2])));
          scene.fill(style);
        });
      }
    }
  }
}

function factsOf({ type, traits }: Entity, look: Look, block: string | undefined): Facts {
  const colorSource = traits.color === COLOR_BY_LAYER ? 'layer' : traits.color === COLOR_BY_BLOCK ? 'block' : 'entity';
  const { color, linetype } = look;
  return { type, block, layer: look.layer.name, color, colorSource, linetype, weight: weightOf(look) };
}

/** A background in the colour of the lines would swallow them. */
function inOneColor(hatch: Hatch): Hatch {
  return { ...hatch, background: undefined, gradient: undefined, solid: hatch.solid || hatch.gradient !== undefined };
}

function isClosed(entity: Entity): boolean {
  if (entity.type === 'ELLIPSE') return Math.abs(Math.sin((entity.endParameter - entity.startParameter) / 2)) < 1e-6;
  return entity.type === 'CIRCLE' || ((entity.type === 'POLYLINE' || entity.type === 'SPLINE') && entity.closed);
}
