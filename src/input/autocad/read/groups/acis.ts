/** The entities that hold an ACIS body, and where a DXF keeps that. */
import { concatenate } from '../../../../base/bytes.js';
import type { AcisEntity } from '../../model/entities.js';
import type { Handle, Traits } from '../../model/traits.js';
import { usualName } from '../synonyms.js';
import type { Database } from './database.js';
import type { Groups } from './groups.js';
import { proxyGraphicsOf } from './proxy.js';

export const ACIS_TYPES = [
  ...['3DSOLID', 'REGION', 'BODY', 'SURFACE'],
  ...['PLANE', 'EXTRUDED', 'LOFTED', 'REVOLVED', 'SWEPT', 'NURB'].map((kind) => `${kind}SURFACE`),
];

const [SPACE, CARET, LINE_FEED] = [0x20, 0x5e, 0x0a];

/** AutoCAD masks SAT: every character but the space is taken from 159. */
export function unmasked(bytes: Uint8Array): Uint8Array {
  return bytes.map((byte) => (byte > SPACE ? 159 - byte : byte));
}

export function readAcis(entity: Groups, handle: Handle, traits: Traits, database: Database): AcisEntity {
  const own = entity.slice(entity.start);
  const data = (): Uint8Array | undefined =>
    database.records.storedData?.(handle) ?? satOf(own.subclass('AcDbModelerGeometry')?.before(100) ?? own);
  return {
    type: 'ACIS',
    handle,
    traits,
    name: usualName(entity.string(0).toUpperCase()),
    data,
    wires: () => [],
    proxyGraphics: proxyGraphicsOf(entity),
  };
}

/** Each line is a [1]. The rest of a long one is in [3]. */
function satOf({ pairs, start, end }: Groups): Uint8Array | undefined {
  const parts: Uint8Array[] = [];
  for (let i = start; i < end; i++) {
    if (pairs.codes[i] === 1 && parts.length > 0) parts.push(Uint8Array.of(LINE_FEED));
    if (pairs.codes[i] === 1 || pairs.codes[i] === 3) parts.push(pairs.raw!(i));
  }
  if (parts.length === 0) return undefined;
  // ASCII DXF writes a space after each caret.
  return unmasked(concatenate(parts).filter((byte, i, all) => pairs.binary || byte !== SPACE || all[i - 1] !== CARET));
}
