import type { PatternLine } from '../../../../assets/definitions/pat.js';
import type { Groups } from './groups.js';

/** An annotative hatch has these for each scale. */
export function readPatternLines(groups: Groups): PatternLine[] {
  return groups.split(53).map((line) => ({
    angle: line.angle(53),
    base: { x: line.number(43), y: line.number(44) },
    offset: { x: line.number(45), y: line.number(46) },
    dashes: line.numbers(49),
  }));
}
