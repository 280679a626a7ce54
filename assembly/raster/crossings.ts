// Where the edges of a polygon cross a set of parallel lines: pixel rows, or the lines of a hatch.
// Edges add crossings in any order, to a linked list for each line; a line's are sorted when it is read.
import { Buffer, BUFFER_SIZE } from '../base/arena';

/** A node is the f64 position along the line, then the offset of the next node plus one, or zero. */
const NODE_SIZE: usize = 16;
/** Bytes of nodes: two crossings for each pixel of a band. Only a boundary made to do harm has more. */
const MAX_NODES: usize = NODE_SIZE << 23;

/** Tells the caller why the kernel trapped. */
export let tooManyCrossings = false;

const heads = changetype<Buffer>(memory.data(BUFFER_SIZE));
const nodes = changetype<Buffer>(memory.data(BUFFER_SIZE));
/** The f64 positions that `sortCrossings` gives. */
export const crossings = changetype<Buffer>(memory.data(BUFFER_SIZE));

export function beginCrossings(lines: i32): void {
  memory.fill(heads.reset(lines << 2), 0, lines << 2);
  nodes.clear();
}

export function addCrossing(line: i32, position: f64): void {
  if (nodes.end == nodes.limit) checkRoom();
  const node = inline.always(nodes.push(NODE_SIZE));
  const head = heads.start + (line << 2);
  store<f64>(node, position);
  store<u32>(node, load<u32>(head), 8);
  store<u32>(head, node - nodes.start + 1);
}

function checkRoom(): void {
  tooManyCrossings = nodes.size >= MAX_NODES;
  if (tooManyCrossings) unreachable();
}

/** Puts the crossings of a line into `crossings`, in ascending order. */
export function sortCrossings(line: i32): void {
  let end = inline.always(crossings.reset(nodes.size >> 1));
  for (let link = load<u32>(heads.start + (line << 2)); link; link = load<u32>(nodes.start + link - 1, 8)) {
    store<f64>(end, load<f64>(nodes.start + link - 1));
    end += 8;
  }
  crossings.end = end;
  // Shell's sort. For the usual handful of crossings it is one pass of insertion sort.
  const start = crossings.start;
  let gap: usize = 8;
  while (gap * 9 < end - start) gap = gap * 3 + 8;
  for (; gap >= 8; gap = (gap / 3) & ~7) {
    for (let next = start + gap; next < end; next += 8) {
      const position = load<f64>(next);
      let at = next;
      for (; at >= start + gap && load<f64>(at - gap) > position; at -= gap) store<f64>(at, load<f64>(at - gap));
      store<f64>(at, position);
    }
  }
}

/** What a crossing adds to the winding number. The lowest bit of `tagged` says which way its edge runs. */
export function windingStep(tagged: i32): i32 {
  return tagged & 1 ? 1 : -1;
}

/** Whether a step of the winding number enters or leaves the polygon. */
export function changesSide(before: i32, after: i32, nonzero: bool): bool {
  const insideMask = nonzero ? -1 : 1;
  return ((before & insideMask) != 0) != ((after & insideMask) != 0);
}
