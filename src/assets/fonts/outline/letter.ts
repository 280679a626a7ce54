import { DamageError } from '../../../base/damage.js';
import { PathWriter } from '../../../scene/path.js';
import { type Face, lazyFace, type Letter, makeLetter, noteOfFailure } from '../letter.js';

export interface OutlineFace extends Face {
  /** The font's em, in capital heights. */
  readonly em: number;
  readonly italic: boolean;
}

export const CAPITAL = 0x41;
/** Symbol fonts such as Wingdings keep their 8-bit codes here. */
export const SYMBOL_BASE = 0xf000;
/** The most glyphs that one may be made of. */
export const MAX_COMPONENTS = 64;
/** A damaged table fails again for each character, and slowly. */
const MAX_FAULTS = 4;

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

/** Makes a letter of an outline in font units. */
class OutlineWriter {
  private readonly path = new PathWriter();
  /** The least and the greatest x and y so far. */
  private readonly box = new Float64Array(4);
  private scaleX = NaN;
  private scaleY = NaN;

  /** The scales turn font units into capital heights. */
  begin(scaleX: number, scaleY: number): void {
    this.scaleX = scaleX;
    this.scaleY = scaleY;
    this.path.restart([scaleX, 0, 0, scaleY, 0, 0]);
    this.box.set([Infinity, Infinity, -Infinity, -Infinity]);
  }

  moveTo(x: number, y: number): void {
    this.path.moveTo(x, y);
    this.include(x, y);
  }

  lineTo(x: number, y: number): void {
    this.path.lineTo(x, y);
    this.include(x, y);
  }

  quadraticTo(x1: number, y1: number, x: number, y: number): void {
    this.path.quadraticTo(x1, y1, x, y);
    this.include(x1, y1);
    this.include(x, y);
  }

  cubicTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    this.path.cubicTo(x1, y1, x2, y2, x, y);
    this.include(x1, y1);
    this.include(x2, y2);
    this.include(x, y);
  }

  close(): void {
    this.path.close();
  }

  finish(advance: number): Letter {
    const { scaleX, scaleY } = this;
    const [minX, minY, maxX, maxY] = this.box;
    if (!Number.isFinite(advance)) throw new DamageError('a glyph has no advance');
    if (!(minX < maxX && minY < maxY)) return makeLetter({ advance: advance * scaleX });
    return makeLetter({
      path: this.path.toArray(),
      filled: true,
      bounds: [minX * scaleX, minY * scaleY, maxX * scaleX, maxY * scaleY],
      advance: advance * scaleX,
    });
  }

  private include(x: number, y: number): void {
    const { box } = this;
    if (x < box[0]) box[0] = x;
    if (y < box[1]) box[1] = y;
    if (x > box[2]) box[2] = x;
    if (y > box[3]) box[3] = y;
  }
}

/** One serves all glyphs, as a new one would have to grow several times for each. */
export const outline = new OutlineWriter();

/** `scale` turns font units into capital heights. */
export function outlineLetter(commands: readonly OutlineCommand[], advance: number, scale: number): Letter {
  outline.begin(scale, scale);
  for (const { command, args } of commands) {
    if (command === 'moveTo') outline.moveTo(args[0], args[1]);
    else if (command === 'lineTo') outline.lineTo(args[0], args[1]);
    else if (command === 'quadraticCurveTo') outline.quadraticTo(args[0], args[1], args[2], args[3]);
    else if (command === 'bezierCurveTo') outline.cubicTo(args[0], args[1], args[2], args[3], args[4], args[5]);
    else outline.close();
  }
  return outline.finish(advance);
}
