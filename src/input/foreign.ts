/** Says what a file is that cannot be drawn. */
import { headOf } from '../base/bytes.js';
import { WhiteprintError } from '../base/errors.js';

/* eslint-disable no-control-regex -- signatures are bytes */
const FOREIGN: readonly (readonly [RegExp, string])[] = [
  [/^%PDF-/, 'a PDF file'],
  [/^(?:%!PS|\xc5\xd0\xd3\xc6)/, 'a PostScript file'],
  [/^\x89PNG/, 'a PNG picture'],
  [/^\xff\xd8\xff/, 'a JPEG picture'],
  [/^GIF8/, 'a GIF picture'],
  [/^(?:II[*+]\0|MM\0[*+])/, 'a TIFF picture'],
  [/^BM[^]{4}\0\0\0\0/, 'a BMP picture'],
  [/^\(DWF V/, 'a DWF file'],
  [/^PK\x03\x04/, 'a ZIP archive or an office file'],
  [/^(?:Rar!|7z\xbc\xaf)/, 'a compressed archive'],
  [/^[\x08\xc8]\x09\xfe\x02/, 'a MicroStation DGN file'],
  [/^\xd0\xcf\x11\xe0/, 'an OLE compound file (such as Revit or SolidWorks)'],
  [/^AutoCAD DXB/, 'a DXB file'],
  [/^AutoCAD-86 /, 'a compiled shape font'],
  [/^AutoCAD Slide/, 'an AutoCAD slide'],
  [/^JwwData/, 'a Jw_cad file'],
  [/^ISO-10303-21/, 'a STEP or IFC file'],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer'],
  [/^(?:\x1b[%.E]|[\s;]*(?:IN|DF|BP|SP\d|P[AUS])[\d\s,.-]*(?:;|[A-Z]{2}[\d;]))/, 'an HP-GL or PCL plot file'],
  [/<svg[\s>]/, 'an SVG picture'],
  [/^(?:\xef\xbb\xbf)?\s*<[?!a-z]/i, 'an HTML or XML document'],
  [/^\0+$/, 'filled with zero bytes'],
  [/^[^\0-\x08\x0e-\x19]*$/, 'a text file'],
];
/* eslint-enable no-control-regex */

/** `wanted` completes "the file is not ...". */
export function foreignFileError(bytes: Uint8Array, wanted: string): WhiteprintError {
  const head = headOf(bytes);
  if (/^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)?\s*$/.test(head))
    return new WhiteprintError('empty-file', 'the file is empty');
  if (/^0\s*(?:S[ECTIO]*)?$/.test(head))
    return new WhiteprintError('truncated-file', 'the file ends in its first lines');
  const kind = FOREIGN.find(([signature]) => signature.test(head))?.[1];
  // What only starts like a plot must not be called a plot and no plot in one sentence.
  const others = kind?.includes('HP-GL') ? wanted.replace(' or an HP-GL plot', '') : wanted;
  return new WhiteprintError('unknown-format', `the file is ${kind ? `${kind}, ` : ''}not ${others}`);
}
