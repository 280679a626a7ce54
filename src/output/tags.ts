/** Follows a trace through the Scene's instances, to tell which notes a shape has. */
import type { Note, Scene } from '../scene/scene.js';

/** One showing of a note. The shapes that it covers have the same object. */
export interface Tag {
  readonly note: Note;
  /** The number of the tag around it, or 0. */
  readonly outer: number;
}

/** Tags are known by their numbers, and 0 is none. */
export class Tags {
  private readonly all: Tag[] = [];
  /** That of the item at hand. */
  private current = 0;
  /** Those that the last item of the open instance had of its own. */
  private own: number[] = [];
  private readonly instances: { tag: number; own: number[] }[] = [];

  constructor(private readonly scene: Scene) {}

  /** An item begins, whose data starts at this offset. */
  ofItem(offset: number): number {
    const { all, own } = this;
    this.current = this.instances.at(-1)?.tag ?? 0;
    this.scene.notes?.get(offset)?.forEach((note, i) => {
      const last = all[own[i] - 1];
      if (last?.note !== note || last.outer !== this.current) own[i] = all.push({ note, outer: this.current });
      this.current = own[i];
    });
    return this.current;
  }

  /** The item at hand is an instance, whose items follow. */
  enter(): void {
    this.instances.push({ tag: this.current, own: this.own });
    this.own = [];
  }

  leave(): void {
    this.own = this.instances.pop()!.own;
  }

  /** A tag with those around it, outermost first. */
  chainOf(number: number): Tag[] {
    return number === 0 ? [] : [...this.chainOf(this.all[number - 1].outer), this.all[number - 1]];
  }
}
