import { CLOSED, DASH_EACH_SEGMENT, MIN_BULGE } from '../../../scene/layout.js';
import type { PathWriter } from '../../../scene/path.js';
import type { Polyline, Polyline3d } from '../model/entities.js';
import type { Composer } from './composer.js';
import { objectPlane, projectPoints } from './projection.js';
import type { Look } from './scope.js';

/** Adds `segments` segments from vertex `first` on. Past the last vertex they wrap around to the first. */
export function traceVertices(
  path: PathWriter,
  points: ArrayLike<number>,
  bulges: ArrayLike<number> | undefined,
  first: number,
  segments: number,
): void {
  const count = points.length / 2;
  if (count === 0) return;
  path.moveTo(points[2 * first], points[2 * first + 1]);
  for (let from = first; from < first + segments; from++) {
    const to = from + 1 < count ? from + 1 : 0;
    if (bulges) path.bulgeTo(points[2 * to], points[2 * to + 1], bulges[from]);
    else path.lineTo(points[2 * to], points[2 * to + 1]);
  }
}

export function tracePolyline({ scene, scope }: Composer, polyline: Polyline): void {
  const { points, bulges, closed } = polyline;
  const path = scene.beginPath(objectPlane(scope.projection, polyline.normal, polyline.elevation));
  const count = points.length / 2;
  // A lone vertex becomes a dot.
  traceVertices(path, points, bulges, 0, closed || count === 1 ? count : count - 1);
  if (closed) path.close();
}

export function drawPolyline(composer: Composer, polyline: Polyline, look: Look): void {
  const style = composer.styles.line(look);
  const flags = polyline.continuousLinetype ? 0 : DASH_EACH_SEGMENT;
  if (polyline.widths && polyline.points.length > 2) return drawWide(composer, polyline, polyline.widths, style, flags);
  tracePolyline(composer, polyline);
  composer.scene.stroke(style, flags);
}

/** Each stretch that has a width is a ribbon. Those between, without one, take the lineweight. */
function drawWide(
  { scene, scope }: Composer,
  polyline: Polyline,
  widths: ArrayLike<number>,
  style: number,
  flags: number,
): void {
  const { points, bulges, closed } = polyline;
  const plane = objectPlane(scope.projection, polyline.normal, polyline.elevation);
  const count = points.length / 2;
  const segments = closed ? count : count - 1;
  const isWide = (segment: number): boolean => widths[2 * segment] !== 0 || widths[2 * segment + 1] !== 0;
  for (let first = 0, end = 0; first < segments; first = end) {
    while (end < segments && isWide(end) === isWide(first)) end++;
    if (!isWide(first)) {
      traceVertices(scene.beginPath(plane), points, bulges, first, end - first);
      scene.stroke(style, flags);
      continue;
    }
    const ring = closed && end - first === count;
    const vertices: number[] = [];
    for (let index = first; index < (ring ? end : end + 1); index++) {
      const i = index % count;
      const bulge = bulges && Math.abs(bulges[i]) >= MIN_BULGE ? bulges[i] : 0;
      vertices.push(points[2 * i], points[2 * i + 1], bulge, Math.abs(widths[2 * i]), Math.abs(widths[2 * i + 1]));
    }
    scene.ribbon(style, plane, vertices, ring ? flags | CLOSED : flags);
  }
}

export function drawPolyline3d({ scene, styles, scope }: Composer, polyline: Polyline3d, look: Look): void {
  const style = styles.line(look);
  const points = projectPoints(scope.projection, polyline.points);
  const path = scene.beginPath();
  traceVertices(path, points, undefined, 0, Math.max(1, points.length / 2 - 1));
  if (polyline.closed) path.close();
  scene.stroke(style, DASH_EACH_SEGMENT);
}
