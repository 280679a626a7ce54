import type { TextStyle } from '../fonts/text-style.js';

export interface Linetype {
  readonly name: string;
  readonly description: string;
  /** Empty for a continuous line. */
  readonly elements: readonly LinetypeElement[];
}

export interface LinetypeElement {
  /** Positive is a dash, negative a gap, zero a dot. */
  readonly length: number;
  /** Stands where the element ends. */
  readonly mark: LinetypeMark | undefined;
}

/** Text or a shape embedded in a linetype. */
export interface LinetypeMark {
  /** Undefined for a shape. */
  readonly text: string | undefined;
  /** A drawing gives a shape's number, a `.lin` file its name. */
  readonly shape: number | string;
  /** The text's style, or the record that names the shape's file; undefined if the drawing has lost it. */
  readonly style: TextStyle | undefined;
  readonly scale: number;
  /** Radians. */
  readonly rotation: number;
  readonly orientation: 'relative' | 'absolute' | 'upright';
  readonly x: number;
  readonly y: number;
}
