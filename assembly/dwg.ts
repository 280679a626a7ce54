/**
 * Unpacks the pages of a DWG. The caller lays out source and target from `HEAP` on, and leaves `MARGIN` bytes free
 * after each, as copies run in whole vectors.
 */
export { deinterleave } from './dwg/interleave';
export { unpackR2004 } from './dwg/r2004';
export { unpackR2007 } from './dwg/r2007';

export const HEAP: usize = 4096;
export const MARGIN: usize = 64;
