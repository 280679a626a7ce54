/** The tables and objects that entities refer to. Each is decoded when it is first needed. */
import type { DimensionStyle } from '../../model/dimension.js';
import type { AnnotationScale } from '../../model/plot.js';
import type { Layer } from '../../model/tables.js';
import type { Handle } from '../../model/traits.js';
import { headerDimensionStyle } from './dimension-style.js';
import { type Groups, NO_GROUPS } from './groups.js';
import { readLayerOverrides } from './layers.js';
import type { SymbolTables } from './symbol-tables.js';

export type RecordType = 'DIMSTYLE' | 'LAYER' | 'LAYOUT' | 'LTYPE' | 'MLINESTYLE' | 'STYLE' | 'VIEW' | 'VPORT';

/** What each format supplies. A record starts with its type [0], and is the same object each time it is found. */
export interface Records {
  /** Since R2013, an entity's ACIS data lies in a section of its own. */
  storedData?(entity: Handle): Uint8Array | undefined;
  /** The entry of a dictionary, or 0, without reading all the others. Undefined if the dictionary is damaged. */
  entryOf?(dictionary: Handle, capitals: string): Handle | undefined;
  /** A header variable, such as `$LTSCALE`. */
  variable(name: string): Groups | undefined;
  all(type: RecordType): readonly Groups[];
  find(handle: Handle): Groups | undefined;
  /** Of a table record; empty if there is none. */
  nameOf(handle: Handle): string;
  /** The dictionary of named objects. */
  root(): Groups | undefined;
}

export class Database {
  readonly tables: SymbolTables;
  readonly namedPlotStyles: boolean;
  private readonly dictionaries = new Map<Groups, ReadonlyMap<string, Handle>>();
  private readonly indexes = new Map<RecordType, ReadonlyMap<string, Groups>>();
  private readonly dimensionStyles = new Map<string, DimensionStyle>();
  private plotStyleNames: Map<Handle, string> | undefined = undefined;
  private overrides: ReadonlyMap<Handle, readonly Layer[]> | undefined = undefined;

  /** `version` is such as `AC1015`. */
  constructor(
    readonly records: Records,
    readonly version: string,
    tablesOf: (database: Database) => SymbolTables,
  ) {
    this.namedPlotStyles = this.variable('$PSTYLEMODE').number(290, 1) === 0;
    this.tables = tablesOf(this);
  }

  variable(name: string): Groups {
    return this.records.variable(name) ?? NO_GROUPS;
  }

  /** The entries of a dictionary, by their names in capitals. */
  entries(dictionary: Groups | undefined): ReadonlyMap<string, Handle> {
    if (!dictionary) return NO_ENTRIES;
    let entries = this.dictionaries.get(dictionary);
    if (!entries) this.dictionaries.set(dictionary, (entries = readEntries(dictionary, true)));
    return entries;
  }

  /** Follows names, given in capitals, down from a dictionary. */
  lookUp(dictionary: Handle, ...path: string[]): Groups | undefined {
    for (const name of path) dictionary = this.entryOf(dictionary, name);
    return this.find(dictionary);
  }

  namedObject(name: string, ...path: string[]): Groups | undefined {
    const root = this.variable('$NAMED_OBJECTS').handle(390);
    return this.lookUp(
      root === 0 ? (this.entries(this.records.root()).get(name) ?? 0) : this.entryOf(root, name),
      ...path,
    );
  }

  private entryOf(dictionary: Handle, name: string): Handle {
    if (dictionary === 0) return 0;
    return this.records.entryOf?.(dictionary, name) ?? this.entries(this.find(dictionary)).get(name) ?? 0;
  }

  find(handle: Handle): Groups | undefined {
    return handle === 0 ? undefined : this.records.find(handle);
  }

  named(type: RecordType, name: string): Groups | undefined {
    let byName = this.indexes.get(type);
    if (!byName) {
      byName = new Map(this.records.all(type).map((record) => [record.string(2).toUpperCase(), record]));
      this.indexes.set(type, byName);
    }
    return byName.get(name.toUpperCase());
  }

  nameOf(handle: Handle): string {
    return handle === 0 ? '' : this.records.nameOf(handle);
  }

  /** One of the system variables that are kept in a dictionary. */
  dictionaryVariable(name: string): string | undefined {
    return this.namedObject('ACDBVARIABLEDICTIONARY', name)?.string(1);
  }

  plotStyleName(handle: Handle): string | undefined {
    if (!this.namedPlotStyles) return undefined;
    this.plotStyleNames ??= new Map(
      Array.from(readEntries(this.namedObject('ACAD_PLOTSTYLENAME') ?? NO_GROUPS, false), ([name, key]) => [key, name]),
    );
    return this.plotStyleNames.get(handle);
  }

  /** The header's variables stand in for a style that is not defined. */
  dimensionStyle(name: string): DimensionStyle {
    let style = this.dimensionStyles.get(name);
    if (style) return style;
    style = this.tables.dimensionStyle(name) ?? (name ? this.dimensionStyle('') : headerDimensionStyle(this));
    this.dimensionStyles.set(name, style);
    return style;
  }

  scale(handle: Handle): AnnotationScale | undefined {
    const record = this.find(handle);
    const factor = record ? record.number(141) / record.number(140) : NaN;
    return record && factor > 0 && factor < Infinity ? { name: record.string(300), factor } : undefined;
  }

  layerOverrides(viewport: Handle): readonly Layer[] {
    return (this.overrides ??= readLayerOverrides(this)).get(viewport) ?? [];
  }
}

const NO_ENTRIES: ReadonlyMap<string, Handle> = new Map();

function readEntries({ pairs, start, end }: Groups, capitals: boolean): Map<string, Handle> {
  const entries = new Map<string, Handle>();
  for (let i = start; i + 1 < end; i++) {
    if (pairs.codes[i] !== 3) continue;
    const name = pairs.string(i);
    entries.set(capitals ? name.toUpperCase() : name, pairs.handle(i + 1));
  }
  return entries;
}
