/** Linetypes, text styles and views. */
import type { Linetype, LinetypeMark } from '../../../../assets/definitions/linetype.js';
import type { TextStyle } from '../../../../assets/fonts/text-style.js';
import { type Vec3, Z_AXIS } from '../../../../base/geometry/vector.js';
import type { View } from '../../model/plot.js';
import type { Handle } from '../../model/traits.js';
import type { Database } from './database.js';
import type { Groups } from './groups.js';
import { displayedShade } from './shade.js';

const ITALIC = 0x1000000;
const BOLD = 0x2000000;

export function isShapeFile(style: Groups): boolean {
  return style.flag(70, 1);
}

/** A style's extended data names its TrueType family. */
export function familyOf(data: Groups): Pick<TextStyle, 'family' | 'bold' | 'italic'> {
  const trueType = data.extendedData('ACAD');
  return {
    family: trueType?.string(1000) ?? '',
    bold: trueType?.flag(1071, BOLD) ?? false,
    italic: trueType?.flag(1071, ITALIC) ?? false,
  };
}

export function readTextStyle(record: Groups): TextStyle {
  return {
    name: record.string(2),
    font: record.string(3),
    bigFont: record.string(4),
    ...familyOf(record),
    vertical: record.flag(70, 4),
    height: record.number(40),
    widthFactor: record.number(41) || 1,
    oblique: record.angle(50),
  };
}

export function readLinetype(record: Groups, database: Database): Linetype {
  return {
    name: record.string(2),
    description: record.string(3),
    elements: record.split(49).map((element) => ({ length: element.number(49), mark: readMark(element, database) })),
  };
}

function readMark(element: Groups, database: Database): LinetypeMark | undefined {
  const stored = {
    flags: element.number(74),
    text: element.string(9),
    shape: element.number(75),
    style: element.handle(340),
    scale: element.number(46, 1),
    // Degrees, though the reference says radians.
    rotation: element.angle(50),
    x: element.number(44),
    y: element.number(45),
  };
  return markOf(stored, database);
}

export const enum MarkFlag {
  Absolute = 1,
  Text = 2,
  Shape = 4,
  Upright = 8,
}

/** An element of a linetype with its fields as the file stores them. */
interface StoredMark extends Pick<LinetypeMark, 'shape' | 'scale' | 'rotation' | 'x' | 'y'> {
  readonly flags: number;
  readonly text: string;
  readonly style: Handle;
}

export function markOf(stored: StoredMark, database: Database): LinetypeMark | undefined {
  const { flags, text, shape, style, scale, rotation, x, y } = stored;
  const isText = (flags & MarkFlag.Text) !== 0;
  // Some writers flag every element as a shape, and give it none.
  if (!isText && !(flags & MarkFlag.Shape && shape)) return undefined;
  return {
    text: isText ? text : undefined,
    shape: isText ? 0 : shape,
    style: database.tables.styleWithHandle(style),
    scale,
    rotation,
    orientation: flags & MarkFlag.Absolute ? 'absolute' : flags & MarkFlag.Upright ? 'upright' : 'relative',
    x,
    y,
  };
}

/** Millimetres. */
const USUAL_LENS = 50;

export function readView(record: Groups, database: Database): View {
  return {
    name: record.string(2),
    center: record.point2(10),
    width: record.number(41),
    height: record.number(40),
    target: record.point(12),
    direction: viewDirection(record, 11),
    twist: record.angle(50),
    lensLength: record.flag(71, 1) ? lensLength(record.number(42)) : 0,
    shade: displayedShade(record, database),
    paper: record.flag(70, 1),
  };
}

/** From a VPORT record. */
export function readTiledView(record: Groups, database: Database): View {
  const height = record.number(40, record.number(45));
  return {
    name: record.string(2),
    center: record.point2(12),
    width: height * record.number(41, 1),
    height,
    target: record.point(17),
    direction: viewDirection(record, 16),
    twist: record.angle(51),
    lensLength: record.flag(71, 1) ? lensLength(record.number(42)) : 0,
    shade: displayedShade(record, database),
    paper: false,
  };
}

export function viewDirection(record: Groups, code: number): Vec3 {
  return directionOrUp(record.point(code));
}

export function directionOrUp(direction: Vec3): Vec3 {
  return direction.x || direction.y || direction.z ? direction : Z_AXIS;
}

export function lensLength(stored: number): number {
  return stored > 0 ? stored : USUAL_LENS;
}
