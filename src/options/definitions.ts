/** Every option, defined once: how it is read, checked and explained. Values may be typed, or text as in a flag. */
import { CLEAR, opaque, parseRgb, WHITE } from '../base/color.js';
import type { Bounds } from '../base/geometry/bounds.js';
import { SHADES } from '../space/shade.js';
import { FILE_OPTIONS } from './file-options.js';
import { OPEN_LIMITS, PAGE_LIMITS } from './limit-options.js';
import type { LoadFile } from './options.js';
import { PAGE_OPTIONS } from './page-options.js';
import { PARAM } from './param-option.js';
import { type Definition, fromText, LAYERS, oneOf, SWITCH, toNumber, wholeNumber } from './readers.js';
import { RULE_OPTIONS } from './rule-options.js';
import { MAX_MEMORY, TIMEOUT } from './worker-options.js';

export type { Definition };

function readFontMap(value: unknown): Record<string, string> | undefined {
  const isList = typeof value === 'string' || Array.isArray(value);
  if (!isList && typeof value !== 'object') return undefined;
  const pairs = isList ? [value].flat().map((pair) => String(pair).split('=')) : Object.entries(value as object);
  const usable = pairs.every(
    (pair) => pair.length === 2 && pair.every((name) => typeof name === 'string' && name.trim()),
  );
  return usable ? Object.fromEntries(pairs) : undefined;
}

const SIGNAL: Definition<AbortSignal> = {
  expects: 'an AbortSignal',
  read: (value) => (typeof (value as AbortSignal).aborted === 'boolean' ? (value as AbortSignal) : undefined),
};

function readWindow(value: unknown): Bounds | undefined {
  const parts: unknown = typeof value === 'string' ? value.split(',') : value;
  if (!Array.isArray(parts) || parts.length !== 4) return undefined;
  const [x0, y0, x1, y1] = parts.map(toNumber);
  const usable = [x1 - x0, y1 - y0].every((span) => Math.abs(span) > 1e-20 && Math.abs(span) < 1e30);
  return usable ? [Math.min(x0, x1), Math.min(y0, y1), Math.max(x0, x1), Math.max(y0, y1)] : undefined;
}

const BACKGROUNDS = new Map([
  ['light', WHITE],
  ['dark', opaque(0x212830)],
  ['transparent', CLEAR],
]);

export const VIEW_OPTIONS = {
  window: {
    expects: 'x0,y0,x1,y1 with some width and height',
    read: readWindow,
    flag: ['X0,Y0,X1,Y1', 'draw this part, in drawing units, with no margin'],
  },
  layout: {
    expects: "model, all, sheets, frames or a layout's name",
    read: (value) =>
      [value].flat().length > 0 && [value].flat().every((name) => name && typeof name === 'string')
        ? ([value].flat() as string[])
        : undefined,
    flag: ['NAME', 'model, all, sheets, frames or a name (default: as saved); may repeat'],
    repeats: true,
  },
  frames: { ...RULE_OPTIONS.select, flag: ['SELECTOR', "what the borders are, for the layout frames: 'Block.A3*'"] },
  view: {
    ...fromText("a view's name", String),
    flag: ['NAME', 'a named view, saved, iso, top, front, right, sw...'],
  },
  shade: { ...oneOf(SHADES), flag: ['HOW', 'wireframe, hidden or shaded (default: as each viewport says)'] },
  textBoxes: { ...SWITCH, flag: ['', 'list each text with its box in pixels, in the --report'] },
  keepOutliers: { ...SWITCH, flag: ['', 'frame distant strays too, in a picture sized in pixels'] },
  byLayer: { ...oneOf(['pages', 'sheet']), flag: ['HOW', 'a picture of each layer: as pages, or on one sheet'] },
} satisfies Record<string, Definition<unknown>>;

export const PEN_OPTIONS = {
  plotStyle: {
    ...fromText('the name or path of a plot style table', String),
    flag: ['NAME', 'a CTB or STB file, monochrome, grayscale, screening-50 or none'],
    path: true,
  },
  color: { ...oneOf(['color', 'gray', 'mono'], { grey: 'gray' }), flag: ['MODE', 'color, gray or mono'] },
  background: {
    ...fromText('#rrggbb, white, black, light, dark or transparent', (text) => {
      const rgb = parseRgb(text);
      return rgb !== undefined ? opaque(rgb) : BACKGROUNDS.get(text.toLowerCase());
    }),
    flag: ['COLOR', '#rrggbb, white (default), black, light, dark or transparent'],
  },
  hideLayers: { ...LAYERS, flag: ['A,B', 'blank these layers, but keep the page as it is'] },
  noLineweights: { ...SWITCH, flag: ['', 'draw every stroke one pixel wide'] },
  lineweights: SWITCH,
  ...RULE_OPTIONS,
} satisfies Record<string, Definition<unknown>>;

export const JOB_OPTIONS = {
  preset: { ...oneOf(['thumbnail', 'woodwop']), flag: ['NAME', 'thumbnail, or woodwop for a machined panel'] },
  config: {
    expects: 'a path, bytes or a Blob, or a list of them',
    read: (value) => {
      const files: unknown[] = [value].flat();
      const usable = files.every(
        (file) => typeof file === 'string' || file instanceof Uint8Array || file instanceof Blob,
      );
      return usable ? (files as (string | Uint8Array | Blob)[]) : undefined;
    },
    flag: ['FILE', 'settings: JSON, .atr, .als or a layer table; may repeat'],
    path: true,
    repeats: true,
  },
  strict: { ...SWITCH, flag: ['', 'any warning about the drawing fails the job'] },
  ...PAGE_LIMITS,
  timeout: TIMEOUT,
  signal: SIGNAL,
  onProgress: {
    expects: 'a function',
    read: (value) => (typeof value === 'function' ? (value as (done: number) => void) : undefined),
  },
} satisfies Record<string, Definition<unknown>>;

export const PLOT_OPTIONS = { ...JOB_OPTIONS, ...FILE_OPTIONS, ...PAGE_OPTIONS, ...VIEW_OPTIONS, ...PEN_OPTIONS };

const FOLDERS: Definition<string[]> = {
  expects: 'a folder or a list of folders',
  read: (value) => {
    const folders: unknown[] = Array.isArray(value) ? value : [value];
    return folders.every((folder) => typeof folder === 'string') ? (folders as string[]) : undefined;
  },
  path: true,
  repeats: true,
};

export const OPEN_OPTIONS = {
  fontDir: { ...FOLDERS, flag: ['DIR', "look for fonts here too, after the drawing's folder; may repeat"] },
  refDir: { ...FOLDERS, flag: ['DIR', 'the same for xrefs, images and plot style tables'] },
  fontMap: {
    expects: 'an object that maps font names to font names, or NAME=NAME',
    read: readFontMap,
    flag: ['FROM=TO', 'use the font file or family TO in place of FROM; may repeat'],
    repeats: true,
  },
  systemFonts: SWITCH,
  noSystemFonts: { ...SWITCH, flag: ['', 'leave installed fonts alone, so that every machine draws the same'] },
  files: {
    expects: 'an object that maps file names to Uint8Arrays or Blobs',
    read: (value) => {
      const isFile = (file: unknown): boolean => ArrayBuffer.isView(file) || file instanceof Blob;
      const usable = typeof value === 'object' && Object.values(value as object).every(isFile);
      return usable ? (value as Record<string, Uint8Array | Blob>) : undefined;
    },
  },
  loadFile: { expects: 'a function', read: (value) => (typeof value === 'function' ? (value as LoadFile) : undefined) },
  timeout: TIMEOUT,
  maxMemory: MAX_MEMORY,
  param: PARAM,
  encoding: {
    ...fromText('a code page such as shift_jis or 1251', String),
    flag: ['NAME', "the code page of an old file, if its header's is wrong"],
  },
  assets: fromText('a URL', String),
  entry: {
    ...fromText('the name of a file in the archive', String),
    flag: ['NAME', 'the drawing to take from a ZIP archive'],
  },
  workers: { ...wholeNumber(0), flag: ['N', 'the most workers to use; 0 runs inline'] },
  ...OPEN_LIMITS,
  signal: SIGNAL,
} satisfies Record<string, Definition<unknown>>;
