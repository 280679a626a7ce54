/** The slope at each end, or undefined for no curvature there; or both ends are the same point of a loop. */
export type SplineEnds = readonly [start: number | undefined, end: number | undefined] | 'periodic';

/** The slopes of the twice-differentiable cubic spline through `values`, whose parameters lie `steps` apart. */
export function interpolatingSlopes(values: readonly number[], steps: readonly number[], ends: SplineEnds): number[] {
  if (steps.length === 0) return [0];
  if (ends !== 'periodic') return solve(values, steps, ends[0], ends[1]);
  // The jump in curvature at the seam is linear in the slope there, so two trials find the slope that has none.
  const last = steps.length - 1;
  const jump = (seam: number): number => {
    const slopes = solve(values, steps, seam, seam);
    const leaving = (3 * (values[1] - values[0])) / steps[0] - 2 * seam - slopes[1];
    const arriving = 2 * seam + slopes[last] - (3 * (values[last + 1] - values[last])) / steps[last];
    return leaving / steps[0] - arriving / steps[last];
  };
  const atZero = jump(0);
  const seam = atZero / (atZero - jump(1));
  return solve(values, steps, seam, seam);
}

/** Equal curvature on both sides of each point gives a tridiagonal system (Thomas's algorithm). */
function solve(values: readonly number[], steps: readonly number[], start?: number, end?: number): number[] {
  const last = steps.length;
  const rise = (i: number): number => (values[i + 1] - values[i]) / steps[i];
  const above = [start === undefined ? 0.5 : 0];
  const slopes = [start ?? 1.5 * rise(0)];
  for (let i = 1; i < last; i++) {
    const pivot = 2 * (steps[i - 1] + steps[i]) - steps[i] * above[i - 1];
    above.push(steps[i - 1] / pivot);
    slopes.push((3 * (steps[i] * rise(i - 1) + steps[i - 1] * rise(i)) - steps[i] * slopes[i - 1]) / pivot);
  }
  slopes.push(end ?? (3 * rise(last - 1) - slopes[last - 1]) / (2 - above[last - 1]));
  for (let i = last - 1; i >= 0; i--) slopes[i] -= above[i] * slopes[i + 1];
  return slopes;
}
