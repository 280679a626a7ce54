/** The table of the kinds of input. Only the DXF reader is loaded up front. */
import { headOf } from '../base/bytes.js';
import { inMemory } from '../base/random-access.js';
import { openDrawing } from './autocad/source.js';
import type { InputContext, InputFile } from './host.js';
import type { Source } from './source.js';
import { LANGUAGES } from './symbol-languages.js';

interface InputKind {
  /** Completes "the file is not ...". A kind without one is not offered in that message. */
  readonly title?: string;
  /** Batches, hot folders and the demo take the files with these extensions. */
  readonly extensions: readonly string[];
  /**
   * Of files that want one name for their output, the kind with the lowest number gets it. A new kind takes the next
   * number, so that it renames no output of a folder that was converted before. Default: 0.
   */
  readonly generation?: number;
}

/** A kind that is told by its content, whatever the file is called. It may be gzipped. */
interface ContentKind extends InputKind {
  /** A look at the first bytes, which spares loading the reader. */
  mayBe?(bytes: Uint8Array): boolean;
  /** Undefined if the file is not of this kind after all. */
  open(bytes: Uint8Array, context: InputContext): Promise<Source | undefined>;
  /** For a file with its extension that need not be read whole. Undefined if it must be after all. */
  openOnDisk?(path: string, context: InputContext): Promise<Source | undefined>;
}

/** A kind that is plain text with no signature, or a folder, so that only its name tells it. */
interface NamedKind extends InputKind {
  isFolderOf?(path: string, context: InputContext): boolean | undefined;
  open(file: InputFile, context: InputContext): Promise<Source>;
}

export const SYMBOLS: NamedKind = {
  extensions: LANGUAGES,
  isFolderOf: (path, { host }) => host.isLibraryPart?.(path),
  open: async (file, context) => (await import('./symbols/source.js')).openSymbol(file, context),
};

export const NAMED_KINDS: readonly NamedKind[] = [SYMBOLS];

const ARCHIVES: ContentKind = {
  extensions: ['zip'],
  generation: 1,
  mayBe: (bytes) => headOf(bytes).startsWith('PK'),
  open: async (bytes, context) => (await import('./zip/source.js')).openArchive(inMemory(bytes), context),
  openOnDisk: async (path, context) => (await import('./zip/on-disk.js')).openArchiveOnDisk(path, context),
};

/** They are tried in this order. HP-GL has no signature, so a file is a plot only when it is nothing else. */
export const CONTENT_KINDS: readonly ContentKind[] = [
  {
    // Fonts, linetypes and patterns lie beside drawings to serve them, so a batch does not draw them.
    extensions: [],
    mayBe: mayBeSupportFile,
    open: async (bytes, context) => (await import('./specimen/specimen.js')).openSpecimen(bytes, context),
  },
  {
    extensions: ['dwf', 'dwfx'],
    generation: 1,
    mayBe: (bytes) => /^(\((DWF|W2D) V|PK)/.test(headOf(bytes)),
    open: async (bytes, context) => (await import('./dwf/source.js')).openDwf(bytes, context),
  },
  ARCHIVES,
  {
    extensions: ['dgn'],
    generation: 1,
    // eslint-disable-next-line no-control-regex -- signatures are bytes
    mayBe: (bytes) => /^([\x08\xc8]\x09\xfe\x02|\xd0\xcf\x11\xe0)/.test(headOf(bytes)),
    open: async (bytes, context) => (await import('./dgn/source.js')).openDesign(bytes, context),
  },
  { title: 'a DXF or DWG drawing', extensions: ['dxf', 'dwg'], open: openDrawing },
  {
    title: 'an HP-GL plot',
    extensions: ['plt', 'hp', 'hpg', 'hpgl', 'hpgl2', 'hgl', 'hp2', 'gl2', 'prn', 'rtl'],
    open: async (bytes, context) => (await import('./hpgl/source.js')).openPlot(bytes, context),
  },
];

export function hasExtensionOf({ extensions }: InputKind, name: string): boolean {
  return extensions.includes(/\.([^.]*)$/.exec(name)?.[1].toLowerCase() ?? '');
}

function kindNamed(name: string): InputKind | undefined {
  return (
    NAMED_KINDS.find((kind) => hasExtensionOf(kind, name)) ??
    CONTENT_KINDS.find((kind) => hasExtensionOf(kind, name.replace(/\.gz$/i, '')))
  );
}

/** Whether a file that is found in a folder is taken as an input. */
export function isInputName(name: string): boolean {
  return kindNamed(name) !== undefined;
}

export function isArchiveName(name: string): boolean {
  return kindNamed(name) === ARCHIVES;
}

export function generationOf(name: string): number {
  return kindNamed(name)?.generation ?? 0;
}

/** Font, shape, linetype and pattern files start with a signature, a definition or a comment, in any Unicode form. */
function mayBeSupportFile(bytes: Uint8Array): boolean {
  const start = bytes.findIndex((byte) => byte > 0x20 && byte < 0xbb);
  return /^(AutoCAD-86 |[*;])/.test(String.fromCharCode(...bytes.subarray(start, start + 11)));
}
