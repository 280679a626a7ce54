/** Settings files of every kind, told apart by their content, and the options that they come to. */
import { gunzippedWithin } from '../../base/gzip.js';
import { invalid } from '../../base/invalid.js';
import { sourceLines } from '../../base/text-file.js';
import { Warnings } from '../../base/warnings.js';
import { formatNamed } from '../../output/formats.js';
import { OPEN_OPTIONS, PLOT_OPTIONS } from '../definitions.js';
import { RULE_OPTIONS } from '../rule-options.js';
import { CONFIG_WARNINGS, readOption } from '../settings.js';
import { readLineMap } from './als.js';
import { readAttributes } from './atr.js';
import { type Reader, SettingsFile } from './file.js';
import { readJson } from './json.js';
import { readLayerTable } from './layer-table.js';

type Options = Record<string, unknown>;

const MAX_BYTES = 1 << 20;
const IN_PIXELS = ['size', 'width', 'height'];
const ON_PAPER = ['paper', 'scale', 'shrink', 'orientation'];
const OF_THE_FORMAT = ['compression', 'byteOrder', 'palette', 'raster', 'rowsPerStrip', 'bigTiff', 'quality'];

/** Puts what `config` says beneath the other options. For a drawing that `isOpen`, reading is past. */
export async function applyConfig(
  options: object,
  readFile: (path: string) => Uint8Array,
  isOpen = false,
): Promise<Options> {
  const { config, ...given } = options as Options;
  const warnings = new Warnings();
  let merged: Options = {};
  for (const source of readOption('config', PLOT_OPTIONS.config, config)) {
    const name = typeof source === 'string' ? source : 'the settings file';
    const content = typeof source === 'string' ? readFile(source) : source;
    const bytes = await bytesOf(content, name);
    const file = new SettingsFile(name, sourceLines(bytes), warnings);
    merged = overlay(merged, readerFor(file)(file));
  }
  for (const name of isOpen ? Object.keys(OPEN_OPTIONS) : []) {
    if (name in merged) warnings.add('ignored-setting', `${name} (the drawing is already open)`);
    delete merged[name];
  }
  return { ...overlay(merged, given), [CONFIG_WARNINGS]: warnings.list() };
}

async function bytesOf(content: Uint8Array | Blob, name: string): Promise<Uint8Array> {
  const check = (size: number): void => {
    if (size > MAX_BYTES) throw invalid(`${name} is larger than the ${MAX_BYTES} bytes that settings may take`);
  };
  check(content instanceof Blob ? content.size : content.length);
  const bytes = content instanceof Blob ? new Uint8Array(await content.arrayBuffer()) : content;
  return gunzippedWithin(bytes, check);
}

function readerFor(file: SettingsFile): Reader {
  const first = file.lines.find(({ text }) => !text.startsWith('#'));
  if (!first) throw invalid(`${file.name} holds no settings`);
  if (/^(\{|\/[/*])/.test(first.text)) return readJson;
  if (first.text.startsWith('[')) return readLayerTable;
  if (first.text.includes('|')) return readLineMap;
  if (first.text.includes('=')) return readAttributes;
  return file.fail(first.number, 'this is not JSON, an .atr file, an .als file or a layer table');
}

/** `upper` wins, also over what would contradict it. Rules and pen widths add up. */
export function overlay(lower: Options, options: object): Options {
  const upper = Object.fromEntries(
    Object.entries(options).filter(([, value]) => value !== undefined && value !== null),
  );
  const gives = (names: readonly string[]): boolean => names.some((name) => name in upper);
  const otherFormat = 'format' in upper && formatNamed(String(upper.format)) !== formatNamed(String(lower.format));
  const dropped = [
    ...(gives(IN_PIXELS) ? [...ON_PAPER, ...('size' in upper ? IN_PIXELS : ['size'])] : []),
    ...(gives(ON_PAPER) ? IN_PIXELS : []),
    ...(otherFormat && lower.format ? OF_THE_FORMAT : []),
  ];
  const merged = { ...Object.fromEntries(Object.entries(lower).filter(([name]) => !dropped.includes(name))), ...upper };
  const widthsOf = ({ penWidths = {} }: Options): object => readOption('penWidths', RULE_OPTIONS.penWidths, penWidths);
  const penWidths = { ...widthsOf(lower), ...widthsOf(upper) };
  const rules = [lower.rules ?? [], upper.rules ?? []].flat();
  return {
    ...merged,
    rules: rules.length > 0 ? rules : undefined,
    penWidths: Object.keys(penWidths).length > 0 ? penWidths : undefined,
  };
}
