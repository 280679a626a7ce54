/** Which text needs more than setting its characters one after another, and the code for that, loaded on demand. */
import { lazyModule } from '../../lazy-module.js';
import type { Resources } from '../../resources.js';
import type { WordShaper } from './words.js';

export type VisualOrder = typeof import('./bidi.js').visualOrder;

export const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/;
/** From Hebrew to Myanmar, and Khmer. */
export const COMPLEX = /[\u0590-\u109f\u1780-\u17ff\ufb1d-\ufdff\ufe70-\ufefc]/;
/** Letters and marks of those scripts, with the joiners. */
export const COMPLEX_WORD = /(?:(?=[\p{L}\p{M}])[\u0590-\u109f\u1780-\u17ff][\u200c\u200d]?){1,64}/gu;
/** Without its points, Hebrew needs no shaping. */
export const PLAIN_HEBREW = /^[\u05d0-\u05f2]+$/;

const bidi = lazyModule('bidi', () => import('./bidi.js'));
let wordShaper: WordShaper | undefined;

/** These are undefined while they load. */
export function orderOfLines(resources: Resources): VisualOrder | undefined {
  return bidi(resources)?.visualOrder;
}

export function shaperOfWords(resources: Resources): WordShaper | undefined {
  return (
    wordShaper ??
    resources.load('shaping', async () => (wordShaper = await (await import('./words.js')).loadWordShaper()))
  );
}
