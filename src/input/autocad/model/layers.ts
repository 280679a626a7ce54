/** A DXF need not define the layers that it uses. Those that its table lacks are made up here, as AutoCAD does. */
import { Table } from '../../../base/table.js';
import type { Drawing } from './drawing.js';
import type { Layer } from './tables.js';
import { LINEWEIGHT_DEFAULT } from './traits.js';

const FOREGROUND_INDEX = 7;

/** They are kept so that names that differ only in letter case give one layer, spelled as it was first met. */
const impliedLayers = new WeakMap<Table<Layer>, Table<Layer>>();

export function layerNamed({ layers }: Drawing, name: string): Layer {
  const defined = layers.get(name);
  if (defined) return defined;
  let implied = impliedLayers.get(layers);
  if (!implied) impliedLayers.set(layers, (implied = new Table()));
  if (!implied.get(name))
    implied.add({
      name,
      color: FOREGROUND_INDEX,
      linetype: '',
      lineweight: LINEWEIGHT_DEFAULT,
      opacity: 255,
      off: false,
      frozen: false,
      plots: true,
      plotStyle: undefined,
    });
  return implied.get(name)!;
}

/** The layers of the table, and then the others that entities lie on. This takes a pass over the file. */
export function allLayers(drawing: Drawing): Layer[] {
  const used = [...(drawing.usedLayerNames?.() ?? [])].map((name) => layerNamed(drawing, name));
  return [...new Set([...drawing.layers.list(), ...used])];
}
