/** The lines of a view as straight segments, and what is left of them when faces have hidden their part. */
import { DamageError } from '../base/damage.js';
import { mapPoint, type Transform } from '../base/geometry/transform.js';
import type { Vec3 } from '../base/geometry/vector.js';
import { NumberBuffer } from '../scene/buffer.js';
import type { SceneBuilder } from '../scene/builder.js';
import type { Camera } from './camera.js';

/** In place of a style: it is not drawn, but asks what is visible along it. */
const PROBE = -1;

export class Segments {
  /** x, y, z of both ends of each, as the camera sees them. */
  private readonly ends = new NumberBuffer<Float64Array>(Float64Array, 1 << 10);
  private readonly styles: number[] = [];
  /** Whether each goes on from the one before. */
  private readonly continues: boolean[] = [];

  constructor(private readonly camera: Camera) {}

  get count(): number {
    return this.styles.length;
  }

  view(): Float64Array {
    return this.ends.view();
  }

  addLine(points: readonly Vec3[], view: Transform, style: number): void {
    const { camera } = this;
    let from = mapPoint(view, points[0]);
    for (let i = 1; i < points.length; i++) {
      const to = mapPoint(view, points[i]);
      if (
        !(
          Math.abs(from.x) + Math.abs(from.y) + Math.abs(from.z) + Math.abs(to.x) + Math.abs(to.y) + Math.abs(to.z) <
          1e27
        )
      )
        throw new DamageError('a line has no usable coordinates');
      if (camera.sees(from) || camera.sees(to)) {
        const start = camera.project(camera.sees(from) ? from : camera.cut(from, to));
        this.add(start, camera.project(camera.sees(to) ? to : camera.cut(from, to)), style, i > 1 && camera.sees(from));
      }
      from = to;
    }
  }

  /** Its ends are as the camera sees them. */
  addProbe(from: Vec3, to: Vec3): void {
    this.add(from, to, PROBE, false);
  }

  /** As `visibleParts` would give them if nothing were hidden. */
  wholeParts(): Float64Array {
    return Float64Array.from({ length: 3 * this.count }, (_, i) => (i % 3 === 0 ? i / 3 : (i % 3) - 1));
  }

  /** Parts that meet are one stroke, so that dashes run on. */
  draw(scene: SceneBuilder, parts: Float64Array): void {
    const { values } = this.ends;
    const at = (part: number, share: number, axis: number): number => {
      const start = 6 * parts[part] + axis;
      return values[start] + (values[start + 3] - values[start]) * parts[part + share];
    };
    const goesOn = (part: number): boolean =>
      parts[part] === parts[part - 3] + 1 &&
      parts[part - 1] === 1 &&
      parts[part + 1] === 0 &&
      this.continues[parts[part]];
    for (let first = 0, end = 3; first < parts.length; first = end, end += 3) {
      const style = this.styles[parts[first]];
      if (style === PROBE) continue;
      while (goesOn(end)) end += 3;
      if (end === first + 3) {
        scene.line(style, at(first, 1, 0), at(first, 1, 1), at(first, 2, 0), at(first, 2, 1));
        continue;
      }
      const path = scene.beginPath();
      path.moveTo(at(first, 1, 0), at(first, 1, 1));
      for (let part = first; part < end; part += 3) path.lineTo(at(part, 2, 0), at(part, 2, 1));
      scene.stroke(style);
    }
  }

  private add(from: Vec3, to: Vec3, style: number, continues: boolean): void {
    const at = this.ends.reserve(6);
    const { values } = this.ends;
    values[at] = from.x;
    values[at + 1] = from.y;
    values[at + 2] = from.z;
    values[at + 3] = to.x;
    values[at + 4] = to.y;
    values[at + 5] = to.z;
    this.styles.push(style);
    this.continues.push(continues);
  }
}
