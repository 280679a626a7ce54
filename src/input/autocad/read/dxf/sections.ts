/** Finds what is where among a DXF's records, without decoding them. */
import { WhiteprintError } from '../../../../base/errors.js';
import { Warnings } from '../../../../base/warnings.js';
import type { Handle } from '../../model/traits.js';
import type { Records, RecordType } from '../groups/database.js';
import { type Groups, variablesOf } from '../groups/groups.js';
import { DIVIDERS, type RecordList } from './record-list.js';

/** Record numbers, the last one excluded. */
export type Range = readonly [first: number, end: number];

/** Nothing is drawn on the layer that these records name. */
const WITHOUT_OWN_LAYER = ['BLOCK', 'VERTEX', 'SEQEND'];

export class Sections implements Records {
  readonly warnings = new Warnings();
  readonly entities: Range[] = [];
  /** Each starts with its BLOCK record. */
  readonly blocks: Range[] = [];
  /** Of the tables and objects. */
  private readonly byType = new Map<string, number[]>();
  private readonly decoded = new Map<number, Groups>();
  private variables = new Map<string, Groups>();
  private dataRecords: Map<Handle, Groups> | undefined = undefined;
  private byHandle: Map<Handle, number> | undefined = undefined;

  /** Throws if the file breaks off before its first entity. */
  constructor(readonly list: RecordList) {
    const { count } = list;
    // Entities outside any section count too: minimal writers leave the sections out.
    let section = '';
    let first = 0;
    let ended = false;
    let hasStrays = false;
    for (let record = -1; (record = list.nextStructure(record + 1, count)) < count;) {
      const type = list.type(record);
      // What follows the end counts only if it is a section, and the file has had no entities.
      if (ended && (type !== 'SECTION' || this.hasEntities())) break;
      if (!DIVIDERS.includes(type)) {
        hasStrays = true;
        continue;
      }
      if (!ended) this.addSection(section, first, record, hasStrays);
      section = type === 'SECTION' ? this.openSection(record) : '';
      first = record + 1;
      ended = type === 'EOF';
      hasStrays = false;
    }
    if (!ended) this.breakOff(section, first, count);
  }

  variable(name: string): Groups | undefined {
    return this.variables.get(name);
  }

  all(type: RecordType | 'BLOCK_RECORD' | 'CLASS'): Groups[] {
    return this.byType.get(type)?.map((record) => this.groups(record)) ?? [];
  }

  find(handle: Handle): Groups | undefined {
    const record = (this.byHandle ??= this.indexHandles()).get(handle);
    return record === undefined ? undefined : this.groups(record);
  }

  nameOf(handle: Handle): string {
    return this.find(handle)?.string(2) ?? '';
  }

  storedData(entity: Handle): Uint8Array | undefined {
    const { list } = this;
    this.dataRecords ??= new Map(
      (this.byType.get('ACDSRECORD') ?? [])
        .map((record) => list.groups(record))
        .flatMap((record) => {
          const data = record.after(2, 'ASM_Data');
          return data ? [[record.handle(320), data] as const] : [];
        }),
    );
    const record = this.dataRecords.get(entity);
    return record && list.pairs.bytes(record.findAll(310));
  }

  /** Of the entities in the model, on the sheets and in the blocks. */
  usedLayerNames(): Set<string> {
    const { list } = this;
    const names = new Set<string>();
    for (const [first, end] of [...this.entities, ...this.blocks]) {
      for (let record = first; record < end; record++) {
        if (list.isDamaged(record) || WITHOUT_OWN_LAYER.includes(list.type(record))) continue;
        names.add(list.groups(record).string(8, '0'));
      }
    }
    return names;
  }

  root(): Groups | undefined {
    const first = this.byType.get('DICTIONARY')?.[0];
    return first === undefined ? undefined : this.groups(first);
  }

  private groups(record: number): Groups {
    let groups = this.decoded.get(record);
    if (!groups) this.decoded.set(record, (groups = this.list.groups(record)));
    return groups;
  }

  private indexHandles(): Map<Handle, number> {
    const byHandle = new Map<Handle, number>();
    for (const [type, records] of this.byType) {
      const code = type === 'DIMSTYLE' ? 105 : 5;
      for (const record of records) byHandle.set(this.list.groups(record).handle(code), record);
    }
    return byHandle;
  }

  private openSection(record: number): string {
    const groups = this.list.groups(record);
    const name = groups.string(2, 'an unnamed').toUpperCase();
    if (name === 'HEADER') {
      this.variables = variablesOf(groups);
      if (this.list.isDamaged(record)) this.warnings.add('bad-object', 'the header');
    }
    return name;
  }

  private hasEntities(): boolean {
    return this.entities.some(([start, end]) => start < end);
  }

  /** `isMixed` says that it may have records that are no entities. */
  private addSection(name: string, first: number, end: number, isMixed = true): void {
    if (['TABLES', 'OBJECTS', 'CLASSES', 'ACDSDATA'].includes(name)) this.addObjects(first, end, name === 'TABLES');
    else if (name === 'BLOCKS' || (isMixed && (name === 'ENTITIES' || name === ''))) this.addMixed(first, end);
    else if (name === 'ENTITIES' || (name === '' && first < end)) this.entities.push([first, end]);
  }

  /** Blocks, table records and entities go where they belong, in whichever section a writer has put them. */
  private addMixed(first: number, end: number): void {
    const { list } = this;
    let start = first;
    let inBlock = false;
    for (let record = first; record <= end; record++) {
      record = list.nextStructure(record, end);
      const type = record < end ? list.type(record) : 'ENDBLK';
      const isBracket = type === 'BLOCK' || type === 'ENDBLK';
      if (!isBracket && inBlock) continue;
      if (inBlock) this.blocks.push([start - 1, record]);
      else if (start < record) this.entities.push([start, record]);
      if (!isBracket) this.addObjects(record, record + 1, true);
      inBlock = type === 'BLOCK';
      start = record + 1;
      if (inBlock && list.isDamaged(record)) this.warnings.add('bad-object', 'a BLOCK record');
    }
  }

  private addObjects(first: number, end: number, isTables: boolean): void {
    for (let record = first; record < end; record++) {
      const type = this.list.type(record);
      if (!this.byType.get(type)?.push(record)) this.byType.set(type, [record]);
      // Most objects are other programs' business.
      if (this.list.isDamaged(record) && (isTables || type === 'LAYOUT')) {
        this.warnings.add('bad-object', `a ${type} record`);
      }
    }
  }

  /** There is no EOF. That alone is harmless, but an open section means that the file was cut short. */
  private breakOff(section: string, first: number, count: number): void {
    if (section === '' && this.entities.length > 0 && count - first <= 1) return;
    // The last record is incomplete.
    this.addSection(section, first, Math.max(first, count - 1));
    const place = section ? `the ${section} section` : 'its middle';
    if (this.hasEntities()) this.warnings.add('truncated-file', place);
    else throw new WhiteprintError('truncated-file', `the file ends early, in ${place}, before any entity`);
  }
}
