import { DamageError } from '../../../base/damage.js';
import { PathWriter } from '../../../scene/path.js';
import { type Face, lazyFace, type Letter, makeLetter, noteOfFailure } from '../letter.js';

export interface OutlineFace extends Face {
  /** The font's em, in capital heights. */
  readonly em: number;
  readonly italic: boolean;
}

export const CAPITAL = 0x41;
/** A damaged table fails again for each character, and slowly. */
const MAX_FAULTS = 4;

/** One for all glyphs, as a new one would have to grow several times for each. */
const writer = new PathWriter();

/** In font units. */
export interface OutlineCommand {
  readonly command: 'moveTo' | 'lineTo' | 'quadraticCurveTo' | 'bezierCurveTo' | 'closePath';
  readonly args: readonly number[];
}

/** AutoCAD measures the letter A, whatever the font's tables say. All are in font units, and 0 if the font has none. */
export function capitalHeight(ofLetterA: number, stated: number, unitsPerEm: number): number {
  const height = ofLetterA > unitsPerEm / 5 ? ofLetterA : stated || 0.7 * unitsPerEm;
  if (!(height > 0)) throw new DamageError('it has no size');
  return height;
}

/** A face in which a damaged glyph is an empty letter with a warning. */
export function tolerantFace(name: string, descent: number, make: (code: number) => Letter | undefined): Face {
  let faults = 0;
  return lazyFace(descent, (code) => {
    if (faults === MAX_FAULTS) return makeLetter({ note: ['damaged-font', `${name}: too many faults`] });
    try {
      return make(code);
    } catch (error) {
      faults++;
      return makeLetter({ note: noteOfFailure(error, name) });
    }
  });
}

/** The scales turn font units into capital heights. */
export function outlineLetter(
  commands: readonly OutlineCommand[],
  advance: number,
  scaleX: number,
  scaleY: number,
): Letter {
  writer.restart([scaleX, 0, 0, scaleY, 0, 0]);
  let [minX, minY, maxX, maxY] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { command, args } of commands) {
    if (command === 'moveTo') writer.moveTo(args[0], args[1]);
    else if (command === 'lineTo') writer.lineTo(args[0], args[1]);
    else if (command === 'quadraticCurveTo') writer.quadraticTo(args[0], args[1], args[2], args[3]);
    else if (command === 'bezierCurveTo') writer.cubicTo(args[0], args[1], args[2], args[3], args[4], args[5]);
    else writer.close();
    for (let i = 0; i < args.length; i += 2) {
      if (args[i] < minX) minX = args[i];
      if (args[i] > maxX) maxX = args[i];
      if (args[i + 1] < minY) minY = args[i + 1];
      if (args[i + 1] > maxY) maxY = args[i + 1];
    }
  }
  if (!Number.isFinite(advance)) throw new DamageError('a glyph has no advance');
  if (!(minX < maxX && minY < maxY)) return makeLetter({ advance: advance * scaleX });
  return makeLetter({
    path: writer.toArray(),
    filled: true,
    bounds: [minX * scaleX, minY * scaleY, maxX * scaleX, maxY * scaleY],
    advance: advance * scaleX,
  });
}
