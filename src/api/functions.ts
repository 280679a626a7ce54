import type { Pool } from '../../workers/pool.js';
import type { OpenOptions, RenderOptions } from '../options/options.js';
import { type Input, type OpenDrawing, openWith, type RenderResult, type RenderStream } from './api.js';
import { renderWith, streamWith } from './api.js';

export interface Functions {
  /** Draws one picture. */
  render(input: Input, options?: RenderOptions): Promise<RenderResult>;
  /** Draws one picture and gives it in pieces, for pages too large to hold. */
  stream(input: Input, options?: RenderOptions): RenderStream;
  /** Reads a drawing once, for its facts and for any number of pictures. Close it when done. */
  open(input: Input, options?: OpenOptions): Promise<OpenDrawing>;
}

export function functionsOn(pool: Pool): Functions {
  return {
    render: (input, options = {}) => renderWith(pool, input, options),
    stream: (input, options = {}) => streamWith(pool, input, options),
    open: (input, options = {}) => openWith(pool, input, options),
  };
}
