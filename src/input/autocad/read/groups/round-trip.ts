/** What a later AutoCAD keeps on the side when it saves as R14 or R2000, and restores when it opens the file. */
import type { Layer } from '../../model/tables.js';
import { BY_LAYER, type Handle } from '../../model/traits.js';
import { lineweightAt, packedColor } from '../traits.js';
import type { Database } from './database.js';
import type { Groups } from './groups.js';

export function savedLineweight(entity: Groups): number {
  const saved = entity.extendedData('ACAD')?.after(1000, 'RTLwPs');
  return saved ? lineweightAt(saved.number(1070) & 31) : BY_LAYER;
}

export function withSavedProperties(layer: Layer, dictionary: Handle, database: Database): Layer {
  const saved = database.lookUp(dictionary, 'ACAD_XREC_ROUNDTRIP');
  if (!saved) return layer;
  const lineweight = lineweightAt(saved.after(102, 'LINEWEIGHT')?.number(280) ?? 31);
  // The true colour holds only as long as the older program has not changed the index that stood in for it.
  const trueColor = saved.after(102, 'COLORACI')?.number(70) === layer.color && saved.after(102, 'COLORTRUE');
  return {
    ...layer,
    color: (trueColor && packedColor(trueColor.number(90))) || layer.color,
    lineweight: lineweight < 0 ? layer.lineweight : lineweight,
    plots: layer.plots && saved.after(102, 'PLOTBIT')?.number(280) !== 0,
  };
}
