import type { Handle } from '../model/traits.js';

/**
 * Sorts the members of a block by their sort handles, or else by their own. Undefined if a handle is too large for that.
 * Each rank and place make one number, since numbers sort many times as fast without a function to compare them.
 */
export function inDrawOrder(
  members: ArrayLike<number>,
  handleOf: (member: number) => Handle,
  order: ReadonlyMap<Handle, Handle>,
): Float64Array | undefined {
  const count = members.length;
  const keys = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    const handle = handleOf(members[i]);
    keys[i] = (order.get(handle) ?? handle) * count + i;
  }
  keys.sort();
  if (keys[0] < 0 || !(keys[count - 1] <= Number.MAX_SAFE_INTEGER)) return undefined;
  for (let i = 0; i < count; i++) keys[i] = members[keys[i] % count];
  return keys;
}
