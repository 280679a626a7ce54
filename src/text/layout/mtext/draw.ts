import { drawRules } from '../../../assets/fonts/run.js';
import type { Bounds } from '../../../base/geometry/bounds.js';
import { type Matrix, multiply } from '../../../base/geometry/matrix.js';
import type { MTextBackground, MTextBody } from '../body.js';
import type { TextContext } from '../context.js';
import { knownLayout } from './known.js';
import type { MTextLayout } from './layout.js';

/** `plane` has its origin at the text's position and its x axis along its direction. */
export function drawMText(context: TextContext, body: MTextBody, style: number, plane: Matrix): void {
  if (body.text === '') return;
  const layout = knownLayout(context, body);
  if (body.background) drawBackground(context, layout, body.background, body.height, style, plane);
  const offsets = context.texts && [context.scene.offset];
  drawPieces(context, layout, style, plane, offsets);
  if (offsets) context.texts!.addParagraphs(context, body, layout, plane, offsets);
}

/** Adds to `offsets` where each piece ends in the Scene. */
function drawPieces(context: TextContext, layout: MTextLayout, style: number, plane: Matrix, offsets?: number[]): void {
  const { scene } = context;
  for (const { run, matrix, color, rules, ruled, bar } of layout.pieces) {
    const ink = color === undefined ? style : context.recolor(style, color);
    const placed = multiply(plane, matrix);
    scene.glyphs(ink, placed, run);
    if (rules) drawRules(scene, ink, placed, rules, 0, ruled);
    if (bar) {
      const path = scene.beginPath(placed);
      path.moveTo(bar[0], bar[1]);
      path.lineTo(bar[2], bar[3]);
      scene.stroke(ink);
    }
    offsets?.push(scene.offset);
  }
}

/** How far the ink of the last line hangs below the layout's box. */
function descentOf({ pieces, columns }: MTextLayout): number {
  const bottom = columns.reduce((lowest, box) => Math.min(lowest, box[1]), Infinity);
  return pieces.reduce(
    (most, { run, matrix }) => Math.max(most, bottom - matrix[5] - matrix[3] * run.verticalExtent()[0]),
    0,
  );
}

function drawBackground(
  context: TextContext,
  layout: MTextLayout,
  { fill, frame, scale }: MTextBackground,
  textHeight: number,
  style: number,
  plane: Matrix,
): void {
  const { scene } = context;
  const margin = Math.max(scale - 1, 0) * textHeight;
  const descent = descentOf(layout);
  const outline = ([left, bottom, right, top]: Bounds): void => {
    const path = scene.beginPath(plane);
    path.moveTo(left - margin, bottom - descent - margin);
    path.lineTo(right + margin, bottom - descent - margin);
    path.lineTo(right + margin, top + margin);
    path.lineTo(left - margin, top + margin);
    path.close();
  };
  for (const box of layout.columns) {
    if (fill !== undefined) {
      const ink = context.recolor(style, fill);
      outline(box);
      scene.fill(ink);
    }
    if (frame) {
      outline(box);
      scene.stroke(style);
    }
  }
}
