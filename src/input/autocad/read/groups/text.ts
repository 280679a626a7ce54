import { cross, normalized, type Vec3, X_AXIS, Y_AXIS, Z_AXIS } from '../../../../base/geometry/vector.js';
import { type Color, COLOR_BY_LAYER } from '../../../../scene/aci.js';
import type { MTextBackground, MTextBody, MTextColumns } from '../../../../text/layout/body.js';
import type { Attribute, MText, Shape, Text } from '../../model/text.js';
import type { Handle, Traits } from '../../model/traits.js';
import { tangentOf } from './curves.js';
import type { EntityGroups, Groups } from './groups.js';

export const DEFAULT_STYLE = 'Standard';

export function readText(groups: Groups, handle: Handle, traits: Traits): Text {
  return {
    type: 'TEXT',
    handle,
    traits,
    text: groups.string(1),
    style: groups.string(7, DEFAULT_STYLE),
    position: groups.point(10),
    alignmentPoint: groups.optionalPoint(11),
    height: groups.number(40),
    rotation: groups.angle(50),
    widthFactor: groups.number(41) || 1,
    oblique: groups.angle(51),
    backward: groups.flag(71, 2),
    upsideDown: groups.flag(71, 4),
    horizontalAlignment: groups.number(72),
    verticalAlignment: groups.number(73),
    normal: groups.normal(),
    thickness: groups.number(39),
  };
}

export function readAttribute(groups: EntityGroups, handle: Handle, traits: Traits): Attribute {
  const type = groups.string(0).toUpperCase() === 'ATTDEF' ? 'ATTDEF' : 'ATTRIB';
  const embedded = groups.embeddedObject();
  // After the tag, a multi-line attribute uses the text's codes again for other things.
  const line = readText(embedded ? groups.before(2) : groups, handle, traits);
  const mtext = embedded && readMText(embedded, handle, traits);
  return attributeOf(
    type,
    { ...line, verticalAlignment: groups.number(74) },
    groups.string(2),
    groups.number(70),
    mtext,
  );
}

export function attributeOf(
  type: Attribute['type'],
  line: Text,
  tag: string,
  flags: number,
  mtext: MTextBody | undefined,
): Attribute {
  return {
    type,
    handle: line.handle,
    traits: line.traits,
    text: line.text,
    style: line.style,
    position: line.position,
    alignmentPoint: line.alignmentPoint,
    height: line.height,
    rotation: line.rotation,
    widthFactor: line.widthFactor,
    oblique: line.oblique,
    backward: line.backward,
    upsideDown: line.upsideDown,
    horizontalAlignment: line.horizontalAlignment,
    verticalAlignment: line.verticalAlignment,
    normal: line.normal,
    thickness: line.thickness,
    tag,
    hidden: (flags & 1) !== 0,
    constant: (flags & 2) !== 0,
    mtext,
  };
}

export function readMText(groups: Groups, handle: Handle, traits: Traits, embedded?: Groups): MText {
  const normal = groups.normal();
  return {
    type: 'MTEXT',
    handle,
    traits,
    text: groups.has(3) ? groups.pairs.joined([...groups.findAll(3), ...groups.findAll(1)]) : groups.string(1),
    style: groups.string(7, DEFAULT_STYLE),
    position: groups.point(10),
    direction: tangentOf(groups.optionalPoint(11)) ?? (groups.has(50) ? directionAt(groups.angle(50), normal) : X_AXIS),
    normal,
    height: groups.number(40),
    width: groups.number(41),
    attachment: groups.number(71, 1),
    flow: groups.number(72, 1),
    lineSpacing: groups.number(44) || 1,
    exactLineSpacing: groups.number(73) === 2,
    storedWidth: (embedded ?? groups).number(42),
    storedHeight: (embedded ?? groups).number(43),
    background: backgroundOf(groups.number(90), groups.color(63, 421, COLOR_BY_LAYER), groups.number(45, 1.5)),
    columns: embedded ? readColumns(embedded) : readLinkedColumns(groups.extendedData('ACAD')),
  };
}

/** The x axis of the plane system of `normal`, by the arbitrary axis algorithm, and its y axis. */
export function planeAxes(normal: Vec3): [x: Vec3, y: Vec3] {
  const z = normalized(normal, Z_AXIS);
  const x = normalized(cross(Math.abs(z.x) < 1 / 64 && Math.abs(z.y) < 1 / 64 ? Y_AXIS : Z_AXIS, z), X_AXIS);
  return [x, cross(z, x)];
}

function directionAt(angle: number, normal: Vec3): Vec3 {
  if (angle === 0 && normal === Z_AXIS) return X_AXIS;
  const [x, y] = planeAxes(normal);
  const cos = Math.cos(angle);
  const sin = Math.sin(angle);
  return { x: x.x * cos + y.x * sin, y: x.y * cos + y.y * sin, z: x.z * cos + y.z * sin };
}

export const FILLED = 1;
export const PAPER_COLORED = 2;
export const FRAMED = 16;

export function backgroundOf(flags: number, color: Color, scale: number): MTextBackground | undefined {
  if ((flags & (FILLED | FRAMED)) === 0) return undefined;
  const fill = flags & FILLED ? (flags & PAPER_COLORED ? 'paper' : color) : undefined;
  return { fill, frame: (flags & FRAMED) !== 0, scale };
}

export const DYNAMIC_COLUMNS = 2;

/** From the object that an MTEXT embeds since R2018. */
function readColumns(embedded: Groups): MTextColumns | undefined {
  if (!embedded.flag(71)) return undefined;
  return {
    linked: false,
    dynamic: embedded.number(71) === DYNAMIC_COLUMNS,
    autoHeight: embedded.flag(73),
    reversed: embedded.flag(74),
    count: embedded.number(72),
    width: embedded.number(44),
    gutter: embedded.number(45),
    height: embedded.number(41),
    heights: embedded.numbers(46),
  };
}

/** From ACAD's extended data, where each value follows the group code that it stands for. */
export function readLinkedColumns(data: Groups | undefined): MTextColumns | undefined {
  const info = data?.after(1000, 'ACAD_MTEXT_COLUMN_INFO_BEGIN')?.before(1000);
  if (!data || !info) return undefined;
  const { values } = info.pairs;
  const fields = new Map<number, number>();
  let at = info.start;
  for (; at + 1 < info.end && values[at] !== 50; at += 2) fields.set(values[at], values[at + 1]);
  if (!fields.get(75)) return undefined;
  return {
    linked: true,
    dynamic: fields.get(75) === DYNAMIC_COLUMNS,
    autoHeight: Boolean(fields.get(79)),
    reversed: Boolean(fields.get(78)),
    count: fields.get(76) ?? 1,
    width: fields.get(48) ?? 0,
    gutter: fields.get(49) ?? 0,
    height: data.after(1000, 'ACAD_MTEXT_DEFINED_HEIGHT_BEGIN')?.number(1040) ?? 0,
    heights: info.slice(at).numbers(1040),
  };
}

export function readShape(groups: Groups, handle: Handle, traits: Traits): Shape {
  return {
    type: 'SHAPE',
    handle,
    traits,
    name: groups.string(2),
    // DXF has no codes for these two; the DWG reader uses those of a linetype's shape and a style's file.
    number: groups.number(75),
    file: groups.string(3),
    position: groups.point(10),
    size: groups.number(40, 1),
    rotation: groups.angle(50),
    widthFactor: groups.number(41) || 1,
    oblique: groups.angle(51),
    normal: groups.normal(),
  };
}
