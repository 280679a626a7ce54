/** The cells of a table. Lengths are in drawing units. */
import type { Color } from '../../../scene/aci.js';

export interface TableGrid {
  readonly rowHeights: readonly number[];
  readonly columnWidths: readonly number[];
  /** Between a cell's edge and its content: across, and down. */
  readonly margins: readonly [number, number];
  /** The rows run upwards from the table's position. */
  readonly upwards: boolean;
  /** Row by row. */
  readonly cells: readonly TableCell[];
}

export interface TableCell {
  readonly columnSpan: number;
  readonly rowSpan: number;
  readonly text: string;
  readonly style: string;
  readonly height: number;
  /** As an MTEXT's attachment. */
  readonly alignment: number;
  readonly rotation: number;
  readonly color: Color;
  readonly fill: Color | undefined;
  /** The block that it holds in place of text; empty if it has none. */
  readonly block: string;
  readonly blockScale: number;
}
