/** Bytes to a Drawing. Only the DXF reader is loaded up front. */
import type { Drawing } from '../drawing/drawing.js';
import { encodingNamed } from './code-pages.js';
import { readDxf } from './dxf/index.js';
import { identify, notADrawing } from './identify.js';

export interface ReadOptions {
  /** Overrides the file's code page: a number such as `1251`, or a name such as `ANSI_932` or `shift_jis`. */
  readonly encoding?: string;
  /** The most bytes that compressed content may unpack to. Default: 1 GiB. */
  readonly maxUnpackedBytes?: number;
}

const MAX_UNPACKED_BYTES = 2 ** 30;

/** The Drawing decodes from `bytes` on demand, so they must not change while it is in use. */
export async function readDrawing(bytes: Uint8Array, options: ReadOptions = {}): Promise<Drawing> {
  const encoding = options.encoding === undefined ? undefined : encodingNamed(options.encoding);
  const limit = options.maxUnpackedBytes ?? MAX_UNPACKED_BYTES;
  // Views of a Node Buffer are slower to make, and its `slice` does not copy.
  bytes = new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
  let format = identify(bytes);
  if (format === 'gzip') {
    bytes = await (await import('./gzip.js')).gunzip(bytes, limit);
    format = identify(bytes);
  }
  switch (format) {
    case 'dxf':
    case 'binary-dxf':
      return readDxf(bytes, format, encoding);
    case 'utf-16le':
    case 'utf-16be':
      bytes = new TextEncoder().encode(new TextDecoder(format).decode(bytes));
      if (identify(bytes) !== 'dxf') throw notADrawing();
      return readDxf(bytes, 'dxf', encodingNamed('utf-8'));
    case 'dwg':
      return (await import('./dwg/index.js')).readDwg(bytes, encoding, limit);
    case 'gzip':
      throw notADrawing('gzip inside gzip');
  }
}
