/** Finds the boxes that meet a window, through a k-d tree. */
import type { Bounds } from '../../base/geometry/bounds.js';
import type { Budget } from './search-limits.js';

const LEAF_SIZE = 16;

export class BoxIndex {
  /** minX, minY, maxX, maxY of each box. */
  private readonly boxes: Float64Array;
  /** The numbers of the boxes. Each node has a range of them, and its children have the halves of that. */
  private readonly order: Uint32Array;
  /** The box around each node. The root is node 1, and the children of node n are 2n and 2n + 1. */
  private readonly nodes: Float64Array;

  constructor(
    count: number,
    boxOf: (index: number) => Bounds,
    private readonly budget: Budget,
  ) {
    this.boxes = new Float64Array(4 * count);
    this.order = new Uint32Array(count);
    for (let i = 0; i < count; i++) {
      const box = boxOf(i);
      for (let side = 0; side < 4; side++) this.boxes[4 * i + side] = box[side];
      this.order[i] = i;
    }
    this.nodes = new Float64Array(16 * Math.ceil((count + 1) / LEAF_SIZE));
    this.build(1, 0, count);
  }

  /** The numbers of the boxes that meet the window, in no particular order. */
  search([left, bottom, right, top]: Bounds): number[] {
    const { boxes, order, nodes } = this;
    const found: number[] = [];
    const meets = (list: Float64Array, at: number): boolean =>
      list[at] <= right && list[at + 1] <= top && list[at + 2] >= left && list[at + 3] >= bottom;
    const visit = (node: number, start: number, end: number): void => {
      if (!meets(nodes, 4 * node)) return;
      if (end - start > LEAF_SIZE) {
        visit(2 * node, start, (start + end) >> 1);
        visit(2 * node + 1, (start + end) >> 1, end);
      } else for (let i = start; i < end; i++) if (meets(boxes, 4 * order[i])) found.push(order[i]);
    };
    visit(1, 0, order.length);
    this.budget.spend(1 + found.length);
    return found;
  }

  private build(node: number, start: number, end: number): void {
    const { boxes, order, nodes } = this;
    const at = 4 * node;
    nodes.fill(Infinity, at, at + 2).fill(-Infinity, at + 2, at + 4);
    // Nodes are halved across the direction in which their boxes start farthest apart.
    let lastX = -Infinity;
    let lastY = -Infinity;
    for (let i = start; i < end; i++) {
      const box = 4 * order[i];
      if (boxes[box] < nodes[at]) nodes[at] = boxes[box];
      if (boxes[box + 1] < nodes[at + 1]) nodes[at + 1] = boxes[box + 1];
      if (boxes[box + 2] > nodes[at + 2]) nodes[at + 2] = boxes[box + 2];
      if (boxes[box + 3] > nodes[at + 3]) nodes[at + 3] = boxes[box + 3];
      if (boxes[box] > lastX) lastX = boxes[box];
      if (boxes[box + 1] > lastY) lastY = boxes[box + 1];
    }
    if (end - start <= LEAF_SIZE) return;
    const middle = (start + end) >> 1;
    this.select(middle, start, end - 1, lastX - nodes[at] > lastY - nodes[at + 1] ? 0 : 1);
    this.build(2 * node, start, middle);
    this.build(2 * node + 1, middle, end);
  }

  /** Hoare's quickselect. No box before `middle` then starts later along the axis than any box from there on. */
  private select(middle: number, first: number, last: number, axis: number): void {
    const { boxes, order } = this;
    while (first < last) {
      // The pivot's place is scrambled, because sheets in rows repeat with a period that would defeat a fixed place.
      const place = first + ((Math.imul(first + last, 0x9e3779b1) >>> 0) % (last - first + 1));
      const pivot = boxes[4 * order[place] + axis];
      let low = first;
      let high = last;
      while (low <= high) {
        while (boxes[4 * order[low] + axis] < pivot) low++;
        while (boxes[4 * order[high] + axis] > pivot) high--;
        if (low > high) break;
        const kept = order[low];
        order[low++] = order[high];
        order[high--] = kept;
      }
      if (high < middle) first = low;
      if (middle < low) last = high;
    }
  }
}

export function grown([left, bottom, right, top]: Bounds, margin: number): Bounds {
  return [left - margin, bottom - margin, right + margin, top + margin];
}
