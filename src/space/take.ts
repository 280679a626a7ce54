/** Turns bodies, meshes and wires into the triangles and segments of one picture. */
import { mapVector, normalMap, stretchOf, type Transform, transposed } from '../base/geometry/transform.js';
import { cross, dot, moved, type Vec3 } from '../base/geometry/vector.js';
import { checkExpansion, type Limits } from '../base/limits.js';
import type { Warnings } from '../base/warnings.js';
import type { Body, Eye } from '../kernel/solids.js';
import type { SceneBuilder } from '../scene/builder.js';
import { FOREGROUND } from '../scene/scene.js';
import type { Camera } from './camera.js';
import { type Edge, flattened } from './curves.js';
import { type Facets, isFeature } from './facets.js';
import { Segments } from './segments.js';
import type { Shade } from './shade.js';
import { Triangles } from './triangles.js';
import { hasSilhouettes, isolinesFor } from './wireframe.js';

export interface Placed {
  /** To view coordinates. */
  readonly view: Transform;
  readonly style: number;
  /** What warnings call it. */
  readonly name: string;
}

export interface Setting {
  readonly scene: SceneBuilder;
  readonly warnings: Warnings;
  readonly limits: Limits;
  readonly camera: Camera;
  readonly shade: Shade;
  /** Shaded faces are grey, whatever their colour. */
  readonly isGray: boolean;
  /** For a wireframe, to a full turn. */
  readonly isolines: number;
  readonly silhouettes: boolean;
  /** In units of the picture. */
  readonly pixel: number;
}

const FOREGROUND_INDEX = 7;
/** Pixels: how far a chord may leave its curve. */
const TOLERANCE = 0.25;
/** Pixels: how far behind a flat face a line must be to be hidden. */
const FLAT_BIAS = 0.02;
/** The same for a curved one, whose triangles stand for it only so well. */
const CURVED_BIAS = 5 * TOLERANCE;
/** What a segment counts for towards the limit of expansion, where a line of a flat view is 4. */
const SEGMENT_COST = 20;

export class Take {
  readonly segments: Segments;
  readonly triangles: Triangles;

  constructor(private readonly setting: Setting) {
    this.segments = new Segments(setting.camera);
    this.triangles = new Triangles(setting.camera, setting.limits, setting.shade === 'shaded');
  }

  /** It is tessellated once, for its largest placement. */
  addBody(body: Body, placements: readonly Placed[]): void {
    const { shade, warnings, isolines, limits } = this.setting;
    this.guarded(placements[0], () => {
      const tolerance = placements.reduce((least, { view }) => Math.min(least, this.toleranceUnder(view)), Infinity);
      const tessellation = body.tessellate(tolerance, limits.maxFaces);
      const { meshes, lostFaces } = tessellation;
      const edges = tessellation.edges();
      if (lostFaces > 0) warnings.add('bad-face', placements[0].name, lostFaces);
      this.triangles.checkRoom(tessellation.triangleCount);
      const isWireframe = shade === 'wireframe';
      const lines = isWireframe ? [...edges, ...tessellation.isolines(isolinesFor(body, isolines, warnings))] : edges;
      for (const placed of placements) {
        const [pen, paint] = this.stylesOf(placed);
        for (const line of lines) this.addLine(line, pen);
        for (const mesh of isWireframe ? [] : meshes)
          this.triangles.add(mesh, placed.view, paint, this.biasOf(placed, mesh.isFlat ? FLAT_BIAS : CURVED_BIAS));
        if (isWireframe && !hasSilhouettes(body, this.setting)) continue;
        for (const line of tessellation.silhouettes(this.eyeUnder(placed.view))) this.addLine(line, pen);
      }
    });
  }

  /** Where light shows the form, the edges between facets would only blacken it. */
  addFacets(facets: Facets, placed: Placed): void {
    const { shade } = this.setting;
    this.guarded(placed, () => {
      const { position, weight } = this.eyeUnder(placed.view);
      const [pen, paint] = this.stylesOf(placed);
      if (shade !== 'wireframe')
        this.triangles.add(facets.mesh(shade === 'shaded'), placed.view, paint, this.biasOf(placed, FLAT_BIAS));
      for (const edge of facets.edges) {
        const isShown =
          shade === 'wireframe'
            ? edge.isDrawn
            : (shade === 'hidden' && edge.isDrawn) || isFeature(edge, moved(position, edge.from, -weight));
        if (isShown) this.addLine([edge.from, edge.to], pen);
      }
    });
  }

  addWire(edges: readonly Edge[], placed: Placed): void {
    const tolerance = this.toleranceUnder(placed.view);
    this.guarded(placed, () => this.addLine(flattened(edges, tolerance), placed));
  }

  checkRoom(): void {
    checkExpansion(this.setting.limits, SEGMENT_COST * this.segments.count, 'a view in space');
  }

  private addLine(points: readonly Vec3[], { view, style }: Placed): void {
    this.segments.addLine(points, view, style);
    this.checkRoom();
  }

  /** For edges and for faces. An edge in the colour of its face would not show. */
  private stylesOf(placed: Placed): [pen: Placed, paint: number] {
    const { scene, shade, isGray } = this.setting;
    if (shade !== 'shaded') return [placed, placed.style];
    const plain = scene.addStyle({ ...scene.styleAt(placed.style), color: FOREGROUND, colorIndex: FOREGROUND_INDEX });
    return [{ ...placed, style: plain }, isGray ? plain : placed.style];
  }

  private guarded({ name }: Placed, add: () => void): void {
    try {
      add();
    } catch (error) {
      this.setting.warnings.recover(error, 'bad-entity', name);
    }
  }

  private toleranceUnder(view: Transform): number {
    return (TOLERANCE * this.setting.pixel) / stretchOf(view);
  }

  /** What can be seen through hides nothing. */
  private biasOf({ style }: Placed, pixels: number): number {
    const { shade, scene, pixel } = this.setting;
    return shade === 'shaded' && scene.styleAt(style).opacity < 1 ? -1 : pixels * pixel;
  }

  /** In the coordinates that `view` starts from, and perhaps the other way round. */
  private eyeUnder(view: Transform): Eye {
    const { camera } = this.setting;
    // This is the inverse of the view times its determinant, so it exists for a flat view too.
    const back = transposed(normalMap(view));
    const determinant = dot(view.x, cross(view.y, view.z));
    return { position: mapVector(back, camera.toEye(view.origin)), weight: camera.isParallel ? 0 : determinant };
  }
}
