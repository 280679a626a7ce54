/**
 * Writes small DXF files in code. Groups are flat lists of code and value; an array as a value is a point.
 *
 *     dxf({ layers: [[2, 'WALLS', 62, 1]], entities: [['LINE', 8, 'WALLS', 10, [0, 0], 11, [5, 5]]] })
 */
import { Warnings } from '../../src/base/warnings.js';
import type { Block } from '../../src/input/autocad/model/drawing.js';
import type { Entity } from '../../src/input/autocad/model/entities.js';
import { readDrawing } from '../../src/input/autocad/read/index.js';

export type Groups = readonly (number | string | readonly number[])[];
/** A type, then its groups. */
export type DxfRecord = readonly [string, ...Groups];

export interface DxfParts {
  /** Such as `{ $LTSCALE: [40, 2] }`. The version is AC1032 unless `$ACADVER` is given. */
  header?: Record<string, Groups>;
  layers?: readonly Groups[];
  linetypes?: readonly Groups[];
  styles?: readonly Groups[];
  /** Records of any other table, such as `['DIMSTYLE', 2, 'ISO']`. */
  tables?: readonly DxfRecord[];
  /** `groups` are those of the BLOCK record, such as its base point. */
  blocks?: readonly { name: string; groups?: Groups; entities?: readonly DxfRecord[] }[];
  entities?: readonly DxfRecord[];
  objects?: readonly DxfRecord[];
}

export function dxfPairs(parts: DxfParts): [number, number | string][] {
  const typed = (type: string, list: readonly Groups[] = []) => list.map((groups): DxfRecord => [type, ...groups]);
  const flat = (records: readonly DxfRecord[] = []): Groups => records.flatMap((record) => [0, ...record]);
  const section = (name: string, groups: Groups) => [0, 'SECTION', 2, name, ...groups, 0, 'ENDSEC'];
  const records = [
    ...typed('LTYPE', parts.linetypes),
    ...typed('LAYER', parts.layers),
    ...typed('STYLE', parts.styles),
    ...(parts.tables ?? []),
  ];
  const tables = [...new Set(records.map(([type]) => type))].flatMap((name) =>
    flat([['TABLE', 2, name], ...records.filter(([type]) => type === name), ['ENDTAB']]),
  );
  const blocks = (parts.blocks ?? []).flatMap(({ name, groups = [], entities = [] }) =>
    flat([['BLOCK', 2, name, ...groups], ...entities, ['ENDBLK']]),
  );
  const header = Object.entries({ $ACADVER: [1, 'AC1032'], ...parts.header }).flatMap(([name, groups]) => [
    9,
    name,
    ...groups,
  ]);
  const all = [
    ...section('HEADER', header),
    ...section('TABLES', tables),
    ...section('BLOCKS', blocks),
    ...section('ENTITIES', flat(parts.entities)),
    ...section('OBJECTS', flat(parts.objects)),
    ...[0, 'EOF'],
  ];
  const pairs: [number, number | string][] = [];
  for (let i = 0; i < all.length; i += 2) {
    const [code, value] = [all[i] as number, all[i + 1]];
    if (typeof value === 'object') value.forEach((part, axis) => pairs.push([code + 10 * axis, part]));
    else pairs.push([code, value]);
  }
  return pairs;
}

export function dxfText(parts: DxfParts): string {
  return dxfPairs(parts)
    .map(([code, value]) => `${String(code).padStart(3)}\n${value}\n`)
    .join('');
}

export function dxf(parts: DxfParts): Uint8Array {
  return new TextEncoder().encode(dxfText(parts));
}

export function drawingOf(parts: DxfParts) {
  return readDrawing(dxf(parts));
}

export function entitiesOf(block: Block, warnings = new Warnings()): Entity[] {
  const entities: Entity[] = [];
  block.forEachEntity((entity) => entities.push(entity), warnings);
  return entities;
}

/** In the order of drawing. */
export function handlesInOrder(block: Block) {
  const handles: number[] = [];
  block.stored!.forEachInOrder(({ handle }) => handles.push(handle), new Warnings());
  return handles;
}
