/**
 * Saving to an older format, AutoCAD rewrites MTEXT without the codes that the format lacks, such as justification
 * and paragraph spacing. It keeps the original in an XRECORD, and that is what it draws.
 */
import type { Entity } from '../../drawing/entities.js';
import type { Handle } from '../../drawing/traits.js';
import type { Database } from './database.js';

/** Each restores the text over that of the one before: from 2000 to 2004, and from there to 2008. */
const RECORDS = ['ACAD_MTEXT_RT', 'ACAD_MTEXT_2008_RT'];

export function withFullText<E extends Entity>(entity: E, dictionary: Handle, database: Database): E {
  if (entity.type !== 'MTEXT') return entity;
  let { text } = entity;
  for (const name of RECORDS) {
    const record = database.lookUp(database.find(dictionary), name);
    // Another program may have edited the text and left the record as it was.
    if (record?.has(1) && [text, escaped(text)].map(checksumOf).includes(record.number(40)))
      text = record.pairs.joined(record.findAll(1));
  }
  return text === entity.text ? entity : { ...entity, text };
}

/** Some releases sum the text as an ASCII file would spell it. */
function escaped(text: string): string {
  return text.replace(
    /[\x80-\uffff]/g,
    (character) => `\\U+${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`,
  );
}

function checksumOf(text: string): number {
  let sum = 0;
  for (let i = 0; i < text.length; i++) sum += (i + 1) * text.charCodeAt(i);
  return sum;
}
