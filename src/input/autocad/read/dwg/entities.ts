/** What is particular to the entities of a DWG: where their strings and traits are, and those that are rare. */
import { unlessDamaged } from '../../../../base/damage.js';
import { dot } from '../../../../base/geometry/vector.js';
import type { Warnings } from '../../../../base/warnings.js';
import { R2000, R2018 } from '../../../../kernel/drawing/dwg-layout.js';
import { Application, Kind } from '../../../../kernel/drawing/entity-layout.js';
import type { Entity, Insert, UnknownEntity } from '../../model/entities.js';
import type { Handle, Traits } from '../../model/traits.js';
import { EntityReader } from '../entity-reader.js';
import { ACIS_TYPES } from '../groups/acis.js';
import type { Database } from '../groups/database.js';
import { VIEW_REFERENCES } from '../groups/entities.js';
import type { Groups } from '../groups/groups.js';
import { layoutPart } from '../groups/layouts.js';
import { withVariants } from '../groups/variants.js';
import { readViewport } from '../groups/viewport.js';
import { EntityRecord } from '../records/record.js';
import { withCarets } from '../strings.js';
import type { Mutable } from '../traits.js';
import { readAcis } from './acis.js';
import { Bits, DAMAGED } from './bits.js';
import { readConstructionLine, readFace } from './curves.js';
import { copyExtendedData, extendedDataOf } from './extended-data.js';
import type { DwgObject } from './object.js';
import { copyViewport, RARE_ENTITIES, type RareEntity } from './rare-entities.js';
import type { DwgRecords } from './records.js';
import { readCharacters } from './stream.js';
import { TraitsReader } from './traits.js';
import { Transcript } from './transcript.js';

const APPLICATIONS: ReadonlyMap<string, Application> = new Map([
  ['ACAD', Application.Acad],
  ['ACADANNOTATIVE', Application.Annotative],
  ['HATCHBACKGROUNDCOLOR', Application.HatchBackground],
  ['PE_URL', Application.Hyperlink],
]);

/** A string is the position of its first bit and its number of characters. */
class DwgRecord extends EntityRecord {
  constructor(private readonly records: DwgRecords) {
    super(records.objects.kernel);
  }

  string(field: number): string {
    const { section, dialect } = this.records.objects;
    return readCharacters(new Bits(section, this.number(field), Infinity), this.number(field + 1), dialect);
  }

  text(field: number): string {
    return withCarets(this.string(field));
  }

  name(field: number): string {
    return this.records.nameOf(this.number(field));
  }

  handle(field: number): Handle {
    return this.number(field);
  }
}

function unknown(object: DwgObject, traits: Traits, name: string): UnknownEntity {
  return { type: 'UNKNOWN', handle: object.handle, traits, name, proxyGraphics: () => object.proxyGraphics() };
}

/** Between a proxy's class and the data of the entity that it stands for: the version and the format of that data. */
function skipProxyHead(proxy: DwgObject): void {
  if (proxy.version < R2000) return;
  proxy.BL();
  if (proxy.version >= R2018) proxy.BL();
  proxy.B();
}

/** Other data, read as an INSERT, hardly ever gives a normal of length 1 and usable numbers. */
function isSound({ position, scale, rotation, normal }: Insert): boolean {
  const numbers = [position.x, position.y, position.z, scale.x, scale.y, scale.z, rotation];
  return (
    Math.abs(dot(normal, normal) - 1) < 1e-6 &&
    numbers.every((value) => Math.abs(value) < 1e20) &&
    Math.abs(scale.x * scale.y) > 1e-40
  );
}

export class DwgEntityReader extends EntityReader {
  private readonly traitsReader: TraitsReader;
  private overall: ReadonlyMap<Handle, boolean> | undefined = undefined;

  constructor(
    private readonly records: DwgRecords,
    database: Database,
  ) {
    super(records.objects.kernel, new DwgRecord(records), database);
    this.traitsReader = new TraitsReader(records, database);
    this.kernel.reader.applicationOf = (handle) => APPLICATIONS.get(records.nameOf(handle).toUpperCase()) ?? 0;
    this.kernel.reader.objectIsDamaged = (index) => records.noteFailure(index, DAMAGED);
  }

  reportFailures(warnings: Warnings): void {
    this.records.reportFailures(warnings);
  }

  protected typeOf(member: number): string {
    return this.records.objects.typeAt(member);
  }

  protected readTraits(member: number): Traits {
    return this.traitsReader.traitsOf(this.open(member));
  }

  protected groupsOf(member: number): Groups {
    return extendedDataOf(this.open(member), this.records.nameOf);
  }

  /** Its layout may be one that we do not know, and then its stored picture will do. */
  protected standInFor(member: number): Entity | undefined {
    const object = this.records.objects.tryOpenAt(member);
    if (!object?.hasProxyGraphics()) return undefined;
    return unlessDamaged(() => unknown(object, this.readTraits(member), object.name));
  }

  protected override fromRecord(kind: Kind, member: number, warnings: Warnings): Entity {
    if (kind !== Kind.Table) return super.fromRecord(kind, member, warnings);
    const insert = this.plainEntity(kind, member) as Insert;
    const object = this.open(member);
    return { ...insert, type: 'ACAD_TABLE', proxyGraphics: () => object.proxyGraphics() };
  }

  protected readRare(member: number, block: number, traits: Traits, warnings: Warnings): Entity | undefined {
    const object = this.open(member);
    const entity = this.readKnown(object, member, block, traits) ?? this.readCustom(object, member, traits, warnings);
    object.checkEnd();
    return entity;
  }

  private open(member: number): DwgObject {
    const object = this.records.objects.tryOpenAt(member);
    if (!object) throw DAMAGED;
    return object;
  }

  private readKnown(object: DwgObject, member: number, block: number, traits: Traits): Entity | undefined {
    const { name, handle } = object;
    const rare = RARE_ENTITIES.get(name);
    if (rare) return this.readThroughGroups(object, traits, rare);
    if (name === '3DFACE') return readFace(object, traits);
    if (name === 'RAY' || name === 'XLINE') return readConstructionLine(object, traits);
    if (ACIS_TYPES.includes(name)) return readAcis(object, traits, this.records);
    if (name !== 'VIEWPORT') return undefined;
    const isOverall = this.isOverall(handle) ?? this.isFirstViewport(member, block);
    return readViewport(this.transcribe(object, copyViewport), handle, traits, this.database, isOverall);
  }

  private readCustom(object: DwgObject, member: number, traits: Traits, warnings: Warnings): Entity | undefined {
    if (['BLOCK', 'ENDBLK', 'SEQEND'].includes(object.name)) return undefined;
    const proxied = object.name === 'ACAD_PROXY_ENTITY' ? this.records.objects.classes[object.BL()]?.name : undefined;
    if (proxied !== undefined) skipProxyHead(object);
    const entity: Mutable<UnknownEntity> = unknown(object, traits, proxied ?? object.name);
    entity.base = unlessDamaged(() => this.readBase(object, member, entity.name, warnings));
    return entity;
  }

  /**
   * A DWG does not say what a class derives from, but the data of the base class comes first. So an entity that reads
   * as a sound reference to a block is one.
   */
  private readBase(object: DwgObject, member: number, name: string, warnings: Warnings): Entity | undefined {
    const { objects } = this.records;
    const { position, end } = object.handles;
    if (
      position + 8 > end ||
      objects.typeOf(new Bits(object.source, position, end).H(object.handle)) !== 'BLOCK_RECORD'
    )
      return undefined;
    const decode = (): Kind => this.kernel.calls.decodeObjectAsInsert(member, object.position);
    if (decode() === Kind.Damaged) return undefined;
    const viewport = VIEW_REFERENCES.includes(name) ? this.kernel.calls.nextReference() : 0;
    if (!isSound(this.plainEntity(Kind.Insert, member) as Insert)) return undefined;
    const insert = this.fromRecord(decode(), member, warnings) as Insert;
    return { ...insert, viewport: objects.typeOf(viewport) === 'VIEWPORT' ? viewport : 0 };
  }

  private readThroughGroups(object: DwgObject, traits: Traits, { copy, build }: RareEntity): Entity {
    const groups = this.transcribe(object, copy);
    const entity = build(groups, object.handle, traits, this.database);
    if (entity.type === 'MULTILEADER') (entity as Mutable<typeof entity>).proxyGraphics = () => object.proxyGraphics();
    return object.dictionary === 0 ? entity : withVariants(entity, groups, object.dictionary, this.database);
  }

  private transcribe(object: DwgObject, copy: RareEntity['copy']): Groups {
    const out = new Transcript(object, this.records.nameOf);
    out.add(0, object.name);
    if (object.dictionary !== 0) out.addExtensionDictionary(object.dictionary);
    copy(out, this.database);
    copyExtendedData(out);
    return out.groups();
  }

  /** Whether a viewport is its sheet's own view; undefined if no layout lists it. */
  private isOverall(viewport: Handle): boolean | undefined {
    this.overall ??= new Map(
      this.records.all('LAYOUT').flatMap((layout) =>
        layoutPart(layout)
          .numbers(332)
          .map((handle, i) => [handle, i === 0] as const),
      ),
    );
    return this.overall.get(viewport);
  }
}
