/** A body as lines, with nothing hidden. Its edges stay exact curves, so the picture serves any size. */
import { mapPoint, mapVector, type Transform } from '../base/geometry/transform.js';
import { cross, minus, moved, norm, scaled, type Vec2, type Vec3, vectorAt } from '../base/geometry/vector.js';
import { checkFaces, type Limits } from '../base/limits.js';
import type { Warnings } from '../base/warnings.js';
import type { SceneBuilder } from '../scene/builder.js';
import type { PathWriter } from '../scene/path.js';
import type { Body, FaceMesh } from './body.js';
import { isolines, silhouettes } from './contours.js';
import { type Edge, flattened, stretchesOf } from './curves.js';
import { type Spline, trimmed } from './nurbs.js';
import { Tessellator } from './tessellate.js';

/** What the lines across a body's curved faces are found on. */
interface Skin {
  readonly meshes: FaceMesh[];
  readonly isolines: Vec3[][];
  readonly lost: number;
}

/** A body's size over the tolerance of its skin. Curves through the points found make up for the coarseness. */
const FINENESS = 500;
const MAX_ISOLINES = 64;
const skins = new WeakMap<Body, Skin>();

export interface WireframeStyle {
  readonly style: number;
  /** To a full turn. */
  readonly isolines: number;
  readonly silhouettes: boolean;
  readonly limits: Limits;
}

/** The x and y of `view` are the Scene's. Returns how many faces are without their lines. */
export function drawWireframe(scene: SceneBuilder, body: Body, view: Transform, look: WireframeStyle): number {
  for (const edge of body.edges) drawEdge(scene, edge, view, look.style);
  const skin = skinOf(body, look);
  const eye = cross(view.x, view.y);
  const outlines =
    norm(eye) > 0 && hasSilhouettes(body, look) ? skin.meshes.flatMap((mesh) => silhouettes(mesh, () => eye)) : [];
  for (const line of [...skin.isolines, ...outlines]) {
    traceThrough(
      scene.beginPath(),
      line.map((point) => mapPoint(view, point)),
    );
    scene.stroke(look.style);
  }
  return skin.lost;
}

/** A body would be all but lost without them if it has no edges or no isolines. */
export function hasSilhouettes({ edges }: Body, look: Pick<WireframeStyle, 'silhouettes' | 'isolines'>): boolean {
  return look.silhouettes || look.isolines < 1 || edges.length === 0;
}

/** As they would be drawn in a wireframe. */
export function isolinesOf(meshes: readonly FaceMesh[], count: number): Vec3[][] {
  return meshes
    .flatMap((mesh) =>
      mesh.surface.shape === 'plane' || count < 1 ? [] : isolines(mesh, Math.min(count, MAX_ISOLINES)),
    )
    .filter((line) => line.length > 1);
}

/** For a body that is drawn as a wireframe. */
export function warnOfExcessIsolines({ faces }: Body, count: number, warnings: Warnings): void {
  if (count > MAX_ISOLINES && faces.some(({ surface }) => surface?.shape !== 'plane'))
    warnings.add('unsupported-feature', `ISOLINES beyond ${MAX_ISOLINES}`);
}

function skinOf(body: Body, { isolines: count, limits }: WireframeStyle): Skin {
  let skin = skins.get(body);
  if (skin) return skin;
  const curved = body.faces.filter(({ surface }) => surface?.shape !== 'plane');
  const tessellator = new Tessellator(curved.length > 0 ? sizeOf(body) / FINENESS : 0);
  let triangles = 0;
  const meshes = curved.flatMap((face) => {
    const mesh = tessellator.meshOf(face);
    checkFaces(limits, (triangles += (mesh?.triangles.length ?? 0) / 3));
    return mesh ?? [];
  });
  skins.set(body, (skin = { meshes, isolines: isolinesOf(meshes, count), lost: curved.length - meshes.length }));
  return skin;
}

/** Some points that span a body. */
export function outlineOf({ edges, faces }: Body): Vec3[] {
  const rough = new Tessellator(Infinity);
  const whole = faces.flatMap((face) =>
    face.loops.length < 2 && face.surface?.isClosed && edges.length < 3 ? (rough.meshOf(face) ?? []) : [],
  );
  return [
    ...edges.flatMap((edge) => rough.pointsOf(edge)),
    ...whole.flatMap(({ points }) => Array.from({ length: points.length / 3 }, (_, i) => vectorAt(points, 3 * i))),
  ];
}

function sizeOf(body: Body): number {
  const points = outlineOf(body);
  return points.reduce((size, point) => Math.max(size, norm(minus(point, points[0]))), 0);
}

function drawEdge(scene: SceneBuilder, edge: Edge, view: Transform, style: number): void {
  const { curve, from, to } = edge;
  if (!curve) {
    const [start, end] = [mapPoint(view, edge.start), mapPoint(view, edge.end)];
    return scene.line(style, start.x, start.y, end.x, end.y);
  }
  const path = scene.beginPath();
  if (curve.kind === 'ellipse') {
    const [center, a, b] = [mapPoint(view, curve.center), mapVector(view, curve.a), mapVector(view, curve.b)];
    path.ellipse(center.x, center.y, a.x, a.y, b.x, b.y, from, to - from);
  } else if (curve.kind === 'spline') {
    for (const [start, end] of stretchesOf(curve, Math.min(from, to), Math.max(from, to)))
      traceSpline(path, trimmed(curve, start, end), view);
  } else {
    traceThrough(
      path,
      flattened(edge, norm(curve.a) / FINENESS).map((point) => mapPoint(view, point)),
    );
  }
  scene.stroke(style);
}

function traceSpline(path: PathWriter, { degree, knots, poles }: Spline, view: Transform): void {
  const [points, weights]: number[][] = [[], []];
  for (let at = 0; at < poles.length; at += 4) {
    const { x, y } = mapPoint(view, scaled(vectorAt(poles, at), 1 / poles[at + 3]));
    points.push(x, y);
    weights.push(poles[at + 3]);
  }
  path.nurbs(degree, knots, points, weights);
}

/** Cubics through some points, each with the tangent of the parabola through it and its neighbours. */
function traceThrough(path: PathWriter, points: readonly Vec3[]): void {
  if (points.length < 3) return points.forEach(({ x, y }) => path.lineTo(x, y));
  const steps = points.slice(1).map((point, i) => norm(minus(point, points[i])) || 1);
  const slopes = steps.map((step, i) => scaled(minus(points[i + 1], points[i]), 1 / step));
  const tangents = points.map((_, i): Vec2 => {
    const k = Math.max(1, Math.min(i, steps.length - 1));
    const reach = i < k ? -steps[k - 1] : i > k ? steps[k - 1] + 2 * steps[k] : steps[k - 1];
    return moved(slopes[k - 1], minus(slopes[k], slopes[k - 1]), reach / (steps[k - 1] + steps[k]));
  });
  path.lineTo(points[0].x, points[0].y);
  steps.forEach((step, i) => {
    const [from, to, third] = [points[i], points[i + 1], step / 3];
    const [leaving, arriving] = [tangents[i], tangents[i + 1]];
    path.cubicTo(
      from.x + leaving.x * third,
      from.y + leaving.y * third,
      to.x - arriving.x * third,
      to.y - arriving.y * third,
      to.x,
      to.y,
    );
  });
}
