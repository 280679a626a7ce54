/** Linetypes, text styles and views. */
import type { Linetype, LinetypeMark } from '../../../../assets/definitions/linetype.js';
import type { TextStyle } from '../../../../assets/fonts/text-style.js';
import { type Vec3, Z_AXIS } from '../../../../base/geometry/vector.js';
import type { View } from '../../model/plot.js';
import type { Database } from './database.js';
import type { Groups } from './groups.js';
import { displayedShade } from './shade.js';

const ITALIC = 0x1000000;
const BOLD = 0x2000000;

export function isShapeFile(style: Groups): boolean {
  return style.flag(70, 1);
}

export function readTextStyle(record: Groups): TextStyle {
  const trueType = record.extendedData('ACAD');
  return {
    name: record.string(2),
    font: record.string(3),
    bigFont: record.string(4),
    family: trueType?.string(1000) ?? '',
    bold: trueType?.flag(1071, BOLD) ?? false,
    italic: trueType?.flag(1071, ITALIC) ?? false,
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
  const isText = element.flag(74, 2);
  // Some writers flag every element as a shape, and give it none.
  if (!isText && !(element.flag(74, 4) && element.flag(75))) return undefined;
  const style = database.find(element.handle(340));
  return {
    text: isText ? element.string(9) : undefined,
    shape: isText ? 0 : element.number(75),
    style: style && readTextStyle(style),
    scale: element.number(46, 1),
    // Degrees, though the reference says radians.
    rotation: element.angle(50),
    orientation: element.flag(74, 1) ? 'absolute' : element.flag(74, 8) ? 'upright' : 'relative',
    x: element.number(44),
    y: element.number(45),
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
  const direction = record.point(code);
  return direction.x || direction.y || direction.z ? direction : Z_AXIS;
}

export function lensLength(stored: number): number {
  return stored > 0 ? stored : USUAL_LENS;
}
