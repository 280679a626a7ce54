/** The commonest linetypes and hatch patterns, in inches, for when no file defines them. */
import type { Linetype } from './linetype.js';
import { familyOf, type Pattern } from './pat.js';

/** In eighths of an inch. Each also comes at half size, as NAME2, and at double size, as NAMEX2. */
const LINETYPES: Readonly<Record<string, readonly number[]>> = {
  BORDER: [4, -2, 4, -2, 0, -2],
  CENTER: [10, -2, 2, -2],
  DASHDOT: [4, -2, 0, -2],
  DASHED: [4, -2],
  DIVIDE: [4, -2, 0, -2, 0, -2],
  DOT: [0, -2],
  HIDDEN: [2, -1],
  PHANTOM: [10, -2, 2, -2, 2, -2],
};

/** Where a line at 45 degrees that lies this far from the origin crosses the x axis. */
const diagonal = (distance: number): number => distance * Math.SQRT2;

/** Lines as a PAT file gives them, with lengths in eighths of an inch. */
const PATTERNS: Readonly<Record<string, readonly (readonly number[])[]>> = {
  ANSI31: [[45, 0, 0, 0, 1]],
  ANSI32: [0, 1].map((i) => [45, diagonal(i), 0, 0, 3]),
  ANSI33: [
    [45, 0, 0, 0, 2],
    [45, diagonal(1), 0, 0, 2, 1, -0.5],
  ],
  ANSI34: [0, 1, 2, 3].map((i) => [45, diagonal(i), 0, 0, 6]),
  ANSI35: [
    [45, 0, 0, 0, 2],
    [45, diagonal(1), 0, 0, 2, 2.5, -0.5, 0, -0.5],
  ],
  ANSI36: [[45, 0, 0, 1.75, 1, 2.5, -0.5, 0, -0.5]],
  ANSI37: [45, 135].map((angle) => [angle, 0, 0, 0, 1]),
  ANSI38: [
    [45, 0, 0, 0, 1],
    [135, 0, 0, 2, 1, 2.5, -1.5],
  ],
  BRICK: [
    [0, 0, 0, 0, 2],
    [90, 0, 0, 2, 2, 2, -2],
  ],
  DASH: [[0, 0, 0, 1, 1, 1, -1]],
  DOTS: [[0, 0, 0, 0.25, 0.5, 0, -0.5]],
  LINE: [[0, 0, 0, 0, 1]],
  NET: [0, 90].map((angle) => [angle, 0, 0, 0, 1]),
  NET3: [0, 60, 120].map((angle) => [angle, 0, 0, 0, 1]),
};

/** `name` is in capitals, and `inch` in drawing units. */
export function stockLinetype(name: string, inch: number): Linetype | undefined {
  const [, base = '', size] = /^([A-Z]+?)(X2|2)?$/.exec(name) ?? [];
  // The half-size centre line alone is not quite half the size.
  const lengths = name === 'CENTER2' ? [12, -2, 2, -2] : LINETYPES[base];
  const unit = (inch / 8) * (size === 'X2' ? 2 : size ? 0.5 : 1);
  return (
    lengths && {
      name,
      description: '',
      elements: lengths.map((length) => ({ length: length * unit, mark: undefined })),
    }
  );
}

export function stockPattern(name: string, inch: number): Pattern | undefined {
  const lines = PATTERNS[name]?.map(([angle, ...lengths]) =>
    familyOf([angle, ...lengths.map((length) => (length * inch) / 8)]),
  );
  return lines && { name, description: '', lines };
}
