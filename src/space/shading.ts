/** Puts lit triangles into a Scene, as `SHADED` in its layout describes them. */
import type { Occluders } from '../kernel/hidden-lines.js';
import type { SceneBuilder } from '../scene/builder.js';
import { SHADED, SHADED_CHUNK } from '../scene/layout.js';
import { DEFAULT_STYLE, PICTURE } from '../scene/scene.js';

export function drawShaded(scene: SceneBuilder, { vertices, triangles, biases, box }: Occluders): void {
  const [minX, minY, width, height] = [box[0], box[1], box[2] - box[0], box[3] - box[1]];
  const depthOf = (triangle: number): number =>
    [0, 1, 2].reduce((sum, k) => sum + vertices[4 * triangles[4 * triangle + k] + 2], 0);
  const [opaque, clear]: number[][] = [[], []];
  biases.forEach((bias, triangle) => (bias < 0 ? clear : opaque).push(triangle));
  const depths = new Map(clear.map((triangle) => [triangle, depthOf(triangle)]));
  const order = opaque.concat(clear.sort((a, b) => depths.get(a)! - depths.get(b)!));

  const firstTriangle = 4 + vertices.length;
  const firstBox = firstTriangle + triangles.length;
  const floats = new Float32Array(firstBox + 4 * Math.ceil(order.length / SHADED_CHUNK));
  const integers = new Int32Array(floats.buffer);
  integers.set([vertices.length / 4, order.length]);
  let [farthest, nearest] = [Infinity, -Infinity];
  for (let at = 0; at < triangles.length; at += at % 4 === 2 ? 2 : 1) {
    farthest = Math.min(farthest, vertices[4 * triangles[at] + 2]);
    nearest = Math.max(nearest, vertices[4 * triangles[at] + 2]);
  }
  const depth = Math.max(nearest - farthest, 1e-3 * Math.max(width, height));
  for (let at = 0; at < vertices.length; at += 4) {
    floats[4 + at] = (vertices[at] - minX) / width;
    floats[5 + at] = (vertices[at + 1] - minY) / height;
    floats[6 + at] = 0.01 + (vertices[at + 2] - farthest) / depth;
    floats[7 + at] = vertices[at + 3];
  }
  order.forEach((triangle, i) => {
    const chunk = firstBox + 4 * Math.floor(i / SHADED_CHUNK);
    if (i % SHADED_CHUNK === 0) floats.set([Infinity, Infinity, -Infinity, -Infinity], chunk);
    for (let k = 0; k < 4; k++) integers[firstTriangle + 4 * i + k] = triangles[4 * triangle + k];
    for (let k = 0; k < 6; k++) {
      const axis = k & 1;
      const value = floats[4 + 4 * triangles[4 * triangle + (k >> 1)] + axis];
      floats[chunk + axis] = Math.min(floats[chunk + axis], value);
      floats[chunk + 2 + axis] = Math.max(floats[chunk + 2 + axis], value);
    }
  });
  const style = scene.addStyle({ ...DEFAULT_STYLE, color: PICTURE, weight: 0 });
  scene.image(
    style,
    [width, 0, 0, height, minX, minY],
    { width: 0, height: 0, pixels: new Uint8Array(floats.buffer) },
    SHADED,
  );
}
