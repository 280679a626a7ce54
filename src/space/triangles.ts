/** All the triangles of a view, as the camera sees them. */
import { type Bounds, intersection } from '../base/geometry/bounds.js';
import { mapPoint, mapVector, normalMap, type Transform } from '../base/geometry/transform.js';
import { normalized, type Vec3, vectorAt, Z_AXIS } from '../base/geometry/vector.js';
import { checkFaces, type Limits } from '../base/limits.js';
import type { Occluders } from '../kernel/hidden-lines.js';
import type { Mesh } from '../kernel/solids.js';
import { NumberBuffer } from '../scene/buffer.js';
import type { Camera } from './camera.js';

/** Light from over the viewer's left shoulder. Both sides of a face take it alike, since meshes have no outside. */
function lightOn({ x, y, z }: Vec3): number {
  return Math.min(1, 0.44 + 0.48 * Math.abs(z) + z * (0.4 * y - 0.18 * x));
}

export class Triangles {
  /** x, y, z and light for each. */
  private readonly vertices = new NumberBuffer<Float64Array>(Float64Array, 1 << 10);
  /** Three vertices and a style for each. */
  private readonly triangles = new NumberBuffer<Int32Array>(Int32Array, 1 << 10);
  private readonly biases: number[] = [];

  constructor(
    private readonly camera: Camera,
    private readonly limits: Limits,
    private readonly isLit: boolean,
  ) {}

  /** `bias` is as `Occluders` has it, for what is as far as the target. */
  add({ points, normals, triangles }: Mesh, view: Transform, style: number, bias: number): void {
    const { camera, vertices } = this;
    this.checkRoom(triangles.length / 3);
    const first = vertices.length / 4;
    const turn = this.isLit ? normalMap(view) : undefined;
    let isCut = false;
    for (let at = 0; at < points.length; at += 3) {
      const point = mapPoint(view, vectorAt(points, at));
      isCut ||= !camera.sees(point);
      this.addVertex(point, turn ? lightOn(normalized(mapVector(turn, vectorAt(normals, at)), Z_AXIS)) : 0);
    }
    const pointOf = (vertex: number): Vec3 => mapPoint(view, vectorAt(points, 3 * vertex));
    for (let at = 0; at < triangles.length; at += 3) {
      const own = camera.isParallel ? bias : bias * camera.magnification(pointOf(triangles[at])) ** 2;
      if (!isCut) {
        this.addTriangle(first + triangles[at], first + triangles[at + 1], first + triangles[at + 2], style, own);
        continue;
      }
      const corners = [0, 1, 2].flatMap((k) => {
        const [vertex, from, to] = [
          first + triangles[at + k],
          pointOf(triangles[at + k]),
          pointOf(triangles[at + ((k + 1) % 3)]),
        ];
        const kept = camera.sees(from) ? [vertex] : [];
        return camera.sees(from) === camera.sees(to)
          ? kept
          : [...kept, this.addVertex(camera.cut(from, to), vertices.values[4 * vertex + 3])];
      });
      for (let k = 2; k < corners.length; k++)
        this.addTriangle(corners[0], corners[k - 1], corners[k], style, Math.min(own, 100 * Math.abs(bias)));
    }
  }

  checkRoom(more: number): void {
    checkFaces(this.limits, this.biases.length + more);
  }

  /** Undefined if none of them covers any of the `window`. */
  within(window: Bounds | undefined): Occluders | undefined {
    const [vertices, triangles] = [this.vertices.view(), this.triangles.view()];
    const all: [number, number, number, number] = [Infinity, Infinity, -Infinity, -Infinity];
    for (let at = 0; at < triangles.length; at += at % 4 === 2 ? 2 : 1) {
      for (let axis = 0; axis < 2; axis++) {
        all[axis] = Math.min(all[axis], vertices[4 * triangles[at] + axis]);
        all[2 + axis] = Math.max(all[2 + axis], vertices[4 * triangles[at] + axis]);
      }
    }
    const box = window ? intersection(all, window) : all;
    return box[0] < box[2] && box[1] < box[3]
      ? { vertices, triangles, biases: Float32Array.from(this.biases), box }
      : undefined;
  }

  private addVertex(point: Vec3, light: number): number {
    const { x, y, z } = this.camera.project(point);
    const at = this.vertices.reserve(4);
    const { values } = this.vertices;
    values[at] = x;
    values[at + 1] = y;
    values[at + 2] = z;
    values[at + 3] = light;
    return at / 4;
  }

  private addTriangle(a: number, b: number, c: number, style: number, bias: number): void {
    const vertices = this.vertices.values;
    let size = 0;
    for (let axis = 0; axis < 3; axis++)
      size += Math.abs(vertices[4 * a + axis]) + Math.abs(vertices[4 * b + axis]) + Math.abs(vertices[4 * c + axis]);
    // Its edges are refused too, and that gives the warning.
    if (!(size < 1e30)) return;
    const at = this.triangles.reserve(4);
    const { values } = this.triangles;
    values[at] = a;
    values[at + 1] = b;
    values[at + 2] = c;
    values[at + 3] = style;
    this.biases.push(bias);
  }
}
