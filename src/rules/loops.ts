/** The areas that lines, arcs and open polylines enclose between them. */

/** World x and y, and the bulge of the segment that leaves it. */
export type Vertex = readonly [x: number, y: number, bulge: number];

/** Ends this close meet, as a share of the size of all the pieces together. */
const TOLERANCE = 1e-5;

function reversed(piece: readonly Vertex[]): Vertex[] {
  return piece.map(([x, y], i): Vertex => [x, y, -(piece[i - 1]?.[2] ?? 0)]).reverse();
}

/** Joins pieces end to end, in any order and direction. Chains that do not close are left out. */
export function closedLoops(pieces: readonly Vertex[][]): Vertex[][] {
  const [originX, originY] = pieces[0]?.[0] ?? [0, 0];
  const size = pieces.flat().reduce((most, [x, y]) => Math.max(most, Math.hypot(x - originX, y - originY) || 0), 0);
  const reach = size * TOLERANCE || 1;
  const meets = (a: Vertex, b: Vertex): boolean => Math.hypot(a[0] - b[0], a[1] - b[1]) <= reach;
  const cellOf = ([x, y]: Vertex, dx = 0, dy = 0): string =>
    `${Math.round((x - originX) / reach) + dx} ${Math.round((y - originY) / reach) + dy}`;

  // Each piece both ways, by where it starts.
  const starts = new Map<string, { index: number; run: Vertex[] }[]>();
  pieces.forEach((piece, index) => {
    for (const run of [piece, reversed(piece)]) {
      const cell = cellOf(run[0]);
      if (!starts.has(cell)) starts.set(cell, []);
      starts.get(cell)!.push({ index, run });
    }
  });
  const used = new Set<number>();
  const takeFrom = (end: Vertex): Vertex[] | undefined => {
    for (const dx of [0, -1, 1]) {
      for (const dy of [0, -1, 1]) {
        const runs = starts.get(cellOf(end, dx, dy)) ?? [];
        while (runs.length > 0 && used.has(runs[runs.length - 1].index)) runs.pop();
        const next = runs.pop();
        if (next && used.add(next.index)) return next.run;
      }
    }
    return undefined;
  };

  return pieces.flatMap((piece, index) => {
    if (used.has(index)) return [];
    used.add(index);
    const loop = [...piece];
    while (!meets(loop[0], loop[loop.length - 1])) {
      const run = takeFrom(loop.pop()!);
      if (!run) return [];
      for (const vertex of run) loop.push(vertex);
    }
    return [loop];
  });
}
