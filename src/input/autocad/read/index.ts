/** Bytes to a Drawing. Only the DXF reader is loaded up front. */
import { encodingNamed } from '../../../base/code-pages.js';
import { gunzipped } from '../../../base/gzip.js';
import { DEFAULT_LIMITS, type Limits } from '../../../base/limits.js';
import type { Drawing } from '../model/drawing.js';
import { readDxf } from './dxf/index.js';
import { identify, notADrawing } from './identify.js';

export interface ReadOptions {
  /** Overrides the file's code page: a number such as `1251`, or a name such as `ANSI_932` or `shift_jis`. */
  readonly encoding?: string;
  readonly limits?: Limits;
}

/** Undefined if the file is no drawing. The Drawing decodes from `file` on demand, so that must not change. */
export async function tryReadDrawing(file: Uint8Array, options: ReadOptions): Promise<Drawing | undefined> {
  const override = options.encoding === undefined ? undefined : encodingNamed(options.encoding);
  const identified = identify(file);
  if (!identified) return undefined;
  const { bytes, format, encoding = override } = identified;
  if (format === 'dwg')
    return (await import('./dwg/index.js')).readDwg(bytes, encoding, options.limits ?? DEFAULT_LIMITS);
  return readDxf(bytes, format, encoding);
}

/** For a file that must be a drawing, such as an xref. It may be gzipped. */
export async function readDrawing(file: Uint8Array, options: ReadOptions = {}): Promise<Drawing> {
  const bytes = await gunzipped(file, options.limits);
  const drawing = await tryReadDrawing(bytes, options);
  if (!drawing) throw notADrawing(bytes);
  return drawing;
}
