/** Lists of values that are stored as bytes: extended data and XRECORDs. */
import { R2007 } from '../../../../kernel/drawing/dwg-layout.js';
import type { Handle } from '../../model/traits.js';
import { type Groups, NO_GROUPS } from '../groups/groups.js';
import { hyperlinkOf } from '../traits.js';
import { Bits } from './bits.js';
import type { DwgObject } from './object.js';
import { readCharacters, type Stream } from './stream.js';
import { type NameOf, Transcript } from './transcript.js';

/** The applications whose data bears on the picture. */
const WANTED =
  /^(?:ACAD$|ACAD_DSTYLE_DIM(?:_|EXT|TEXT)|ACAD_MLEADERVER|ACADANNO|ACCMTRANSP|HATCHBACKGROUND|PLOTTRANSP)/i;

export function extendedDataOf(object: DwgObject, nameOf: NameOf): Groups {
  if (object.extendedData === 0) return NO_GROUPS;
  const out = new Transcript(object, nameOf);
  copyExtendedData(out);
  return out.groups();
}

export function linkOf(object: DwgObject, nameOf: NameOf): string | undefined {
  if (object.extendedData === 0) return undefined;
  const bits = new Bits(object.source, object.extendedData, object.end);
  for (let size = bits.unsignedBS(); size > 0; size = bits.unsignedBS()) {
    const application = bits.H(0);
    const end = bits.position + 8 * size;
    if (bits.RC() === 0 && nameOf(application) === 'PE_URL') {
      const out = new Transcript(object, nameOf);
      copyItem(1000, bits, out);
      while (bits.position < end && copyItem(1000 + bits.RC(), bits, out));
      return hyperlinkOf(out.groups());
    }
    bits.position = end;
  }
  return undefined;
}

export function copyExtendedData(out: Transcript<DwgObject>): void {
  const object = out.from;
  if (object.extendedData === 0) return;
  const bits = new Bits(object.source, object.extendedData, object.end);
  for (let size = bits.unsignedBS(); size > 0; size = bits.unsignedBS()) {
    const application = out.nameOf(bits.H(0));
    const end = bits.position + 8 * size;
    if (WANTED.test(application)) {
      out.add(1001, application);
      while (bits.position < end && copyItem(1000 + bits.RC(), bits, out));
    }
    bits.position = end;
  }
}

/** False for a code whose size is unknown. */
function copyItem(code: number, bits: Bits, out: Transcript): boolean {
  if (code === 1000) out.add(code, readString(bits, out.from));
  else if (code === 1002) out.add(code, bits.RC() === 0 ? '{' : '}');
  else if (code === 1003) out.add(code, out.nameOf(bigEndianHandle(bits)));
  else if (code === 1005) out.add(code, bigEndianHandle(bits));
  else return copyValue(code, bits, out);
  return true;
}

function readString(bits: Bits, from: Stream): string {
  const length = from.version >= R2007 ? bits.RS() : bits.RC();
  // The code page, which is the file's.
  if (from.version < R2007) bits.RS();
  return readCharacters(bits, length, from.dialect);
}

function bigEndianHandle(bits: Bits): Handle {
  return bits.borrowBytes(8).reduce((handle, byte) => handle * 256 + byte, 0);
}

export function copyXrecord(out: Transcript): void {
  const { from } = out;
  const size = from.fits(from.BL(), 8);
  const end = from.position + 8 * size;
  while (from.position < end && copyValue(from.RS(), from, out));
}

type Form = 'string' | 'point' | 'double' | 'byte' | 'short' | 'long' | 'quad' | 'chunk';

/** The form of the values up to each group code. Handles are quads. */
// prettier-ignore
const FORMS: readonly (readonly [last: number, Form])[] = [
  [9, 'string'], [37, 'point'], [59, 'double'], [79, 'short'], [99, 'long'], [109, 'string'], [139, 'point'],
  [149, 'double'], [169, 'quad'], [179, 'short'], [239, 'point'], [279, 'short'], [299, 'byte'], [309, 'string'],
  [319, 'chunk'], [369, 'quad'], [389, 'short'], [399, 'quad'], [409, 'short'], [419, 'string'], [429, 'long'],
  [439, 'string'], [459, 'long'], [469, 'double'], [479, 'string'], [481, 'quad'], [1003, 'string'], [1004, 'chunk'],
  [1005, 'quad'], [1039, 'point'], [1059, 'double'], [1070, 'short'], [1071, 'long'],
];

const FORM_OF_CODE = FORMS.flatMap(([last, form], i) => Array<Form>(last - (FORMS[i - 1]?.[0] ?? -1)).fill(form));

function copyValue(code: number, bits: Bits, out: Transcript): boolean {
  switch (FORM_OF_CODE[code]) {
    case 'string': {
      const length = bits.RS();
      if (out.version < R2007) bits.RC();
      out.add(code, readCharacters(bits, length, out.from.dialect));
      break;
    }
    case 'point':
      out.addPoint(code, { x: bits.RD(), y: bits.RD(), z: bits.RD() });
      break;
    case 'double':
      out.add(code, bits.RD());
      break;
    case 'byte':
      out.add(code, bits.RC());
      break;
    case 'short':
      out.add(code, (bits.RS() << 16) >> 16);
      break;
    case 'long':
      out.add(code, bits.RL());
      break;
    case 'quad':
      out.add(code, (bits.RL() >>> 0) + 2 ** 32 * bits.RL());
      break;
    case 'chunk':
      bits.skipBytes(bits.RC());
      break;
    default:
      return false;
  }
  return true;
}
