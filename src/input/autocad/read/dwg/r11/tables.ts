/** The header variables and tables of R11 and R12, all at fixed offsets. */
import type { Copier, Field } from './fields.js';

const VARIABLES: readonly (readonly [name: string, offset: number, Field])[] = [
  ['$INSBASE', 0x5e, ['xyz', 10]],
  ['$EXTMIN', 0x78, ['xyz', 10]],
  ['$EXTMAX', 0x90, ['xyz', 10]],
  ['$LIMMIN', 0xa8, ['xy', 10]],
  ['$LIMMAX', 0xb8, ['xy', 10]],
  ['$FILLMODE', 0x12c, ['short', 70]],
  ['$LTSCALE', 0x132, ['double', 40]],
  ['$ATTMODE', 0x192, ['short', 70]],
  ['$PDMODE', 0x35d, ['short', 70]],
  ['$PDSIZE', 0x35f, ['double', 40]],
  ['$TILEMODE', 0x631, ['short', 70]],
  ['$PLIMMIN', 0x667, ['xy', 10]],
  ['$PLIMMAX', 0x677, ['xy', 10]],
  ['$VISRETAIN', 0x6bb, ['short', 70]],
];

export function copyVariables(out: Copier): void {
  for (const [name, offset, field] of VARIABLES) {
    out.add(9, name);
    out.seek(offset).copy(field);
  }
}

/** Where the header has each table's entry size, count, flags and address. */
const LOCATORS = { BLOCK: 0x2c, LAYER: 0x36, STYLE: 0x40, LTYPE: 0x4a, VIEW: 0x54, VPORT: 0x500, APPID: 0x512 };
type TableName = keyof typeof LOCATORS;

/** Entities refer to entries by their places. */
export type Tables = Readonly<Record<TableName, readonly Entry[]>>;

export interface Entry {
  readonly flags: number;
  readonly name: string;
  /** The offset of the fields after the name. */
  readonly fields: number;
}

const NAME_BYTES = 32;
/** The flags, the name and a count of uses. */
const HEAD_BYTES = 1 + NAME_BYTES + 2;
const ERASED = 0x80;

/** Entries that the file does not hold in full are left out; `onCut` hears of it. */
export function readTables(from: Copier, onCut: (table: string) => void): Tables {
  const read = (table: TableName): Entry[] => {
    const size = from.seek(LOCATORS[table]).unsignedShort();
    const count = from.unsignedShort();
    from.short();
    const start = from.long() >>> 0;
    const present = size > HEAD_BYTES ? Math.max(0, Math.min(count, Math.floor((from.file.length - start) / size))) : 0;
    if (present < count) onCut(table);
    return Array.from({ length: present }, (_, i) => ({
      flags: from.seek(start + i * size).byte(),
      name: from.characters(NAME_BYTES),
      fields: start + i * size + HEAD_BYTES,
    }));
  };
  return Object.fromEntries(Object.keys(LOCATORS).map((table) => [table, read(table as TableName)])) as Record<
    TableName,
    Entry[]
  >;
}

const BY_LAYER = 0x7fff;
const BY_BLOCK = 0x7ffe;

export function linetypeAt(index: number, tables: Tables): string {
  return index === BY_LAYER ? 'ByLayer' : index === BY_BLOCK ? 'ByBlock' : (tables.LTYPE[index]?.name ?? '');
}

/** Where a style's font lies among its fields. */
const FONT = 33;
const FONT_BYTES = 64;

/** Leaves the position as it is. */
export function fontAt(from: Copier, index: number, tables: Tables): string {
  const { at } = from;
  const style = tables.STYLE[index];
  const font = style ? from.seek(style.fields + FONT).characters(FONT_BYTES) : '';
  from.seek(at);
  return font;
}

const MAX_DASHES = 12;

const RECORDS: Partial<Record<TableName, (out: Copier, tables: Tables) => void>> = {
  LAYER(out, tables) {
    out.copy(['short', 62]);
    out.add(6, linetypeAt(out.short(), tables));
  },
  STYLE(out) {
    out.copy(['double', 40], ['double', 41], ['angle', 50], ['byte', 0], ['double', 0]);
    out.add(3, out.characters(FONT_BYTES));
    out.add(4, out.characters(FONT_BYTES));
  },
  LTYPE(out) {
    out.add(3, out.characters(48));
    out.byte();
    const count = Math.min(out.byte(), MAX_DASHES);
    out.double();
    for (let i = 0; i < count; i++) out.copy(['double', 49]);
  },
  VIEW(out) {
    out.copy(['double', 40], ['xy', 10], ['double', 41], ['xyz', 11], ['short', 0], ['xyz', 12], ['short', 71]);
    out.copy(['xyz', 0], ['angle', 50]);
  },
  VPORT(out) {
    out.copy(['xy', 0], ['xy', 0], ['xyz', 17], ['xyz', 16], ['angle', 51], ['double', 40], ['xy', 12], ['double', 41]);
    out.copy(['xyz', 0], ['short', 71]);
  },
};

export function copyTables(out: Copier, tables: Tables): void {
  for (const [table, copy] of Object.entries(RECORDS)) {
    for (const { flags, name, fields } of tables[table as TableName]) {
      if (flags & ERASED) continue;
      out.open(table);
      out.add(2, name);
      out.add(70, flags);
      out.attempt(() => copy(out.seek(fields), tables));
    }
  }
}
