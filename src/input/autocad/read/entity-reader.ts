/** Makes entities of what the kernel decodes, for whatever has to see them as objects. It serves DXF and DWG. */
import { DamageError } from '../../../base/damage.js';
import { Warnings } from '../../../base/warnings.js';
import { Common, InsertField, Kind, MISSING_MEMBER, OWN_TRAITS } from '../../../kernel/drawing/entity-layout.js';
import type { DrawingKernel } from '../../../kernel/drawing/kernel.js';
import { putString } from '../../../kernel/drawing/strings.js';
import type { Block } from '../model/drawing.js';
import type { Entity, Insert, Viewport } from '../model/entities.js';
import type { Attribute } from '../model/text.js';
import type { Handle, Traits } from '../model/traits.js';
import type { Database } from './groups/database.js';
import { withLayoutField } from './groups/fields.js';
import { withFullText } from './groups/full-text.js';
import type { Groups } from './groups/groups.js';
import { withAttributes } from './groups/insert.js';
import { withVariants } from './groups/variants.js';
import { arcOf, circleOf, ellipseOf, lineOf, pointOf, polylineOf, solidOf, splineOf } from './records/curves.js';
import { hatchOf, mpolygonOf } from './records/hatch.js';
import type { EntityRecord } from './records/record.js';
import { dimensionOf, insertOf } from './records/references.js';
import { attributeOf, mtextOf, textOf } from './records/text.js';

/** It is made once: a file can hold millions of damaged entities, and a new error costs a stack trace. */
export const DAMAGED_ENTITY = new DamageError('the entity is damaged');

/** A member is an entity of a block, as `kernel/drawing/interface.ts` says. A block is known by its number there. */
export abstract class EntityReader {
  /** The blocks that the kernel knows, by their numbers. The table of blocks sets this. */
  blockAt!: (number: number) => Block;
  /** By the numbers that the kernel gives them. */
  private readonly traits: (Traits | undefined)[] = [];
  private readonly firstViewports = new Map<number, number | undefined>();

  constructor(
    readonly kernel: DrawingKernel,
    readonly record: EntityRecord,
    protected readonly database: Database,
  ) {
    kernel.reader.decodeString = (field) => putString(kernel, record.text(field), kernel.calls.reserveCharacters);
  }

  /** The type of a member, for messages. */
  protected abstract typeOf(member: number): string;
  protected abstract readTraits(member: number): Traits;
  /** The groups of a member, or at least its extended data. */
  protected abstract groupsOf(member: number): Groups;
  /** Reads an entity that the kernel has no decoder for. Undefined if it is nothing that is drawn. */
  protected abstract readRare(member: number, block: number, traits: Traits, warnings: Warnings): Entity | undefined;
  /** Warns of the damaged objects other than entities that have been met since the last call. */
  abstract reportFailures(warnings: Warnings): void;

  /** What the file has in place of a damaged entity, if anything. */
  protected abstract standInFor(member: number): Entity | undefined;

  /** `number` is what the kernel calls the traits of this member. */
  traitsOf(number: number, member: number): Traits {
    return number === OWN_TRAITS ? this.readTraits(member) : (this.traits[number] ??= this.readTraits(member));
  }

  /** Undefined if it is nothing that is drawn, or if it is damaged, which is a warning. */
  entityOf(member: number, block: number, warnings: Warnings): Entity | undefined {
    try {
      const kind = this.kernel.calls.decodeEntity(member);
      if (kind === Kind.Damaged) throw DAMAGED_ENTITY;
      if (kind !== Kind.Undecoded) return this.fromRecord(kind, member, warnings);
      return this.readRare(member, block, this.traitsOf(this.record.number(Common.Traits), member), warnings);
    } catch (error) {
      const standIn = error instanceof DamageError ? this.standInFor(member) : undefined;
      if (!standIn) warnings.recover(error, 'bad-entity', this.typeOf(member));
      return standIn;
    }
  }

  forEach(block: number, isSorted: boolean, visit: (entity: Entity) => void, warnings: Warnings): void {
    for (const member of this.takeMembers(this.kernel.calls.listMembers(block, isSorted))) {
      const entity = this.entityOf(member, block, warnings);
      if (entity) visit(entity);
    }
    this.reportFailures(warnings);
  }

  /** In the order of drawing. */
  viewportsOf(block: number): Viewport[] {
    const members = this.takeMembers(this.kernel.calls.listViewports(block, true));
    const entities = Array.from(members, (member) => this.entityOf(member, block, new Warnings()));
    return entities.filter((entity) => entity?.type === 'VIEWPORT');
  }

  entityWithHandle(block: number, handle: Handle): Entity | undefined {
    const member = this.kernel.calls.findMember(block, handle);
    return member === MISSING_MEMBER ? undefined : this.entityOf(member, block, new Warnings());
  }

  protected isFirstViewport(member: number, block: number): boolean {
    if (!this.firstViewports.has(block))
      this.firstViewports.set(block, this.takeMembers(this.kernel.calls.listViewports(block, false))[0]);
    return this.firstViewports.get(block) === member;
  }

  /** The entity in the record, with what its extension dictionary adds. */
  protected fromRecord(kind: Kind, member: number, warnings: Warnings): Entity {
    const { record } = this;
    const attributes = kind === Kind.Insert ? this.takeMembers(record.number(InsertField.AttributeCount)) : undefined;
    const plain = this.plainEntity(kind, member);
    const entity = this.withDictionary(plain, member, record.handle(Common.Dictionary));
    return attributes?.length ? withAttributes(entity as Insert, this.attributesOf(attributes, warnings)) : entity;
  }

  protected withDictionary(entity: Entity, member: number, dictionary: Handle): Entity {
    if (dictionary === 0) return entity;
    const { database } = this;
    const spelled = withLayoutField(withFullText(entity, dictionary, database), dictionary, database);
    return withVariants(spelled, this.groupsOf(member), dictionary, database);
  }

  protected plainEntity(kind: Kind, member: number): Entity {
    const { record } = this;
    const handle = record.handle(Common.Handle);
    const traits = this.traitsOf(record.number(Common.Traits), member);
    switch (kind) {
      case Kind.Line:
        return lineOf(record, handle, traits);
      case Kind.Point:
        return pointOf(record, handle, traits);
      case Kind.Circle:
        return circleOf(record, handle, traits);
      case Kind.Arc:
        return arcOf(record, handle, traits);
      case Kind.Ellipse:
        return ellipseOf(record, handle, traits);
      case Kind.Solid:
        return solidOf(record, handle, traits);
      case Kind.Polyline:
        return polylineOf(record, handle, traits);
      case Kind.Spline:
        return splineOf(record, handle, traits);
      case Kind.Text:
        return textOf(record, handle, traits);
      case Kind.Attribute:
        return attributeOf(record, handle, traits, 'ATTRIB');
      case Kind.AttributeDefinition:
        return attributeOf(record, handle, traits, 'ATTDEF');
      case Kind.MText:
        return mtextOf(record, handle, traits);
      case Kind.Dimension:
        return dimensionOf(record, handle, traits, this.database, this.groupsOf(member));
      case Kind.Hatch:
        return hatchOf(record, handle, traits);
      case Kind.MPolygon:
        return mpolygonOf(record, handle, traits);
      default:
        return insertOf(record, handle, traits, this.database);
    }
  }

  /** Anything among them that is no ATTRIB is passed over. */
  private attributesOf(members: Int32Array, warnings: Warnings): Attribute[] {
    const attributes: Attribute[] = [];
    for (const member of members) {
      if (member !== MISSING_MEMBER && !['ATTRIB', 'object'].includes(this.typeOf(member))) continue;
      const attribute = this.entityOf(member, -1, warnings);
      if (attribute?.type === 'ATTRIB') attributes.push(attribute);
    }
    return attributes;
  }

  /** A copy of those that the kernel has just listed. */
  private takeMembers(count: number): Int32Array {
    const first = this.kernel.calls.membersAddress() >>> 2;
    return this.kernel.words.slice(first, first + count);
  }
}
