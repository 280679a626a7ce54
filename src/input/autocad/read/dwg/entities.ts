/** From a DWG's entity objects to the model. */
import { isDamage, rethrowUnlessDamage } from '../../../../base/damage.js';
import { dot } from '../../../../base/geometry/vector.js';
import type { Warnings } from '../../../../base/warnings.js';
import type { Entity, Insert, UnknownEntity } from '../../model/entities.js';
import type { Run } from '../../model/run.js';
import type { Attribute } from '../../model/text.js';
import { DEFAULT_TRAITS, type Handle, type Traits } from '../../model/traits.js';
import { inDrawOrder } from '../draw-order.js';
import { ACIS_TYPES } from '../groups/acis.js';
import type { Database } from '../groups/database.js';
import { VIEW_REFERENCES } from '../groups/entities.js';
import { withLayoutField } from '../groups/fields.js';
import { withFullText } from '../groups/full-text.js';
import type { Groups } from '../groups/groups.js';
import { withAttributes } from '../groups/insert.js';
import { layoutPart } from '../groups/layouts.js';
import { savedLineweight } from '../groups/round-trip.js';
import { withVariants } from '../groups/variants.js';
import { readViewport } from '../groups/viewport.js';
import { type Mutable, TraitsPool } from '../traits.js';
import { readAcis } from './acis.js';
import { readInsert, readPolyline } from './compound.js';
import * as curves from './curves.js';
import { copyExtendedData, extendedDataOf, linkOf } from './extended-data.js';
import { readHatch, readMPolygon } from './hatch.js';
import { type DwgObject, Source } from './object.js';
import { copyViewport, RARE_ENTITIES, type RareEntity } from './rare-entities.js';
import type { DwgRecords } from './records.js';
import { Runs } from './runs.js';
import { readAttribute, readMText, readText } from './text.js';
import { type NameOf, Transcript } from './transcript.js';
import { R2000, R2018 } from './version.js';
import { type Members, Walk } from './walk.js';

type Reader = (from: DwgObject, traits: Traits, nameOf: NameOf) => Entity;

const READERS: ReadonlyMap<string, Reader> = new Map<string, Reader>([
  ['3DFACE', curves.readFace],
  ['ARC', curves.readArc],
  ['ATTDEF', readAttribute],
  ['ATTRIB', readAttribute],
  ['CIRCLE', curves.readCircle],
  ['ELLIPSE', curves.readEllipse],
  ['HATCH', readHatch],
  ['HELIX', curves.readSpline],
  ['LINE', curves.readLine],
  ['LWPOLYLINE', curves.readLightPolyline],
  ['MPOLYGON', readMPolygon],
  ['MTEXT', readMText],
  ['POINT', curves.readPoint],
  ['RAY', curves.readConstructionLine],
  ['SOLID', curves.readSolid],
  ['SPLINE', curves.readSpline],
  ['TEXT', readText],
  ['TRACE', curves.readSolid],
  ['XLINE', curves.readConstructionLine],
]);

const LINETYPES = ['ByLayer', 'ByBlock', 'Continuous'];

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

export class EntityDecoder {
  private readonly pool = new TraitsPool();
  private readonly wanted: Mutable<Traits> = { ...DEFAULT_TRAITS };
  private overall: ReadonlyMap<Handle, boolean> | undefined;
  private layer: Handle = -1;
  private runs: Runs | undefined;

  constructor(
    private readonly records: DwgRecords,
    private readonly database: Database,
  ) {}

  forEach(members: Members, owner: Handle, visit: (entity: Entity) => void, warnings: Warnings): void {
    const walk = new Walk(this.records.objects, warnings);
    let viewports = 0;
    this.walking(warnings, () =>
      walk.forEach(members, owner, (object) => {
        const entity = this.tryDecode(object, walk, object.name === 'VIEWPORT' && viewports++ === 0);
        if (entity) visit(entity);
      }),
    );
  }

  /** False, with nothing visited, if the members have to be gone through one by one. */
  forEachRun(
    members: Members,
    order: ReadonlyMap<Handle, Handle> | undefined,
    visit: (run: Run) => void,
    warnings: Warnings,
  ): boolean {
    const { objects } = this.records;
    if (objects.dialect.version < R2000) return false;
    const runs = (this.runs ??= new Runs(objects, (handle) => this.traitsOf(objects.open(handle, true))));
    const listed = runs.listOf(members);
    // No object is in a block twice.
    if (!listed || listed.length > objects.map.handles.length) return false;
    const handles = order ? inDrawOrder(listed, (handle) => handle, order) : listed;
    if (!handles) return false;
    const walk = new Walk(objects, warnings);
    let viewports = 0;
    const decode = (handle: Handle, isChecked: boolean): Entity | undefined => {
      // An erased entity leaves a null handle.
      const object = handle === 0 ? undefined : walk.open(handle, isChecked);
      return object && this.tryDecode(object, walk, object.name === 'VIEWPORT' && viewports++ === 0);
    };
    this.walking(warnings, () => runs.forEach(handles, decode, visit));
    return true;
  }

  private walking(warnings: Warnings, walk: () => void): void {
    try {
      walk();
    } catch (error) {
      warnings.recover(error, 'bad-object', 'a list of entities');
    }
    this.records.reportFailures(warnings);
  }

  private tryDecode(object: DwgObject, walk: Walk, firstViewport: boolean): Entity | undefined {
    try {
      const entity = this.decode(object, this.traitsOf(object), walk, firstViewport);
      object.checkEnd();
      return entity;
    } catch (error) {
      // Its layout may be one that we do not know, and then its stored picture will do.
      if (object.hasProxyGraphics() && isDamage(error)) return unknown(object, this.traitsOf(object), object.name);
      walk.warnings.recover(error, 'bad-entity', object.name);
      return undefined;
    }
  }

  private decode(object: DwgObject, traits: Traits, walk: Walk, firstViewport: boolean): Entity | undefined {
    const { name, handle } = object;
    const read = READERS.get(name);
    if (read) return this.annotated(read(object, traits, this.records.nameOf), object);
    switch (name) {
      case 'INSERT':
      case 'MINSERT':
        return this.readInsert(object, traits, walk);
      case 'ACAD_TABLE':
        return {
          ...readInsert(object, traits, this.database).insert,
          type: 'ACAD_TABLE',
          proxyGraphics: () => object.proxyGraphics(),
        };
      case 'POLYLINE_2D':
      case 'POLYLINE_3D':
      case 'POLYLINE_MESH':
      case 'POLYLINE_PFACE':
        return readPolyline(object, traits, walk);
      case 'VIEWPORT':
        return readViewport(
          this.transcribe(object, copyViewport),
          handle,
          traits,
          this.database,
          this.isOverall(handle) ?? firstViewport,
        );
      case 'BLOCK':
      case 'ENDBLK':
      case 'SEQEND':
        return undefined;
    }
    const rare = RARE_ENTITIES.get(name);
    if (rare) return this.readRare(object, traits, rare);
    if (ACIS_TYPES.includes(name)) return readAcis(object, traits, this.records);
    const proxied = name === 'ACAD_PROXY_ENTITY' ? this.records.objects.classes[object.BL()]?.name : undefined;
    if (proxied !== undefined) skipProxyHead(object);
    return { ...unknown(object, traits, proxied ?? name), base: this.readBase(object, traits, walk, proxied ?? name) };
  }

  /**
   * A DWG does not say what a class derives from, but the data of the base class comes first. So an entity that reads
   * as a sound reference to a block is one.
   */
  private readBase(object: DwgObject, traits: Traits, walk: Walk, name: string): Entity | undefined {
    const { objects } = this.records;
    const copy = objects.open(object.handle);
    copy.position = object.position;
    const { position } = copy.handles;
    if (position + 8 > copy.handles.end || objects.typeOf(copy.reference()) !== 'BLOCK_RECORD') return undefined;
    copy.handles.position = position;
    try {
      const { insert, attributes } = readInsert(copy, traits, this.database);
      copy.checkEnd();
      if (!isSound(insert)) return undefined;
      const viewport = VIEW_REFERENCES.includes(name) ? copy.reference() : 0;
      return {
        ...this.withMembers(insert, attributes, copy, walk),
        viewport: objects.typeOf(viewport) === 'VIEWPORT' ? viewport : 0,
      };
    } catch (error) {
      rethrowUnlessDamage(error);
      return undefined;
    }
  }

  private readRare(object: DwgObject, traits: Traits, { copy, build }: RareEntity): Entity {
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

  private readInsert(object: DwgObject, traits: Traits, walk: Walk): Entity {
    const { insert, attributes } = readInsert(object, traits, this.database);
    return this.withMembers(insert, attributes, object, walk);
  }

  private withMembers(insert: Insert, members: Members, object: DwgObject, walk: Walk): Insert {
    if (!members) return this.annotated(insert, object);
    const attributes: Attribute[] = [];
    walk.forEach(members, object.handle, (member) => {
      const attribute = member.name === 'ATTRIB' ? this.tryDecode(member, walk, false) : undefined;
      if (attribute?.type === 'ATTRIB') attributes.push(attribute);
    });
    return withAttributes(this.annotated(insert, object), attributes);
  }

  private annotated<E extends Entity>(entity: E, object: DwgObject): E {
    if (object.dictionary === 0) return entity;
    entity = withLayoutField(withFullText(entity, object.dictionary, this.database), object.dictionary, this.database);
    return withVariants(entity, extendedDataOf(object, this.records.nameOf), object.dictionary, this.database);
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

  private traitsOf(object: DwgObject): Traits {
    const { wanted, records } = this;
    if (object.layer !== this.layer) wanted.layer = records.nameOf((this.layer = object.layer)) || '0';
    wanted.color =
      object.bookColor === 0
        ? object.color
        : (records.find(object.bookColor)?.color(62, 420, object.color) ?? object.color);
    wanted.linetype =
      object.linetypeSource === Source.Handle
        ? records.nameOf(object.linetype) || 'ByLayer'
        : LINETYPES[object.linetypeSource];
    wanted.linetypeScale = object.linetypeScale || 1;
    wanted.lineweight =
      object.version < R2000 ? savedLineweight(extendedDataOf(object, records.nameOf)) : object.lineweight;
    wanted.opacity = object.opacity;
    wanted.invisible = object.invisible;
    wanted.link = linkOf(object, records.nameOf);
    if (this.database.namedPlotStyles) {
      wanted.plotStyle =
        object.plotStyleSource === Source.ByBlock ? 'ByBlock' : this.database.plotStyleName(object.plotStyle);
    }
    return this.pool.share(wanted);
  }
}
