/** An entity of R11 or R12: a head, its fixed fields, and a field for each bit that is set in its options. */
import { RECORD_PAPER_SPACE } from '../../../../../kernel/drawing/entity-layout.js';
import { DAMAGED } from '../bits.js';
import type { Copier, Field } from './fields.js';
import { fontAt, linetypeAt, type Tables } from './tables.js';

/** A place in a table, which DXF has as a name. */
type Item = Field | 'block' | 'style' | 'shape-file' | readonly ['point', number];

interface Layout {
  readonly type: string;
  readonly fixed: readonly Item[];
  /** By bit, from the lowest. */
  readonly optional: readonly (Item | undefined)[];
}

const XY: Field = ['xy', 10];
const SIZE: Field = ['double', 40];
const NORMAL: Field = ['xyz', 210];
const Z: Field = ['double', 30];
const ROTATION: Field = ['angle', 50];
const WIDTH_FACTOR: Field = ['double', 41];
const OBLIQUE: Field = ['angle', 51];
const FLAGS: Field = ['byte', 70];
const TEXT_OPTIONS: readonly Item[] = [
  ROTATION,
  WIDTH_FACTOR,
  OBLIQUE,
  'style',
  ['byte', 71],
  ['byte', 72],
  ['xy', 11],
  NORMAL,
];
const ATTRIBUTE_OPTIONS: readonly Item[] = [['byte', 0], ...TEXT_OPTIONS, ['byte', 74]];
const each = (form: Field[0], ...codes: number[]): Field[] => codes.map((code) => [form, code]);
/** Points that have a z unless the entity has an elevation. */
const points = (...codes: number[]): Item[] => codes.map((code) => ['point', code]);
const layout = (type: string, fixed: Layout['fixed'] = [], optional: Layout['optional'] = []): Layout => ({
  type,
  fixed,
  optional,
});

// prettier-ignore
const LAYOUTS: Readonly<Record<number, Layout | undefined>> = {
  1: layout('LINE', points(10, 11), [NORMAL]),
  2: layout('POINT', points(10), [NORMAL, ROTATION]),
  3: layout('CIRCLE', [XY, SIZE], [NORMAL, Z]),
  4: layout('SHAPE', [XY, SIZE, ['byte', 75]], [ROTATION, 'shape-file', WIDTH_FACTOR, OBLIQUE, NORMAL]),
  7: layout('TEXT', [XY, SIZE, ['text', 1]], [...TEXT_OPTIONS, ['byte', 73]]),
  8: layout('ARC', [XY, SIZE, ...each('angle', 50, 51)], [NORMAL, Z]),
  9: layout('TRACE', each('xy', 10, 11, 12, 13), [NORMAL]),
  11: layout('SOLID', each('xy', 10, 11, 12, 13), [NORMAL]),
  12: layout('BLOCK', [XY], [Z, ['text', 1], ['text', 0]]),
  13: layout('ENDBLK'),
  14: layout('INSERT', ['block', XY], [
    ...each('double', 41, 42), ROTATION, ['double', 43], ...each('short', 70, 71), ...each('double', 44, 45), NORMAL,
  ]),
  15: layout('ATTDEF', [XY, SIZE, ...each('text', 1, 3, 2), FLAGS], ATTRIBUTE_OPTIONS),
  16: layout('ATTRIB', [XY, SIZE, ...each('text', 1, 2), FLAGS], ATTRIBUTE_OPTIONS),
  17: layout('SEQEND', [['long', 0]]),
  19: layout('POLYLINE', [], [FLAGS, ...each('double', 40, 41), NORMAL, ...each('short', 71, 72, 73, 74, 75)]),
  20: layout('VERTEX', [XY], [...each('double', 40, 41, 42), FLAGS, ROTATION, ...each('short', 71, 72, 73, 74)]),
  21: layout('3DLINE', points(10, 11), [NORMAL]),
  22: layout('3DFACE', points(10, 11, 12, 13), [['short', 70]]),
  23: layout('DIMENSION', ['block', ['xyz', 10], ['xy', 11]], [
    ['xy', 12], FLAGS, ['text', 1], ...each('xyz', 13, 14, 15), ['xy', 16], SIZE, ...each('angle', 50, 52, 53, 51),
    undefined, undefined, NORMAL,
  ]),
  24: layout('VIEWPORT', [['xyz', 10], ...each('double', 40, 41), ['short', 69]]),
};

// The flags in an entity's second byte.
const HAS_COLOR = 1;
const HAS_LINETYPE = 2;
const HAS_ELEVATION = 4;
const HAS_THICKNESS = 8;
const HAS_HANDLE = 0x20;
const HAS_MORE_FLAGS = 0x40;
// The flags in that further byte.
const HAS_EXTENDED_DATA = 2;
const HAS_SPACE = 4;
/** An option of a VERTEX: it is a face, and has no position. */
const FACE = 0x4000;

export function typeName(type: number): string {
  return LAYOUTS[type]?.type ?? `R11_TYPE_${type}`;
}

/** Copies the entity between two offsets into the record that is open. Throws if it does not fit. */
export function copyEntity(out: Copier, start: number, end: number, tables: Tables): void {
  const layout = LAYOUTS[out.seek(start).byte()];
  const flags = out.byte();
  out.short();
  out.add(8, tables.LAYER[out.short()]?.name ?? '0');
  const options = out.short();
  const more = flags & HAS_MORE_FLAGS ? out.byte() : 0;
  const dataSize = more & HAS_EXTENDED_DATA ? out.unsignedShort() : 0;
  const data = out.at;
  out.at += dataSize;
  if (!layout) return;

  if (flags & HAS_COLOR) out.copy(['byte', 62]);
  if (flags & HAS_LINETYPE) out.add(6, linetypeAt(out.short(), tables));
  // For the entities with `points`, the flag alone says that they lie at z = 0.
  if (flags & HAS_ELEVATION && layout.fixed[0]?.[0] !== 'point') out.copy(['double', 38]);
  if (flags & HAS_THICKNESS) out.copy(['double', 39]);
  if (flags & HAS_HANDLE) out.add(5, bigEndian(out, out.byte()).toString(16));
  if (more & HAS_SPACE && out.short() !== 0) out.flagRecord(RECORD_PAPER_SPACE);

  const copy = (item: Item): void => {
    if (item === 'block') out.add(2, tables.BLOCK[out.short()]?.name ?? '');
    else if (item === 'style') out.add(7, tables.STYLE[out.byte()]?.name ?? '');
    else if (item === 'shape-file') out.add(3, fontAt(out, out.byte(), tables));
    else out.copy(item[0] === 'point' ? [flags & HAS_ELEVATION ? 'xy' : 'xyz', item[1]] : item);
  };
  if (layout.type !== 'VERTEX' || (options & FACE) === 0) layout.fixed.forEach(copy);
  layout.optional.forEach((item, bit) => item && options & (1 << bit) && copy(item));
  if (out.at > end) throw DAMAGED;
  if (layout.type === 'VIEWPORT') copyExtendedData(out.seek(data), data + dataSize, tables);
}

function bigEndian(from: Copier, size: number): number {
  let value = 0;
  for (let i = 0; i < size; i++) value = value * 256 + from.byte();
  return value;
}

/** Each value follows its group code less 1000. */
function copyExtendedData(out: Copier, end: number, tables: Tables): void {
  while (out.at < end) {
    const code = 1000 + out.byte();
    if (code === 1000) out.add(code, out.characters(out.byte()));
    else if (code === 1001) out.add(code, tables.APPID[out.short()]?.name ?? '');
    else if (code === 1002) out.add(code, out.byte() === 0 ? '{' : '}');
    else if (code === 1003) out.add(code, tables.LAYER[out.short()]?.name ?? '');
    else if (code === 1004) out.characters(out.byte());
    else if (code === 1005) bigEndian(out, 8);
    else out.copy([code < 1040 ? 'xyz' : code < 1070 ? 'double' : code === 1070 ? 'short' : 'long', code]);
  }
}
