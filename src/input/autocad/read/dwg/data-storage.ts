/** The section AcDs, in which DWGs since R2013 keep the ACIS data of their entities. */
import { concatenate } from '../../../../base/bytes.js';
import { DamageError } from '../../../../base/damage.js';
import type { Handle } from '../../model/traits.js';
import { Section } from './section.js';

// Places in the section's header.
const [SEGMENT_INDEX, SEGMENT_COUNT, DATA_INDEX_SEGMENT] = [24, 32, 40];
const SEGMENT_HEADER_BYTES = 48;
/** In a segment's header: where its records start, in units of 16 bytes. */
const RECORDS_AT = 36;
const ENTRY_BYTES = 12;
/** In place of a record's length: it lies in pages. */
const PAGED = 0xbb106bb1;
const PAGE_HEADER_BYTES = 80;

/** For each entity, how to get its data. Thumbnails lie among the records, under other handles. */
export function indexDataStorage(section: Section): Map<Handle, () => Uint8Array> {
  const long = (at: number): number => {
    if (!(at + 4 <= section.size)) throw new DamageError('its data ends early');
    return section.longAt(at);
  };
  const quad = (at: number): number => long(at) + 2 ** 32 * long(at + 4);
  const segmentAt = (segment: number): number => {
    if (segment >= long(SEGMENT_COUNT)) throw new DamageError('the data storage lacks a segment');
    return quad(long(SEGMENT_INDEX) + SEGMENT_HEADER_BYTES + ENTRY_BYTES * segment);
  };
  const recordAt = (at: number): Uint8Array => {
    if (long(at) !== PAGED) return section.copyOf(at + 4, long(at));
    const pages: Uint8Array[] = [];
    for (let i = 0, left = section.size; i < long(at + 12) && left > 0; i++) {
      const start = segmentAt(long(at + 36 + 8 * i)) + PAGE_HEADER_BYTES;
      pages.push(section.copyOf(start, long(at + 40 + 8 * i)));
      left -= pages[i].length + ENTRY_BYTES;
    }
    return concatenate(pages);
  };

  const records = new Map<Handle, () => Uint8Array>();
  const index = segmentAt(long(DATA_INDEX_SEGMENT)) + SEGMENT_HEADER_BYTES;
  for (let i = 0, at = index + 8; i < long(index); i++, at += ENTRY_BYTES) {
    if (long(at) === 0) continue;
    const segment = segmentAt(long(at));
    const header = segment + SEGMENT_HEADER_BYTES + long(at + 4);
    records.set(quad(header + 8), () => recordAt(segment + 16 * long(segment + RECORDS_AT) + long(header + 16)));
  }
  return records;
}
