import type { Color } from './traits.js';

/** Records by name. CAD names ignore letter case. */
export class Table<Entry extends { readonly name: string }> {
  private readonly entries = new Map<string, Entry>();

  add(entry: Entry, name = entry.name): void {
    this.entries.set(name.toUpperCase(), entry);
  }

  get(name: string): Entry | undefined {
    return this.entries.get(name) ?? this.entries.get(name.toUpperCase());
  }

  /** In file order. */
  list(): Entry[] {
    return [...this.entries.values()];
  }
}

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

export interface TextStyle {
  readonly name: string;
  /** As stored: it may be empty, lack its extension or be a Windows path. */
  readonly font: string;
  readonly bigFont: string;
  /** The TrueType family, or empty. */
  readonly family: string;
  readonly bold: boolean;
  readonly italic: boolean;
  readonly vertical: boolean;
  /** 0 unless fixed. */
  readonly height: number;
  readonly widthFactor: number;
  /** Radians. */
  readonly oblique: number;
}

export const DEFAULT_TEXT_STYLE: TextStyle = {
  name: 'Standard',
  font: '',
  bigFont: '',
  family: '',
  bold: false,
  italic: false,
  vertical: false,
  height: 0,
  widthFactor: 1,
  oblique: 0,
};
