import { findShape } from '../../../assets/definitions/marks.js';
import { slantOf } from '../../../assets/fonts/run.js';
import { type Matrix, multiply, placement } from '../../../base/geometry/matrix.js';
import type { TextContext } from '../../../text/layout/context.js';
import type { Shape } from '../model/text.js';

export function drawShape(context: TextContext, shape: Shape, style: number, plane: Matrix): void {
  const run = findShape(context, shape.file, shape.name || shape.number);
  if (!run) return;
  const { position, rotation, size, widthFactor, oblique } = shape;
  const placed = multiply(plane, placement(position.x, position.y, rotation, size));
  context.scene.glyphs(style, multiply(placed, [widthFactor || 1, 0, slantOf(oblique), 1, 0, 0]), run);
}
