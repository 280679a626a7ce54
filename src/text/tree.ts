/** A Scene with all but its text taken away: for each group, the texts in it and the groups that it places. */
import type { Bounds } from '../base/geometry/bounds.js';
import type { Matrix } from '../base/geometry/matrix.js';
import { boundsOf, mapped, ringOf } from '../base/geometry/polygon.js';
import * as layout from '../scene/layout.js';
import { roughRing } from '../scene/rough-ring.js';
import type { Scene } from '../scene/scene.js';
import { lastUpTo } from '../base/bisect.js';
import { legible } from './legible.js';
import type { TextMark, TextOwner, Texts } from './mark.js';
import { around, cornersOf, type Rectangle } from './rectangle.js';

const MATRIX_LENGTH = 6;

interface Member {
  readonly owner: TextOwner;
  /** Tells it from the others of its group, and is the same when its block is composed for another viewport. */
  readonly key: string;
  /** Like the rest, in the coordinates of its group. */
  readonly bounds: Bounds;
}

export interface Leaf extends Member {
  readonly mark: TextMark;
  /** The mark's, without what a reader does not see. */
  readonly text: string;
  /** Of its first letters, and then of the others. */
  readonly styles: readonly number[];
  readonly rectangle: Rectangle;
  /** x, y of the start of its first baseline. */
  readonly lead: readonly number[];
}

export interface Branch extends Member {
  readonly members: Members;
  readonly matrix: Matrix;
  /** Empty for none. */
  readonly clip: readonly number[];
  readonly inverted: boolean;
}

export type Members = readonly (Leaf | Branch)[];

/** Tiles ask again and again. */
const trees = new WeakMap<Scene, Members>();

/** The members of the Scene's picture. */
export function textTree(scene: Scene, texts: Texts): Members {
  let tree = trees.get(scene);
  if (!tree) trees.set(scene, (tree = new TreeBuilder(scene, texts).build()));
  return tree;
}

class TreeBuilder {
  private readonly starts: readonly number[];
  private readonly groups: { members: Members; ring: number[] }[] = [];

  constructor(
    private readonly scene: Scene,
    private readonly texts: Texts,
  ) {
    this.starts = texts.marks.map(({ start }) => start);
  }

  build(): Members {
    const { groups } = this.scene;
    for (let at = 0; at < groups.length; at += 2) {
      const members = this.membersOf(groups[at], groups[at + 1]);
      this.groups.push({ members, ring: ringOf(boundsOf(members.flatMap(({ bounds }) => bounds))) });
    }
    return this.groups.at(-1)?.members ?? [];
  }

  private membersOf(first: number, end: number): Members {
    const { items } = this.scene;
    const members: (Leaf | Branch)[] = [];
    const counts = new Map<number, number>();
    const identify = (offset: number): Omit<Member, 'bounds'> => {
      const owner = this.texts.ownerAt?.(offset) ?? {};
      const handle = owner.handle ?? owner.insert ?? 0;
      counts.set(handle, (counts.get(handle) ?? 0) + 1);
      return { owner, key: `${handle}.${counts.get(handle)}` };
    };
    const startOf = (item: number): number => items[item * layout.ITEM_WORDS + 2];
    for (let item = first; item < end;) {
      const at = item * layout.ITEM_WORDS;
      const start = startOf(item++);
      if ((items[at] & layout.KIND_MASK) === layout.INSTANCE) {
        if (this.groups[items[at + 1]].members.length > 0) members.push({ ...identify(start), ...this.branchAt(at) });
        continue;
      }
      const mark = this.texts.marks[lastUpTo(this.starts, start)];
      if (!mark || start >= mark.end) continue;
      while (item < end && startOf(item) >= mark.start && startOf(item) < mark.end) item++;
      const leaf = this.leafAt(mark, at, item * layout.ITEM_WORDS);
      if (leaf) members.push({ ...identify(start), ...leaf });
    }
    return members;
  }

  private branchAt(at: number): Omit<Branch, 'owner' | 'key'> {
    const [kind, group, start, end] = this.scene.items.subarray(at);
    const { members, ring } = this.groups[group];
    const matrix = this.matrixAt(start);
    const clip = roughRing(this.scene.data.subarray(start + layout.INSTANCE_HEADER_LENGTH, end));
    return {
      members,
      matrix,
      clip,
      inverted: (kind & layout.CLIP_INVERTED) !== 0,
      bounds: boundsOf(mapped(matrix, ring)),
    };
  }

  /** Its letters, the lines under and over them, and the bars of its fractions. Undefined if it is blank. */
  private leafAt(mark: TextMark, first: number, last: number): Omit<Leaf, 'owner' | 'key'> | undefined {
    const { items, data } = this.scene;
    const text = legible(mark.text);
    const parts: number[][] = [];
    const styles: number[] = [];
    let lead: number[] | undefined;
    for (let at = first; at < last; at += layout.ITEM_WORDS) {
      const [kind, start, end] = [items[at] & layout.KIND_MASK, items[at + 2], items[at + 3]];
      if (kind === layout.LINE) parts.push([...data.subarray(start, end)]);
      if (kind === layout.STROKE) parts.push(roughRing(data.subarray(start, end)));
      if (kind !== layout.GLYPHS) continue;
      const matrix = this.matrixAt(start);
      parts.push(mapped(matrix, ringOf(this.runBounds(start + MATRIX_LENGTH, end))));
      lead ??= matrix.slice(4);
      if (!styles.includes(items[at + 1])) styles.push(items[at + 1]);
    }
    if (!lead || text === '') return undefined;
    const rectangle = around(parts.flat(), mark.matrix[0], mark.matrix[1]);
    return { mark, text, styles, rectangle, lead, bounds: boundsOf(cornersOf(rectangle)) };
  }

  /** Each letter is at least as tall as a capital, so that a dash has a box that can be seen. */
  private runBounds(start: number, end: number): Bounds {
    const { data } = this.scene;
    const points: number[] = [];
    for (let at = start; at < end; at += 3) {
      const [bounds, x, y] = [data[at] + 2, data[at + 1], data[at + 2]];
      const [bottom, top] = [data[bounds + 1], data[bounds + 3]];
      // The letters of vertical text hang below their place.
      const stands = top > 0 || bottom > -0.5;
      points.push(x + data[bounds], y + (stands ? Math.min(bottom, 0) : bottom));
      points.push(x + data[bounds + 2], y + (stands ? Math.max(top, 1) : top));
    }
    return boundsOf(points);
  }

  private matrixAt(at: number): Matrix {
    const { data } = this.scene;
    return [data[at], data[at + 1], data[at + 2], data[at + 3], data[at + 4], data[at + 5]];
  }
}
