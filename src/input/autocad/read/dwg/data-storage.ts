/** The section AcDs, in which DWGs since R2013 keep the ACIS data of their entities. */
import { concatenate } from '../../../../base/bytes.js';
import { CheckedView } from '../../../../base/checked-view.js';
import { DamageError } from '../../../../base/damage.js';
import type { Handle } from '../../model/traits.js';
import { uint64 } from './container.js';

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
export function indexDataStorage(section: Uint8Array): Map<Handle, () => Uint8Array> {
  const view = new CheckedView(section);
  const long = (at: number): number => view.getUint32(at, true);
  const segmentAt = (segment: number): number => {
    if (segment >= long(SEGMENT_COUNT)) throw new DamageError('the data storage lacks a segment');
    return uint64(view, long(SEGMENT_INDEX) + SEGMENT_HEADER_BYTES + ENTRY_BYTES * segment);
  };
  const recordAt = (at: number): Uint8Array => {
    if (long(at) !== PAGED) return section.subarray(at + 4, at + 4 + long(at));
    const pages: Uint8Array[] = [];
    for (let i = 0, left = section.length; i < long(at + 12) && left > 0; i++) {
      const start = segmentAt(long(at + 36 + 8 * i)) + PAGE_HEADER_BYTES;
      pages.push(section.subarray(start, start + long(at + 40 + 8 * i)));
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
    records.set(uint64(view, header + 8), () =>
      recordAt(segment + 16 * long(segment + RECORDS_AT) + long(header + 16)),
    );
  }
  return records;
}
