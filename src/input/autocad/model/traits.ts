import { type Color, COLOR_BY_LAYER } from '../../../scene/aci.js';
import type { ScaleVariant } from './entities.js';

/** Special values of a lineweight and of an opacity. */
export const BY_LAYER = -1;
export const BY_BLOCK = -2;
export const LINEWEIGHT_DEFAULT = -3;

/**
 * The properties that every entity has. A reader gives entities that are alike the same object,
 * which lets the composer resolve it once.
 */
export interface Traits {
  readonly layer: string;
  readonly color: Color;
  /** A name from the linetype table, or `ByLayer` or `ByBlock` in any letter case. */
  readonly linetype: string;
  readonly linetypeScale: number;
  /** Hundredths of a millimetre on paper, or a special value. */
  readonly lineweight: number;
  /** 0 (clear) to 255 (opaque), `BY_LAYER` or `BY_BLOCK`. */
  readonly opacity: number;
  readonly invisible: boolean;
  /** A named plot style or `ByBlock`; undefined for ByLayer, and where plot styles go by colour. */
  readonly plotStyle?: string;
  /** Its hyperlink, if that is to the web or to a mail address. */
  readonly link?: string;
}

export const DEFAULT_TRAITS: Traits = {
  layer: '0',
  color: COLOR_BY_LAYER,
  linetype: 'ByLayer',
  linetypeScale: 1,
  lineweight: BY_LAYER,
  opacity: BY_LAYER,
  invisible: false,
  plotStyle: undefined,
  link: undefined,
};

/** An object's handle as a number; 0 if it has none. */
export type Handle = number;

export interface EntityBase {
  readonly handle: Handle;
  readonly traits: Traits;
  /** Present if the entity is annotative: one for each scale that it has. The entity itself is at its default scale. */
  readonly variants?: readonly ScaleVariant[];
  /** Of a text that has a field for the name of the layout. */
  readonly textOn?: (layout: string) => string;
}
