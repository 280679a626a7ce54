/** Reads hatch pattern files. */
import { DamageError } from '../../base/damage.js';
import { RADIANS_PER_DEGREE, type Vec2 } from '../../base/geometry/vector.js';
import type { SourceLine } from '../../base/text-file.js';
import type { Warnings } from '../../base/warnings.js';
import { numberIn, readDefinitions } from './syntax.js';

export interface Pattern {
  readonly name: string;
  readonly description: string;
  readonly lines: readonly PatternLine[];
}

/** `encoding` is for a file that is not Unicode. It is guessed if not given. */
export function readPatterns(bytes: Uint8Array, warnings: Warnings, encoding?: string): Pattern[] {
  return readDefinitions(bytes, encoding, warnings, ({ name, description, lines }) => ({
    name,
    description,
    lines: lines.map((line) => familyOf(valuesOf(line))),
  }));
}

/** The lines as a hatch stores them: turned by `angle` radians and scaled. */
export function placePattern(lines: readonly PatternLine[], angle: number, scale: number): PatternLine[] {
  return lines.map((line) => ({
    angle: line.angle + angle,
    base: turned(line.base.x * scale, line.base.y * scale, angle),
    offset: turned(line.offset.x * scale, line.offset.y * scale, angle),
    dashes: line.dashes.map((length) => length * scale),
  }));
}

function valuesOf(line: SourceLine): number[] {
  const values = line.text
    .split(';')[0]
    .replace(/[,\s]+$/, '')
    .split(',')
    .map((field) => numberIn(field, line));
  if (values.length < 5) throw new DamageError(`line ${line.number} needs an angle, an origin and an offset`);
  return values;
}

/** From the values of a line in the file, which gives the offset along and across the line. */
export function familyOf([degrees, x, y, along, across, ...dashes]: readonly number[]): PatternLine {
  const angle = degrees * RADIANS_PER_DEGREE;
  return { angle, base: { x, y }, offset: turned(along, across, angle), dashes };
}

function turned(x: number, y: number, angle: number): Vec2 {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return { x: x * cos - y * sin, y: x * sin + y * cos };
}

/** A family of parallel lines. */
export interface PatternLine {
  readonly angle: number;
  readonly base: Vec2;
  /** From one line's base point to the next one's: an OCS vector, not along and across the line. */
  readonly offset: Vec2;
  /** Positive is a dash, negative a gap, zero a dot. Empty for a solid line. */
  readonly dashes: readonly number[];
}
