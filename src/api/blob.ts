import { FORMATS } from '../output/formats.js';
import type { RenderResult } from './api.js';

/** The file with its media type, for an object URL, a download or an upload. */
export function toBlob({ data, format }: RenderResult): Blob {
  return new Blob([data], { type: FORMATS[format].mediaType ?? 'application/octet-stream' });
}
