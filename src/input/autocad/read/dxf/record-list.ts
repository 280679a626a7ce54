/** The records of a DXF: for each, its first pair, the scanner's flags and its type. */
import {
  RECORD_DAMAGED,
  RECORD_FLAG_BITS,
  RECORD_PAPER_SPACE,
  StoredType,
} from '../../../../kernel/drawing/entity-layout.js';
import type { ScannedPairs } from '../../../../kernel/scan.js';
import { RARE_READERS } from '../groups/entities.js';
import { Groups } from '../groups/groups.js';
import { DECODED_TYPES } from '../records/types.js';
import { usualName } from '../synonyms.js';
import type { FilePairs } from './pairs.js';

export const DIVIDERS = ['SECTION', 'ENDSEC', 'EOF'];
/** The records that are no entities, and that a picture depends on. */
const STRUCTURE: ReadonlySet<string> = new Set([
  ...DIVIDERS,
  ...['BLOCK', 'ENDBLK', 'TABLE', 'ENDTAB', 'LAYER', 'LTYPE', 'STYLE', 'DIMSTYLE', 'BLOCK_RECORD', 'VIEW', 'VPORT'],
  ...['APPID', 'UCS', 'DICTIONARY', 'LAYOUT', 'IMAGEDEF', 'MLINESTYLE', 'MLEADERSTYLE', 'VISUALSTYLE'],
  ...['DGNDEFINITION', 'DWFDEFINITION', 'PDFDEFINITION'],
]);
const OWN_TYPES: ReadonlyMap<string, StoredType> = new Map([
  ['DIMENSION', StoredType.LinearDimension],
  ['POLYLINE', StoredType.Polyline2d],
  ['VERTEX', StoredType.Vertex2d],
]);

export function storedTypeOf(type: string): StoredType {
  if (STRUCTURE.has(type)) return StoredType.Structure;
  return (
    OWN_TYPES.get(type) ?? DECODED_TYPES.get(type) ?? (RARE_READERS.has(type) ? StoredType.Rare : StoredType.Custom)
  );
}

export class RecordList {
  readonly count: number;
  /** These two are replaced whenever the kernel's memory moves. */
  private entries!: Uint32Array;
  private types!: Uint8Array;

  constructor(
    readonly pairs: FilePairs,
    { records, recordCount }: ScannedPairs,
  ) {
    const { kernel } = pairs;
    this.count = recordCount;
    kernel.watch(() => (this.entries = kernel.viewAt(Uint32Array, records, recordCount)));
    kernel.reader.typeOfRecord = (record) => storedTypeOf(usualName(this.type(record)));
    const types = kernel.calls.setRecords(records, recordCount) >>> 0;
    kernel.watch(() => (this.types = kernel.viewAt(Uint8Array, types, recordCount)));
  }

  start(record: number): number {
    return record < this.count ? this.entries[record] >>> RECORD_FLAG_BITS : this.pairs.codes.length;
  }

  isDamaged(record: number): boolean {
    return (this.entries[record] & RECORD_DAMAGED) !== 0;
  }

  /** Whether it says that it lies on a sheet. */
  isOnPaper(record: number): boolean {
    return (this.entries[record] & RECORD_PAPER_SPACE) !== 0;
  }

  /** The first record from `first` on that lies on a sheet, or else `end`. */
  nextOnPaper(first: number, end: number): number {
    return this.pairs.kernel.calls.nextOnPaper(first, end);
  }

  /** The first record from `first` on that is no entity and that a picture depends on, or else `end`. */
  nextStructure(first: number, end: number): number {
    const found = this.types.indexOf(StoredType.Structure, first);
    return found < 0 ? end : Math.min(found, end);
  }

  type(record: number): string {
    const type = this.pairs.string(this.start(record));
    // Types are in capitals but for the work of a few exporters, which the last letter betrays.
    return type.charCodeAt(type.length - 1) > 0x60 ? type.toUpperCase() : type;
  }

  groups(record: number): Groups {
    return new Groups(this.pairs, this.start(record), this.start(record + 1));
  }
}
