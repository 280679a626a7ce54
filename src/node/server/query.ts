/** From a request's query to options. Only what is listed here gets through, so a new option is out until it is added. */
import { invalid } from '../../base/invalid.js';
import { DEFAULT_LIMITS } from '../../base/limits.js';
import { didYouMean } from '../../base/nearest.js';
import { overlay } from '../../options/config/index.js';
import { type Definitions, SWITCH } from '../../options/readers.js';
import { readOption } from '../../options/settings.js';
import type { Options } from './defaults.js';

/** A request may lower these. */
const LIMITS = [...Object.keys(DEFAULT_LIMITS), 'timeout'];

export const ALLOWED = new Set([
  ...LIMITS,
  ...['preset', 'strict', 'encoding', 'entry', 'param'],
  ...['format', 'compression', 'palette', 'raster', 'byteOrder', 'rowsPerStrip', 'bigTiff', 'metadata'],
  ...['noTextLayer', 'blocks', 'roomLayer', 'roomTextLayer', 'roomLink', 'quality', 'userPassword', 'ownerPassword'],
  ...['size', 'width', 'height', 'paper', 'dpi', 'scale', 'shrink', 'units', 'orientation', 'rotate'],
  ...['margin', 'align', 'offset', 'trim', 'pad', 'stamp'],
  ...['window', 'layout', 'frames', 'view', 'shade', 'keepOutliers', 'byLayer'],
  ...['plotStyle', 'color', 'background', 'hideLayers', 'noLineweights', 'lineweights'],
  ...['rules', 'select', 'layers', 'layersOn', 'layersOff', 'noText', 'noFills'],
  ...['penWidths', 'weightScale', 'minWeight'],
  ...['columns', 'includeHidden', 'sort', 'origin', 'rtfFont', 'rtfSize', 'rtfColor'],
]);

const TRUTHS = new Map([
  ['', true],
  ['true', true],
  ['1', true],
  ['false', false],
  ['0', false],
]);

/** An option's name in the API, from that name or from its flag's. */
export function optionNamed(key: string): string {
  return key.replace(/-([a-z])/g, (_, letter: string) => letter.toUpperCase());
}

/** The query laid over the `defaults`. `table` has the options of the route. */
export function optionsOf(query: URLSearchParams, table: Definitions, defaults: Options): Options {
  const given: Options = {};
  for (const [key, text] of query) {
    const name = optionNamed(key);
    if (!Object.hasOwn(table, name)) {
      const known = Object.keys(table).filter((other) => ALLOWED.has(other));
      throw invalid(`there is no option "${key}" here${didYouMean(name, known)}`);
    }
    const { read, repeats, path } = table[name];
    if (!ALLOWED.has(name)) throw invalid(`a request cannot set ${name}`);
    if (path && /[\\/:]/.test(text)) throw invalid(`${name} must be a name here, not a path`);
    if (!repeats && name in given) throw invalid(`${name} is given twice`);
    if (repeats) given[name] = [given[name] ?? [], text].flat();
    else given[name] = read === SWITCH.read ? (TRUTHS.get(text.toLowerCase()) ?? text) : text;
  }
  for (const name of LIMITS.filter((name) => name in given)) {
    const amountIn = (options: Options): number => readOption(name, table[name], options[name]) as number;
    const most = amountIn({ ...DEFAULT_LIMITS, ...defaults });
    if (amountIn(given) > most) throw invalid(`a request can lower ${name}, but not raise it above ${most}`);
  }
  // These two say one thing, and the request's word counts.
  if ('lineweights' in given) given.noLineweights ??= false;
  return overlay(defaults, given);
}
