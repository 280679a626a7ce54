import type { Color } from '../../../scene/aci.js';

export interface Layer {
  readonly name: string;
  readonly color: Color;
  readonly linetype: string;
  /** Hundredths of a millimetre, or `LINEWEIGHT_DEFAULT`. */
  readonly lineweight: number;
  /** 0 (clear) to 255 (opaque). */
  readonly opacity: number;
  readonly off: boolean;
  readonly frozen: boolean;
  readonly plots: boolean;
  /** Undefined where plot styles go by colour. */
  readonly plotStyle?: string;
}
