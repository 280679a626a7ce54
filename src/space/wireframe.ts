/** A body as lines, with nothing hidden. Its edges stay exact curves, so the picture serves any size. */
import type { Transform } from '../base/geometry/transform.js';
import { checkFaces, type Limits } from '../base/limits.js';
import type { Warnings } from '../base/warnings.js';
import type { Body } from '../kernel/solids.js';
import type { SceneBuilder } from '../scene/builder.js';

const MAX_ISOLINES = 64;

export interface WireframeStyle {
  readonly style: number;
  /** To a full turn. */
  readonly isolines: number;
  readonly silhouettes: boolean;
  readonly limits: Limits;
  readonly warnings: Warnings;
}

/** The x and y of `view` are the Scene's. Returns how many faces are without their lines. */
export function drawWireframe(scene: SceneBuilder, body: Body, view: Transform, look: WireframeStyle): number {
  const { triangleCount, lostFaces } = body.drawWireframe(scene, view, {
    style: look.style,
    isolines: isolinesFor(body, look.isolines, look.warnings),
    hasSilhouettes: hasSilhouettes(body, look),
    maxTriangles: look.limits.maxFaces,
  });
  checkFaces(look.limits, triangleCount);
  return lostFaces;
}

/** A body would be all but lost without them if it has no edges or no isolines. */
export function hasSilhouettes(body: Body, look: Pick<WireframeStyle, 'silhouettes' | 'isolines'>): boolean {
  return look.silhouettes || look.isolines < 1 || !body.hasEdges;
}

/** How many isolines a wireframe gets to a full turn, when the drawing asks for `count`. */
export function isolinesFor(body: Body, count: number, warnings: Warnings): number {
  if (count > MAX_ISOLINES && body.hasCurvedFaces)
    warnings.add('unsupported-feature', `ISOLINES beyond ${MAX_ISOLINES}`);
  return Math.min(count, MAX_ISOLINES);
}
