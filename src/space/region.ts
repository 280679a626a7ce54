/** The part of a chart that lies within a face's boundary. A chart has one unit for each cell of its surface. */

/** x0, y0, x1, y1. */
export type Segment = readonly [number, number, number, number];

export class Region {
  /** The segments that reach into each unit of x. */
  private readonly columns: Segment[][] = [];
  /** Where they cross the level of the reference point. */
  private readonly crossings: number[] = [];
  private holdsReference = false;

  /** Every test counts crossings on the way from x = 0 along y = `level`, and then up or down. */
  constructor(
    segments: readonly Segment[],
    private readonly level: number,
  ) {
    for (const segment of segments) {
      const [x0, y0, x1, y1] = segment;
      for (let x = Math.max(0, Math.floor(Math.min(x0, x1))); x <= Math.max(x0, x1); x++)
        (this.columns[x] ??= []).push(segment);
      if (y0 < level !== y1 < level) this.crossings.push(x0 + ((level - y0) * (x1 - x0)) / (y1 - y0));
    }
  }

  invert(): void {
    this.holdsReference = !this.holdsReference;
  }

  holds(x: number, y: number): boolean {
    let inside = this.holdsReference;
    for (const crossing of this.crossings) if (crossing < x !== crossing < 0) inside = !inside;
    for (const segment of this.columnAt(x)) {
      const x0 = segment[0];
      const x1 = segment[2];
      if (x0 < x === x1 < x) continue;
      const height = segment[1] + ((x - x0) * (segment[3] - segment[1])) / (x1 - x0);
      if (height < y !== height < this.level) inside = !inside;
    }
    return inside;
  }

  /** `reach` is less than half a unit. */
  isNearBoundary(x: number, y: number, reach: number): boolean {
    const isNear = (segment: Segment): boolean => {
      const dx = segment[2] - segment[0];
      const dy = segment[3] - segment[1];
      const share = Math.max(0, Math.min(1, ((x - segment[0]) * dx + (y - segment[1]) * dy) / (dx * dx + dy * dy)));
      return (segment[0] + share * dx - x) ** 2 + (segment[1] + share * dy - y) ** 2 < reach * reach;
    };
    return this.columnAt(x - reach).some(isNear) || this.columnAt(x + reach).some(isNear);
  }

  private columnAt(x: number): readonly Segment[] {
    return this.columns[Math.max(0, Math.floor(x))] ?? [];
  }
}
