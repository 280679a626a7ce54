// The types of a DXF's records, and which of them belong to the entity before them.
import { NAME_NUMBERS, RECORD_PAPER_SPACE, StoredType } from '../../src/kernel/drawing/entity-layout';
import { allocate } from '../base/arena';
import { ABSENT, HASH_MAP_SIZE, HashMap } from '../base/hash-map';
import { typeOfRecord } from '../entity/host';
import { dxf, firstPairOf, identityOf, nameNumber, recordFlags } from './pairs';

const UNKNOWN: u8 = 0xff;
/** A `StoredType` byte for each name that the scanner has numbered. The map has the others. */
const NUMBERED_TYPES = memory.data(NAME_NUMBERS);
const otherTypes = changetype<HashMap>(memory.data(HASH_MAP_SIZE));

/** Asks TypeScript once for each name of a type. Returns the address of a `StoredType` byte for each record. */
export function classifyRecords(): usize {
  memory.fill(NUMBERED_TYPES, UNKNOWN, NAME_NUMBERS);
  otherTypes.forget();
  dxf.types = allocate(dxf.recordCount);
  for (let record = 0; record < dxf.recordCount; record++) store<u8>(dxf.types + record, classify(record));
  return dxf.types;
}

function classify(record: i32): StoredType {
  const pair = firstPairOf(record);
  const number = nameNumber(pair);
  if (number < 0) {
    const identity = identityOf(pair);
    const known = otherTypes.get(identity);
    return known != ABSENT ? known : otherTypes.set(identity, 0, typeOfRecord(record));
  }
  if (load<u8>(NUMBERED_TYPES + number) == UNKNOWN) store<u8>(NUMBERED_TYPES + number, typeOfRecord(record));
  return load<u8>(NUMBERED_TYPES + number);
}

export function typeAt(record: i32): StoredType {
  return load<u8>(dxf.types + record);
}

/** Returns the first record from `first` on that says that it lies on a sheet, or else `end`. */
export function nextOnPaper(first: i32, end: i32): i32 {
  while (first < end && !(recordFlags(first) & RECORD_PAPER_SPACE)) first++;
  return first;
}

/** The last record of a file is EOF, or else it is incomplete. */
function skip(type: StoredType, record: i32): i32 {
  while (record < dxf.recordCount - 1 && typeAt(record) == type) record++;
  return record;
}

/** The record after an entity and its vertices or attributes. Writers leave SEQEND out, repeat it and misplace it. */
export function endOfEntity(record: i32): i32 {
  const type = typeAt(record);
  let next = record + 1;
  if (type != StoredType.Polyline2d && type != StoredType.Insert && type != StoredType.Custom) return next;
  const part = type == StoredType.Polyline2d ? StoredType.Vertex2d : StoredType.Attribute;
  let previousCount = 0;
  while (true) {
    const first = skip(StoredType.Marker, next);
    const after = skip(part, first);
    if (after == first) return next;
    // Two sequences of vertices that are each complete are two polylines, and the second has lost its header.
    const isComplete = after - first > 1 && skip(StoredType.Marker, after) > after;
    if (part == StoredType.Vertex2d && previousCount > 1 && isComplete) return next;
    previousCount = after - first;
    next = after;
  }
}
