/** Tells what kind of input it is, by the table of kinds, and opens it. */
import { gunzipped } from '../base/gzip.js';
import { checkInputSize } from '../base/limits.js';
import { foreignFileError } from './foreign.js';
import type { InputContext, InputFile } from './host.js';
import { CONTENT_KINDS, hasExtensionOf, NAMED_KINDS } from './kinds.js';
import type { SketchData } from './sketch/data.js';
import type { Source } from './source.js';

export type EngineInput = InputFile | SketchData;

export async function openInput(input: EngineInput, context: InputContext): Promise<Source> {
  const { name, settings, resources } = context;
  if (typeof input === 'object' && 'marks' in input) {
    const { sheetOf, SketchSource } = await import('./sketch/source.js');
    return new SketchSource(sheetOf(input), resources, settings.fontMap);
  }
  for (const kind of NAMED_KINDS) {
    if (hasExtensionOf(kind, name) || (typeof input === 'string' && kind.isFolderOf?.(input, context)))
      return kind.open(input, context);
  }
  if (typeof input === 'string') {
    const source = await CONTENT_KINDS.find((kind) => hasExtensionOf(kind, name))?.openOnDisk?.(input, context);
    if (source) return source;
  }
  const bytes = await gunzipped(await bytesOf(input, context), resources.limits);
  for (const kind of CONTENT_KINDS) {
    const source = (kind.mayBe?.(bytes) ?? true) && (await kind.open(bytes, context));
    if (source) return source;
  }
  throw foreignFileError(bytes, CONTENT_KINDS.flatMap(({ title }) => title ?? []).join(' or '));
}

async function bytesOf(file: InputFile, { host, resources: { limits } }: InputContext): Promise<Uint8Array> {
  if (typeof file === 'string') return host.readFile(file, limits);
  checkInputSize(limits, ArrayBuffer.isView(file) ? file.length : file.size);
  return ArrayBuffer.isView(file) ? file : new Uint8Array(await file.arrayBuffer());
}
