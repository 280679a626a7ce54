/** Every place where a Scene shows a text. */
import { type Bounds, overlap } from '../base/geometry/bounds.js';
import { IDENTITY, type Matrix, multiply } from '../base/geometry/matrix.js';
import { boundsOf, mapped, ringOf } from '../base/geometry/polygon.js';
import { limitError, type Limits } from '../base/limits.js';
import type { Scene } from '../scene/scene.js';
import { type TextOwner, type Texts, within } from './mark.js';
import { clipped, type Rectangle, transformed, united } from './rectangle.js';
import { type Leaf, type Members, textTree } from './tree.js';

/** A picture streams what its blocks expand to, but a list must hold it. So a repeated text counts as many lines. */
const LINES_PER_TEXT = 200;
const LINES_PER_CHARACTER = 3;

export interface PlacedText {
  readonly leaf: Leaf;
  readonly owner: TextOwner;
  /** From the leaf's group to the Scene. */
  readonly matrix: Matrix;
  /** In the Scene, and cut down by the clips around it. */
  readonly rectangle: Rectangle;
  /** The same in each viewport that shows this text. Undefined outside viewports. */
  readonly identity: string | undefined;
}

interface Place {
  readonly owner: TextOwner;
  readonly matrix: Matrix;
  readonly clips: readonly { readonly ring: readonly number[]; readonly inverted: boolean; readonly hides: boolean }[];
  readonly path: string | undefined;
}

/** `maxExpansion` holds for all that one of these walks. */
export class TextWalker {
  private readonly seen = new Set<Leaf>();
  private lines = 0;

  /** With `keepsClipped`, text that the clip of an INSERT hides whole is given as hidden. */
  constructor(
    private readonly limits: Limits,
    private readonly keepsClipped = false,
  ) {}

  /** In the order of drawing. Only those that reach into the `window`, if there is one. */
  placedTexts(scene: Scene, texts: Texts | undefined, window?: Bounds): PlacedText[] {
    const found: PlacedText[] = [];
    const top = { owner: {}, matrix: IDENTITY, clips: [], path: undefined };
    if (texts) this.walk(textTree(scene, texts), top, window, found);
    return found;
  }

  private walk(members: Members, place: Place, window: Bounds | undefined, found: PlacedText[]): void {
    for (const member of members) {
      this.spend(1);
      if (window && !overlap(window, boundsOf(mapped(place.matrix, ringOf(member.bounds))))) continue;
      const owner = within(place.owner, member.owner);
      const isViewport = member.owner.type === 'VIEWPORT';
      const path = isViewport ? '/' : place.path && `${place.path}${member.key}/`;
      if ('mark' in member) {
        const placedText = this.sight(member, { ...place, owner, path });
        if (!placedText || (window && !clipped(placedText.rectangle, ringOf(window)))) continue;
        if (this.seen.has(member)) this.spend(LINES_PER_TEXT + LINES_PER_CHARACTER * member.text.length);
        this.seen.add(member);
        const last = found.at(-1);
        if (member.mark.continues && last?.leaf.text === member.text && last.owner.handle === owner.handle)
          found[found.length - 1] = { ...last, rectangle: united(last.rectangle, placedText.rectangle) };
        else found.push(placedText);
        continue;
      }
      const ring = mapped(place.matrix, member.clip);
      const clip = { ring, inverted: member.inverted, hides: this.keepsClipped && !isViewport };
      const clips = ring.length > 0 ? [...place.clips, clip] : place.clips;
      this.walk(member.members, { owner, matrix: multiply(place.matrix, member.matrix), clips, path }, window, found);
    }
  }

  private sight(leaf: Leaf, { owner, matrix, clips, path }: Place): PlacedText | undefined {
    let rectangle = transformed(leaf.rectangle, matrix);
    // Nested scales can overflow, and then nothing is drawn.
    if (!rectangle.bounds.every(Number.isFinite)) return undefined;
    for (const { ring, inverted, hides } of clips) {
      this.spend(ring.length / 2);
      const shown = clipped(rectangle, ring, inverted);
      if (shown) rectangle = shown;
      else if (hides) owner = { ...owner, hidden: true };
      else return undefined;
    }
    return { leaf, owner, matrix, rectangle, identity: path };
  }

  private spend(lines: number): void {
    if ((this.lines += lines) <= this.limits.maxExpansion) return;
    throw limitError(this.limits, 'maxExpansion', 'blocks expand to more text than a list may hold');
  }
}
