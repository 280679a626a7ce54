/** How a Source gives its texts: as notes on its Scene, which holds their letters, pens, places and clips already. */
import type { Matrix } from '../base/geometry/matrix.js';
import type { SceneText } from '../scene/scene.js';

/** What a caller of `Source.compose` wants the texts for. A Source may ignore any of it. */
export interface TextRequest {
  /** The Scene will not be drawn, so it needs nothing but text. */
  readonly textOnly?: boolean;
  /** Only the words are wanted, so the Source may compose by its fastest way. That knows no owners, and its matrices mean nothing. */
  readonly noOwners?: boolean;
  /** Compose what the file hides too, and say so in its `TextOwner`. */
  readonly hidden?: boolean;
  /** Note the owners of all that is drawn, with their attributes. */
  readonly everyOwner?: boolean;
  /** Put notes on the Scene for its block references and their attributes. */
  readonly blocks?: boolean;
  /** Leave out what the viewports of a layout show. */
  readonly noViewports?: boolean;
}

/** One text, which has the layer and colour of its glyphs. */
export interface TextMark extends SceneText {
  /** From a space whose origin is the text's position, with x along its baseline and capitals 1 high, to its group. */
  readonly matrix: Matrix;
  /** Default: that of its owner, or else `TEXT`. */
  readonly type?: string;
}

/** The entities that a part of a group was drawn for. */
export interface TextOwner {
  /** These two are of the outermost that is not an INSERT: the text itself, or a dimension, a leader or a table. */
  readonly type?: string;
  readonly handle?: number;
  /** These two are of the innermost INSERT. */
  readonly block?: string;
  readonly insert?: number;
  /** Only with `everyOwner`: those of that INSERT, by tag. */
  readonly attributes?: Record<string, string>;
  readonly tag?: string;
  readonly hidden?: boolean;
}

export interface Texts {
  /** In the order of their `start`. */
  readonly marks: readonly TextMark[];
  /** For the item whose data starts at this offset. Only inputs with entities have it. */
  readonly ownerAt?: (offset: number) => TextOwner;
}

/** The owner of what lies, as `inner`, in `outer`. A viewport shows texts, but they are no part of it. */
export function within(outer: TextOwner, inner: TextOwner): TextOwner {
  const { type, handle } = outer.type && outer.type !== 'VIEWPORT' ? outer : inner;
  const { block, insert, attributes } = inner.block === undefined ? outer : inner;
  return { type, handle, block, insert, attributes, tag: inner.tag, hidden: outer.hidden || inner.hidden };
}
