/** Where to cut curves, so that their chords stay within a tolerance. */
import { minus, moved, norm, scaled, type Vec3 } from '../base/geometry/vector.js';

/** Chords in a full circle. */
const [FEWEST, MOST] = [12, 256];
const MAX_HALVINGS = 6;
/** However loose the tolerance, a curve leaves a chord by no more than this share of it: 30° of a circle. */
const MAX_BOW = 0.066;
/** And however tight, this much is flat. */
const MIN_BOW = 0.002;

/** A multiple of four, so that the quadrants are among them. */
export function stepsAround(radius: number, tolerance: number): number {
  const steps = Math.PI * Math.sqrt(radius / (2 * tolerance));
  return steps > FEWEST ? Math.min(MOST, 4 * Math.ceil(steps / 4)) : FEWEST;
}

/** Rising parameters that serve all of some splines with these knots. */
export function refined(
  curves: readonly ((t: number) => Vec3)[],
  knots: readonly number[],
  degree: number,
  tolerance: number,
): number[] {
  if (degree === 1 || knots.length < 2) return [...knots];
  const parameters = [knots[0]];
  const isFlat = (from: number, to: number): boolean =>
    curves.every((curve) => {
      const start = curve(from);
      const chord = minus(curve(to), start);
      const length = norm(chord);
      const limit = Math.max(MIN_BOW * length, Math.min(tolerance, MAX_BOW * length), 1e-3 * tolerance);
      // The middle alone would miss an S.
      return [0.3, 0.5, 0.7].every(
        (share) => !(offChord(minus(curve(from + (to - from) * share), start), chord) > limit),
      );
    });
  const halve = (from: number, to: number, depth: number): void => {
    if (depth === MAX_HALVINGS || isFlat(from, to)) return void parameters.push(to);
    halve(from, (from + to) / 2, depth + 1);
    halve((from + to) / 2, to, depth + 1);
  };
  // Fitted curves have far more knots than a picture needs.
  const join = (first: number, last: number): void => {
    if (last - first === 1) return halve(knots[first], knots[last], 0);
    if (last - first <= 8 && isFlat(knots[first], knots[last])) return void parameters.push(knots[last]);
    join(first, (first + last) >> 1);
    join((first + last) >> 1, last);
  };
  join(0, knots.length - 1);
  return parameters;
}

function offChord(offset: Vec3, chord: Vec3): number {
  const length = norm(chord);
  if (length === 0) return norm(offset);
  const along = scaled(chord, 1 / length);
  return norm(moved(offset, along, -(offset.x * along.x + offset.y * along.y + offset.z * along.z)));
}
