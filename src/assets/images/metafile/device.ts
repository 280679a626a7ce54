/** The part of a Windows device context that both kinds of metafile draw on. */
import type { Matrix } from '../../../base/geometry/matrix.js';
import { mapped } from '../../../base/geometry/polygon.js';
import type { Picture } from '../../../scene/scene.js';
import type { Font, Metafile, MetafileMark } from './marks.js';

/** What a created object sets when it is selected. An undefined colour draws nothing. */
export interface Tools {
  pen: { readonly color: number | undefined; readonly width: number };
  brush: number | undefined;
  font: Font;
}

interface State extends Tools {
  /** Of the window, in logical units. */
  origin: number[];
  extent: number[];
  position: number[];
  textColor: number;
  textAlign: number;
  nonzero: boolean;
}

/** Of Arial, in ems. */
const [CAPITAL, ASCENT, DESCENT] = [0.716, 0.905, 0.212];
const NULL_PEN = 5;

/** `More` is what one kind of metafile adds to the state that is saved and restored. */
export abstract class Device<More = object> implements Metafile {
  readonly marks: MetafileMark[] = [];
  incomplete = false;
  protected readonly objects: (Partial<Tools> | undefined)[] = [];
  protected context: State & More;
  private readonly saved: (State & More)[] = [];

  constructor(more: More) {
    const font = { family: 'Arial', em: 12, rotation: 0, bold: false, italic: false, codePage: 1252 };
    const window = { origin: [0, 0], extent: [1, 1], position: [0, 0] };
    this.context = {
      pen: { color: 0, width: 0 },
      brush: 0xffffff,
      font,
      ...window,
      textColor: 0,
      textAlign: 0,
      nonzero: false,
      ...more,
    };
  }

  /** From logical units to shares of the frame. */
  protected abstract toFrame(): Matrix;

  protected save(): void {
    this.saved.push({ ...this.context });
  }

  /** A negative level counts back from the last. */
  protected restore(level: number): void {
    this.context = this.saved.splice(level < 0 ? level : level - 1)[0] ?? this.context;
  }

  protected stroke(points: number[]): void {
    const { color, width } = this.context.pen;
    const matrix = this.toFrame();
    if (color !== undefined)
      this.marks.push({
        kind: 'stroke',
        color,
        points: mapped(matrix, points),
        width: Math.abs(width) * Math.hypot(matrix[0], matrix[2]),
      });
  }

  protected fill(loops: number[][], color = this.context.brush): void {
    const [matrix, { nonzero }] = [this.toFrame(), this.context];
    if (color !== undefined)
      this.marks.push({ kind: 'fill', color, loops: loops.map((loop) => mapped(matrix, loop)), nonzero });
  }

  protected shape(loops: number[][]): void {
    this.fill(loops);
    for (const loop of loops) this.stroke([...loop, ...loop.slice(0, 2)]);
  }

  /** `place` is x, y, width and height. */
  protected bitmap(picture: Picture | undefined, place: number[]): void {
    if (picture) this.marks.push({ kind: 'bitmap', picture, corners: mapped(this.toFrame(), fromSize(place)) });
    else this.incomplete = true;
  }

  protected text(text: string, [x, y]: number[], advances: number[]): void {
    const { font, textColor, textAlign } = this.context;
    if (text.trim() === '') return;
    const matrix = this.toFrame();
    const [across, down] = [Math.hypot(matrix[0], matrix[2]), Math.hypot(matrix[1], matrix[3])];
    // The point is at the top of the cell, unless it is on the baseline (24) or at the bottom (8).
    const drop = font.em * ((textAlign & 24) === 24 ? 0 : textAlign & 8 ? -DESCENT : ASCENT) * (matrix[3] < 0 ? -1 : 1);
    const turn = Math.atan2((matrix[2] / across) * Math.sign(matrix[3] || 1), Math.abs(matrix[0]) / across);
    this.marks.push({
      kind: 'text',
      color: textColor,
      text,
      font: turn ? { ...font, rotation: font.rotation + turn } : font,
      point: mapped(matrix, [x + drop * Math.sin(font.rotation), y + drop * Math.cos(font.rotation)]),
      align: (textAlign & 6) === 6 ? 1 : textAlign & 2,
      height: Math.abs(font.em * CAPITAL * down),
      width: Math.abs(advances.reduce((sum, advance) => sum + advance, 0) * across),
    });
  }
}

export function penOf(style: number, width: number, color: number): Partial<Tools> {
  return { pen: { color: (style & 15) === NULL_PEN ? undefined : color, width } };
}

/** A negative height is the em, a positive one the whole cell. */
export function emOf(height: number): number {
  return height < 0 ? -height : height / (ASCENT + DESCENT);
}

export function fromSize([x, y, width, height]: number[]): number[] {
  return [x, y, x + width, y + height];
}

export function rectangle([left, top, right, bottom]: number[]): number[] {
  return [left, top, right, top, right, bottom, left, bottom];
}

export function ellipse([left, top, right, bottom]: number[]): number[] {
  const steps = Array.from({ length: 72 }, (_, i) => (i * Math.PI) / 36);
  return steps.flatMap((t) => [
    left + ((right - left) * (1 + Math.cos(t))) / 2,
    top + ((bottom - top) * (1 + Math.sin(t))) / 2,
  ]);
}
