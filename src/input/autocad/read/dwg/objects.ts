/** Finds and opens objects by handle. The kernel has their map, and reads what they all start with. */
import { Head, IS_ENTITY } from '../../../../kernel/drawing/dwg-layout.js';
import type { DrawingKernel } from '../../../../kernel/drawing/kernel.js';
import { Slots } from '../../../../kernel/drawing/slots.js';
import type { Handle } from '../../model/traits.js';
import { DAMAGED } from './bits.js';
import type { ObjectClass } from './classes.js';
import { DwgObject } from './object.js';
import type { Section } from './section.js';
import type { Dialect } from './stream.js';

export class Objects {
  readonly count: number;
  /** It describes the object that was opened last, until the kernel is next called. */
  readonly head: Slots;

  constructor(
    readonly kernel: DrawingKernel,
    readonly dialect: Dialect,
    readonly section: Section,
    map: Section,
    readonly classes: readonly (ObjectClass | undefined)[],
  ) {
    const table = kernel.calls.reserveClasses(classes.length) >>> 0;
    const { bytes } = kernel;
    classes.forEach(
      (entry, type) => entry && (bytes[table + type] = entry.storedType | (entry.isEntity ? IS_ENTITY : 0)),
    );
    this.count = kernel.calls.readObjectMap(map.address, map.size);
    this.head = new Slots(kernel, kernel.calls.HEAD.value);
    kernel.calls.startObjects();
  }

  /** Its place in the map, or -1. */
  indexOf(handle: Handle): number {
    return this.kernel.calls.indexOfObject(handle);
  }

  /** Positioned at the data of its own type. Throws if it is missing or damaged. */
  open(handle: Handle): DwgObject {
    const object = this.tryOpenAt(this.indexOf(handle));
    if (!object) throw DAMAGED;
    return object;
  }

  tryOpenAt(index: number): DwgObject | undefined {
    if (!this.kernel.calls.openAndDescribe(index)) return undefined;
    const type = this.classes[this.head.number(Head.Type)];
    return new DwgObject(this.dialect, this.section, this.head, type?.name ?? '', type?.isEntity ?? false);
  }

  /** The handle of its extension dictionary. It is 0 if there is none, or if the object is damaged. */
  dictionaryOf(handle: Handle): Handle {
    return this.kernel.calls.openAndDescribe(this.indexOf(handle)) ? this.head.number(Head.Dictionary) : 0;
  }

  /** Its type, as far as that can be told. */
  typeOf(handle: Handle): string {
    return this.typeAt(this.indexOf(handle));
  }

  typeAt(index: number): string {
    return this.classes[this.kernel.calls.typeOfObject(index)]?.name || 'object';
  }

  /** Searches the whole file, for when the references that should lead there are damaged. */
  allOfType(name: string): Handle[] {
    const handles: Handle[] = [];
    for (let index = 0; index < this.count; index++)
      if (this.typeAt(index) === name) handles.push(this.kernel.calls.handleOfObject(index));
    return handles;
  }
}
