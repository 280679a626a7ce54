import { type Vec3, X_AXIS } from '../../../../base/geometry/vector.js';
import { COLOR_BY_LAYER } from '../../../../scene/aci.js';
import type { MTextBackground, MTextColumns } from '../../../../text/layout/body.js';
import type { Attribute, MText, Text } from '../../model/text.js';
import type { Traits } from '../../model/traits.js';
import { tangentOf } from '../groups/curves.js';
import {
  attributeOf,
  backgroundOf,
  DEFAULT_STYLE,
  DYNAMIC_COLUMNS,
  FILLED,
  FRAMED,
  readLinkedColumns,
} from '../groups/text.js';
import { type Mutable, packedColor } from '../traits.js';
import { extendedDataOf } from './extended-data.js';
import type { DwgObject } from './object.js';
import type { NameOf } from './transcript.js';
import { R2000, R2004, R2007, R2010, R2018 } from './version.js';

/** Since R2000, a byte tells which fields are left out for having their usual value. */
const enum Omitted {
  Elevation = 1,
  AlignmentPoint = 2,
  Oblique = 4,
  Rotation = 8,
  WidthFactor = 16,
  Mirroring = 32,
  HorizontalAlignment = 64,
  VerticalAlignment = 128,
}

export function readText(from: DwgObject, traits: Traits, nameOf: NameOf): Text {
  const old = from.version < R2000;
  const omitted = old ? 0 : from.RC();
  const z = omitted & Omitted.Elevation ? 0 : double(from);
  const position = { x: from.RD(), y: from.RD(), z };
  let alignmentPoint: Vec3 | undefined;
  if (old) alignmentPoint = { x: from.RD(), y: from.RD(), z };
  else if (!(omitted & Omitted.AlignmentPoint)) alignmentPoint = { x: from.DD(position.x), y: from.DD(position.y), z };
  const normal = from.BE();
  const thickness = from.BT();
  const oblique = omitted & Omitted.Oblique ? 0 : double(from);
  const rotation = omitted & Omitted.Rotation ? 0 : double(from);
  const height = double(from);
  const widthFactor = omitted & Omitted.WidthFactor ? 1 : double(from) || 1;
  const text = from.text();
  const mirroring = omitted & Omitted.Mirroring ? 0 : from.BS();
  const horizontalAlignment = omitted & Omitted.HorizontalAlignment ? 0 : from.BS();
  const verticalAlignment = omitted & Omitted.VerticalAlignment ? 0 : from.BS();
  return {
    type: 'TEXT',
    handle: from.handle,
    traits,
    text,
    style: nameOf(from.reference()) || DEFAULT_STYLE,
    position,
    // A point that is left out is the origin, and it counts only for aligned text.
    alignmentPoint: horizontalAlignment || verticalAlignment ? (alignmentPoint ?? { x: 0, y: 0, z }) : undefined,
    height,
    rotation,
    widthFactor,
    oblique,
    backward: (mirroring & 2) !== 0,
    upsideDown: (mirroring & 4) !== 0,
    horizontalAlignment,
    verticalAlignment,
    normal,
    thickness,
  };
}

function double(from: DwgObject): number {
  return from.version < R2000 ? from.BD() : from.RD();
}

const SINGLE_LINE = 1;

export function readAttribute(from: DwgObject, traits: Traits, nameOf: NameOf): Attribute {
  const line = readText(from, traits, nameOf);
  if (from.version >= R2010) from.RC();
  let mtext: MText | undefined;
  if (from.version >= R2018 && from.RC() > SINGLE_LINE) {
    const { dictionary } = from;
    from.readEntityData();
    from.dictionary = dictionary;
    mtext = readMText(from, traits, nameOf);
    const annotationSize = from.unsignedBS();
    from.skipBytes(annotationSize);
    if (annotationSize > 0) from.BS();
  }
  const tag = from.TV();
  // The field length.
  from.BS();
  return attributeOf(from.name === 'ATTDEF' ? 'ATTDEF' : 'ATTRIB', line, tag, from.RC(), mtext);
}

export function readMText(from: DwgObject, traits: Traits, nameOf: NameOf): MText {
  const { version } = from;
  const position = from.BD3();
  const normal = from.normal();
  const direction = tangentOf(from.BD3()) ?? X_AXIS;
  const width = from.BD();
  if (version >= R2007) from.BD();
  const height = from.BD();
  const attachment = from.BS();
  const flow = from.BS();
  const storedHeight = from.BD();
  const storedWidth = from.BD();
  const mtext: Mutable<MText> = {
    type: 'MTEXT',
    handle: from.handle,
    traits,
    text: from.text(),
    style: nameOf(from.reference()) || DEFAULT_STYLE,
    position,
    direction,
    normal,
    height,
    width,
    attachment,
    flow,
    lineSpacing: 1,
    exactLineSpacing: false,
    storedWidth,
    storedHeight,
    background: undefined,
    columns: undefined,
  };
  if (version >= R2000) {
    mtext.exactLineSpacing = from.BS() === 2;
    mtext.lineSpacing = from.BD() || 1;
    from.B();
  }
  if (version >= R2004) mtext.background = readBackground(from);
  if (version >= R2018 && from.B()) mtext.columns = readColumns(from);
  else if (from.extendedData !== 0)
    mtext.columns = readLinkedColumns(extendedDataOf(from, nameOf).extendedData('ACAD'));
  return mtext;
}

function readBackground(from: DwgObject): MTextBackground | undefined {
  const flags = from.BL();
  if ((flags & (from.version >= R2018 ? FILLED | FRAMED : FILLED)) === 0)
    return backgroundOf(flags, COLOR_BY_LAYER, 1.5);
  const scale = from.BD();
  const color = packedColor(from.CMC()) ?? COLOR_BY_LAYER;
  // The transparency, which AutoCAD does not use.
  from.BL();
  return backgroundOf(flags, color, scale);
}

function readColumns(from: DwgObject): MTextColumns | undefined {
  // A version, a flag, an application, and the attachment, direction, position and width again.
  from.BS();
  from.B();
  from.reference();
  from.BL();
  const height = from.doubles(10)[7];
  const type = from.BS();
  if (type === 0) return undefined;
  const count = from.BL();
  const width = from.BD();
  const gutter = from.BD();
  const autoHeight = from.B();
  const reversed = from.B();
  const dynamic = type === DYNAMIC_COLUMNS;
  const heights = dynamic && !autoHeight ? from.doubles(count) : [];
  return { linked: false, dynamic, autoHeight, reversed, count, width, gutter, height, heights };
}
