/** A DWG's layers, text styles, linetypes, dimension styles and views. Entities refer to them by handle, so each record is decoded by itself. */
import type { Linetype } from '../../../../assets/definitions/linetype.js';
import type { TextStyle } from '../../../../assets/fonts/text-style.js';
import { LazyTable, type Table } from '../../../../base/table.js';
import { R2000, R2007 } from '../../../../kernel/drawing/dwg-layout.js';
import type { DimensionStyle } from '../../model/dimension.js';
import type { View } from '../../model/plot.js';
import type { Layer } from '../../model/tables.js';
import { type Handle, LINEWEIGHT_DEFAULT } from '../../model/traits.js';
import type { Database, RecordType } from '../groups/database.js';
import { layerOf } from '../groups/layers.js';
import { isActiveView, type SymbolTables } from '../groups/symbol-tables.js';
import { familyOf, MarkFlag, markOf } from '../groups/tables.js';
import { withCarets } from '../strings.js';
import { lineweightAt, packedColor } from '../traits.js';
import { Bits } from './bits.js';
import { readDimensionStyle } from './dimension-style.js';
import { extendedDataOf } from './extended-data.js';
import type { DwgObject } from './object.js';
import type { DwgRecords } from './records.js';
import { readCharacters } from './stream.js';
import { readEntryName, readTiledView, readView } from './tables.js';

/** The flags of a layer since R2000. The index of its lineweight lies above them. */
const enum LayerFlag {
  Frozen = 1,
  Off = 2,
  Plots = 16,
}
const LINEWEIGHT_SHIFT = 5;
/** The characters in the area that the texts of a linetype share. */
const TEXT_AREA = 256;

interface StyleRecord {
  readonly style: TextStyle;
  readonly isShapeFile: boolean;
}

/** The records of one type. One that is damaged is left out, and noted for a warning. */
class RecordTable<Entry> {
  private readonly decoded = new Map<Handle, Entry | undefined>();
  private list: Entry[] | undefined = undefined;

  constructor(
    private readonly records: DwgRecords,
    private readonly type: RecordType,
    private readonly decode: (record: DwgObject, name: string) => Entry,
  ) {}

  withHandle(handle: Handle): Entry | undefined {
    if (!this.decoded.has(handle))
      this.decoded.set(
        handle,
        this.records.attempt(handle, () => this.read(handle)),
      );
    return this.decoded.get(handle);
  }

  /** Undefined unless something that has been read refers to it. */
  withName(name: string): Entry | undefined {
    return this.withHandle(this.records.handleNamed(this.type, name) ?? 0);
  }

  all(): Entry[] {
    return (this.list ??= this.records.tableEntries(this.type).flatMap((handle) => this.withHandle(handle) ?? []));
  }

  byName<Named extends { readonly name: string }>(this: RecordTable<Named>): Table<Named> {
    return new LazyTable(
      () => this.all(),
      (name) => this.withName(name),
    );
  }

  private read(handle: Handle): Entry | undefined {
    const record = this.records.objects.open(handle);
    if (record.name !== this.type) return undefined;
    const entry = this.decode(record, readEntryName(record));
    record.checkEnd();
    return entry;
  }
}

export class DwgTables implements SymbolTables {
  readonly layers: Table<Layer>;
  readonly linetypes: Table<Linetype>;
  readonly textStyles: Table<TextStyle>;
  readonly views: Table<View>;
  private readonly dimensionStyles: Table<DimensionStyle>;
  private readonly tiledViews: RecordTable<View>;
  private readonly layerRecords: RecordTable<Layer>;
  private readonly styleRecords: RecordTable<StyleRecord>;

  constructor(
    private readonly records: DwgRecords,
    private readonly database: Database,
  ) {
    const layers = new RecordTable(records, 'LAYER', (record, name) => this.readLayer(record, name));
    const styles = new RecordTable(records, 'STYLE', (record, name) => this.readStyle(record, name));
    const linetypes = new RecordTable(records, 'LTYPE', (record, name) => this.readLinetype(record, name));
    this.layerRecords = layers;
    this.styleRecords = styles;
    this.layers = layers.byName();
    this.views = new RecordTable(records, 'VIEW', (record, name) => readView(record, name, database)).byName();
    this.tiledViews = new RecordTable(records, 'VPORT', (record, name) => readTiledView(record, name, database));
    this.dimensionStyles = new RecordTable(records, 'DIMSTYLE', (record, name) =>
      readDimensionStyle(record, name, database),
    ).byName();
    this.textStyles = new LazyTable(
      () => styles.all().flatMap(({ style }) => (style.name === '' ? [] : style)),
      (name) => styles.withName(name)?.style,
    );
    this.linetypes = linetypes.byName();
  }

  shapeFiles(): string[] {
    return this.styleRecords.all().flatMap(({ style, isShapeFile }) => (isShapeFile ? style.font : []));
  }

  styleWithHandle(handle: Handle): TextStyle | undefined {
    return this.styleRecords.withHandle(handle)?.style;
  }

  activeView(): View | undefined {
    return this.tiledViews.all().find(({ name }) => isActiveView(name));
  }

  dimensionStyle(name: string): DimensionStyle | undefined {
    return this.dimensionStyles.get(name);
  }

  layerDictionaries(): ReturnType<SymbolTables['layerDictionaries']> {
    const { records, layerRecords } = this;
    return records
      .tableEntries('LAYER')
      .map((handle) => ({
        layer: () => layerRecords.withHandle(handle),
        dictionary: records.objects.dictionaryOf(handle),
      }))
      .filter(({ dictionary }) => dictionary !== 0);
  }

  /** LAYER, section 20.4.54 of the specification. */
  private readLayer(from: DwgObject, name: string): Layer {
    const { nameOf } = this.records;
    const isOld = from.version < R2000;
    const flags = isOld ? readOldLayerFlags(from) : from.BS();
    const color = packedColor(from.CMC()) ?? 0;
    const plotStyle = isOld ? 0 : from.reference();
    // Its material.
    if (from.version >= R2007) from.reference();
    const stored = {
      name: name || '0',
      color,
      linetype: nameOf(from.reference()) || 'Continuous',
      lineweight: isOld ? LINEWEIGHT_DEFAULT : lineweightAt((flags >> LINEWEIGHT_SHIFT) & 31),
      off: (flags & LayerFlag.Off) !== 0,
      frozen: (flags & LayerFlag.Frozen) !== 0,
      plots: (flags & LayerFlag.Plots) !== 0,
      plotStyle,
      dictionary: from.dictionary,
      data: extendedDataOf(from, nameOf),
    };
    return layerOf(stored, this.database);
  }

  /** STYLE, which section 20.4.56 calls SHAPEFILE. The specification has the first two fields the other way round. */
  private readStyle(from: DwgObject, name: string): StyleRecord {
    const isShapeFile = from.B();
    const vertical = from.B();
    const height = from.BD();
    const widthFactor = from.BD() || 1;
    const oblique = from.BD();
    // Its mirroring, and the height that was used last.
    from.RC();
    from.BD();
    const font = from.TV();
    const bigFont = from.TV();
    const { family, bold, italic } = familyOf(extendedDataOf(from, this.records.nameOf));
    return {
      isShapeFile,
      style: { name, font, bigFont, family, bold, italic, vertical, height, widthFactor, oblique },
    };
  }

  /** LTYPE, section 20.4.58. */
  private readLinetype(from: DwgObject, name: string): Linetype {
    const description = from.TV();
    // Its period, and its alignment.
    from.BD();
    from.RC();
    const dashes = Array.from({ length: from.RC() }, () => ({
      length: from.BD(),
      shape: from.BS(),
      x: from.RD(),
      y: from.RD(),
      scale: from.BD(),
      rotation: from.BD(),
      flags: from.BS(),
      style: from.reference(),
    }));
    // The texts share one area, in which each one's shape number is its offset.
    const unitSize = from.version >= R2007 ? 2 : 1;
    const area = from.position;
    if (from.version < R2007 || dashes.some(({ flags }) => flags & MarkFlag.Text)) from.skipBytes(TEXT_AREA * unitSize);
    const textAt = (offset: number): string => {
      const bits = new Bits(from.source, area + 8 * offset, from.position);
      return withCarets(readCharacters(bits, Math.floor(TEXT_AREA - offset / unitSize), from.dialect));
    };
    const elements = dashes.map((dash) => {
      const text = dash.flags & MarkFlag.Text && dash.shape >= 0 ? textAt(dash.shape) : '';
      return { length: dash.length, mark: dash.flags ? markOf({ ...dash, text }, this.database) : undefined };
    });
    return { name, description, elements };
  }
}

/** Before R2000 each flag is a bit of its own, and every layer plots. */
function readOldLayerFlags(from: DwgObject): number {
  const isFrozen = from.B();
  const isOff = from.B();
  // Whether it is frozen in new viewports, and whether it is locked.
  from.BB();
  return (isFrozen ? LayerFlag.Frozen : 0) | (isOff ? LayerFlag.Off : 0) | LayerFlag.Plots;
}
