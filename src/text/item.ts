/** A text as callers get it. */
import { formatRgb } from '../base/color.js';
import { type Matrix, multiply } from '../base/geometry/matrix.js';
import { RADIANS_PER_DEGREE } from '../base/geometry/vector.js';
import type { Scene } from '../scene/scene.js';
import type { PlacedText } from './walk.js';

export interface TextItem {
  /** Plain Unicode, with `\n` between paragraphs. */
  text: string;
  /** The entity that it is, or is part of: `TEXT`, `MTEXT`, `ATTRIB`, `DIMENSION`, `MULTILEADER`, `ACAD_TABLE`... */
  type: string;
  /** `model` or a layout's name. */
  layout: string;
  /** Empty if the input has no layers. */
  layer: string;
  /** Of its first letter, as `#rrggbb`. The colour that is black on white and white on black is given as black. */
  color: string;
  /** Unless it has a true colour. */
  colorIndex?: number;
  /** Of a capital, in drawing units. */
  height: number;
  /** Of its baseline: degrees counter-clockwise, from 0 to below 360. */
  angle: number;
  /** The point that it is justified or attached to, in drawing units. */
  x: number;
  y: number;
  /** Of the entity, in hexadecimal, if the file gives one. Each placement of a block repeats those of its content. */
  handle?: string;
  /** Of an attribute. */
  tag?: string;
  /** The innermost block that it lies in or is an attribute of, and the handle of the INSERT that places that. */
  block?: string;
  insert?: string;
  /** It reads as in a mirror. */
  mirrored?: true;
  /** No picture shows it. Only with `includeHidden`. */
  hidden?: true;
}

export interface TextBox extends TextItem {
  /** Left, top, right and bottom of the whole pixels that hold its ink, within the page. */
  box: [left: number, top: number, right: number, bottom: number];
  /** The rectangle that turns with the text, in pixels and without the width of the pen. */
  corners: [x: number, y: number][];
}

/** Where positions are measured from, and in what. */
export interface Frame {
  readonly x: number;
  readonly y: number;
  /** Negative for an axis that runs left or down. */
  readonly scaleX: number;
  readonly scaleY: number;
}

const DRAWING_FRAME: Frame = { x: 0, y: 0, scaleX: 1, scaleY: 1 };

export function matrixOf({ leaf, matrix }: PlacedText): Matrix {
  return multiply(matrix, leaf.mark.matrix);
}

/** Square to the baseline, however the letters lean. */
export function heightOf([a, b, c, d]: Matrix): number {
  return Math.abs(a * d - b * c) / Math.hypot(a, b) || Math.hypot(c, d);
}

export function itemOf(placedText: PlacedText, scene: Scene, layout: string, frame = DRAWING_FRAME): TextItem {
  const { leaf, owner } = placedText;
  const { layer, color, colorIndex } = scene.styles[leaf.styles[0]];
  const matrix = matrixOf(placedText);
  const [a, b, c, d, x, y] = matrix;
  return {
    text: leaf.text,
    type: leaf.mark.type ?? owner.type ?? 'TEXT',
    layout,
    layer,
    color: formatRgb(Math.max(0, color)),
    ...(colorIndex > 0 && { colorIndex }),
    height: tidy(heightOf(matrix) * Math.abs(frame.scaleY)),
    angle: tidy((Math.atan2(b, a) / RADIANS_PER_DEGREE + 360) % 360) % 360,
    x: tidy((x - frame.x) * frame.scaleX),
    y: tidy((y - frame.y) * frame.scaleY),
    ...(!!owner.handle && { handle: hexadecimal(owner.handle) }),
    ...(owner.tag !== undefined && { tag: owner.tag }),
    ...(owner.block !== undefined && { block: owner.block }),
    ...(!!owner.insert && { insert: hexadecimal(owner.insert) }),
    ...(a * d < b * c && { mirrored: true }),
    ...(owner.hidden && { hidden: true }),
  };
}

function hexadecimal(handle: number): string {
  return handle.toString(16).toUpperCase();
}

/** Without the noise of arithmetic, and without a negative zero. */
export function tidy(value: number): number {
  return Math.round(value * 1e8) / 1e8 + 0;
}
