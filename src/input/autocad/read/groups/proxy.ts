import type { UnknownEntity } from '../../model/entities.js';
import type { Handle, Traits } from '../../model/traits.js';
import type { Groups } from './groups.js';

/** The chunks [310] that directly follow a byte count, [92] or [160]. */
export function proxyGraphicsOf(entity: Groups): () => Uint8Array | undefined {
  const { pairs, end } = entity;
  const first = entity.find(310);
  return () => {
    if (first < 1 || (pairs.codes[first - 1] !== 92 && pairs.codes[first - 1] !== 160)) return undefined;
    const chunks: number[] = [];
    for (let i = first; i < end && pairs.codes[i] === 310; i++) chunks.push(i);
    return pairs.bytes(chunks);
  };
}

export function readUnknown(entity: Groups, handle: Handle, traits: Traits): UnknownEntity {
  return {
    type: 'UNKNOWN',
    handle,
    traits,
    name: entity.string(0),
    proxyGraphics: proxyGraphicsOf(entity),
    position: entity.optionalPoint(10),
  };
}
