/** Composes each block once for each way that it can look, and places the result. */
import type { Matrix } from '../../../base/geometry/matrix.js';
import { dot, type Vec3 } from '../../../base/geometry/vector.js';
import { checkExpansion, checkNesting, type Limits } from '../../../base/limits.js';
import { Warnings } from '../../../base/warnings.js';
import { CYCLE, Uses } from '../../../kernel/drawing/compose-layout.js';
import { INSTANCE_HEADER_LENGTH } from '../../../scene/layout.js';
import type { Block } from '../model/drawing.js';
import { StoredBlock } from '../read/stored-block.js';
import type { Composer } from './composer.js';
import { PLAN, type Projection } from './projection.js';
import { inheritanceKey, type Look, Scope, type View } from './scope.js';

// Composing a block again is far more work than placing it, and counts as so much expansion.
const REPEAT_COST = 4000;
const REPEATED_ENTITY_COST = 80;
/** Up to this many repeats in a view, it is not worth counting their entities. */
const FREE_REPEATS = 64;

/** A block as seen from outside. */
export interface Reference {
  readonly block: Block;
  /** Of the block's own coordinates. */
  readonly projection: Projection;
  /** This point of the block lands at (x, y). */
  readonly anchor: Vec3;
  readonly x: number;
  readonly y: number;
  readonly view: View;
  /** What its content inherits from. */
  readonly look: Look | undefined;
  readonly annotation: boolean;
}

export interface Placement {
  readonly group: number;
  readonly matrix: Matrix;
}

/** Groups by the properties that they inherit, and then by the values of those. Undefined is an empty group. */
type Variants = Map<number, Map<string, number | undefined>>;

export class Blocks {
  /** Under rules, a block also depends on what it lies in. This tells such places apart. */
  context = '';
  /** How many blocks are open, here or in a kernel, and the most levels of blocks among those placed in the last one. */
  nesting = 0;
  deepest = 0;
  private readonly variants = new Map<Block, Variants>();
  /** What was last made of each block. It is filed when the block comes again, which those of dimensions never do. */
  private readonly latest = new Map<Block, { uses: number; keyFor(uses: number): string; group: number | undefined }>();
  private readonly open = new Set<Block>();
  /** How many levels of blocks a group holds, itself included. */
  private readonly depths = new Map<number, number>();
  private readonly sizes = new Map<Block, number>();
  private repeats = 0;
  private repeatCost = 0;

  constructor(private readonly composer: Composer) {}

  /** Undefined if there is nothing to draw, or a warning says why not. `copies` is how often it will be placed. */
  place(reference: Reference, copies = 1): Placement | undefined {
    const { block, projection, anchor } = reference;
    checkNesting(this.limits, this.nesting + 1, block.name);

    // While height plays no part, one plan of the block serves every placement.
    const { x, y } = projection;
    const upright =
      Math.abs(x.z) + Math.abs(y.z) <= 1e-10 * (Math.abs(x.x) + Math.abs(x.y) + Math.abs(y.x) + Math.abs(y.y));
    const group = this.composer.xrefs.within(block, () => this.groupFor(reference, upright ? PLAN : projection));
    if (group === CYCLE) return void this.composer.warnings.add('block-cycle', block.name);
    if (group === undefined) return undefined;
    const depth = this.depths.get(group)!;
    checkNesting(this.limits, this.nesting + depth, block.name);
    this.deepest = Math.max(this.deepest, depth);
    this.checkCopies(group, copies, block.name);
    const e = reference.x - dot(x, anchor);
    const f = reference.y - dot(y, anchor);
    return { group, matrix: upright ? [x.x, y.x, x.y, y.y, e, f] : [1, 0, 0, 1, e, f] };
  }

  /** Refuses so many more copies of a group in the open one. */
  checkCopies(group: number, copies: number, name: string): void {
    const { scene } = this.composer;
    checkExpansion(
      this.limits,
      scene.expansionOf() + (scene.expansionOf(group) + INSTANCE_HEADER_LENGTH) * copies,
      name,
    );
  }

  private get limits(): Limits {
    return this.composer.fonts.resources.limits;
  }

  /** Blocks that are tilted in space differ at each placement, so nesting multiplies the work of composing them. */
  countRepeat(block: Block, entityCount: number): void {
    if (++this.repeats <= FREE_REPEATS) return;
    this.repeatCost += REPEAT_COST + REPEATED_ENTITY_COST * entityCount;
    checkExpansion(this.limits, this.repeatCost, block.name);
  }

  private sizeOf(block: Block): number {
    let size = this.sizes.get(block) ?? 0;
    if (!this.sizes.has(block)) block.forEachEntity(() => size++, new Warnings());
    this.sizes.set(block, size);
    return size;
  }

  /** Undefined if it has not been composed yet. */
  private variantsOf(block: Block): Variants | undefined {
    const latest = this.latest.get(block);
    let variants = this.variants.get(block);
    if (!latest) return variants;
    this.latest.delete(block);
    if (!variants) this.variants.set(block, (variants = new Map()));
    const { uses, keyFor, group } = latest;
    return variants.set(uses, (variants.get(uses) ?? new Map<string, number | undefined>()).set(keyFor(uses), group));
  }

  /** Undefined for an empty group, and `CYCLE` for a block that contains itself. */
  private groupFor(reference: Reference, projection: Projection): number | undefined {
    const { block } = reference;
    if (this.open.has(block)) return CYCLE;
    const kernel = block instanceof StoredBlock ? this.composer.kernelFor(block, projection) : undefined;
    if (!kernel) return this.composedHere(reference, projection);
    const { group, depth } = kernel.groupOf(block as StoredBlock, reference);
    if (group !== undefined) this.depths.set(group, depth);
    return group;
  }

  private composedHere({ block, view, look, annotation }: Reference, projection: Projection): number | undefined {
    const { composer } = this;
    const { context } = this;
    const outer = composer.scope;
    const keyFor = (uses: number): string =>
      `${context}|${view.key}|${annotation}|${projection === PLAN ? '' : JSON.stringify(projection)}|` +
      inheritanceKey(look, uses) +
      (uses & Uses.Scale ? JSON.stringify(view.annotation) : '') +
      (uses & Uses.Viewport ? `@${view.viewport}` : '');
    const variants = this.variantsOf(block);
    for (const [uses, groups] of variants ?? []) {
      const key = keyFor(uses);
      if (!groups.has(key)) continue;
      outer.uses |= uses & Uses.View;
      return groups.get(key);
    }

    if (variants) this.countRepeat(block, this.repeats < FREE_REPEATS ? 0 : this.sizeOf(block));
    const scope = new Scope(composer.drawing, view, projection, look, annotation);
    composer.scope = scope;
    this.open.add(block);
    this.nesting++;
    const { deepest } = this;
    this.deepest = 0;
    try {
      const group = composer.scene.group(() => composer.drawBlock(block));
      if (group !== undefined) this.depths.set(group, this.deepest + 1);
      this.latest.set(block, { uses: scope.uses, keyFor, group });
      outer.uses |= scope.uses & Uses.View;
      return group;
    } finally {
      this.open.delete(block);
      this.nesting--;
      this.deepest = deepest;
      composer.scope = outer;
    }
  }
}
