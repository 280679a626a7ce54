// Rows as files have them, leftmost pixel in the highest bit, in any of the codes of ITU-T T.4 and T.6.
import { FAX_G3, FAX_G3_2D, FAX_G4, FAX_HUFFMAN, FAX_IBM_MMR } from '../../src/kernel/constants';
import { allocateZeroed } from '../base/arena';
import { reverseBits } from '../base/bytes';
import { SCAN_STEP } from './changes';
import { allocateG4, beginG4, codeG3Row, codeG4Row, finishG4, padToByte } from './g4';

// With their length marks, as in fax-codes.ts. In two-dimensional coding, a tag bit says how the next row is coded.
const NOTHING = 0b1;
const EOL = 0b1_000000000001;
const EOL_THEN_1D = (EOL << 1) | 1;
const EOL_THEN_2D = EOL << 1;

/** Returns the number of bits. `period` is T.4's K: every so many rows, one is coded without the row above. */
export function codeFax(at: usize, end: usize, width: i32, scheme: i32, period: i32, startsStrip: bool): f64 {
  const rowSize = <usize>((width + 7) >> 3);
  const row = allocateZeroed(rowSize + SCAN_STEP);
  allocateG4(width);
  beginG4(startsStrip);
  for (let y = 0; at < end; at += rowSize, y++) {
    for (let offset: usize = 0; offset < rowSize; offset += 16) {
      v128.store(row + offset, reverseBits(v128.load(at + offset)));
    }
    // The last vector has run into the next row.
    v128.store(row + rowSize, i8x16.splat(0));
    // IBM's MMR is T.4 with an endless K, and with no end of line after the first two.
    if (scheme == FAX_IBM_MMR && startsStrip && y < 2) codeG3Row(row, y ? EOL_THEN_2D : EOL_THEN_1D, y != 0);
    else if (scheme == FAX_G4 || scheme == FAX_IBM_MMR) codeG4Row(row);
    else if (scheme != FAX_G3_2D) codeG3Row(row, scheme == FAX_G3 ? EOL : NOTHING, false);
    else codeG3Row(row, y % period ? EOL_THEN_2D : EOL_THEN_1D, y % period != 0);
    if (scheme == FAX_HUFFMAN) padToByte();
  }
  return finishG4();
}
