// DICTIONARY, section 20.4.44 of the ODA specification, and the SORTENTSTABLE that one may hold, section 20.4.93.
import { R14, R2000 } from '../../src/kernel/drawing/dwg-layout';
import { DictionaryKey, StoredType } from '../../src/kernel/drawing/entity-layout';
import { setRank } from '../entity/draw-order';
import { objectIsDamaged } from '../entity/host';
import { BL, BS, H, RC } from './bits';
import { hasMore, stringIs, TV } from './fields';
import { handlesFit, hasOverrun, openObject, reference, storedType } from './object';
import { indexOf } from './object-map';
import { file } from './section';

const DAMAGED = -1;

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
  let left = openDictionary(handle);
  for (; left > 0 && hasMore(); left--) {
    TV();
    if (stringIs('ACDBCONTEXTDATAMANAGER')) keys |= DictionaryKey.AnnotationContexts;
    else if (stringIs('ACAD_FIELD')) keys |= DictionaryKey.Field;
    else if (stringIs('ACAD_FILTER')) keys |= DictionaryKey.ClipFilter;
    else if (stringIs('ACAD_MTEXT_2008_RT') || stringIs('ACAD_MTEXT_RT')) keys |= DictionaryKey.FullText;
  }
  return left == 0 ? keys : -1;
}

/** Passes the sort handles in a block's extension dictionary to `setRank`. False if it has none. */
export function readSortTable(dictionary: u64): bool {
  let table: u64 = 0;
  let left = openDictionary(dictionary);
  for (; left > 0 && hasMore(); left--) {
    TV();
    const entry = reference();
    if (stringIs('ACAD_SORTENTS')) table = entry;
  }
  if (left != 0) objectIsDamaged(indexOf(dictionary));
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
