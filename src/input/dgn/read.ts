/** Bytes to a Design, and to the picture that MicroStation left in it. */
import { headOf } from '../../base/bytes.js';
import { CheckedView } from '../../base/checked-view.js';
import { encodingNamed } from '../../base/code-pages.js';
import { namedStreamsOf } from '../../base/compound-file.js';
import type { Limits } from '../../base/limits.js';
import { UNSTATED_ENCODING } from '../../base/unstated-encoding.js';
import type { Design } from './design.js';
import { readV7 } from './v7.js';
import { readV8 } from './v8.js';

const THUMBNAIL_PROPERTY = 17;

/** Undefined if the file is no DGN. */
export function readDesign(bytes: Uint8Array, limits: Limits, encodingName?: string): Design | undefined {
  const encoding = encodingName === undefined ? UNSTATED_ENCODING : encodingNamed(encodingName);
  if (headOf(bytes).startsWith('\t\xfe\x02', 1)) return readV7(bytes, encoding, limits);
  const streams = headOf(bytes).startsWith('\xd0\xcf') ? namedStreamsOf(bytes) : undefined;
  return streams?.has('Dgn~H') ? readV8(streams, encoding, limits) : undefined;
}

/** A Windows bitmap without its file header, from the summary properties of a V8 file. */
export function thumbnailOf(file: Uint8Array): Uint8Array | undefined {
  const summary = file[0] === 0xd0 ? namedStreamsOf(file).get('\x05SummaryInformation') : undefined;
  if (!summary || summary.length < 48) return undefined;
  const view = new CheckedView(summary);
  const section = view.getUint32(44, true);
  const count = section + 8 <= summary.length ? view.getUint32(section + 4, true) : 0;
  for (let at = section + 8; at < section + 8 + 8 * count && at + 8 <= summary.length; at += 8) {
    // Before the bitmap stand the property's type and size, and two words for the clipboard's format.
    if (view.getUint32(at, true) === THUMBNAIL_PROPERTY)
      return summary.subarray(section + view.getUint32(at + 4, true) + 16);
  }
  return undefined;
}
