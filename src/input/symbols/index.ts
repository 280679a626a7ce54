/** `whiteprint/symbols`: runs the script of a parametric symbol, from text or from files in memory. */
import { nameKey, partsOf } from '../../assets/resolver.js';
import { WhiteprintError } from '../../base/errors.js';
import type { ParameterValue } from '../info.js';
import { below, type Content, fileOf, memoryFolder, memoryLibrary } from './library.js';
import { type DrawnSymbol, languageOf, runSymbol, type SymbolInput } from './symbol.js';

export type { SymbolParameter } from '../info.js';
export type { DrawnSymbol };

/** By path, with `/` between folders. */
export type SymbolFiles = Readonly<Record<string, string | Uint8Array | Blob>>;

export interface SymbolOptions {
  /** Values for its parameters, by name in any letter case. */
  param?: Readonly<Record<string, ParameterValue>>;
  /** Of a script. Default: what the extension of `name` says, or else `gdl`. */
  language?: 'gdl' | 'sym' | 'mlc';
  /** What messages call a script. Among files, the symbol to draw, if there are several. */
  name?: string;
  /** The macros and symbols that it calls. */
  files?: SymbolFiles;
  /** The code page of bytes that are not Unicode. Default: a guess. */
  encoding?: string;
}

const OPTIONS = ['param', 'language', 'name', 'files', 'encoding'];
const PART_FILE = /(^|\/)(paramlist\.xml|libpartdata\.xml|scripts\/\w\w\.gdl)$/i;

const invalid = (message: string): WhiteprintError => new WhiteprintError('invalid-option', message);
const isContent = (value: unknown): value is Content =>
  typeof value === 'string' || value instanceof Uint8Array || value instanceof Blob;
const isRecord = (value: unknown): value is object => Object.prototype.toString.call(value) === '[object Object]';
const areFiles = (value: unknown): boolean => isRecord(value) && Object.values(value).every(isContent);

/** `source` is a script, or the files of a library part or a whole library. The script runs on the calling thread. */
export async function drawSymbol(
  source: string | Uint8Array | Blob | SymbolFiles,
  options: SymbolOptions = {},
): Promise<DrawnSymbol> {
  if (!isRecord(options)) throw invalid('the options must be an object');
  const { files = {}, param = {}, name = (source as File | undefined)?.name } = options;
  const unknown = Object.keys(options).find((option) => !OPTIONS.includes(option));
  if (unknown) throw invalid(`there is no option "${unknown}" here`);
  if (!isRecord(param)) throw invalid('param must be an object that maps names to values');
  if (!areFiles(files)) throw invalid('files must be an object that maps paths to text, Uint8Arrays or Blobs');
  if (!isContent(source)) {
    if (!areFiles(source)) throw invalid('a symbol must be text, bytes, a Blob, or an object that maps paths to those');
    return runSymbol(symbolAmong(source, options.name), memoryLibrary({ ...files, ...source }), options);
  }
  const language = options.language ?? languageOf(name ?? '') ?? 'gdl';
  if (languageOf(`.${language}`) !== language) throw invalid(`language must be gdl, sym or mlc, not "${language}"`);
  const input = { name: String(name ?? `symbol.${language}`), language, script: fileOf(source) };
  return runSymbol(input, memoryLibrary(files), options);
}

/** `name` is a symbol's path or the end of it, with or without the extension. */
function symbolAmong(files: SymbolFiles, name: string | undefined): SymbolInput {
  const paths = Object.keys(files).map((path) => partsOf(path).join('/'));
  const parts = new Set(paths.filter((path) => PART_FILE.test(path)).map((path) => path.replace(PART_FILE, '')));
  // The files of one part, without their folder, may have macros among them.
  const all =
    parts.has('') && name === undefined
      ? ['']
      : [...parts, ...paths.filter((path) => languageOf(path) && !PART_FILE.test(path))];
  const wanted = `/${partsOf(nameKey(String(name))).join('/')}`;
  const matches = (path: string): boolean =>
    [path, path.replace(/\.\w+$/, '')].some((form) => `/${nameKey(form)}`.endsWith(wanted));
  const found = name === undefined ? all : all.filter(matches);
  if (found.length !== 1) {
    if (all.length === 0) throw new WhiteprintError('unknown-format', 'there is no symbol among the files');
    throw invalid(`name must be one of ${(found.length > 0 ? found : all).slice(0, 12).join(', ')}`);
  }
  const [path] = found;
  const root = memoryFolder(files);
  return parts.has(path)
    ? { name: path, language: 'gdl', part: below(root, path) }
    : { name: path, language: languageOf(path)!, script: root(path)! };
}
