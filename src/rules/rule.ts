/** Rules as plain data, which can be sent to a worker. Every option that selects or sets pens ends as these. */
import type { PenChange } from '../scene/scene.js';

export type ColorSource = 'entity' | 'layer' | 'block';

/** One test on an entity. */
export type Test =
  /** The entity, or one that it is part of, has one of these types. */
  | { readonly on: 'type'; readonly types: readonly string[] }
  /** `insert` is `block` counted among the types. `blockLayer` is the layer of an INSERT around the entity. */
  | { readonly on: 'insert' | 'block' | 'blockLayer' | 'layer' | 'linetype'; readonly name: string }
  | { readonly on: 'index' | 'gray'; readonly from: number; readonly to: number; readonly source?: ColorSource }
  | { readonly on: 'rgb'; readonly rgb: number; readonly source?: ColorSource }
  /** Millimetres. */
  | { readonly on: 'weight'; readonly from: number; readonly to: number };

/** An entity is selected if it passes some test of each group in `groups`, and none in `excluded`. */
export interface Selector {
  readonly groups: readonly (readonly Test[])[];
  readonly excluded: readonly Test[];
}

/** Later rules replace what earlier ones set, except that their `weightScale`s multiply. */
export interface Effect extends PenChange {
  /** False shows what the file has on a layer that is off or frozen. */
  readonly hide?: boolean;
  readonly linetype?: string;
  /** Millimetres on paper; negative is a gap. Empty is continuous. */
  readonly dashes?: readonly number[];
  /** As a style's colour. */
  readonly fill?: number | 'none';
}

export interface Rule {
  readonly selector: Selector;
  /** It applies to all that the selector leaves. */
  readonly inverted?: boolean;
  readonly effect: Effect;
}
