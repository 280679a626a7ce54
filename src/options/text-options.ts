/** The options of text extraction. Those that it shares with a render are read as they are there. */
import { parseRgb } from '../base/color.js';
import { invalid } from '../base/invalid.js';
import { type Column, COLUMNS, TEXT_FORMAT_NAMES, type TextFormat } from '../text/settings.js';
import { JOB_OPTIONS, OPEN_OPTIONS, VIEW_OPTIONS } from './definitions.js';
import type { PlotOptions } from './options.js';
import { PAGE_OPTIONS } from './page-options.js';
import { type Definition, fromText, numberFrom, oneOf, SWITCH, toNumbers, type Values } from './readers.js';
import { RULE_OPTIONS } from './rule-options.js';
import { compileRules } from './rules/compile.js';
import { readOptions } from './settings.js';

export type Corner = (typeof CORNERS)[number];

/** Which texts of a drawing, and in what form. Each but `signal` is a flag of `whiteprint text` in camel case. */
export interface TextOptions {
  /** Of `data`. Default: `text`. */
  format?: TextFormat | 'txt' | 'htm';
  /** What `data` has of each text. Default: the text alone for `text` and `rtf`, otherwise all but `length`. */
  columns?: string | readonly Column[];
  /** `model`, `all` or a layout's name. A layout that is named includes what its viewports show. Default: `all`. */
  layout?: string;
  /** x0, y0, x1, y1 in drawing units. A text counts if it reaches into it. */
  window?: readonly number[] | string;
  /** Only what this selector picks, such as `Attribute, Block.TITLE*`. */
  select?: string;
  /** Only these layers, even if they are off or frozen. `*`, `?` and `#` are wildcards. */
  layers?: string | readonly string[];
  /** These layers too, even if they are off or frozen. */
  layersOn?: string | readonly string[];
  layersOff?: string | readonly string[];
  /** Also what no picture shows, such as invisible attributes and text on frozen layers. */
  includeHidden?: boolean;
  /** Within each layout. `x` is from the left, `y` from the top, `none` as drawn. Default: `reading`. */
  sort?: 'reading' | 'x' | 'y' | 'none';
  /** A corner of the window or else of the extents, from which both axes run inwards, or a point. Default: `drawing`. */
  origin?: 'drawing' | Corner | readonly number[] | (string & {});
  /** Positions and heights are multiplied by this: `0.1` or `1:10`. */
  scale?: number | string;
  /** Default: Arial. */
  rtfFont?: string;
  /** Points. Default: 10. */
  rtfSize?: number;
  /** `#rrggbb`. Default: black. */
  rtfColor?: string;
  /** Any warning about the drawing fails the job, with the code `strict`. */
  strict?: boolean;
  /** As for a render. */
  timeout?: PlotOptions['timeout'];
  /** Cancels the call. It then rejects with the code `aborted`. */
  signal?: AbortSignal;
}

const CORNERS = ['bottom-left', 'top-left', 'bottom-right', 'top-right'] as const;

function readColumns(value: unknown): Column[] | undefined {
  const names = typeof value === 'string' || Array.isArray(value) ? String(value).split(',') : [];
  const columns = names.map((name) => COLUMNS.find((column) => column.toLowerCase() === name.trim().toLowerCase()));
  return columns.length > 0 && !columns.includes(undefined) ? [...new Set(columns as Column[])] : undefined;
}

const NAMED_ORIGIN = oneOf(['drawing', ...CORNERS]);

function readOrigin(value: unknown): 'drawing' | Corner | number[] | undefined {
  const point = toNumbers(value, ',', (coordinate) => Math.abs(coordinate) < 1e30);
  return NAMED_ORIGIN.read(value) ?? (point?.length === 2 ? point : undefined);
}

function readScale(value: unknown): number | undefined {
  const factor = numberFrom(1e-12, 1e12);
  return factor.read(value) ?? factor.read(PAGE_OPTIONS.scale.read(value));
}

export const TEXT_OPTIONS = {
  format: {
    ...oneOf(TEXT_FORMAT_NAMES, { txt: 'text', htm: 'html' }),
    flag: ['NAME', 'text (default), csv, json, xml, html or rtf'],
  },
  columns: {
    expects: `a list of some of ${COLUMNS.join(', ')}`,
    read: readColumns,
    flag: ['A,B', 'what to give of each text: text,layer,x,y'],
  },
  layout: {
    ...fromText("model, all or a layout's name", String),
    flag: ['NAME', "all (default), model or a layout's name"],
  },
  window: { ...VIEW_OPTIONS.window, flag: ['X0,Y0,X1,Y1', 'only text that reaches into this, in drawing units'] },
  select: { ...RULE_OPTIONS.select, flag: ['SELECTOR', "only this: 'Attribute, Block.TITLE*'"] },
  layers: { ...RULE_OPTIONS.layers, flag: ['A,B', 'only these layers; * ? and # are wildcards'] },
  layersOn: { ...RULE_OPTIONS.layersOn, flag: ['A,B', 'these too, even if off or frozen'] },
  layersOff: { ...RULE_OPTIONS.layersOff, flag: ['A,B', 'leave these out'] },
  includeHidden: { ...SWITCH, flag: ['', 'also invisible attributes, and text on hidden layers'] },
  sort: { ...oneOf(['reading', 'x', 'y', 'none']), flag: ['ORDER', 'reading (default), x, y or none'] },
  origin: {
    expects: `drawing, ${CORNERS.join(', ')} or x,y`,
    read: readOrigin,
    choices: NAMED_ORIGIN.choices,
    flag: ['WHERE', 'drawing (default), a corner such as top-left, or X,Y'],
  },
  scale: {
    expects: 'a factor such as 0.1, or a ratio such as 1:10',
    read: readScale,
    flag: ['FACTOR', 'multiply positions and heights: 0.1 or 1:10'],
  },
  rtfFont: { ...fromText("a font's name", String), flag: ['NAME', 'RTF: the font (default: Arial)'] },
  rtfSize: { ...numberFrom(1, 1000), flag: ['POINTS', 'RTF: the size (default: 10)'] },
  rtfColor: { ...fromText('#rrggbb', parseRgb), flag: ['COLOR', 'RTF: #rrggbb (default: black)'] },
  strict: JOB_OPTIONS.strict,
  timeout: JOB_OPTIONS.timeout,
  signal: JOB_OPTIONS.signal,
} satisfies Record<keyof TextOptions, Definition<unknown>>;

export type TextSettings = Omit<Values<typeof TEXT_OPTIONS>, 'signal'> & { readonly format: TextFormat };

/** `mixed` allows the options for opening beside them. */
export function readTextOptions(options: object, mixed: boolean): { settings: TextSettings; signal?: AbortSignal } {
  const { signal, format = 'text', ...values } = readOptions(options, TEXT_OPTIONS, mixed ? OPEN_OPTIONS : {});
  const forRtf = (['rtfFont', 'rtfSize', 'rtfColor'] as const).find((name) => values[name] !== undefined);
  if (forRtf && format !== 'rtf') throw invalid(`${forRtf} needs the format rtf`);
  // A wrong selector is found before the drawing is read.
  compileRules({ ...values });
  return { settings: { ...values, format }, signal };
}
