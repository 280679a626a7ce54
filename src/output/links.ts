/** The areas of a page that lead somewhere: a box around what each entity with a hyperlink shows. */
import { areaOfBox, type Bounds, intersection, union } from '../base/geometry/bounds.js';
import type { Link, Page } from '../kernel/plot.js';
import type { Tag } from './tags.js';

/** Points. A level line has no height to click on. */
const MARGIN = 1.5;

export class Links {
  private readonly boxes = new Map<Tag, Bounds>();

  constructor(private readonly page: Page) {}

  /** `shown` is a box around what the clips of a shape with these tags let through. */
  add(tags: readonly Tag[], bounds: Bounds, shown: Bounds): void {
    const margin = (MARGIN * this.page.dpi) / 72;
    const [minX, minY, maxX, maxY] = bounds;
    const box = intersection(
      intersection([minX - margin, minY - margin, maxX + margin, maxY + margin], this.page.frame),
      shown,
    );
    if (!(box[0] < box[2] && box[1] < box[3])) return;
    for (const linked of tags)
      if (linked.note.kind === 'link') this.boxes.set(linked, union(this.boxes.get(linked) ?? box, box));
  }

  /** Large ones first, so that a small one within lies on top. */
  list(): Link[] {
    return [...this.boxes]
      .flatMap(([{ note }, bounds]) => {
        const url = note.kind === 'link' && inAscii(note.url);
        return url ? [{ url, bounds }] : [];
      })
      .sort((a, b) => areaOfBox(b.bounds) - areaOfBox(a.bounds));
  }
}

/** With what a URL may not hold escaped. Undefined if it is none. */
function inAscii(url: string): string | undefined {
  try {
    return new URL(url).href;
  } catch {
    return undefined;
  }
}
