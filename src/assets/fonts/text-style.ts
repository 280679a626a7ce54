import type { Table } from '../../base/table.js';
import type { Warnings } from '../../base/warnings.js';
import type { FontSet } from './font-set.js';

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

/** What it takes to measure text. */
export interface TextMeasures {
  readonly fonts: FontSet;
  readonly textStyles: Table<TextStyle>;
  readonly warnings: Warnings;
}

export function textStyleOf({ textStyles }: TextMeasures, name: string): TextStyle {
  return textStyles.get(name) ?? textStyles.get('STANDARD') ?? DEFAULT_TEXT_STYLE;
}
