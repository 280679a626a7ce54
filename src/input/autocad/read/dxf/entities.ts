/** Decodes a run of entity records. */
import { DamageError } from '../../../../base/damage.js';
import type { Warnings } from '../../../../base/warnings.js';
import { RECORD_DAMAGED } from '../../../../kernel/scan.js';
import { COLOR_BY_LAYER } from '../../../../scene/aci.js';
import type { Entity } from '../../model/entities.js';
import type { Run } from '../../model/run.js';
import type { Attribute } from '../../model/text.js';
import { BY_LAYER, DEFAULT_TRAITS, type Handle, type Traits } from '../../model/traits.js';
import { inDrawOrder } from '../draw-order.js';
import { readLightPolyline } from '../groups/curves.js';
import type { Database } from '../groups/database.js';
import { BASE_CLASSES, ENTITY_READERS, VIEW_REFERENCES } from '../groups/entities.js';
import { withLayoutField } from '../groups/fields.js';
import { withFullText } from '../groups/full-text.js';
import { EntityGroups } from '../groups/groups.js';
import { withAttributes } from '../groups/insert.js';
import { POLYFACE, PolylineBuilder } from '../groups/polyline.js';
import { readUnknown } from '../groups/proxy.js';
import { savedLineweight } from '../groups/round-trip.js';
import { withVariants } from '../groups/variants.js';
import { readViewport } from '../groups/viewport.js';
import { usualName } from '../synonyms.js';
import { hyperlinkOf, type Mutable, opacityOf, TraitsPool } from '../traits.js';
import { LineRuns } from './runs.js';
import type { Range, RecordList, Sections } from './sections.js';

// The flags of a VERTEX: a face has only the second.
const MESH_VERTEX = 64;
const POLYFACE_VERTEX = 128;
const FIRST_CLASS_NUMBER = 500;
/** Records. A smaller block is not worth making runs of. */
const MIN_RUN = 32;

export class EntityDecoder {
  private readonly list: RecordList;
  private readonly groups: EntityGroups;
  private readonly pool = new TraitsPool();
  private readonly wanted: Mutable<Traits> = { ...DEFAULT_TRAITS };
  private readonly lacksLineweights: boolean;
  private runs: LineRuns | undefined;
  private classNames: string[] | undefined;

  constructor(
    private readonly sections: Sections,
    private readonly database: Database,
  ) {
    this.lacksLineweights = database.version < 'AC1015';
    this.list = sections.list;
    this.groups = new EntityGroups(this.list.pairs);
  }

  /** `visit` may decode other blocks, so nothing is kept in `groups` across it. */
  forEach(ranges: readonly Range[], visit: (entity: Entity) => void, warnings: Warnings): void {
    let viewports = 0;
    for (const [first, end] of ranges) {
      for (let record = first, next; record < end; record = next) {
        const type = this.list.type(record);
        next = endOfEntity(this.list, type, record, end);
        const entity = this.tryDecode(type, record, next, type === 'VIEWPORT' && viewports++ === 0, warnings);
        if (entity) visit(entity);
      }
    }
  }

  /** False, with nothing visited, if the entities are better gone through one by one. */
  forEachRun(
    ranges: readonly Range[],
    order: ReadonlyMap<Handle, Handle> | undefined,
    visit: (run: Run) => void,
    warnings: Warnings,
  ): boolean {
    const { list } = this;
    const size = ranges.reduce((sum, [first, end]) => sum + end - first, 0);
    if (size < MIN_RUN) return false;
    const records = new Int32Array(size);
    let count = 0;
    for (const [first, end] of ranges) {
      for (let record = first; record < end; record = endOfEntity(list, list.type(record), record, end)) {
        // What a viewport is depends on those before it.
        if (list.type(record) === 'VIEWPORT') return false;
        records[count++] = record;
      }
    }
    const listed = records.subarray(0, count);
    const sorted = order ? inDrawOrder(listed, (record) => list.groups(record).handle(5), order) : listed;
    if (!sorted) return false;
    const [, end] = ranges.at(-1)!;
    const decode = (record: number): Entity | undefined => {
      const type = list.type(record);
      return this.tryDecode(type, record, endOfEntity(list, type, record, end), false, warnings);
    };
    this.runs ??= new LineRuns(list, (record) => this.readTraits(this.load(record)));
    this.runs.forEach(sorted, decode, visit);
    return true;
  }

  private tryDecode(
    type: string,
    record: number,
    end: number,
    firstViewport: boolean,
    warnings: Warnings,
  ): Entity | undefined {
    try {
      return type === 'SEQEND' ? undefined : this.decode(type, record, end, firstViewport, warnings);
    } catch (error) {
      warnings.recover(error, 'bad-entity', printable(type));
      return undefined;
    }
  }

  private decode(type: string, record: number, end: number, firstViewport: boolean, warnings: Warnings): Entity {
    const { database } = this;
    const groups = this.load(record);
    const handle = groups.handle(5);
    const traits = this.readTraits(groups);
    const read = ENTITY_READERS.get(type);
    if (read) {
      let entity = read(groups, handle, traits, database);
      const dictionary = groups.extensionDictionary();
      if (dictionary !== 0)
        entity = withVariants(
          withLayoutField(withFullText(entity, dictionary, database), dictionary, database),
          groups,
          dictionary,
          database,
        );
      if (entity.type !== 'INSERT' || end === record + 1) return entity;
      return withAttributes(entity, this.readAttributes(record + 1, end, warnings));
    }
    if (type === 'POLYLINE') return this.readPolyline(record + 1, end, handle, traits);
    if (type === 'VIEWPORT') return readViewport(groups, handle, traits, database, firstViewport);
    if (usualName(type) !== type) return this.decode(usualName(type), record, end, firstViewport, warnings);
    if (type !== 'ACAD_PROXY_ENTITY')
      return {
        ...readUnknown(groups, handle, traits),
        name: printable(type),
        base: this.readBase(type, record, end, warnings),
      };
    this.classNames ??= this.sections.all('CLASS').map((entry) => entry.string(1));
    return {
      ...readUnknown(groups, handle, traits),
      name: this.classNames[groups.number(91) - FIRST_CLASS_NUMBER] ?? type,
    };
  }

  /** The loaded entity, as the last of its classes that we know. What its own class adds may use any codes. */
  private readBase(type: string, record: number, end: number, warnings: Warnings): Entity | undefined {
    const { groups, database } = this;
    const markers = groups.findAll(100);
    const types = markers.map((marker) => BASE_CLASSES.get(groups.pairs.string(marker)));
    const last = types.findLastIndex(Boolean);
    if (last < 0) return undefined;
    const own = groups.slice(
      markers.slice(last + 1).find((marker) => !/^AcDb\w+Dimension$|^AcDbText$/.test(groups.pairs.string(marker))) ??
        groups.end,
    );
    groups.load(groups.start, own.start);
    const base = ENTITY_READERS.get(types[last]!)!(groups, groups.handle(5), this.readTraits(groups), database);
    if (base.type !== 'INSERT') return base;
    const viewport = VIEW_REFERENCES.includes(type) ? own.handle(330) || own.handle(340) : 0;
    return { ...base, viewport, attributes: this.readAttributes(record + 1, end, warnings) };
  }

  private load(record: number): EntityGroups {
    if (this.list.entries[record] & RECORD_DAMAGED) throw DAMAGED;
    return this.groups.load(this.list.start(record), this.list.start(record + 1));
  }

  private readTraits(groups: EntityGroups): Traits {
    const { wanted } = this;
    wanted.layer = groups.string(8, '0');
    wanted.color = groups.color(62, 420, COLOR_BY_LAYER);
    wanted.linetype = groups.string(6, 'ByLayer');
    wanted.linetypeScale = groups.number(48) || 1;
    wanted.lineweight = groups.number(370, this.lacksLineweights ? savedLineweight(groups) : BY_LAYER);
    wanted.opacity = opacityOf(groups.number(440));
    wanted.invisible = groups.flag(60, 1);
    wanted.link = hyperlinkOf(groups.extendedData('PE_URL'));
    if (this.database.namedPlotStyles) {
      wanted.plotStyle = groups.number(380) === 1 ? 'ByBlock' : this.database.plotStyleName(groups.handle(390));
    }
    return this.pool.share(wanted);
  }

  private readAttributes(first: number, end: number, warnings: Warnings): Attribute[] {
    const attributes: Attribute[] = [];
    this.forEach([[first, end]], (entity) => entity.type === 'ATTRIB' && attributes.push(entity), warnings);
    return attributes;
  }

  private readPolyline(first: number, end: number, handle: Handle, traits: Traits): Entity {
    const head = this.groups;
    // Some writers put the points in the POLYLINE itself, as for an LWPOLYLINE.
    if (first === end && head.findAll(10).length > 1) return readLightPolyline(head, handle, traits);
    const flags = head.number(70);
    const startWidth = head.number(40);
    const endWidth = head.number(41);
    const builder = new PolylineBuilder({
      flags,
      elevation: head.number(30, head.number(38)),
      normal: head.normal(),
      thickness: head.number(39),
      counts: [head.number(71), head.number(72), head.number(73), head.number(74)],
    });
    for (let record = first; record < end; record++) {
      if (this.list.type(record) === 'SEQEND') continue;
      const vertex = this.load(record);
      const kind = vertex.number(70);
      if (flags & POLYFACE && (kind & (MESH_VERTEX | POLYFACE_VERTEX)) === POLYFACE_VERTEX && vertex.has(71)) {
        builder.addFace(vertex.number(71), vertex.number(72), vertex.number(73), vertex.number(74));
      } else {
        builder.addVertex(
          kind,
          vertex.number(10),
          vertex.number(20),
          vertex.number(30, vertex.number(38)),
          vertex.number(40, startWidth),
          vertex.number(41, endWidth),
          vertex.number(42),
        );
      }
    }
    return builder.finish(handle, traits);
  }
}

/** Made once: a file can hold millions of damaged records, and a new error costs a stack trace. */
const DAMAGED = new DamageError('the record is damaged');

/** The record after an entity and its vertices or attributes. Writers leave SEQEND out, repeat it and misplace it. */
function endOfEntity(list: RecordList, type: string, record: number, end: number): number {
  if (type === 'LINE' || (type !== 'POLYLINE' && type !== 'INSERT' && ENTITY_READERS.has(type))) return record + 1;
  if (type === 'SEQEND' || type === 'VERTEX') return record + 1;
  const part = type === 'POLYLINE' ? 'VERTEX' : 'ATTRIB';
  const skip = (skipped: string, from: number): number => {
    while (from < end && list.type(from) === skipped) from++;
    return from;
  };
  let next = record + 1;
  for (let previousCount = 0; ;) {
    const first = skip('SEQEND', next);
    const after = skip(part, first);
    if (after === first) return next;
    // Two sequences of vertices that are each complete are two polylines, and the second has lost its header.
    if (part === 'VERTEX' && previousCount > 1 && after - first > 1 && skip('SEQEND', after) > after) return next;
    previousCount = after - first;
    next = after;
  }
}

/** A damaged file can have anything for a type, and that goes into messages. */
function printable(type: string): string {
  return /^[\w$-]{1,64}$/.test(type) ? type : 'a record with no valid type';
}
