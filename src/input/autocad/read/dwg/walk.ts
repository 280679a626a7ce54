/** Goes through what a block, a polyline or an insert owns. */
import type { Warnings } from '../../../../base/warnings.js';
import type { Handle } from '../../model/traits.js';
import { DAMAGED } from './bits.js';
import type { DwgObject } from './object.js';
import type { Objects } from './objects.js';
import { R2004 } from './version.js';

/** A list since R2004, and before that the two ends of a chain. Undefined if the owner could not be read. */
export type Members = readonly Handle[] | { readonly first: Handle; readonly last: Handle } | undefined;

export function readMembers(owner: DwgObject, count: number): Members {
  return owner.version >= R2004 ? owner.references(count) : { first: owner.reference(), last: owner.reference() };
}

/** One pass over one block. */
export class Walk {
  /** No object is in a block twice, so a pass that opens more than the file has is being led in circles. */
  private budget: number;

  constructor(
    private readonly objects: Objects,
    readonly warnings: Warnings,
  ) {
    this.budget = 2 * objects.map.handles.length;
  }

  /** `owner` is what the members call it, in case they have to be searched for. False if any was damaged. */
  forEach(members: Members, owner: Handle, visit: (entity: DwgObject) => void): boolean {
    if (members && 'length' in members) return this.visitAll(members, visit);
    const seen = new Set<Handle>();
    for (let handle = members?.first ?? 0; members && !seen.has(handle);) {
      if (handle === 0 && (seen.size > 0 || members.last === 0)) return true;
      seen.add(handle);
      const entity = this.open(handle);
      if (!entity) break;
      visit(entity);
      if (handle === members.last) return true;
      handle = entity.next;
    }
    // The chain is broken, but each entity also names its owner.
    this.visitAll(
      this.objects.ownedBy(owner).filter((handle) => !seen.has(handle)),
      visit,
    );
    return false;
  }

  private visitAll(handles: readonly Handle[], visit: (entity: DwgObject) => void): boolean {
    let intact = true;
    for (const handle of handles) {
      // An erased entity leaves a null handle.
      if (handle === 0) continue;
      const entity = this.open(handle);
      if (entity) visit(entity);
      else intact = false;
    }
    return intact;
  }

  open(handle: Handle, isChecked = false): DwgObject | undefined {
    if (this.budget-- < 0) throw DAMAGED;
    const entity = this.objects.tryOpen(handle, isChecked);
    if (entity?.isEntity) return entity;
    this.warnings.add('bad-entity', this.objects.typeOf(handle));
    return undefined;
  }
}
