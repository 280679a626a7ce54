// DICTIONARY, section 20.4.44 of the ODA specification, and the SORTENTSTABLE that one may hold, section 20.4.93.
import { R14, R2000 } from '../../src/kernel/drawing/dwg-layout';
import { DictionaryKey, StoredType } from '../../src/kernel/drawing/entity-layout';
import { Buffer, BUFFER_SIZE } from '../base/arena';
import { setRank } from '../entity/draw-order';
import { objectIsDamaged } from '../entity/host';
import { BL, BS, H, RC } from './bits';
import { hasMore, stringHolds, stringIs, stringMatches, TV } from './fields';
import { handlesFit, hasOverrun, openObject, reference, storedType } from './object';
import { indexOf } from './object-map';
import { file } from './section';

const DAMAGED = -1;

const key = changetype<Buffer>(memory.data(BUFFER_SIZE));

/** Returns how many entries it has, or `DAMAGED`. */
function openDictionary(handle: u64): i32 {
  const index = handle == 0 ? -1 : indexOf(handle);
  if (index < 0) return 0;
  if (!openObject(index)) return DAMAGED;
  if (storedType() != StoredType.Dictionary) return 0;
  const count = BL();
  // How its entries are cloned, and whether it owns them.
  if (file.version >= R2000) BS();
  if (file.version >= R14) RC();
  return handlesFit(count) ? count : DAMAGED;
}

/** Returns its `DictionaryKey`s. A damaged one may have any. */
export function keysOf(handle: u64): i32 {
  let keys = 0;
  let fields: u64 = 0;
  let left = openDictionary(handle);
  for (; left > 0 && hasMore(); left--) {
    TV();
    const entry = reference();
    if (stringIs('ACDBCONTEXTDATAMANAGER')) keys |= DictionaryKey.AnnotationContexts;
    else if (stringIs('ACAD_FIELD')) fields = entry;
    else if (stringIs('ACAD_FILTER')) keys |= DictionaryKey.ClipFilter;
    else if (stringIs('ACAD_MTEXT_2008_RT') || stringIs('ACAD_MTEXT_RT')) keys |= DictionaryKey.FullText;
  }
  if (left != 0) return -1;
  return mayNameLayout(fields) ? keys | DictionaryKey.Field : keys;
}

/** Returns the handle of a dictionary's entry, or 0. The result for a damaged one is its own handle. */
function entryOf(dictionary: u64, capitals: string): u64 {
  return entryMatching(dictionary, changetype<usize>(capitals), capitals.length);
}

/** Returns the address for the name that `entryWithKey` looks for, in capitals and in UTF-16. */
export function reserveKey(length: i32): usize {
  return key.reset(2 * length);
}

export function entryWithKey(dictionary: u64): u64 {
  return entryMatching(dictionary, key.start, <i32>(key.size >> 1));
}

function entryMatching(dictionary: u64, capitals: usize, length: i32): u64 {
  let found: u64 = 0;
  let left = openDictionary(dictionary);
  for (; left > 0 && hasMore(); left--) {
    TV();
    const entry = reference();
    if (stringMatches(capitals, length)) found = entry;
  }
  return left == 0 ? found : dictionary;
}

/** Opens a FIELD, section 20.4.76, and passes its evaluator and its code. False if it is damaged. */
function openField(handle: u64): bool {
  if (!openObject(indexOf(handle))) return false;
  TV();
  TV();
  return !hasOverrun();
}

/** A text keeps the values of its fields, but for the variable CTAB. This is true for a damaged field too. */
function mayNameLayout(fields: u64): bool {
  const field = entryOf(fields, 'TEXT');
  if (field == 0) return false;
  if (!openField(field)) return true;
  // Opening the first child closes the parent, so a text with more fields is left to TypeScript.
  return BL() != 1 || !openField(reference()) || stringHolds('CTAB');
}

/** Passes the sort handles in a block's extension dictionary to `setRank`. False if it has none. */
export function readSortTable(dictionary: u64): bool {
  const table = entryOf(dictionary, 'ACAD_SORTENTS');
  if (table == dictionary) {
    objectIsDamaged(indexOf(dictionary));
    return false;
  }
  const index = table == 0 ? -1 : indexOf(table);
  if (index < 0) return false;
  if (openObject(index)) {
    if (storedType() != StoredType.SortTable) return false;
    // The block that it sorts.
    reference();
    for (let rows = BL(); rows > 0 && !hasOverrun(); rows--) {
      const entity = reference();
      setRank(entity, H(0));
    }
    if (!hasOverrun()) return true;
  }
  objectIsDamaged(index);
  return false;
}
