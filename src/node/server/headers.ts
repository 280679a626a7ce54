/** What a response says beside its body. */
import type { OutgoingHttpHeaders } from 'node:http';
import type { PageInfo } from '../../api/job.js';
import type { Warning } from '../../base/warnings.js';
import { FORMATS } from '../../output/formats.js';
import { withoutPaths } from './refusal.js';

/** Common proxies take 4 kB of headers in all. */
const WARNING_BYTES = 2560;
const NAME_BYTES = 512;

export function pictureHeaders(page: PageInfo): OutgoingHttpHeaders {
  return {
    'Content-Type': FORMATS[page.format].mediaType ?? 'application/octet-stream',
    'Whiteprint-Width': page.width,
    'Whiteprint-Height': page.height,
    'Whiteprint-Dpi': page.dpiY ? `${page.dpi}x${page.dpiY}` : page.dpi,
    'Whiteprint-Pages': page.pages?.length ?? 1,
    'Whiteprint-Layout': encodedName(page.layout),
    'Whiteprint-Transform': JSON.stringify(page.transform),
    ...warningHeaders(page.warnings),
  };
}

/** As many as fit, whole. The count is of them all. */
export function warningHeaders(warnings: readonly Warning[]): OutgoingHttpHeaders {
  const shown: string[] = [];
  let room = WARNING_BYTES;
  for (const warning of warnings) {
    const json = asciiJson(publicWarning(warning));
    if (json.length >= room) continue;
    room -= json.length + 1;
    shown.push(json);
  }
  return { 'Whiteprint-Warning-Count': warnings.length, 'Whiteprint-Warnings': `[${shown.join()}]` };
}

export function publicWarning({ code, subject, message, count }: Warning): Warning {
  return { code, subject: withoutPaths(subject), message: withoutPaths(message), count };
}

function asciiJson(value: unknown): string {
  return JSON.stringify(value).replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

function encodedName(name: string): string {
  let encoded = '';
  // The trip through UTF-8 mends lone surrogates, which cannot be encoded.
  for (const character of Buffer.from(name).toString()) {
    if (encoded.length >= NAME_BYTES) break;
    encoded += encodeURIComponent(character);
  }
  return encoded;
}
