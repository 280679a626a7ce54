// AssemblyScript has no exceptions. A function that meets damage notes it here and returns null or a harmless value.
// The note stays until someone takes it, so a caller may read several values and check once.
import { Damage } from '../../../src/kernel/solid-layout';

let damage = Damage.None;

export function fail(cause: Damage): void {
  if (damage == Damage.None) damage = cause;
}

export function hasFailed(): bool {
  return damage != Damage.None;
}

/** Returns the first cause since the last call, and forgets it. */
export function takeDamage(): Damage {
  const cause = damage;
  damage = Damage.None;
  return cause;
}
