/** Follows a trace through the Scene's instances, to tell which notes a shape has and which repeated block it is part of. */
import { INSTANCE, INSTANCE_HEADER_LENGTH, ITEM_WORDS, KIND_MASK } from '../scene/layout.js';
import type { Note, Scene } from '../scene/scene.js';

/** One showing of a note. The shapes that it covers have the same object. */
export interface Tag {
  readonly note: Note;
  readonly outer: Tag | undefined;
}

/** One placement of a block that the Scene places more than once. Its origin is in pixels. */
export interface Copy {
  readonly x: number;
  readonly y: number;
}

/** Numbers in the Scene's data. A smaller block takes less room than a reference to it. */
const MIN_BLOCK_SIZE = 40;
/** Pixels. A base point that is further off would lengthen every coordinate. */
const MAX_ORIGIN = 1e5;

export class Provenance {
  /** Both are of the item at hand. */
  tag: Tag | undefined;
  copy: Copy | undefined;
  private readonly outer: { tag: Tag | undefined; copy: Copy | undefined; tags: Tag[] }[] = [];
  /** Those that the last item of the open instance had of its own. */
  private tags: Tag[] = [];
  private readonly repeated: ReadonlySet<number> | undefined;

  constructor(
    private readonly scene: Scene,
    findsCopies: boolean,
  ) {
    this.repeated = findsCopies ? repeatedGroups(scene) : undefined;
  }

  /** An item begins, whose data starts at this offset. */
  item(offset: number): void {
    const { tags } = this;
    const notes = this.scene.notes?.get(offset) ?? [];
    this.tag = this.outer.at(-1)?.tag;
    notes.forEach((note, i) => {
      if (tags[i]?.note !== note || tags[i].outer !== this.tag) tags[i] = { note, outer: this.tag };
      this.tag = tags[i];
    });
  }

  /** The item at hand is an instance of this group, whose origin lands here. */
  enter(group: number, x: number, y: number): void {
    this.outer.push({ tag: this.tag, copy: this.copy, tags: this.tags });
    this.tags = [];
    if (this.repeated?.has(group) && Math.abs(x) + Math.abs(y) < MAX_ORIGIN) this.copy = { x, y };
  }

  leave(): void {
    ({ copy: this.copy, tags: this.tags } = this.outer.pop()!);
  }
}

/** Clipped instances do not count: each viewport shows another part of the model. */
function repeatedGroups({ items, groups }: Scene): Set<number> {
  const uses = new Int32Array(groups.length / 2);
  for (let at = 0; at < items.length; at += ITEM_WORDS) {
    if ((items[at] & KIND_MASK) === INSTANCE && items[at + 3] - items[at + 2] === INSTANCE_HEADER_LENGTH)
      uses[items[at + 1]]++;
  }
  const sizeOf = (group: number): number => {
    let size = 0;
    for (let at = ITEM_WORDS * groups[2 * group]; at < ITEM_WORDS * groups[2 * group + 1]; at += ITEM_WORDS)
      size += items[at + 3] - items[at + 2];
    return size;
  };
  return new Set([...uses.keys()].filter((group) => uses[group] > 1 && sizeOf(group) >= MIN_BLOCK_SIZE));
}
