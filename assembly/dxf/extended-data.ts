// The extended data of the entity that is loaded.
import { Application } from '../../src/kernel/drawing/entity-layout';
import { APPLICATION, entityEnd, nextPair, recordEnd } from './groups';
import { groupCode, pairIs, valueOf } from './pairs';

let item = 0;

function nameOf(application: Application): string {
  if (application == Application.Acad) return 'ACAD';
  if (application == Application.Hyperlink) return 'PE_URL';
  return application == Application.Annotative ? 'ACADANNOTATIVE' : 'HATCHBACKGROUNDCOLOR';
}

/** Whether the entity has data of an application. If so, `nextItem` goes through that. */
export function findApplication(wanted: Application): bool {
  item = nextPair(APPLICATION, entityEnd, recordEnd);
  while (item < recordEnd && !pairIs(item, nameOf(wanted))) item = nextPair(APPLICATION, item + 1, recordEnd);
  return item < recordEnd;
}

/** Returns the group code of the next item, or 0 at the end. */
export function nextItem(): i32 {
  return item + 1 < recordEnd && groupCode(item + 1) != APPLICATION ? groupCode(++item) : 0;
}

export function itemValue(): f64 {
  return valueOf(item);
}

export function itemIs(capitals: string): bool {
  return pairIs(item, capitals);
}
