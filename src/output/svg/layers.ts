/**
 * Sorts shapes into a group for each layer. A layer gets a further group only where that would change what hides
 * what: a fill or a picture must stay above what it was painted over, and below what was painted over it.
 */
import type { Bounds } from '../../base/geometry/bounds.js';
import type { Page } from '../../kernel/plot.js';

/** Cells along each side of the grid that tells what may overlap. */
const CELLS = 48;

export class LayerStack<T> {
  /** From the bottom. */
  readonly groups: { readonly layer: string; readonly members: T[] }[] = [];
  private readonly topOf = new Map<string, number>();
  /** For each cell: the highest group with anything in it, and the highest with something that hides. */
  private readonly inked = new Int32Array(CELLS * CELLS);
  private readonly covered = new Int32Array(CELLS * CELLS);

  constructor(private readonly page: Page) {}

  /** Returns the members of the group that takes a shape. */
  groupFor(layer: string, bounds: Bounds, reach: number, hides: boolean): T[] {
    const [left, top, right, bottom] = bounds.map((side, i) => {
      const share = (side + (i < 2 ? -reach : reach)) / (i % 2 ? this.page.height : this.page.width);
      return Math.max(0, Math.min(CELLS - 1, Math.floor(share * CELLS)));
    });
    const eachCell = (visit: (cell: number) => void): void => {
      for (let y = top; y <= bottom; y++) for (let x = left; x <= right; x++) visit(y * CELLS + x);
    };
    const beneath = hides ? this.inked : this.covered;
    let lowest = 0;
    eachCell((cell) => (lowest = Math.max(lowest, beneath[cell])));
    let group = this.topOf.get(layer) ?? -1;
    if (group < lowest) this.topOf.set(layer, (group = this.groups.push({ layer, members: [] }) - 1));
    eachCell((cell) => {
      this.inked[cell] = Math.max(this.inked[cell], group);
      if (hides) this.covered[cell] = Math.max(this.covered[cell], group);
    });
    return this.groups[group].members;
  }
}
