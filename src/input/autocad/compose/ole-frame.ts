/** OLE frames. This file is loaded only for a drawing that has one. */
import { DEFAULT_TEXT_STYLE, type TextStyle } from '../../../assets/fonts/text-style.js';
import { PixelBudget } from '../../../assets/images/budget.js';
import type { MetafileMark, MetafileText } from '../../../assets/images/metafile/marks.js';
import { olePicture } from '../../../assets/images/ole.js';
import { type Matrix, multiply } from '../../../base/geometry/matrix.js';
import { X_AXIS, Y_AXIS, Z_AXIS } from '../../../base/geometry/vector.js';
import { Recent } from '../../../base/recent.js';
import { type Table, tableOf } from '../../../base/table.js';
import { CLOSED, NONZERO } from '../../../scene/layout.js';
import { FOREGROUND, PAPER } from '../../../scene/scene.js';
import type { TextContext } from '../../../text/layout/context.js';
import type { OleFrame } from '../model/image.js';
import type { Composer } from './composer.js';
import { spannedPlane } from './projection.js';
import type { Look } from './scope.js';

const FIT = 5;

/** Its corner is the frame's top left, and its units are the drawing's, y up. */
interface Frame {
  readonly plane: Matrix;
  readonly width: number;
  readonly height: number;
  contextFor(font: MetafileText['font']): TextContext;
}

/** Each pass decodes its frames anew, so it counts them anew. */
const budgets = new WeakMap<Composer, PixelBudget>();

/** A metafile creates its font anew for each cell of a table. */
const stylesOfFonts = new Recent<Table<TextStyle>>(32);

function budgetOf(composer: Composer): PixelBudget {
  if (!budgets.has(composer)) budgets.set(composer, new PixelBudget(composer.fonts.resources.limits));
  return budgets.get(composer)!;
}

export function drawOleFrame(composer: Composer, { data, topLeft, bottomRight }: OleFrame, look: Look): void {
  const { scene, scope, warnings } = composer;
  const picture = olePicture(data, budgetOf(composer));
  if (!picture) return warnings.add('unsupported-entity', 'OLE2FRAME without a bitmap or a metafile');
  if (picture.incomplete) warnings.add('unsupported-feature', 'part of the picture of an OLE2FRAME');
  const plane = spannedPlane(scope.projection, topLeft, X_AXIS, Y_AXIS);
  const frame = {
    plane,
    width: bottomRight.x - topLeft.x,
    height: topLeft.y - bottomRight.y,
    contextFor: textContexts(composer),
  };
  const plain = composer.styles.picture(look);
  const styles = new Map<number, number>();
  const styleOf = (rgb: number): number => {
    // The object was made for white paper, whatever the background is here.
    const color = rgb === 0 ? FOREGROUND : rgb === 0xffffff ? PAPER : rgb;
    if (!styles.has(rgb)) styles.set(rgb, scene.addStyle({ ...scene.styleAt(plain), color, weight: 0 }));
    return styles.get(rgb)!;
  };
  const group = scene.group(() =>
    picture.marks.forEach((mark) =>
      drawMark(composer, mark, frame, mark.kind === 'bitmap' ? plain : styleOf(mark.color)),
    ),
  );
  if (group === undefined) return;
  scene.beginPath(unitSquare(frame)).polygon([0, 0, 1, 0, 1, 1, 0, 1]);
  scene.clippedInstance(group, [1, 0, 0, 1, 0, 0]);
}

/** The text of a metafile has fonts of its own and one colour, and is not listed among the drawing's texts. */
function textContexts({ scene, fonts, warnings }: Composer): Frame['contextFor'] {
  let last: MetafileText['font'] | undefined;
  let context: TextContext;
  return (font) => {
    const { family, bold, italic } = font;
    if (family === last?.family && bold === last.bold && italic === last.italic) return context;
    const textStyles = stylesOfFonts.get(`${bold} ${italic} ${family}`, () =>
      tableOf([{ ...DEFAULT_TEXT_STYLE, family, bold, italic }]),
    );
    last = font;
    return (context = { scene, fonts, warnings, textStyles, shapeFiles: [], recolor: (style) => style });
  };
}

function unitSquare({ plane, width, height }: Frame): Matrix {
  return multiply(plane, [width, 0, 0, -height, 0, 0]);
}

function drawMark(composer: Composer, mark: MetafileMark, frame: Frame, style: number): void {
  const { scene } = composer;
  if (mark.kind === 'bitmap') {
    const [left, top, right, bottom] = mark.corners;
    const matrix = multiply(unitSquare(frame), [right - left, 0, 0, bottom - top, left, top]);
    return scene.image(style, matrix, mark.picture);
  }
  if (mark.kind === 'text') return drawText(composer, mark, frame, style);
  if (mark.kind === 'fill') {
    const path = scene.beginPath(unitSquare(frame));
    for (const loop of mark.loops) path.polygon(loop);
    return scene.fill(style, mark.nonzero ? NONZERO : 0);
  }
  const { points } = mark;
  const width = Math.abs(mark.width * frame.width);
  const vertices: number[] = [];
  for (let i = 0; i < points.length; i += 2)
    vertices.push(points[i] * frame.width, -points[i + 1] * frame.height, 0, width, width);
  const closed = points.length > 4 && points[0] === points.at(-2) && points[1] === points.at(-1);
  if (points.length >= 4) scene.ribbon(style, frame.plane, vertices, closed ? CLOSED : 0);
}

function drawText(composer: Composer, mark: MetafileText, frame: Frame, style: number): void {
  const { rotation } = mark.font;
  const position = { x: mark.point[0] * frame.width, y: -mark.point[1] * frame.height, z: 0 };
  const fits = mark.width > 0 && mark.align === 0 && rotation === 0;
  const line = {
    text: mark.text.replaceAll('%%', '%%%%%%'),
    style: DEFAULT_TEXT_STYLE.name,
    position,
    alignmentPoint: fits ? { ...position, x: position.x + mark.width * frame.width } : position,
    height: Math.abs(mark.height * frame.height),
    rotation,
    widthFactor: 1,
    oblique: 0,
    backward: false,
    upsideDown: false,
    horizontalAlignment: fits ? FIT : mark.align,
    verticalAlignment: 0,
    normal: Z_AXIS,
  };
  composer.drawTextLine(frame.contextFor(mark.font), line, style, frame.plane);
}
