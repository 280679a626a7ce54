/** The layer, the colour, the linetype and the rest of a DWG's entity. */
import { ColorFlag, Head, R2000, R2004, Source } from '../../../../kernel/drawing/dwg-layout.js';
import type { Slots } from '../../../../kernel/drawing/slots.js';
import type { Color } from '../../../../scene/aci.js';
import { BY_LAYER, type Traits } from '../../model/traits.js';
import type { Database } from '../groups/database.js';
import { savedLineweight } from '../groups/round-trip.js';
import { indexedColor, lineweightAt, opacityOf, packedColor, TraitsPool, trueColor } from '../traits.js';
import { extendedDataOf, linkOf } from './extended-data.js';
import type { DwgObject } from './object.js';
import type { DwgRecords } from './records.js';

const LINETYPES = ['ByLayer', 'ByBlock', 'Continuous'];
const COLOR_INDEX_MASK = 0x1ff;

export class TraitsReader {
  private readonly pool = new TraitsPool();

  constructor(
    private readonly records: DwgRecords,
    private readonly database: Database,
  ) {}

  /** The entity must be the object that was opened last. */
  traitsOf(entity: DwgObject): Traits {
    const { records, database } = this;
    const { head } = records.objects;
    const { version } = entity;
    const colorFlags = version < R2004 ? 0 : head.number(Head.Color);
    const color = colorOf(head, version);
    const bookColor = colorFlags & ColorFlag.HasBookColor ? head.number(Head.OtherColor) : 0;
    const opacity = colorFlags & ColorFlag.HasTransparency ? opacityOf(head.number(Head.Transparency)) : BY_LAYER;
    const layer = head.number(Head.Layer);
    const linetypeSource = head.number(Head.LinetypeSource);
    const linetype = head.number(Head.Linetype);
    const linetypeScale = head.number(Head.LinetypeScale) || 1;
    const lineweight = lineweightAt(head.number(Head.Lineweight));
    const invisible = head.flag(Head.IsInvisible);
    const hasBlocksPlotStyle = head.number(Head.PlotStyleSource) === Source.ByBlock;
    const plotStyle = head.number(Head.PlotStyle);
    // Looking up a name opens another object, so all fields have been read by now.
    return this.pool.share({
      layer: records.nameOf(layer) || '0',
      color: database.find(bookColor)?.color(62, 420, color) ?? color,
      linetype: linetypeSource === Source.Handle ? records.nameOf(linetype) || 'ByLayer' : LINETYPES[linetypeSource],
      linetypeScale,
      lineweight: version < R2000 ? savedLineweight(extendedDataOf(entity, records.nameOf)) : lineweight,
      opacity,
      invisible,
      link: linkOf(entity, records.nameOf),
      plotStyle: database.namedPlotStyles && hasBlocksPlotStyle ? 'ByBlock' : database.plotStyleName(plotStyle),
    });
  }
}

function colorOf(head: Slots, version: number): Color {
  const stored = head.number(Head.Color);
  if (version < R2004) return indexedColor((stored << 16) >> 16);
  const indexed = indexedColor(stored & COLOR_INDEX_MASK);
  if (stored & ColorFlag.HasBookColor || !(stored & ColorFlag.HasRgb)) return indexed;
  const packed = head.number(Head.OtherColor);
  return packed >>> 24 ? (packedColor(packed) ?? indexed) : trueColor(packed);
}
