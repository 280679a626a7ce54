import { gradientPicture } from '../../../assets/images/gradient.js';
import { type Matrix, multiply, placement } from '../../../base/geometry/matrix.js';
import { sceneColor } from '../../../scene/aci.js';
import { roughRing } from '../../../scene/rough-ring.js';
import type { Picture } from '../../../scene/scene.js';
import type { Gradient } from '../model/hatch.js';
import type { Composer } from './composer.js';
import type { Look } from './scope.js';

/** The picture reaches this share past the boundary, whose box is found roughly. */
const OVERHANG = 0.005;
const MAX_KEPT = 256;

/** Drawings repeat a few gradients many times, and a Scene stores each object once. */
const pictures = new Map<string, Picture>();

/** Fills `boundary`, a path in the hatch's OCS, which `plane` maps. Returns the group, to be clipped to the path. */
export function gradientGroup(
  composer: Composer,
  gradient: Gradient,
  boundary: Float64Array,
  plane: Matrix,
  look: Look,
): number | undefined {
  const { scene, scope, styles } = composer;
  const ring = roughRing(boundary);
  const [cos, sin] = [Math.cos(gradient.angle), Math.sin(gradient.angle)];
  let [left, bottom, right, top] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let i = 0; i < ring.length; i += 2) {
    const [x, y] = [ring[i] * cos + ring[i + 1] * sin, ring[i + 1] * cos - ring[i] * sin];
    [left, bottom, right, top] = [Math.min(left, x), Math.min(bottom, y), Math.max(right, x), Math.max(top, y)];
  }
  const [width, height, spread] = [right - left, top - bottom, 1 + 2 * OVERHANG];
  const box: Matrix = [width * spread, 0, 0, -height * spread, left - width * OVERHANG, top + height * OVERHANG];

  const [first = 0, given = first] = gradient.colors.map((color) =>
    Math.max(0, sceneColor(scope.resolveColor(color, look.layer))),
  );
  const second = gradient.tint === undefined ? given : tinted(first, gradient.tint);
  const key = [gradient.name, first, second, gradient.shift].join();
  if (pictures.size > MAX_KEPT) pictures.clear();
  const picture = pictures.get(key) ?? gradientPicture(gradient.name, first, second, gradient.shift);
  pictures.set(key, picture);
  const matrix = multiply(plane, multiply(placement(0, 0, gradient.angle, 1), box));
  return scene.group(() => scene.image(styles.picture(look), matrix, picture));
}

/** A `tint` of 0 gives black, 0.5 the colour itself and 1 white. */
function tinted(rgb: number, tint: number): number {
  const channel = (shift: number): number => {
    const level = (rgb >> shift) & 0xff;
    return Math.round(tint < 0.5 ? level * 2 * tint : level + (255 - level) * (2 * tint - 1)) << shift;
  };
  return channel(16) | channel(8) | channel(0);
}
