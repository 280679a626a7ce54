/** Opens objects by handle. */
import { viewOf } from '../../../../base/bytes.js';
import { rethrowUnlessDamage } from '../../../../base/damage.js';
import type { Handle } from '../../model/traits.js';
import { DAMAGED } from './bits.js';
import type { ObjectClass } from './classes.js';
import type { ObjectMap } from './object-map.js';
import { DwgObject, Space } from './object.js';
import type { Section } from './section.js';
import type { Dialect } from './stream.js';

/** Enough for an object's sizes and type. */
const HEAD_BYTES = 16;
const CRC_BYTES = 2;

export class Objects {
  /** Off for a file whose writer did not compute checksums. */
  readonly checksCrc: boolean;
  private readonly view: DataView;
  private byOwner: Map<Handle, Handle[]> | undefined;

  constructor(
    readonly dialect: Dialect,
    readonly section: Section,
    readonly map: ObjectMap,
    readonly classes: readonly (ObjectClass | undefined)[],
  ) {
    this.view = viewOf(section.bytes);
    this.checksCrc = map.handles.subarray(0, 8).some((handle) => this.peek(handle)?.isIntact());
  }

  has(handle: Handle): boolean {
    return this.map.offsetOf(handle) >= 0;
  }

  /** Positioned at the data of its own type. Throws if it is missing or damaged. */
  open(handle: Handle, isChecked = false): DwgObject {
    const object = this.locate(handle);
    if (this.checksCrc && !isChecked && !object.isIntact()) throw DAMAGED;
    object.readCommon(handle);
    return object;
  }

  /** Its type, as far as that can be told. */
  typeOf(handle: Handle): string {
    return this.peek(handle)?.name || 'object';
  }

  /** Searches the whole file, for when the references that should lead there are damaged. */
  allOfType(name: string): Handle[] {
    return Array.from(this.map.handles).filter((handle) => this.typeOf(handle) === name);
  }

  /** Searches the whole file, for when an owner's own list is damaged. The two spaces have handles of their own. */
  ownedBy(owner: Handle): readonly Handle[] {
    if (!this.byOwner) {
      this.byOwner = new Map();
      for (const handle of this.map.handles) {
        const entity = this.peek(handle)?.isEntity ? this.tryOpen(handle) : undefined;
        if (!entity) continue;
        const key = entity.space === Space.Owned ? entity.owner : -entity.space;
        if (!this.byOwner.get(key)?.push(handle)) this.byOwner.set(key, [handle]);
      }
    }
    return this.byOwner.get(owner) ?? [];
  }

  tryOpen(handle: Handle, isChecked = false): DwgObject | undefined {
    try {
      return this.open(handle, isChecked);
    } catch (error) {
      rethrowUnlessDamage(error);
      return undefined;
    }
  }

  /** Read as far as its type. */
  private locate(handle: Handle): DwgObject {
    const offset = this.map.offsetOf(handle);
    if (offset < 0) throw DAMAGED;
    this.section.load(offset, offset + HEAD_BYTES);
    const object = new DwgObject(this.dialect, this.view, offset, this.classes);
    this.section.load(offset, (object.end >>> 3) + CRC_BYTES);
    return object;
  }

  private peek(handle: Handle): DwgObject | undefined {
    try {
      return this.locate(handle);
    } catch (error) {
      rethrowUnlessDamage(error);
      return undefined;
    }
  }
}

/** What `ownedBy` takes for the entities that name a space instead of an owner. */
export const MODEL_SPACE: Handle = -Space.Model;
export const PAPER_SPACE: Handle = -Space.Paper;
