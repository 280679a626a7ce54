// The extended data of the open object (chapter 28 of the ODA specification).
import { R2007 } from '../../src/kernel/drawing/dwg-layout';
import { Application } from '../../src/kernel/drawing/entity-layout';
import { ABSENT, HASH_MAP_SIZE, HashMap } from '../base/hash-map';
import { applicationOf } from '../entity/host';
import { H, position, RC, RD, RL, RS, seek, unsignedBS } from './bits';
import { passCharacters } from './fields';
import { asNumber, object, OBJECT_SIZE } from './object';
import { file } from './section';

/** The `Application` of each APPID's handle, or 0. */
const applications = changetype<HashMap>(memory.data(HASH_MAP_SIZE));
const savedObject = memory.data(OBJECT_SIZE, 16);

let itemPosition: u32 = 0;
let itemsEnd: u32 = 0;
/** The number that the last item holds. */
export let itemValue: f64 = 0;

export function forgetApplications(): void {
  applications.forget();
}

function applicationAt(handle: u64): i32 {
  const known = applications.get(handle);
  if (known != ABSENT) return known;
  // TypeScript opens the APPID to read its name.
  const back = position;
  memory.copy(savedObject, changetype<usize>(object), OBJECT_SIZE);
  const application = applicationOf(asNumber(handle));
  memory.copy(changetype<usize>(object), savedObject, OBJECT_SIZE);
  seek(back);
  return applications.set(handle, 0, application);
}

/** Whether the object has data of an application. If so, `nextItem` goes through that. */
export function findApplication(wanted: Application): bool {
  if (object.extendedData == 0) return false;
  const back = position;
  seek(object.extendedData);
  let size = unsignedBS();
  for (; size > 0 && applicationAt(H(0)) != wanted; size = unsignedBS()) seek(position + 8 * size);
  itemPosition = position;
  itemsEnd = position + 8 * size;
  seek(back);
  return size > 0;
}

/** Returns the group code of the next item, or 0 at the end. `stringIs` compares one that is a string. */
export function nextItem(): i32 {
  if (itemPosition >= itemsEnd) return 0;
  const back = position;
  seek(itemPosition);
  let code = 1000 + RC();
  if (code == 1000) {
    const length = file.version >= R2007 ? RS() : RC();
    // The code page, which is the file's.
    if (file.version < R2007) RS();
    passCharacters(length, object.dataEnd);
  } else if (code == 1002) RC();
  else if (code == 1004) seek(8 * RC() + position);
  else if (code == 1003 || code == 1005) seek(position + 64);
  else if (code >= 1006 && code < 1040) seek(position + 3 * 64);
  else if (code >= 1040 && code < 1060) itemValue = RD();
  else if (code >= 1060 && code <= 1070) itemValue = <i16>RS();
  else if (code == 1071) itemValue = RL();
  // The size of any other is not known.
  else code = 0;
  itemPosition = code == 0 ? itemsEnd : position;
  seek(back);
  return code;
}
