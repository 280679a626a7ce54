/** Sorts a DXF's entities into the model, the sheets and the other blocks. */
import { ORIGIN, type Vec3 } from '../../../../base/geometry/vector.js';
import { Table } from '../../../../base/table.js';
import type { Handle } from '../../model/traits.js';
import type { EntityReader } from '../entity-reader.js';
import type { Database } from '../groups/database.js';
import type { Blocks } from '../groups/drawing.js';
import { StoredBlock } from '../stored-block.js';
import { DxfEntityReader } from './entities.js';
import type { RecordList } from './record-list.js';
import type { Range, Sections } from './sections.js';

// The flags of a BLOCK.
const XREF = 4;
const OVERLAY = 8;

class DxfBlock extends StoredBlock {
  base: Vec3 = ORIGIN;
  xref: string | undefined = undefined;
  overlay = false;
  ranges: Range[] = [];
  /** Of its block record. */
  dictionary: Handle = 0;
  private defined: number | undefined = undefined;

  constructor(
    readonly name: string,
    reader: EntityReader,
    private readonly database: Database,
    /** Those that the kernel knows, by their numbers. */
    private readonly byNumber: DxfBlock[],
  ) {
    super(reader);
  }

  get number(): number {
    return (this.defined ??= this.define());
  }

  private define(): number {
    const { database, dictionary } = this;
    const { calls } = this.reader.kernel;
    const { x, y, z } = this.base;
    const order = dictionary === 0 ? undefined : database.lookUp(dictionary, 'ACAD_SORTENTS');
    const number = calls.defineBlock(x, y, z, this.xref !== undefined, order?.start ?? 0, order?.end ?? 0);
    for (const [first, end] of this.ranges) calls.addRange(first, end);
    this.byNumber[number] = this;
    return number;
  }
}

export function readBlocks(sections: Sections, database: Database): Blocks {
  const { list } = sections;
  const reader = new DxfEntityReader(sections, database);
  const table = new Table<DxfBlock>();
  const defined: DxfBlock[] = [];
  reader.blockAt = (number) => defined[number];
  reader.kernel.reader.blockNamed = (pair) => table.get(list.pairs.string(pair))?.number ?? -1;
  const named = (stored: string): DxfBlock => {
    // Until R12, the names of the two spaces start with a dollar sign.
    const name = stored[0] === '$' ? stored.replace(/^\$(?=(?:model|paper)_space$)/i, '*') : stored;
    let block = table.get(name);
    if (!block) table.add((block = new DxfBlock(name, reader, database, defined)));
    return block;
  };
  const model = named('*Model_Space');
  const paper = named('*Paper_Space');

  const byHandle = new Map<Handle, DxfBlock>();
  for (const [record, end] of sections.blocks) {
    const groups = list.groups(record);
    const block = named(groups.string(2) || groups.string(3));
    block.base = groups.point(10);
    block.xref = groups.flag(70, XREF | OVERLAY) ? groups.string(1) : undefined;
    block.overlay = groups.flag(70, OVERLAY);
    block.ranges = [[record + 1, end]];
    byHandle.set(groups.owner(), block);
  }
  for (const record of sections.all('BLOCK_RECORD')) {
    // The record of an anonymous block may lack the number that its BLOCK has.
    const block = table.get(record.string(2)) ?? byHandle.get(record.handle(5));
    if (!block) continue;
    block.dictionary = record.extensionDictionary();
    byHandle.set(record.handle(5), block);
  }
  byHandle.delete(0);

  const sheetOf = (record: number): DxfBlock => {
    const owner = byHandle.get(list.groups(record).owner());
    return owner && /^\*paper_space/i.test(owner.name) ? owner : paper;
  };
  for (const range of sections.entities) distribute(list, range, model, sheetOf);
  const hasPaper = paper.ranges.some(([first, end]) => first < end);
  const isSheet = hasPaper || sections.all('LAYOUT').length > 0;
  return { table, model, paper: isSheet ? paper : undefined, find: (handle) => byHandle.get(handle) };
}

/** The ENTITIES section mixes the model with the active sheet, and for some writers with all sheets. */
function distribute(
  list: RecordList,
  [first, end]: Range,
  model: DxfBlock,
  sheetOf: (record: number) => DxfBlock,
): void {
  let owner = model;
  let start = first;
  for (let record = first; record < end; record++) {
    if (owner === model && (record = list.nextOnPaper(record, end)) === end) break;
    // These stay with the entity that they follow, whatever they say.
    const type = list.type(record);
    if (type === 'VERTEX' || type === 'ATTRIB' || type === 'SEQEND') continue;
    const next = list.isOnPaper(record) ? sheetOf(record) : model;
    if (next === owner) continue;
    owner.ranges.push([start, record]);
    owner = next;
    start = record;
  }
  owner.ranges.push([start, end]);
}
