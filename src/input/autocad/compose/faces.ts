/** Solids, and faces and meshes as wireframe. */
import { DamageError } from '../../../base/damage.js';
import { dot, type Vec2 } from '../../../base/geometry/vector.js';
import { DASH_EACH_SEGMENT, LINEWORK } from '../../../scene/layout.js';
import type { Face, PolyfaceMesh, PolygonMesh, Solid } from '../model/entities.js';
import type { Composer } from './composer.js';
import { objectPlane, projectPoints } from './projection.js';
import type { Look } from './scope.js';

export function drawSolid({ drawing, scene, styles, scope }: Composer, solid: Solid, look: Look): void {
  const [a, b, c, d] = solid.corners;
  const style = styles.solid(look);
  const plane = objectPlane(scope.projection, solid.normal, a.z);
  scene.beginPath(plane).polygon([a.x, a.y, b.x, b.y, d.x, d.y, c.x, c.y]);
  // A solid with no area, or one seen edge on, still shows as a line.
  const flat =
    (turn(a, b, c) === 0 && turn(b, d, c) === 0 && turn(a, b, d) === 0) || plane[0] * plane[3] === plane[1] * plane[2];
  if (flat || !drawing.header.fillMode) scene.stroke(style);
  else scene.fill(style, scope.annotation ? LINEWORK : 0);
}

function turn(a: Vec2, b: Vec2, c: Vec2): number {
  return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

export function drawFace({ scene, styles, scope }: Composer, { corners, hiddenEdges }: Face, look: Look): void {
  const { x, y } = scope.projection;
  for (let i = 0; i < 4; i++) {
    const from = corners[i];
    const to = corners[(i + 1) % 4];
    const repeated = from.x === to.x && from.y === to.y && from.z === to.z;
    if (repeated || hiddenEdges & (1 << i)) continue;
    scene.line(styles.line(look), dot(x, from), dot(y, from), dot(x, to), dot(y, to));
  }
}

export function drawPolygonMesh({ scene, styles, scope }: Composer, mesh: PolygonMesh, look: Look): void {
  const { m, n } = mesh;
  const style = styles.line(look);
  const points = projectPoints(scope.projection, mesh.points);
  if (!(m >= 1 && n >= 1 && 2 * m * n <= points.length)) throw new DamageError('a mesh lacks vertices');
  const drawRow = (first: number, step: number, count: number, closed: boolean): void => {
    const path = scene.beginPath();
    for (let i = 0, at = first; i < count; i++, at += step) path.lineTo(points[2 * at], points[2 * at + 1]);
    if (closed) path.close();
    scene.stroke(style, DASH_EACH_SEGMENT);
  };
  for (let row = 0; row < m; row++) drawRow(row * n, 1, n, mesh.closedN);
  for (let column = 0; column < n; column++) drawRow(column, n, m, mesh.closedM);
}

export function drawPolyface(
  { scene, styles, scope }: Composer,
  { points: vertices, faces }: PolyfaceMesh,
  look: Look,
): void {
  const style = styles.line(look);
  const points = projectPoints(scope.projection, vertices);
  for (let face = 0; face + 3 < faces.length; face += 4) {
    let corners = 4;
    while (corners > 0 && faces[face + corners - 1] === 0) corners--;
    for (let i = 0; i < corners; i++) {
      const from = 2 * (faces[face + i] - 1);
      const to = 2 * (Math.abs(faces[face + ((i + 1) % corners)]) - 1);
      if (from >= 0 && to >= 0 && from !== to)
        scene.line(style, points[from], points[from + 1], points[to], points[to + 1]);
    }
  }
}
