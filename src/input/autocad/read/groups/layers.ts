import { type Color, COLOR_BY_BLOCK, COLOR_BY_LAYER } from '../../../../scene/aci.js';
import type { Layer } from '../../model/tables.js';
import { type Handle, LINEWEIGHT_DEFAULT } from '../../model/traits.js';
import { opacityOf, packedColor, trueColor } from '../traits.js';
import type { Database } from './database.js';
import type { Groups } from './groups.js';
import { withSavedProperties } from './round-trip.js';

const OPAQUE = 255;
const FOREGROUND = 7;

/** A layer with its fields as the file stores them. */
export interface StoredLayer extends Omit<Layer, 'opacity' | 'plotStyle'> {
  readonly plotStyle: Handle;
  readonly dictionary: Handle;
  /** Any groups that hold its extended data. */
  readonly data: Groups;
}

export function readLayer(record: Groups, database: Database): Layer {
  const stored = {
    name: record.string(2, '0'),
    color: record.color(62, 420, FOREGROUND),
    linetype: record.string(6, 'Continuous'),
    lineweight: record.number(370, LINEWEIGHT_DEFAULT),
    off: record.number(62) < 0,
    frozen: record.flag(70, 1),
    plots: record.number(290, 1) !== 0,
    plotStyle: record.handle(390),
    dictionary: record.extensionDictionary(),
    data: record,
  };
  return layerOf(stored, database);
}

export function layerOf(stored: StoredLayer, database: Database): Layer {
  const layer = {
    name: stored.name,
    color: ownColor(stored.color),
    linetype: stored.linetype,
    lineweight: ownLineweight(stored.lineweight),
    opacity: ownOpacity(stored.data.extendedData('ACCMTRANSPARENCY')?.number(1071) ?? 0),
    off: stored.off,
    frozen: stored.frozen,
    plots: stored.plots,
    plotStyle: database.plotStyleName(stored.plotStyle),
  };
  return database.version < 'AC1018' ? withSavedProperties(layer, stored.dictionary, database) : layer;
}

// A layer has nothing to inherit from, whatever the file says.
const ownColor = (color: Color | undefined): Color =>
  color === undefined || color === COLOR_BY_BLOCK || color === COLOR_BY_LAYER ? FOREGROUND : color;
const ownLineweight = (lineweight: number): number => (lineweight < 0 ? LINEWEIGHT_DEFAULT : lineweight);
const ownOpacity = (transparency: number): number => (opacityOf(transparency) < 0 ? OPAQUE : opacityOf(transparency));

/** The XRECORDs of a layer's extension dictionary, each with a run of pairs for each viewport [335]. */
const OVERRIDES: Record<string, (groups: Groups, database: Database) => Partial<Layer>> = {
  ADSK_XREC_LAYER_COLOR_OVR: (groups) => {
    const color = groups.number(420);
    return { color: ownColor(color >>> 24 ? packedColor(color) : trueColor(color)) };
  },
  ADSK_XREC_LAYER_LINETYPE_OVR: (groups, database) => ({
    linetype: database.nameOf(groups.handle(343)) || 'Continuous',
  }),
  ADSK_XREC_LAYER_LINEWT_OVR: (groups) => ({ lineweight: ownLineweight(groups.number(91)) }),
  ADSK_XREC_LAYER_ALPHA_OVR: (groups) => ({ opacity: ownOpacity(groups.number(440)) }),
  ADSK_XREC_LAYER_PLOTSTYLE_OVR: (groups, database) => ({ plotStyle: database.plotStyleName(groups.handle(344)) }),
};

/** For each viewport's handle, the layers that it overrides. */
export function readLayerOverrides(database: Database): Map<Handle, Layer[]> {
  const byViewport = new Map<Handle, Layer[]>();
  for (const entry of database.tables.layerDictionaries()) {
    const changed = new Map<Handle, Layer>();
    for (const [name, read] of Object.entries(OVERRIDES)) {
      for (const groups of database.lookUp(entry.dictionary, name)?.split(335) ?? []) {
        const viewport = groups.handle(335);
        const layer = changed.get(viewport) ?? entry.layer();
        if (layer) changed.set(viewport, { ...layer, ...read(groups, database) });
      }
    }
    for (const [viewport, layer] of changed) {
      if (!byViewport.get(viewport)?.push(layer)) byViewport.set(viewport, [layer]);
    }
  }
  return byViewport;
}
