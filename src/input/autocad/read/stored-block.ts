import type { Vec3 } from '../../../base/geometry/vector.js';
import type { Warnings } from '../../../base/warnings.js';
import type { Block, StoredEntities } from '../model/drawing.js';
import type { Entity, Viewport } from '../model/entities.js';
import type { Handle } from '../model/traits.js';
import type { EntityReader } from './entity-reader.js';

/** A block of a DXF or a DWG, whose entities the kernel decodes. */
export abstract class StoredBlock implements Block, StoredEntities {
  abstract readonly name: string;
  abstract readonly base: Vec3;
  abstract readonly xref: string | undefined;
  abstract readonly overlay: boolean;
  /** What the kernel knows it by. */
  abstract readonly number: number;

  constructor(readonly reader: EntityReader) {}

  get stored(): StoredBlock {
    return this;
  }

  forEachEntity(visit: (entity: Entity) => void, warnings: Warnings): void {
    this.reader.forEach(this.number, false, visit, warnings);
  }

  forEachInOrder(visit: (entity: Entity) => void, warnings: Warnings): void {
    this.reader.forEach(this.number, true, visit, warnings);
  }

  viewports(): Viewport[] {
    return this.reader.viewportsOf(this.number);
  }

  entityWithHandle(handle: Handle): Entity | undefined {
    return this.reader.entityWithHandle(this.number, handle);
  }
}
