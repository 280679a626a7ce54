/** From options as callers give them to settings that are complete, checked, and can be sent to a worker. */
import { WHITE } from '../base/color.js';
import { invalid } from '../base/invalid.js';
import { didYouMean } from '../base/nearest.js';
import type { Warning } from '../base/warnings.js';
import type { Format, OutputSettings } from '../output/formats.js';
import type { Frame } from '../page/frames/frames.js';
import type { UNIT_SIZES } from '../page/paper.js';
import type { PageSettings } from '../page/settings.js';
import type { Shade } from '../space/shade.js';
import { type Definition, OPEN_OPTIONS, PLOT_OPTIONS } from './definitions.js';
import type { Definitions, Values } from './readers.js';
import type { RuleSettings } from './rule-options.js';
import { settleFormat } from './settle-format.js';

export interface Settings extends PageSettings, OutputSettings, RuleSettings {
  readonly format: Format;
  readonly units?: keyof typeof UNIT_SIZES;
  readonly layout?: string;
  readonly view?: string;
  /** In place of `layout`, if several are given. */
  readonly layouts?: readonly string[];
  readonly frames?: Settings['select'];
  /** Of one page of the layout `frames`. */
  readonly frame?: Frame;
  /** Of one page of the layout `sheets`: the drawing in an archive whose `layout` it shows. */
  readonly drawing?: string;
  readonly shade?: Shade;
  readonly keepOutliers?: boolean;
  readonly plotStyle?: string;
  readonly byLayer?: 'pages' | 'sheet';
  readonly textBoxes?: boolean;
  /** Seconds. */
  readonly timeout?: number;
  readonly configWarnings?: readonly Warning[];
  readonly strict: boolean;
}

export interface Controls {
  readonly signal?: AbortSignal;
  readonly onProgress?: (done: number) => void;
}

/** The key under which options that come from settings files carry the warnings about those. */
export const CONFIG_WARNINGS = Symbol('warnings');

const THUMBNAIL_SIZE = 256;

export type OpenSettings = Omit<Values<typeof OPEN_OPTIONS>, 'signal'>;

export function readOption<T>(name: string, { read, expects, choices = [] }: Definition<T>, value: unknown): T {
  const result = read(value);
  if (result !== undefined) return result;
  const isRecord = String(value) === '[object Object]';
  const shown = isRecord
    ? Object.entries(value as object)
        .map((entry) => entry.join('='))
        .join()
    : String(value);
  throw invalid(`${name} must be ${expects}, not "${shown}"${didYouMean(shown, choices)}`);
}

/** Reads the options of `table`. Any other must be in `alsoKnown`. */
export function readOptions<Table extends Definitions>(
  options: object,
  table: Table,
  alsoKnown: object,
): Values<Table> {
  if (typeof options !== 'object' || options === null) throw invalid('the options must be an object');
  const values: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || value === null) continue;
    if (Object.hasOwn(table, name)) {
      values[name] = readOption(name, table[name], value);
    } else if (!Object.hasOwn(alsoKnown, name)) {
      throw invalid(`there is no option "${name}" here${didYouMean(name, Object.keys({ ...table, ...alsoKnown }))}`);
    }
  }
  return values as Values<Table>;
}

/** `mixed` allows the options for plotting beside them. */
export function readOpenOptions(options: object, mixed: boolean): { settings: OpenSettings; controls: Controls } {
  const { signal, ...settings } = readOptions(options, OPEN_OPTIONS, mixed ? PLOT_OPTIONS : {});
  return { settings, controls: { signal } };
}

/** `mixed` allows the options for opening beside them. */
export function readPlotOptions(options: object, mixed: boolean): { settings: Settings; controls: Controls } {
  const {
    signal,
    onProgress,
    noLineweights,
    dpi,
    layout: layouts = [],
    ...values
  } = readOptions(options, PLOT_OPTIONS, mixed ? OPEN_OPTIONS : {});
  const sized =
    values.size ??
    values.width ??
    values.height ??
    values.paper ??
    (values.shrink || undefined) ??
    (values.scale === 'fit' ? undefined : values.scale);
  const settings: Settings = {
    ...(values.preset === 'thumbnail' && !sized && { size: THUMBNAIL_SIZE }),
    ...values,
    ...settleFormat(values, dpi?.[0] !== dpi?.[1]),
    ...(layouts.length > 1 ? { layouts } : layouts.length > 0 && { layout: layouts[0] }),
    ...(values.frames && layouts.length === 0 && { layout: 'frames' }),
    dpi: dpi?.[0],
    dpiY: dpi?.[0] === dpi?.[1] ? undefined : dpi?.[1],
    scale: values.scale === 'fit' ? undefined : values.scale,
    background: values.background ?? WHITE,
    lineweights: !noLineweights && values.lineweights !== false,
    strict: values.strict ?? false,
    configWarnings: (options as { [CONFIG_WARNINGS]?: Warning[] })[CONFIG_WARNINGS],
  };

  const inPixels = (['size', 'width', 'height'] as const).find((name) => settings[name]);
  const onPaper = (['paper', 'scale', 'shrink'] as const).find((name) => settings[name]);
  if (inPixels && onPaper) throw invalid(`${inPixels} and ${onPaper} both set the size; give only one`);
  if (settings.size && (settings.width || settings.height)) throw invalid('give either size, or width and height');
  if (settings.dpiY && settings.color !== 'mono') throw invalid('two resolutions need color mono');
  if (settings.dpiY && settings.size) throw invalid('with two resolutions, give width or height in place of size');
  if (inPixels && (settings.orientation ?? 'auto') !== 'auto')
    throw invalid(`orientation needs paper, not ${inPixels}`);
  if (settings.view && settings.layout?.toLowerCase() === 'all') throw invalid('a view is of one layout, not of all');
  return { settings, controls: { signal, onProgress } };
}
