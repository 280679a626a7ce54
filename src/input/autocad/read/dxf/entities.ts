/** What is particular to the entities of a DXF: where their strings and traits are, and those that are rare. */
import type { Warnings } from '../../../../base/warnings.js';
import { Common, DictionaryKey, Kind, StoredType } from '../../../../kernel/drawing/entity-layout.js';
import { COLOR_BY_LAYER } from '../../../../scene/aci.js';
import type { Entity } from '../../model/entities.js';
import { BY_LAYER, type Handle, type Traits } from '../../model/traits.js';
import { DAMAGED_ENTITY, EntityReader } from '../entity-reader.js';
import type { Database } from '../groups/database.js';
import { BASE_CLASSES, RARE_READERS, VIEW_REFERENCES } from '../groups/entities.js';
import { EntityGroups, Groups } from '../groups/groups.js';
import { readUnknown } from '../groups/proxy.js';
import { savedLineweight } from '../groups/round-trip.js';
import { readViewport } from '../groups/viewport.js';
import { EntityRecord } from '../records/record.js';
import { usualName } from '../synonyms.js';
import { hyperlinkOf, opacityOf, TraitsPool } from '../traits.js';
import type { FilePairs } from './pairs.js';
import { type RecordList, storedTypeOf } from './record-list.js';
import type { Sections } from './sections.js';

const FIRST_CLASS_NUMBER = 500;
const TEXT_CHUNK = 3;
const DICTIONARY_KEYS = [
  ['ACDBCONTEXTDATAMANAGER', DictionaryKey.AnnotationContexts],
  ['ACAD_FIELD', DictionaryKey.Field],
  ['ACAD_FILTER', DictionaryKey.ClipFilter],
  ['ACAD_MTEXT_2008_RT', DictionaryKey.FullText],
  ['ACAD_MTEXT_RT', DictionaryKey.FullText],
] as const;

/** A string is the index of its pair and 0, or else the range of pairs that holds its chunks. */
class DxfRecord extends EntityRecord {
  constructor(private readonly pairs: FilePairs) {
    super(pairs.kernel);
  }

  string(field: number): string {
    if (!this.flag(field + 1)) return this.name(field);
    const groups = new Groups(this.pairs, this.number(field), this.number(field + 1));
    return this.pairs.joined([...groups.findAll(TEXT_CHUNK), ...groups.findAll(1)]);
  }

  text(field: number): string {
    return this.string(field);
  }

  name(field: number): string {
    return this.flag(field) ? this.pairs.string(this.number(field)) : '';
  }

  handle(field: number): Handle {
    return this.flag(field) ? this.pairs.handle(this.number(field)) : 0;
  }
}

export class DxfEntityReader extends EntityReader {
  private readonly list: RecordList;
  /** It is loaded anew for each entity, so nothing is kept in it. */
  private readonly groups: EntityGroups;
  private readonly pool = new TraitsPool();
  private readonly lacksLineweights: boolean;
  private classNames: string[] | undefined = undefined;

  constructor(
    private readonly sections: Sections,
    database: Database,
  ) {
    const { pairs } = sections.list;
    super(pairs.kernel, new DxfRecord(pairs), database);
    this.list = sections.list;
    this.groups = new EntityGroups(pairs);
    this.lacksLineweights = database.version < 'AC1015';
    this.kernel.calls.setDialect(this.lacksLineweights, database.namedPlotStyles);
    this.kernel.reader.keysOfDictionary = (pair) => {
      const entries = database.entries(database.find(pairs.handle(pair)));
      return DICTIONARY_KEYS.reduce((keys, [name, key]) => (entries.has(name) ? keys | key : keys), 0);
    };
  }

  /** The damaged records that are no entities have been reported when the file was opened. */
  reportFailures(): void {}

  /** A damaged file can have anything for a type. */
  protected typeOf(member: number): string {
    const type = this.list.type(member);
    return /^[\w$-]{1,64}$/.test(type) ? type : 'a record with no valid type';
  }

  protected standInFor(): undefined {}

  protected groupsOf(member: number): EntityGroups {
    return this.groups.load(this.list.start(member), this.list.start(member + 1));
  }

  protected readTraits(member: number): Traits {
    const { database } = this;
    const groups = this.groupsOf(member);
    const hasBlocksPlotStyle = database.namedPlotStyles && groups.number(380) === 1;
    return this.pool.share({
      layer: groups.string(8, '0'),
      color: groups.color(62, 420, COLOR_BY_LAYER),
      linetype: groups.string(6, 'ByLayer'),
      linetypeScale: groups.number(48) || 1,
      lineweight: groups.number(370, this.lacksLineweights ? savedLineweight(groups) : BY_LAYER),
      opacity: opacityOf(groups.number(440)),
      invisible: groups.flag(60, 1),
      link: hyperlinkOf(groups.extendedData('PE_URL')),
      plotStyle: hasBlocksPlotStyle ? 'ByBlock' : database.plotStyleName(groups.handle(390)),
    });
  }

  protected readRare(member: number, block: number, traits: Traits, warnings: Warnings): Entity {
    const { database, record } = this;
    const type = usualName(this.list.type(member));
    const handle = record.handle(Common.Handle);
    const dictionary = record.handle(Common.Dictionary);
    const groups = this.groupsOf(member);
    const read = RARE_READERS.get(type);
    if (read) return this.withDictionary(read(groups, handle, traits, database), member, dictionary);
    if (type === 'VIEWPORT') return readViewport(groups, handle, traits, database, this.isFirstViewport(member, block));
    const entity = readUnknown(groups, handle, traits);
    if (type !== 'ACAD_PROXY_ENTITY')
      return { ...entity, name: this.typeOf(member), base: this.readBase(type, member, entity, warnings) };
    this.classNames ??= this.sections.all('CLASS').map((entry) => entry.string(1));
    return { ...entity, name: this.classNames[groups.number(91) - FIRST_CLASS_NUMBER] ?? type };
  }

  /** An entity as the last of its classes that we know. What its own class adds may use any codes. */
  private readBase(type: string, member: number, { handle, traits }: Entity, warnings: Warnings): Entity | undefined {
    const groups = this.groupsOf(member);
    const markers = groups.findAll(100);
    const types = markers.map((marker) => BASE_CLASSES.get(groups.pairs.string(marker)));
    const last = types.findLastIndex(Boolean);
    if (last < 0) return undefined;
    const isOwn = (marker: number): boolean => !/^AcDb\w+Dimension$|^AcDbText$/.test(groups.pairs.string(marker));
    const own = groups.slice(markers.slice(last + 1).find(isOwn) ?? groups.end);
    const read = RARE_READERS.get(types[last]!);
    if (read) return read(groups.load(groups.start, own.start), handle, traits, this.database);
    const storedType = storedTypeOf(types[last]!);
    const kind = this.kernel.calls.decodeRecordAs(member, storedType, own.start);
    if (kind === Kind.Damaged) throw DAMAGED_ENTITY;
    if (storedType !== StoredType.Insert) return this.plainEntity(kind, member);
    const viewport = VIEW_REFERENCES.includes(type) ? own.handle(330) || own.handle(340) : 0;
    return { ...this.fromRecord(kind, member, warnings), viewport } as Entity;
  }
}
