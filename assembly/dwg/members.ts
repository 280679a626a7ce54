// Lists what a block, a polyline or an INSERT owns. Since R2004 an owner has a list of handles. Before that it has the
// two ends of a chain, in which each entity names the next.
import { R2004, Space } from '../../src/kernel/drawing/dwg-layout';
import { MISSING_MEMBER } from '../../src/kernel/drawing/entity-layout';
import { allocateZeroed } from '../base/arena';
import { ABSENT, HASH_MAP_SIZE, HashMap } from '../base/hash-map';
import { pushMember } from '../entity/members';
import { markDamaged } from '../entity/record';
import { handlesFit, hasOverrun, isEntity, locate, object, openObject, reference } from './object';
import { handleAt, indexOf, objectCount } from './object-map';
import { file } from './section';

/** What listing has found out about one object. */
@unmanaged
class Membership {
  /** The number of the last listing that had it. */
  listing: i32;
  /** The index of the owner whose chain first led to it, plus 1. */
  chain: i32;
  /** The index of the next entity that names the same owner, or `ABSENT`. */
  sibling: i32;
}

@unmanaged
class Listings {
  count: i32;
  /** The address of a `Membership` for each object. */
  memberships: usize;
  hasSiblings: i32;
}

const MEMBERSHIP_SIZE: usize = 12;
const listings = changetype<Listings>(memory.data(12));
/** By the handle of an owner and the `Space`: the index of the first entity that names it. */
const firstOwned = changetype<HashMap>(memory.data(HASH_MAP_SIZE));

export function prepareMembers(): void {
  listings.count = listings.hasSiblings = 0;
  listings.memberships = allocateZeroed(<usize>objectCount() * MEMBERSHIP_SIZE);
  firstOwned.forget();
}

function membershipOf(index: i32): Membership {
  return changetype<Membership>(listings.memberships + <usize>index * MEMBERSHIP_SIZE);
}

/** No object is listed twice, which keeps a damaged file from multiplying the work. */
function pushOnce(index: i32): bool {
  if (index != MISSING_MEMBER) {
    if (membershipOf(index).listing == listings.count) return false;
    membershipOf(index).listing = listings.count;
  }
  pushMember(index);
  return true;
}

/**
 * Pushes the members that the open object names next in its handle stream. `count` is what it says that it has. Another
 * object is open afterwards. False if the chain is broken, so that some may be missing.
 */
export function pushMembers(owner: i32, count: i32): bool {
  listings.count++;
  if (file.version < R2004) {
    const first = reference();
    const last = reference();
    if (hasOverrun()) markDamaged();
    return followChain(owner, first, last);
  }
  if (!handlesFit(count)) markDamaged();
  else {
    for (let i = 0; i < count; i++) {
      const handle = reference();
      // An erased entity leaves a null handle.
      if (handle != 0) pushOnce(indexOf(handle));
    }
  }
  if (hasOverrun()) markDamaged();
  return true;
}

function followChain(owner: i32, first: u64, last: u64): bool {
  if (first == 0 && last == 0) return true;
  let handle = first;
  while (true) {
    const index = indexOf(handle);
    if (index != MISSING_MEMBER) {
      const membership = membershipOf(index);
      // Chains that ran into each other would each take as long as all together.
      if (membership.chain != 0 && membership.chain != owner + 1) return false;
      membership.chain = owner + 1;
    }
    if (!pushOnce(index) || !openObject(index) || !isEntity()) return false;
    if (handle == last || object.next == 0) return true;
    handle = object.next;
  }
}

/** Starts a listing for an owner that cannot be read. */
export function beginListing(): void {
  listings.count++;
}

/** Each entity names its owner too. This pushes those that the current listing lacks. */
export function pushOwned(owner: i32, space: Space): void {
  if (!listings.hasSiblings) findSiblings();
  const handle = space != Space.Owned || owner < 0 ? 0 : handleAt(owner);
  for (let index = firstOwned.get(handle, space); index != ABSENT; index = membershipOf(index).sibling) pushOnce(index);
}

function findSiblings(): void {
  listings.hasSiblings = 1;
  for (let index = objectCount() - 1; index >= 0; index--) {
    if (!locate(index) || !isEntity() || !openObject(index)) continue;
    const owner = object.space == Space.Owned ? object.owner : 0;
    membershipOf(index).sibling = firstOwned.get(owner, object.space);
    firstOwned.set(owner, object.space, index);
  }
}
