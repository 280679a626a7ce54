/** The start of all table records, and the records of views. */
import { R2000, R2007 } from '../../../../kernel/drawing/dwg-layout.js';
import type { View } from '../../model/plot.js';
import type { Handle } from '../../model/traits.js';
import { Database } from '../groups/database.js';
import { shadeOfView } from '../groups/shade.js';
import { directionOrUp, lensLength } from '../groups/tables.js';
import type { DwgObject } from './object.js';

/** Reads what all table records start with, and returns the name. */
export function readEntryName(record: DwgObject): string {
  const name = record.TV();
  // Whether it comes from an external reference, and from which.
  if (record.version < R2007) record.B();
  record.BS();
  if (record.version < R2007) record.B();
  record.reference();
  return name;
}

/** The fields that a VIEW and a VPORT both start with. */
function readSight(from: DwgObject): Omit<View, 'name' | 'shade' | 'paper'> & { renderMode: number } {
  const height = from.BD();
  const width = from.BD();
  const center = from.RD2();
  const target = from.BD3();
  const direction = from.BD3();
  const twist = from.BD();
  const lens = from.BD();
  // The front and the back clipping plane.
  from.doubles(2);
  const isPerspective = from.B();
  // The other three bits of the view mode.
  from.position += 3;
  const renderMode = from.version >= R2000 ? from.RC() : 0;
  return {
    width,
    height,
    center,
    target,
    direction: directionOrUp(direction),
    twist,
    lensLength: isPerspective ? lensLength(lens) : 0,
    renderMode,
  };
}

function readVisualStyle(from: DwgObject): Handle {
  if (from.version < R2007) return 0;
  // The background.
  from.reference();
  return from.reference();
}

/** VIEW, section 20.4.60 of the specification. */
export function readView(from: DwgObject, name: string, database: Database): View {
  const { renderMode, ...sight } = readSight(from);
  if (from.version >= R2007) {
    // The default lights, the brightness, the contrast and the ambient colour.
    from.B();
    from.RC();
    from.doubles(2);
    from.CMC();
  }
  const paper = from.B();
  return { name, ...sight, shade: shadeOfView(readVisualStyle(from), renderMode, database), paper };
}

/** VPORT, section 20.4.64. */
export function readTiledView(from: DwgObject, name: string, database: Database): View {
  const { renderMode, ...sight } = readSight(from);
  return {
    name,
    ...sight,
    shade: shadeOfView(readVisualStyle(from), renderMode, database),
    paper: false,
  };
}
