import { isDamage, rethrowIfFatal } from '../../base/damage.js';
import { messageOf } from '../../base/errors.js';
import { type Bounds, union } from '../../base/geometry/bounds.js';
import type { Matrix } from '../../base/geometry/matrix.js';
import type { WarningCode } from '../../base/warnings.js';
import { ARC_TO, CLOSE, CUBIC_TO } from '../../scene/layout.js';
import type { Glyph } from '../../scene/scene.js';

/** A warning that is due whenever something is drawn. */
export type Note = readonly [code: WarningCode, subject: string];

/** A glyph with its measures, in capital heights. */
export interface Letter extends Glyph {
  /** How far the pen moves on, and up. */
  readonly advance: number;
  readonly rise: number;
  /** The factor for all that follows. Shape fonts make superscripts this way. */
  readonly scale: number;
  /** Where a single line starts and ends if this letter is its first or last: AutoCAD goes by a stroke's ink, but an outline's room. */
  readonly left: number;
  readonly right: number;
  readonly note: Note | undefined;
  /** The copies that a font last made of it: with its character as `text`, and with a note. */
  labelled: Letter | undefined;
  noted: Letter | undefined;
}

/** A source of letters. It hands out the same object for a character every time. */
export interface Face {
  /** In capital heights. */
  readonly descent: number;
  letter(code: number): Letter | undefined;
  /** For text that runs downwards, if the face has such letters. */
  readonly vertical?: Face;
  readonly shapeable?: Shapeable;
}

/** A font file that HarfBuzz can shape words in. */
export interface Shapeable {
  readonly bytes: Uint8Array;
  readonly index: number;
  /** A font unit, in capital heights. */
  readonly unit: number;
  glyph(id: number): Letter;
}

const NO_PATH = new Float64Array(0);
const NO_BOUNDS: Bounds = [0, 0, 0, 0];

/** Every letter is made here, so that all have one shape for the JIT. */
export function makeLetter(parts: Partial<Letter>): Letter {
  const {
    path = NO_PATH,
    filled = false,
    bounds = NO_BOUNDS,
    advance = 0,
    rise = 0,
    scale = 1,
    note,
    text = '',
  } = parts;
  const byRoom = filled || path.length === 0;
  const { left = byRoom ? 0 : bounds[0], right = byRoom ? advance : bounds[2] } = parts;
  return { path, filled, bounds, advance, rise, scale, left, right, note, text, labelled: undefined, noted: undefined };
}

/** A face that makes each letter on first use. */
export function lazyFace(descent: number, make: (code: number) => Letter | undefined, vertical?: Face): Face {
  const letters = new Map<number, Letter | undefined>();
  return {
    descent,
    vertical,
    letter(code) {
      if (!letters.has(code)) letters.set(code, make(code));
      return letters.get(code);
    },
  };
}

/** The letter's ink under a matrix, with a new advance. */
export function transformLetter(letter: Letter, matrix: Matrix, advance: number, rise = 0): Letter {
  const { filled, scale, note } = letter;
  if (letter.path.length === 0) return makeLetter({ advance, rise, scale, note });
  const [a, b, c, d, e, f] = matrix;
  const path = letter.path.slice();
  const move = (at: number, weight: number): void => {
    const x = path[at];
    path[at] = a * x + c * path[at + 1] + e * weight;
    path[at + 1] = b * x + d * path[at + 1] + f * weight;
  };
  for (let at = 0; at < path.length;) {
    const verb = path[at++];
    if (verb === CLOSE) continue;
    if (verb === ARC_TO || verb === CUBIC_TO) {
      move(at, 1);
      move(at + 2, verb === ARC_TO ? 0 : 1);
      at += verb === ARC_TO ? 5 : 4;
    }
    move(at, 1);
    at += 2;
  }
  const [minX, minY, maxX, maxY] = letter.bounds;
  const end = (pick: (p: number, q: number) => number, byX: number, byY: number): number =>
    pick(byX * minX, byX * maxX) + pick(byY * minY, byY * maxY);
  const { min, max } = Math;
  const bounds: Bounds = [end(min, a, c) + e, end(min, b, d) + f, end(max, a, c) + e, end(max, b, d) + f];
  return makeLetter({ path, filled, bounds, advance, rise, scale, note });
}

/** The ink of both, with the measures of the first. */
export function overlay(letter: Letter, mark: Letter): Letter {
  const path = new Float64Array(letter.path.length + mark.path.length);
  path.set(letter.path);
  path.set(mark.path, letter.path.length);
  return makeLetter({ ...letter, path, bounds: union(letter.bounds, mark.bounds) });
}

/** As `Warnings.recover`, for a font. A font outlives the job that loads it, so it keeps its warnings as notes. */
export function noteOfFailure(error: unknown, fontName: string): Note {
  rethrowIfFatal(error);
  return [isDamage(error) ? 'damaged-font' : 'internal-error', `${fontName}: ${messageOf(error)}`];
}
