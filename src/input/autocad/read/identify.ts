/** Tells DXF and DWG by their first bytes. */
import { headOf } from '../../../base/bytes.js';
import { type Encoding, encodingOf, UTF_8 } from '../../../base/code-pages.js';
import type { WhiteprintError } from '../../../base/errors.js';
import { fromUtf16 } from '../../../base/utf-16.js';
import { foreignFileError } from '../../foreign.js';
import type { Drawing } from '../model/drawing.js';

/** Blank lines and comments, then a record that a DXF can start with or, failing that, two pairs. */
const DXF =
  /^(?:\xef\xbb\xbf)?\s*(?:999[ \t]*[\r\n]|0+[ \t]*[\r\n]\s*(?:SECTION|EOF|[A-Z3][A-Z_]+[ \t]*[\r\n]\s*\d+[ \t]*[\r\n]))/i;

export interface Identified {
  readonly bytes: Uint8Array;
  readonly format: Exclude<Drawing['format'], 'dgn'>;
  /** Set if it is known for certain. */
  readonly encoding?: Encoding;
}

/** Undefined for a file that holds no drawing. A DXF in UTF-16 comes back in UTF-8. */
export function identify(bytes: Uint8Array): Identified | undefined {
  const head = headOf(bytes);
  if (DXF.test(head)) return { bytes, format: 'dxf' };
  if (/^(?:AC(?:\d{4}|[12]\.\d)|MC0\.0)/.test(head) && bytes[0] > 0x20) return { bytes, format: 'dwg' };
  if (head.startsWith('AutoCAD Binary DXF')) return { bytes, format: 'binary-dxf' };
  const text = fromUtf16(bytes);
  return text && DXF.test(headOf(text)) ? { bytes: text, format: 'dxf', encoding: encodingOf(UTF_8) } : undefined;
}

export function notADrawing(bytes: Uint8Array): WhiteprintError {
  return foreignFileError(bytes, 'a DXF or DWG drawing');
}
