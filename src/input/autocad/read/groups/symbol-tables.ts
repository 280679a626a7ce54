/** The tables that entities name. A drawing uses few of their records, so none is decoded until it is asked for. */
import type { Linetype } from '../../../../assets/definitions/linetype.js';
import type { TextStyle } from '../../../../assets/fonts/text-style.js';
import { LazyTable, type Table } from '../../../../base/table.js';
import type { DimensionStyle } from '../../model/dimension.js';
import type { View } from '../../model/plot.js';
import type { Layer } from '../../model/tables.js';
import type { Handle } from '../../model/traits.js';
import type { Database } from './database.js';
import { readDimensionStyle } from './dimension-style.js';
import { readLayer } from './layers.js';
import { isShapeFile, readLinetype, readTextStyle, readTiledView, readView } from './tables.js';

export interface SymbolTables {
  readonly layers: Table<Layer>;
  readonly linetypes: Table<Linetype>;
  readonly textStyles: Table<TextStyle>;
  /** The files of the STYLE records that name shape files. */
  shapeFiles(): readonly string[];
  styleWithHandle(handle: Handle): TextStyle | undefined;
  readonly views: Table<View>;
  /** The view that the model tab was saved with. */
  activeView(): View | undefined;
  dimensionStyle(name: string): DimensionStyle | undefined;
  /** The layers that have an extension dictionary. A layer is undefined if it is damaged. */
  layerDictionaries(): { readonly layer: () => Layer | undefined; readonly dictionary: Handle }[];
}

export function isActiveView(name: string): boolean {
  return name.toUpperCase() === '*ACTIVE';
}

/** A DXF has them as groups. */
export function tablesOfGroups(database: Database): SymbolTables {
  const { records } = database;
  return {
    layers: new LazyTable(() => records.all('LAYER').map((record) => readLayer(record, database))),
    linetypes: new LazyTable(() => records.all('LTYPE').map((record) => readLinetype(record, database))),
    // Some writers set the shape flag on a text style; a true shape record has no name.
    textStyles: new LazyTable(() =>
      records
        .all('STYLE')
        .map(readTextStyle)
        .filter(({ name }) => name !== ''),
    ),
    shapeFiles: () =>
      records
        .all('STYLE')
        .filter(isShapeFile)
        .map((record) => record.string(3)),
    styleWithHandle(handle) {
      const record = database.find(handle);
      return record && readTextStyle(record);
    },
    views: new LazyTable(() => records.all('VIEW').map((record) => readView(record, database))),
    activeView() {
      const record = records.all('VPORT').find((other) => isActiveView(other.string(2)));
      return record && readTiledView(record, database);
    },
    dimensionStyle(name) {
      const record = database.named('DIMSTYLE', name);
      return record && readDimensionStyle(record, database);
    },
    layerDictionaries: () =>
      records
        .all('LAYER')
        .filter((record) => record.extensionDictionary() !== 0)
        .map((record) => ({ layer: () => readLayer(record, database), dictionary: record.extensionDictionary() })),
  };
}
