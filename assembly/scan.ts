/**
 * Splits DXF into pairs of group code and value, one window of the file at a time. The caller copies bytes to
 * `WINDOW`, calls a scanner, and copies the results out; see `scan/output.ts` for their layout.
 */
import { forgetNames } from './scan/names';
import { forgetOutput } from './scan/output';
import { forgetSpellings } from './scan/text';

export { scanBinary } from './scan/binary';
export { CODES, RECORDS, SAMPLES, VALUES, WINDOW } from './scan/memory';
export { pairCount, recordCount, sampleCount } from './scan/output';
export { scanText } from './scan/text';

/** Starts a new file. */
export function begin(): void {
  forgetNames();
  forgetOutput();
  forgetSpellings();
}
