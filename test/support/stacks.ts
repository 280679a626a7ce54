/** Faces that lie behind one another in many ways. */
import type { Vec3 } from '../../src/base/geometry/vector.js';
import { seeded } from './random.js';

/** The four corners of a face. */
export type Quad = Vec3[];

const HEIGHT = 50;

function plate(z: number, { half = 50, angle = 0, x = 0, y = 0 } = {}): Quad {
  return [0, 1, 2, 3].map((corner) => {
    const direction = angle + ((corner + 0.5) * Math.PI) / 2;
    const radius = half * Math.SQRT2;
    return { x: x + radius * Math.cos(direction), y: y + radius * Math.sin(direction), z };
  });
}

function box(bottom: Quad, top: Quad): Quad[] {
  return [bottom, top, ...bottom.map((corner, i) => [corner, bottom[(i + 1) % 4], top[(i + 1) % 4], top[i]])];
}

/** `make` is given the share of the way up the stack, from 0 to 1. */
function layers<T>(count: number, make: (share: number) => T): T[] {
  return Array.from({ length: count }, (_, i) => make(i / count));
}

/** Each gives about `count` faces. */
export const STACKS = {
  plates: (count) => layers(count, (share) => plate(HEIGHT * share)),
  shuffled: (count) => layers(count, (share) => plate(HEIGHT * ((share * 7919) % 1))),
  coincident: (count) => layers(count, () => plate(0)),
  leaning: (count) => layers(count, (share) => plate(HEIGHT * share, { x: 60 * share, y: 20 * share })),
  scattered: (count) => {
    const random = seeded(1);
    return layers(count, (share) => plate(HEIGHT * share, { x: random.between(0, 20), y: random.between(0, 20) }));
  },
  twisted: (count) => layers(count, (share) => plate(HEIGHT * share, { angle: 3 * share })),
  pyramid: (count) => layers(count, (share) => plate(HEIGHT * share, { half: 50 - 45 * share, angle: 0.3 })),
  boxes: (count) =>
    layers(Math.round(count / 6), (share) => box(plate(HEIGHT * share), plate(HEIGHT * (share + 3 / count)))).flat(),
} satisfies Record<string, (count: number) => Quad[]>;

/** A DXF of 3DFACEs. */
export function dxfOfFaces(faces: readonly Quad[]): Uint8Array {
  const entities = faces.map(
    (corners) =>
      `0\n3DFACE\n8\n0\n${corners.map(({ x, y, z }, i) => `1${i}\n${x}\n2${i}\n${y}\n3${i}\n${z}\n`).join('')}`,
  );
  return new TextEncoder().encode(`0\nSECTION\n2\nENTITIES\n${entities.join('')}0\nENDSEC\n0\nEOF\n`);
}
