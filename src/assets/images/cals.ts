/** CALS Type 1: a header of text, then Group 4. */
import { DamageError } from '../../base/damage.js';
import { decodeFax } from '../../base/fax.js';
import type { PixelBudget } from './budget.js';
import type { Pixels } from './picture.js';
import { SCAN_SHARE, unpackScan } from './scan.js';

const HEADER_BYTES = 2048;

export function decodeCals(bytes: Uint8Array, budget: PixelBudget): Pixels {
  const header = String.fromCharCode(...bytes.subarray(0, HEADER_BYTES));
  const [, width = 0, height = 0] = /rpelcnt: *(\d+), *(\d+)/.exec(header)?.map(Number) ?? [];
  if (!/rtype: *1/.test(header)) throw new DamageError('it is not a CALS file of Type 1');
  budget.take(width, height, SCAN_SHARE);
  const bits = new Uint8Array(Math.ceil(width / 8) * height);
  let rows = 0;
  if (!decodeFax(bytes.subarray(HEADER_BYTES), width, 'g4', (row) => bits.set(row, row.length * rows++), height))
    throw new DamageError('it is a damaged CALS file');
  return unpackScan(bits, width, height, 0);
}
