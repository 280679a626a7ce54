/** The formats that are one stream of rows, with a header before it or none. */
import { WhiteprintError } from '../base/errors.js';
import type { Plot } from '../kernel/plot.js';
import { bmpHeader, netpbmHeader, sunHeader, xwdHeader } from './bitmaps.js';
import type { Format } from './formats.js';
import { iocaWriter } from './ioca.js';
import { compressionOf, rowSizeOf, utf8 } from './pixels.js';
import { rtlWriter } from './rtl.js';
import { createStrip } from './strips.js';
import type { Writer } from './writer.js';

const CALS_RECORD = 128;
const CALS_HEADER = 2048;

const HEADERS: Partial<Record<Format, (plot: Plot) => Uint8Array>> = {
  bmp: bmpHeader,
  pbm: netpbmHeader,
  pgm: netpbmHeader,
  ppm: netpbmHeader,
  sun: sunHeader,
  xwd: xwdHeader,
  cals: calsHeader,
};

export function headedWriter(format: Format, plot: Plot): Writer {
  const strip = createStrip(compressionOf(plot), rowSizeOf(plot), true);
  if (format === 'rtl') return rtlWriter(plot, strip);
  if (format === 'ioca') return iocaWriter(plot, strip);
  const header = HEADERS[format]?.(plot);
  return { ...strip, start: () => (header ? [header] : []) };
}

/** CALS Type 1, of MIL-PRF-28002. */
function calsHeader({ page }: Plot): Uint8Array {
  const digits = (value: number, count: number): string => {
    if (value >= 10 ** count) throw new WhiteprintError('limit', `${value} does not fit in the header of a CALS file`);
    return String(value).padStart(count, '0');
  };
  const records = [
    ...['srcdocid', 'dstdocid', 'txtfilid', 'figid', 'srcgph', 'doccls'].map((name) => `${name}: NONE`),
    'rtype: 1',
    'rorient: 000,270',
    `rpelcnt: ${digits(page.width, 6)},${digits(page.height, 6)}`,
    `rdensty: ${digits(Math.round(page.dpi), 4)}`,
    'notes: NONE',
  ];
  const header = records.map((record) => record.padEnd(CALS_RECORD)).join('');
  return utf8(header.padEnd(CALS_HEADER));
}
