import type { RenderResult } from './api.js';

const MEDIA_TYPES: Record<RenderResult['format'], string> = {
  png: 'image/png',
  tiff: 'image/tiff',
  raw: 'application/octet-stream',
};

/** The file with its media type, for an object URL, a download or an upload. */
export function toBlob({ data, format }: RenderResult): Blob {
  return new Blob([data], { type: MEDIA_TYPES[format] });
}
