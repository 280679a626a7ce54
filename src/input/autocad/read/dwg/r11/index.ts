/**
 * DWG of R11 and R12, which the ODA specification does not cover. It is DXF in all but syntax, so it is copied into
 * DXF's records and read as those.
 */
import { CheckedView } from '../../../../../base/checked-view.js';
import { type Encoding, encodingOf, WESTERN } from '../../../../../base/code-pages.js';
import { WhiteprintError } from '../../../../../base/errors.js';
import { Warnings } from '../../../../../base/warnings.js';
import { DrawingKernel } from '../../../../../kernel/drawing/kernel.js';
import type { Drawing } from '../../../model/drawing.js';
import { drawingOf } from '../../dxf/index.js';
import { Sections } from '../../dxf/sections.js';
import { required } from '../container.js';
import { codePageAt } from '../version.js';
import { copyEntity, typeName } from './entities.js';
import { Copier } from './fields.js';
import { recordListOf } from './records.js';
import { copyTables, copyVariables, readTables, type Tables } from './tables.js';

const HEADER_BYTES = 0x6bd;
const CODE_PAGE = 0x3f9;
/** The offsets of the entities' start and end, the blocks' start and size, and the overflow area's start and size. */
const AREAS = 0x14;

// An address has its area in its top two bits.
const IN_BLOCKS = 0x40000000;
const IN_OVERFLOW = 0x80000000;
const OFFSET_MASK = 0x3fffffff;

const END_OF_BLOCK = 13;
/** Stands where an entity outgrew its place, and leads to the overflow area; another leads back. */
const JUMP = 18;
const ERASED = 0x80;
const MIN_ENTITY_BYTES = 8;

export function readR11(file: Uint8Array, override: Encoding | undefined): Drawing {
  const header = new CheckedView(required(file, 0, HEADER_BYTES, 'header is complete'));
  const codePage = codePageAt(header.getUint16(CODE_PAGE, true));
  const encoding = override ?? encodingOf(codePage) ?? encodingOf(WESTERN)!;
  const out = new Copier(file, encoding);
  const warnings = new Warnings();
  const tables = uniquelyNamed(readTables(out, (table) => warnings.add('bad-object', `the ${table} table`)));
  const [start, end, blocks, , overflow] = [0, 1, 2, 3, 4].map((i) => header.getUint32(AREAS + 4 * i, true));
  const walker = new Walker(out, tables, blocks, overflow, warnings);

  const section = (name: string, copy: () => void): void => {
    out.open('SECTION');
    out.add(2, name);
    copy();
    out.open('ENDSEC');
  };
  section('HEADER', () => copyVariables(out));
  section('TABLES', () => copyTables(out, tables));
  section('BLOCKS', () => walker.copyBlocks());
  section('ENTITIES', () => {
    const before = out.records.length;
    walker.copyEntities(start, end);
    if (end <= file.length) return;
    if (out.records.length === before) throw new WhiteprintError('truncated-file', 'the DWG ends before any entity');
    warnings.add('truncated-file', 'its entities');
  });
  out.open('EOF');

  return DrawingKernel.open(false, (kernel) => {
    const sections = new Sections(recordListOf(kernel, out));
    sections.warnings.addAll(warnings.list());
    return drawingOf(sections, { format: 'dwg', version: 'AC1009', codePage, encoding: encoding.name });
  });
}

/** Anonymous blocks are stored without their numbers. */
function uniquelyNamed(tables: Tables): Tables {
  const numbered = tables.BLOCK.map((entry, i) =>
    /^\*[A-Z]$/.test(entry.name) ? { ...entry, name: entry.name + i } : entry,
  );
  return { ...tables, BLOCK: numbered };
}

class Walker {
  /** No entity is reached twice in a sound file, so this ends any circle of jumps. */
  private readonly visited = new Set<number>();

  constructor(
    private readonly out: Copier,
    private readonly tables: Tables,
    private readonly blocks: number,
    private readonly overflow: number,
    private readonly warnings: Warnings,
  ) {}

  copyBlocks(): void {
    const { out } = this;
    for (const { name, flags, fields } of this.tables.BLOCK) {
      if (flags & ERASED || fields + 4 > out.file.length) continue;
      const address = out.seek(fields).long();
      const start = (address & IN_OVERFLOW ? this.overflow : this.blocks) + (address & OFFSET_MASK);
      this.copyEntities(start, -1, () => {
        out.add(2, name);
        out.add(70, flags);
      });
    }
  }

  /** Up to the offset `end`, or the end of a block. `addName` completes a BLOCK record. */
  copyEntities(start: number, end: number, addName?: () => void): void {
    const { out } = this;
    // The overflow area may start right at `end`.
    for (let at = start, overflowed = false; at !== end || overflowed;) {
      const size = at + MIN_ENTITY_BYTES <= out.file.length ? out.seek(at + 2).unsignedShort() : 0;
      if (size < MIN_ENTITY_BYTES || at + size > out.file.length || this.visited.has(at)) {
        this.warnings.add('bad-object', 'a list of entities');
        return;
      }
      this.visited.add(at);
      const type = out.file[at];
      if (type === JUMP) {
        const address = out.long();
        overflowed = (address & IN_OVERFLOW) !== 0;
        at = (address & IN_OVERFLOW ? this.overflow : address & IN_BLOCKS ? this.blocks : 0) + (address & OFFSET_MASK);
        continue;
      }
      if (type < ERASED) {
        const name = typeName(type);
        out.open(name);
        if (name === 'BLOCK') addName?.();
        out.attempt(() => copyEntity(out, at, at + size, this.tables));
      }
      if (type === END_OF_BLOCK && addName) return;
      at += size;
    }
  }
}
