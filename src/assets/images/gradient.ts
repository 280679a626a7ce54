/** A hatch's gradient, as a picture that spans the hatch in the gradient's own direction. */
import type { Picture } from '../../scene/scene.js';
import { pictureOf } from './picture.js';

const SIDE = 64;

/**
 * How far a place is from the first colour towards the second. x runs along the gradient and y across it, from 0 to
 * 1, and `centre` is where its highlight lies along x. The curves follow AutoCAD's swatches by eye.
 */
const PROFILES: Record<string, (x: number, y: number, centre: number) => number> = {
  LINEAR: (x, _, centre) => x ** (2 * centre),
  CYLINDER: (x, _, centre) => Math.cos((Math.PI / 2) * ((x - centre) / (x < centre ? centre : 1 - centre))),
  SPHERICAL: (x, y, centre) => highlight(Math.hypot(x - centre, y - centre) / (Math.SQRT2 * (1 - centre))),
  HEMISPHERICAL: (x, y, centre) => highlight(Math.hypot(x - centre, 1 - y) / Math.hypot(1 - centre, 1)),
  CURVED: (x, y, centre) => highlight((Math.hypot(x - centre, 2 - y) - 1) / (Math.hypot(1 - centre, 2) - 1)),
};

function highlight(distance: number): number {
  return Math.cos((Math.PI / 2) * Math.min(1, distance));
}

/** Colours are 0xRRGGBB. `shift` is 0 for a centred gradient, up to 1. */
export function gradientPicture(name: string, first: number, second: number, shift: number): Picture {
  const inverted = name.toUpperCase().startsWith('INV');
  const key = name.toUpperCase().replace(/^INV/, '');
  const profile = Object.hasOwn(PROFILES, key) ? PROFILES[key] : PROFILES.LINEAR;
  const [from, to] = inverted ? [second, first] : [first, second];
  const centre = 0.5 - 0.25 * Math.min(1, Math.max(0, shift));
  const rgba = new Uint8Array(4 * SIDE * SIDE).fill(255);
  for (let i = 0; i < SIDE * SIDE; i++) {
    const share = profile(((i % SIDE) + 0.5) / SIDE, (Math.floor(i / SIDE) + 0.5) / SIDE, centre);
    for (let channel = 0, bits = 16; channel < 3; channel++, bits -= 8) {
      rgba[4 * i + channel] = Math.round(((from >> bits) & 0xff) * (1 - share) + ((to >> bits) & 0xff) * share);
    }
  }
  return pictureOf({ width: SIDE, height: SIDE, rgba });
}
