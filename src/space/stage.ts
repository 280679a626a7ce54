/** Collects what a view holds in space, and draws it into a Scene with faces that hide what lies behind them. */
import type { Bounds } from '../base/geometry/bounds.js';
import { mapPoint, type Transform } from '../base/geometry/transform.js';
import type { Vec3 } from '../base/geometry/vector.js';
import type { Limits } from '../base/limits.js';
import type { Warnings } from '../base/warnings.js';
import { visibleParts } from '../kernel/hidden-lines.js';
import type { Body } from '../kernel/solids.js';
import type { SceneBuilder } from '../scene/builder.js';
import { Camera } from './camera.js';
import { type Edge, flattened } from './curves.js';
import type { Facets } from './facets.js';
import { cornersOf, drawTiles, type Patch, tilesOf, withBoxes } from './patches.js';
import { drawShaded } from './shading.js';
import { type Placed, type Setting, Take } from './take.js';

export interface Shot extends Pick<Setting, 'shade' | 'isGray' | 'isolines' | 'silhouettes'> {
  /** From the eye to the target; infinite for a parallel view. */
  readonly distance: number;
  /** What the picture shows; without it, everything. */
  readonly window: Bounds | undefined;
  /** Pixels along the longer side of that. */
  readonly fineness: number;
}

export class Stage {
  readonly patches: Patch[] = [];
  private readonly bodies = new Map<Body, Placed[]>();
  private readonly facets: (Placed & { facets: Facets })[] = [];
  private readonly wires: (Placed & { edges: readonly Edge[] })[] = [];

  constructor(
    private readonly scene: SceneBuilder,
    private readonly warnings: Warnings,
    private readonly limits: Limits,
  ) {}

  addBody(body: Body, placed: Placed): void {
    if (this.bodies.has(body)) this.bodies.get(body)!.push(placed);
    else this.bodies.set(body, [placed]);
  }

  addFacets(facets: Facets, placed: Placed): void {
    this.facets.push({ ...placed, facets });
  }

  /** Each edge starts where the one before ends. */
  addWire(edges: readonly Edge[], placed: Placed): void {
    this.wires.push({ ...placed, edges });
  }

  draw(shot: Shot): void {
    const { scene, limits } = this;
    const camera = new Camera(shot.distance);
    const patches = withBoxes(scene, this.patches);
    const span = shot.window ?? this.boxAround(patches.map((patch) => [cornersOf(patch), patch.frame]));
    const pixel = Math.max(span[2] - span[0], span[3] - span[1]) / shot.fineness || 1;
    const take = new Take({ ...shot, scene, warnings: this.warnings, limits, camera, pixel });
    for (const [body, placements] of this.bodies) take.addBody(body, placements);
    for (const placed of this.facets) take.addFacets(placed.facets, placed);
    for (const placed of this.wires) take.addWire(placed.edges, placed);
    const { segments, triangles } = take;
    const tiles = patches.flatMap((patch) => {
      take.checkRoom();
      return tilesOf(patch, camera, pixel, segments);
    });
    const margin = 20 * pixel;
    const occluders = triangles.within(
      shot.window && [span[0] - margin, span[1] - margin, span[2] + margin, span[3] + margin],
    );
    const parts = occluders ? visibleParts(occluders, segments.view(), limits) : segments.wholeParts();
    if (occluders && shot.shade === 'shaded') drawShaded(scene, occluders);
    drawTiles(scene, tiles, parts);
    segments.draw(scene, parts);
  }

  private boxAround(others: readonly [Vec3[], Transform][]): Bounds {
    let [minX, minY, maxX, maxY] = [Infinity, Infinity, -Infinity, -Infinity];
    const add = (points: readonly Vec3[], view: Transform): void => {
      for (const point of points) {
        const { x, y } = mapPoint(view, point);
        if (!(Math.abs(x) + Math.abs(y) < 1e27)) continue;
        minX = Math.min(minX, x);
        minY = Math.min(minY, y);
        maxX = Math.max(maxX, x);
        maxY = Math.max(maxY, y);
      }
    };
    for (const [body, placements] of this.bodies) {
      const outline = body.outline();
      for (const { view } of placements) add(outline, view);
    }
    for (const { facets, view } of this.facets) add(facets.vertices, view);
    // Lines and text count only where there are no faces, so that a stray one does not make those coarse.
    if (minX < maxX || minY < maxY) return [minX, minY, maxX, maxY];
    for (const { edges, view } of this.wires) add(flattened(edges, Infinity), view);
    for (const [points, view] of others) add(points, view);
    return minX <= maxX ? [minX, minY, maxX, maxY] : [0, 0, 1, 1];
  }
}
