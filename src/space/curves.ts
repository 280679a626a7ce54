/** Edges in space, and the chords that stand for them. */
import type { Vec3 } from '../base/geometry/vector.js';
import type { Curve, Edge, StraightEdge } from '../kernel/solid-edges.js';
import { flattenChain } from '../kernel/solids.js';

export type { Edge, StraightEdge };

export function straightEdge(start: Vec3, end: Vec3): StraightEdge {
  return { curve: undefined, start, end };
}

export function curvedEdge(curve: Curve, from: number, to: number): Edge {
  return { curve, from, to };
}

/** Points along one or more edges that each start where the one before ends. Their chords stay within `tolerance`. */
export function flattened(edges: readonly Edge[], tolerance: number): Vec3[] {
  if (!edges.every(isStraight)) return flattenChain(edges, tolerance);
  return [edges[0].start, ...edges.map(({ end }) => end)];
}

function isStraight(edge: Edge): edge is StraightEdge {
  return edge.curve === undefined;
}
