/**
 * Saving to an older format, AutoCAD rewrites MTEXT without the codes that the format lacks, such as justification
 * and paragraph spacing. It keeps the original in an XRECORD, and that is what it draws.
 */
import type { Entity } from '../../model/entities.js';
import type { Handle } from '../../model/traits.js';
import type { Database } from './database.js';

/** The newest codes first. */
const RECORDS = ['ACAD_MTEXT_2008_RT', 'ACAD_MTEXT_RT'];
const FORMATTING = /\\[ACcFfHpQTW][^;]*;|\\[KkLlNOoP~]|\^[IJ]|[{}\s]/g;

export function withFullText<E extends Entity>(entity: E, dictionary: Handle, database: Database): E {
  if (entity.type !== 'MTEXT') return entity;
  for (const name of RECORDS) {
    const record = database.lookUp(dictionary, name);
    const text = record?.has(1) ? record.pairs.joined(record.findAll(1)) : undefined;
    // Another program may have edited the text and left the record as it was. The record has a checksum for this,
    // but releases differ in how they spell the text that they sum.
    if (text && text.replace(FORMATTING, '') === entity.text.replace(FORMATTING, '')) return { ...entity, text };
  }
  return entity;
}
