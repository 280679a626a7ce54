/** A DWG's table of blocks. It has one for each dimension, so a block's header is not decoded until it is needed. */
import { ORIGIN, type Vec3 } from '../../../../base/geometry/vector.js';
import { Table } from '../../../../base/table.js';
import { Space } from '../../../../kernel/drawing/dwg-layout.js';
import { BlockHeader } from '../../../../kernel/drawing/entity-layout.js';
import type { Block } from '../../model/drawing.js';
import type { Handle } from '../../model/traits.js';
import type { EntityReader } from '../entity-reader.js';
import type { Database } from '../groups/database.js';
import type { Blocks } from '../groups/drawing.js';
import { StoredBlock } from '../stored-block.js';
import { DwgEntityReader } from './entities.js';
import type { DwgRecords } from './records.js';

interface Header {
  /** As it is stored. Anonymous blocks and further sheets lack their numbers. */
  readonly name: string;
  readonly base: Vec3;
  readonly xref: string | undefined;
  readonly overlay: boolean;
}

const DAMAGED_HEADER: Header = { name: '*U', base: ORIGIN, xref: undefined, overlay: false };
const ANONYMOUS = /^\*[A-Z]$/i;
const NUMBERED = /^\*[A-Z](\d+)$/i;

class DwgBlock extends StoredBlock {
  /** No other block has it. The table gives it. */
  uniqueName: string | undefined = undefined;
  private decoded: Header | undefined = undefined;

  constructor(
    reader: EntityReader,
    readonly number: number,
    private readonly table: BlockTable,
  ) {
    super(reader);
  }

  get header(): Header {
    return (this.decoded ??= this.decodeHeader());
  }

  get name(): string {
    return this.uniqueName ?? this.table.nameOf(this);
  }

  get base(): Vec3 {
    return this.header.base;
  }

  get xref(): string | undefined {
    return this.header.xref;
  }

  get overlay(): boolean {
    return this.header.overlay;
  }

  /** The kernel warns of a damaged one when it lists the block's members. */
  private decodeHeader(): Header {
    const { kernel, record } = this.reader;
    if (!kernel.calls.decodeBlockHeader(this.number)) return DAMAGED_HEADER;
    return {
      name: record.string(BlockHeader.Name) || DAMAGED_HEADER.name,
      base: record.point(BlockHeader.Base),
      xref: record.flag(BlockHeader.IsXref) ? record.string(BlockHeader.Path) : undefined,
      overlay: record.flag(BlockHeader.IsOverlay),
    };
  }
}

/** A block's number is its place in the file's table. An anonymous one is named by that number. */
class BlockTable extends Table<Block> {
  private readonly blocks = new Map<number, DwgBlock>();
  private hasNames = false;

  constructor(
    private readonly reader: EntityReader,
    private readonly handles: readonly Handle[],
  ) {
    super();
    reader.blockAt = (number) => this.at(number);
    for (const handle of handles) reader.kernel.calls.addBlockRecord(handle);
  }

  withHandle(handle: Handle): DwgBlock | undefined {
    const number = this.reader.kernel.calls.blockWithHandle(handle);
    return number < 0 ? undefined : this.at(number);
  }

  /** The model or the first sheet. */
  addSpace(handle: Handle, space: Space, name: string): Block {
    const block = this.at(this.reader.kernel.calls.markSpace(handle, space));
    block.uniqueName = name;
    this.add(block);
    return block;
  }

  nameOf(block: DwgBlock): string {
    this.readNames();
    return block.uniqueName ?? this.name(block);
  }

  override get(name: string): Block | undefined {
    this.readNames();
    const known = super.get(name);
    if (known) return known;
    const block = this.withHandle(this.handles[Number(NUMBERED.exec(name)?.[1])] ?? 0);
    return block?.name.toUpperCase() === name.toUpperCase() ? block : undefined;
  }

  override list(): Block[] {
    const spaces = super.list().slice(0, 2);
    return [...new Set([...spaces, ...this.handles.flatMap((handle) => this.withHandle(handle) ?? [])])];
  }

  private at(number: number): DwgBlock {
    let block = this.blocks.get(number);
    if (!block) this.blocks.set(number, (block = new DwgBlock(this.reader, number, this)));
    return block;
  }

  /** Names all blocks that are not anonymous. */
  private readNames(): void {
    if (this.hasNames) return;
    this.hasNames = true;
    for (let number = -1; (number = this.reader.kernel.calls.nextNamedBlock(number + 1)) >= 0;)
      if (this.at(number).uniqueName === undefined) this.name(this.at(number));
  }

  private name(block: DwgBlock): string {
    let { name } = block.header;
    if (ANONYMOUS.test(name)) name += block.number;
    while (super.get(name)) name += block.number;
    block.uniqueName = name;
    this.add(block);
    return name;
  }
}

export function readBlocks(records: DwgRecords, database: Database): Blocks {
  const handles = records.tableEntries('BLOCK_RECORD');
  const [modelHandle, paperHandle] = findSpaces(handles, records);
  const table = new BlockTable(new DwgEntityReader(records, database), handles);
  const model = table.addSpace(modelHandle, Space.Model, '*Model_Space');
  const paper = table.addSpace(paperHandle, Space.Paper, '*Paper_Space');
  records.nameBlocksWith((handle) => table.withHandle(handle)?.name);
  return { table, model, paper, find: (handle) => table.withHandle(handle) };
}

/** They are the table's last two entries, unless the table had to be pieced together. */
function findSpaces(handles: readonly Handle[], records: DwgRecords): [model: Handle, paper: Handle] {
  const [model = 0, paper = 0] = handles.slice(-2);
  const isNamed = (handle: Handle, name: string): boolean => records.nameOf(handle).toUpperCase() === name;
  if (isNamed(model, '*MODEL_SPACE') || isNamed(paper, '*PAPER_SPACE')) return [model, paper];
  const named = (name: string): Handle => handles.find((handle) => isNamed(handle, name)) ?? 0;
  return [named('*MODEL_SPACE'), named('*PAPER_SPACE')];
}
