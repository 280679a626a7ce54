/** Gives stroke letters stems of their own, so that they can stand in for an outline font whatever the lineweight. */
import { ARC_TO, LINE_TO, MOVE_TO } from '../../../scene/layout.js';
import { PathWriter } from '../../../scene/path.js';
import { type Letter, makeLetter } from '../letter.js';

type Point = readonly [x: number, y: number];

/** Radians of an arc for each chord. */
const STEP = 0.4;
/** A stroke is cut where it turns by more than this, since its two sides would cross. */
const SHARP_TURN = 0.7;

/** The outside of the stems keeps the height of the strokes. */
export function withStems(letter: Letter, stem: number): Letter {
  if (letter.path.length === 0) return letter;
  const radius = stem / 2;
  const [left, bottom, right, top] = letter.bounds;
  // An accent on a small letter stays within the height of a capital.
  const squash = top > 1 && top < 1.1 ? 1 / top : 1;
  const raised = (y: number): number => (y < 0 ? y : y * squash * (1 - stem));
  const path = new PathWriter();
  for (const line of smoothLines(letter.path)) {
    const points = line.map(([x, y]): Point => [x, radius + raised(y)]);
    const angles = points.slice(1).map(([x, y], i) => Math.atan2(y - points[i][1], x - points[i][0]));
    path.begin();
    traceSide(path, points, angles, radius);
    traceSide(
      path,
      points.reverse(),
      angles.reverse().map((angle) => angle + Math.PI),
      radius,
    );
    path.close();
  }
  const bounds = [left - radius, raised(bottom), right + radius, raised(top) + stem] as const;
  return makeLetter({ path: path.toArray(), filled: true, bounds, advance: letter.advance });
}

/** The right side, and the cap at its end. */
function traceSide(path: PathWriter, points: readonly Point[], angles: readonly number[], radius: number): void {
  for (let i = 1; i < angles.length; i++) {
    const half = turnBetween(angles[i - 1], angles[i]) / 2;
    const [angle, reach] = [angles[i - 1] + half, radius / Math.cos(half)];
    path.lineTo(points[i][0] + reach * Math.sin(angle), points[i][1] - reach * Math.cos(angle));
  }
  path.arc(...points[angles.length], radius, angles[angles.length - 1] - Math.PI / 2, Math.PI);
}

function turnBetween(from: number, to: number): number {
  return Math.atan2(Math.sin(to - from), Math.cos(to - from));
}

function smoothLines(path: Float64Array): Point[][] {
  const lines: Point[][] = [];
  let pen: Point = [0, 0];
  let heading = NaN;
  const lineTo = (x: number, y: number): void => {
    const angle = Math.atan2(y - pen[1], x - pen[0]);
    if (Math.abs(turnBetween(heading, angle)) < SHARP_TURN) lines[lines.length - 1].push([x, y]);
    else lines.push([pen, [x, y]]);
    [pen, heading] = [[x, y], angle];
  };
  for (let at = 0; at < path.length; at += path[at] === ARC_TO ? 8 : 3) {
    if (path[at] === MOVE_TO) [pen, heading] = [[path[at + 1], path[at + 2]], NaN];
    else if (path[at] === LINE_TO) lineTo(path[at + 1], path[at + 2]);
    else {
      const [cx, cy, vx, vy, sweep] = path.subarray(at + 1);
      const [ux, uy, steps] = [pen[0] - cx, pen[1] - cy, Math.ceil(sweep / STEP)];
      for (let i = 1; i <= steps; i++) {
        const [cos, sin] = [Math.cos((sweep * i) / steps), Math.sin((sweep * i) / steps)];
        lineTo(cx + ux * cos + vx * sin, cy + uy * cos + vy * sin);
      }
    }
  }
  return lines;
}
