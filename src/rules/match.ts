/** Which rules an entity meets, and what they come to. */
import { type Color, ON_DARK_SCREEN, sceneColor, TRUE_COLOR } from '../scene/aci.js';
import type { PenChange } from '../scene/scene.js';
import type { ColorSource, Effect, Rule, Test } from './rule.js';
import { matchesName } from './wildcard.js';

/** An entity as the file has it, with nothing left to inherit. No rule sees what another has changed. */
export interface Facts {
  readonly type: string;
  /** The block that an INSERT places. */
  readonly block?: string;
  readonly layer: string;
  readonly color: Color;
  /** As a style's colour, where the index is a pen number and does not tell it. */
  readonly rgb?: number;
  readonly colorSource: ColorSource;
  readonly linetype: string;
  /** Millimetres. */
  readonly weight: number;
}

/** What an entity has from those that it is part of: the tests that they pass on its behalf. */
export interface Lineage {
  /** Equal for equal sets. */
  readonly key: string;
  readonly passed: ReadonlySet<Test>;
}

export const NO_LINEAGE: Lineage = { key: '', passed: new Set() };

export interface Outcome extends Effect {
  /** The place in the list of the rule that set `fill`. */
  readonly fillRank?: number;
  /** The rule that set `hide` asked for layers by name. */
  readonly namesLayer?: boolean;
  /** For the entity's own parts. */
  readonly lineage: Lineage;
}

export class Matcher {
  /** Those that parts inherit. */
  private readonly inherited: Test[];
  private readonly names = new Map<Test, Map<string, boolean>>();

  constructor(private readonly rules: readonly Rule[]) {
    const tests = rules.flatMap(({ selector }) => [...selector.groups.flat(), ...selector.excluded]);
    this.inherited = tests.filter(({ on }) => ['type', 'insert', 'block', 'blockLayer'].includes(on));
  }

  /** Whether no rule asks for the type of an entity, or for the blocks that it lies in. */
  get goesByLookAlone(): boolean {
    return this.inherited.length === 0;
  }

  outcomeOf(facts: Facts, outer: Lineage): Outcome {
    const passes = (test: Test): boolean => outer.passed.has(test) || this.passes(test, facts);
    const held = this.inherited.flatMap((test, i) => (passes(test) ? i : []));
    let outcome: Outcome = { lineage: { key: held.join(), passed: new Set(held.map((i) => this.inherited[i])) } };
    for (const [rank, { selector, inverted = false, effect }] of this.rules.entries()) {
      const selected = selector.groups.every((group) => group.some(passes)) && !selector.excluded.some(passes);
      if (selected === inverted) continue;
      outcome = {
        ...outcome,
        ...((effect.linetype ?? effect.dashes) && { linetype: undefined, dashes: undefined }),
        ...effect,
        ...(effect.weightScale !== undefined && { weightScale: effect.weightScale * (outcome.weightScale ?? 1) }),
        ...(effect.fill !== undefined && { fillRank: rank }),
        ...(effect.hide !== undefined && { namesLayer: selector.groups.some(([{ on }]) => on === 'layer') }),
      };
    }
    return outcome;
  }

  private passes(test: Test, facts: Facts): boolean {
    switch (test.on) {
      case 'type':
        return test.types.includes(facts.type);
      case 'insert':
      case 'block':
        return facts.block !== undefined && this.isNamed(test, facts.block);
      case 'blockLayer':
        return facts.block !== undefined && this.isNamed(test, facts.layer);
      case 'layer':
        return this.isNamed(test, facts.layer);
      case 'linetype':
        return this.isNamed(test, facts.linetype || 'Continuous');
      case 'weight':
        return facts.weight > test.from - 1e-6 && facts.weight < test.to + 1e-6;
    }
    if (test.source && test.source !== facts.colorSource) return false;
    if (test.on === 'index') return facts.color < TRUE_COLOR && facts.color >= test.from && facts.color <= test.to;
    // An index has one colour on paper and another on a dark screen, and a rule may name either.
    const colors =
      facts.rgb === undefined ? [sceneColor(facts.color), sceneColor(facts.color, ON_DARK_SCREEN)] : [facts.rgb];
    if (test.on === 'rgb') return colors.includes(test.rgb);
    return colors.some(
      (rgb) => rgb === (rgb & 0xff) * 0x010101 && (rgb & 0xff) >= test.from && (rgb & 0xff) <= test.to,
    );
  }

  private isNamed(test: Test & { name: string }, name: string): boolean {
    let known = this.names.get(test);
    if (!known) this.names.set(test, (known = new Map()));
    if (!known.has(name)) known.set(name, matchesName(test.name, name));
    return known.get(name)!;
  }
}

/** Undefined if the outcome leaves the pen alone. */
export function penChangeOf({ color, weight, weightScale, minWeight, cap }: Effect): PenChange | undefined {
  const change = { color, weight, weightScale, minWeight, cap };
  return Object.values(change).some((value) => value !== undefined) ? change : undefined;
}
