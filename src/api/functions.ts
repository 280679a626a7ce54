import type { Pool } from '../../workers/pool.js';
import type { Preview } from '../input/autocad/read/preview.js';
import type { Host } from '../input/host.js';
import type { OpenOptions, RenderOptions } from '../options/options.js';
import type { TextOptions } from '../options/text-options.js';
import {
  type Input,
  type OpenDrawing,
  openWith,
  previewWith,
  type RenderResult,
  type RenderStream,
  renderWith,
  streamWith,
} from './api.js';
import type { TextResult } from './extract-text.js';

export interface Functions {
  /** Draws one picture, or a list of inputs as the pages of one TIFF or PDF. */
  render(input: Input | readonly Input[], options?: RenderOptions): Promise<RenderResult>;
  /** Draws one picture and gives it in pieces, for pages too large to hold. */
  stream(input: Input | readonly Input[], options?: RenderOptions): RenderStream;
  /** Reads a drawing once, for its facts and for any number of pictures. Close it when done. */
  open(input: Input, options?: OpenOptions): Promise<OpenDrawing>;
  /** The picture that the saving program stored in the file, without reading the drawing; undefined if it has none. */
  preview(input: Input): Promise<Preview | undefined>;
  /** The words of a drawing, as a list and as a file. */
  extractText(input: Input, options?: OpenOptions & TextOptions): Promise<TextResult>;
}

export function functionsOn(pool: Pool, readFile: Host['readFile']): Functions {
  return {
    render: (input, options = {}) => renderWith(pool, readFile, input, options),
    stream: (input, options = {}) => streamWith(pool, readFile, input, options),
    open: (input, options = {}) => openWith(pool, readFile, input, options),
    preview: (input) => previewWith(readFile, input),
    extractText: async (input, options = {}) =>
      (await import('./extract-text.js')).extractTextWith(pool, input, options),
  };
}
