/** The plain settings that the formats of a list of texts take. */

export type TextFormat = (typeof TEXT_FORMAT_NAMES)[number];
export type Column = (typeof COLUMNS)[number];

export const TEXT_FORMAT_NAMES = ['text', 'csv', 'json', 'xml', 'html', 'rtf'] as const;
export const COLUMNS = [
  ...(['file', 'text', 'type', 'layout', 'layer', 'color', 'colorIndex', 'height', 'angle', 'x', 'y'] as const),
  ...(['handle', 'tag', 'block', 'insert', 'mirrored', 'hidden', 'length'] as const),
];

export interface TextFileSettings {
  readonly format: TextFormat;
  readonly columns?: readonly Column[];
  readonly rtfFont?: string;
  /** Points. */
  readonly rtfSize?: number;
  /** 0xRRGGBB. */
  readonly rtfColor?: number;
}
