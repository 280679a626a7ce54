// The entities that blocks, polylines and INSERTs own, as a stack of i32. In a DWG a member is an index into the map of
// objects, and in a DXF the number of a record. Whoever lists members drops them again.
import { Buffer, BUFFER_SIZE } from '../base/arena';

export const members = changetype<Buffer>(memory.data(BUFFER_SIZE));

export function memberCount(): i32 {
  return <i32>(members.size >> 2);
}

export function memberAt(index: i32): i32 {
  return load<i32>(members.start + ((<usize>index) << 2));
}

export function setMember(index: i32, member: i32): void {
  store<i32>(members.start + ((<usize>index) << 2), member);
}

export function pushMember(member: i32): void {
  store<i32>(inline.always(members.push(4)), member);
}

/** Keeps the first `count`. */
export function dropMembers(count: i32): void {
  members.truncate((<usize>count) << 2);
}
