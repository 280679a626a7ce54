import { ORIGIN, type Vec3 } from '../../../../base/geometry/vector.js';
import { Table } from '../../../../base/table.js';
import type { Warnings } from '../../../../base/warnings.js';
import type { Block } from '../../model/drawing.js';
import type { Entity } from '../../model/entities.js';
import type { Run } from '../../model/run.js';
import type { Handle } from '../../model/traits.js';
import type { Database } from '../groups/database.js';
import { type Blocks, readDrawOrder } from '../groups/drawing.js';
import { DAMAGED } from './bits.js';
import { EntityDecoder } from './entities.js';
import type { DwgObject } from './object.js';
import { MODEL_SPACE, PAPER_SPACE } from './objects.js';
import type { DwgRecords } from './records.js';
import { readEntryName } from './tables.js';
import { R2000, R2004 } from './version.js';
import { type Members, readMembers } from './walk.js';

interface BlockHeader {
  readonly name: string;
  readonly base: Vec3;
  readonly xref: string | undefined;
  readonly overlay: boolean;
  readonly dictionary: Handle;
  /** How many members it lists. */
  readonly count: number;
  /** The bit at which they are listed. */
  readonly membersStart: number;
}

function readBlockHeader(from: DwgObject): BlockHeader {
  if (from.name !== 'BLOCK_RECORD') throw DAMAGED;
  const name = readEntryName(from);
  // Whether it is anonymous, and whether it has attributes.
  from.BB();
  const attached = from.B();
  const overlay = from.B();
  const isXref = attached || overlay;
  if (from.version >= R2000) from.B();
  const count = from.version >= R2004 && !isXref ? from.handles.fits(from.BL(), 8) : 0;
  const base = from.BD3();
  const path = from.TV();
  // Its BLOCK entity.
  from.reference();
  from.checkEnd();
  return {
    name,
    base,
    xref: isXref ? path : undefined,
    overlay,
    dictionary: from.dictionary,
    count,
    membersStart: from.handles.position,
  };
}

/** A drawing has one for each dimension, and most of a large drawing's may never be drawn, so it holds little. */
class DwgBlock implements Block {
  readonly base: Vec3;
  readonly xref: string | undefined;
  readonly overlay: boolean;
  private order: ReadonlyMap<Handle, Handle> | undefined;

  /** `owner` is what its members call it. */
  constructor(
    readonly name: string,
    private readonly header: BlockHeader | undefined,
    private readonly handle: Handle,
    private readonly owner: Handle,
    private readonly readers: { records: DwgRecords; database: Database; decoder: EntityDecoder },
  ) {
    this.base = header?.base ?? ORIGIN;
    this.xref = header?.xref;
    this.overlay = header?.overlay ?? false;
  }

  drawOrder(): ReadonlyMap<Handle, Handle> | undefined {
    const dictionary = this.header?.dictionary;
    return dictionary ? (this.order ??= readDrawOrder(dictionary, this.readers.database)) : undefined;
  }

  forEachEntity(visit: (entity: Entity) => void, warnings: Warnings): void {
    this.readers.decoder.forEach(this.members(), this.owner, visit, warnings);
  }

  forEachRun(visit: (run: Run) => void, warnings: Warnings): boolean {
    return this.readers.decoder.forEachRun(this.members(), this.drawOrder(), visit, warnings);
  }

  private members(): Members {
    const { header, handle } = this;
    const { records } = this.readers;
    if (!header || header.xref !== undefined) return header && [];
    return records.attempt(handle, () => {
      const from = records.objects.open(handle, true);
      from.handles.position = header.membersStart;
      return readMembers(from, header.count);
    });
  }
}

export function readBlocks(records: DwgRecords, database: Database): Blocks {
  const decoder = new EntityDecoder(records, database);
  const table = new Table<Block>();
  const byHandle = new Map<Handle, Block>();

  const readers = { records, database, decoder };
  const add = (handle: Handle, name: string, header: BlockHeader | undefined, owner = handle): Block => {
    const block = new DwgBlock(name, header, handle, owner, readers);
    table.add(block);
    byHandle.set(handle, block);
    records.names.set(handle, name);
    return block;
  };
  const headerOf = (handle: Handle): BlockHeader | undefined =>
    records.attempt(handle, () => readBlockHeader(records.objects.open(handle)));

  const handles = records.tableEntries('BLOCK_RECORD');
  const [modelHandle, paperHandle] = findSpaces(handles, records);
  const model = add(modelHandle, '*Model_Space', headerOf(modelHandle), MODEL_SPACE);
  const paper = add(paperHandle, '*Paper_Space', headerOf(paperHandle), PAPER_SPACE);
  handles.forEach((handle, index) => {
    if (byHandle.has(handle) || !records.objects.has(handle)) return;
    const header = headerOf(handle);
    // Anonymous blocks and further sheets are stored without their numbers.
    let name = header?.name || '*U';
    if (/^\*[A-Z]$/i.test(name)) name += index;
    while (table.get(name)) name += index;
    add(handle, name, header);
  });
  return { table, model, paper, find: (handle) => byHandle.get(handle) };
}

/** They are the table's last two entries, unless the table had to be pieced together. */
function findSpaces(handles: readonly Handle[], records: DwgRecords): [model: Handle, paper: Handle] {
  const [model = 0, paper = 0] = handles.slice(-2);
  const isNamed = (handle: Handle, name: string): boolean => records.nameOf(handle).toUpperCase() === name;
  if (isNamed(model, '*MODEL_SPACE') || isNamed(paper, '*PAPER_SPACE')) return [model, paper];
  const named = (name: string): Handle => handles.find((handle) => isNamed(handle, name)) ?? 0;
  return [named('*MODEL_SPACE'), named('*PAPER_SPACE')];
}
