/**
 * The notation of our own letters. A capital is 20 high, small letters 14, and descenders reach -6.
 *
 *   0,20 0,0 8,0     a stroke through these points; `;` separates strokes, and a final `z` closes one
 *   8,0~  8,0~3      a soft corner, with the radius of the face or its own
 *   .4,0             a dot
 *   o4,10,3          a circle
 *   =A  =A@2,8,0.5   another letter; moved and scaled
 */

/** A point of a stroke, and the bulge of the arc that leads to it. */
export interface Vertex {
  readonly x: number;
  readonly y: number;
  readonly bulge: number;
}

export type Stroke = readonly Vertex[];

/** How a face draws soft corners. */
export interface Corners {
  readonly radius: number;
  /** Cut off straight, not rounded. */
  readonly chamfered: boolean;
}

export type Skeletons = Readonly<Record<string, string>>;

export const SKELETON_HEIGHT = 20;

export function strokesOf(character: string, skeletons: Skeletons, corners: Corners): Stroke[] {
  return skeletons[character].split(';').flatMap((part): Stroke[] => {
    if (part.startsWith('=')) {
      const [x = 0, y = 0, scale = 1] = part.length > 2 ? numbersOf(part.slice(3)) : [];
      return strokesOf(part[1], skeletons, corners).map((stroke) =>
        stroke.map((vertex) => ({ x: x + scale * vertex.x, y: y + scale * vertex.y, bulge: vertex.bulge })),
      );
    }
    if (part.startsWith('.')) {
      const [x, y] = numbersOf(part.slice(1));
      return [[y, y + 1].map((end) => ({ x, y: end, bulge: 0 }))];
    }
    if (part.startsWith('o')) {
      const [x, y, radius] = numbersOf(part.slice(1));
      return [[-radius, radius, -radius].map((dx) => ({ x: x + dx, y, bulge: 1 }))];
    }
    return [soften(part.split(' '), corners)];
  });
}

function numbersOf(list: string): number[] {
  return list.split(',').map(Number);
}

function soften(tokens: string[], corners: Corners): Stroke {
  const closed = tokens.at(-1) === 'z';
  const points = tokens.slice(0, closed ? -1 : undefined).map((token) => {
    const [place, radius] = token.split('~');
    const [x, y] = numbersOf(place);
    return { x, y, radius: radius === undefined ? 0 : Number(radius) || corners.radius };
  });
  const around = (i: number): number => (i + points.length) % points.length;
  // Side i leads from point i to the next.
  const sides = points.map(({ x, y }, i) => {
    const [dx, dy] = [points[around(i + 1)].x - x, points[around(i + 1)].y - y];
    return { length: Math.hypot(dx, dy), angle: Math.atan2(dy, dx) };
  });
  const turns = sides.map(({ angle }, i) => {
    const turn = angle - sides[around(i - 1)].angle;
    return Math.atan2(Math.sin(turn), Math.cos(turn));
  });
  const wanted = points.map(({ radius }, i) => radius * Math.abs(Math.tan(turns[i] / 2)));
  // Two corners share a side that is too short for both.
  const shares = sides.map(({ length }, i) => Math.min(1, length / (wanted[i] + wanted[around(i + 1)])));

  const stroke = points.flatMap(({ x, y, radius }, i) => {
    if (radius === 0) return [{ x, y, bulge: 0 }];
    let cut = wanted[i] * Math.min(shares[around(i - 1)], shares[i]);
    if (corners.chamfered) cut *= Math.min(1, 2.8 / cut + 0.1);
    const [from, to] = [sides[around(i - 1)].angle, sides[i].angle];
    return [
      { x: x - cut * Math.cos(from), y: y - cut * Math.sin(from), bulge: 0 },
      { x: x + cut * Math.cos(to), y: y + cut * Math.sin(to), bulge: corners.chamfered ? 0 : Math.tan(turns[i] / 4) },
    ];
  });
  return closed ? [...stroke, stroke[0]] : stroke;
}
