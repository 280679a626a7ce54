/** What a job's settings mean for the faces of a view. */
import type { Settings } from '../options/settings.js';
import { isOnPaper } from '../page/fit.js';
import type { Shading } from '../space/shade.js';

/** Pixels. Finer than this costs more than any plot can show. */
const [COARSEST, USUAL, FINEST] = [512, 2048, 8192];

export function shadingOf(settings: Settings): Shading {
  const { shade, window, size, width = 0, height = 0, preset } = settings;
  const pixels = isOnPaper(settings) ? FINEST : (size ?? (Math.max(width, height) || USUAL));
  // In powers of two, so that jobs of nearly one size share a Scene.
  const fineness = Math.max(COARSEST, Math.min(FINEST, 2 ** Math.ceil(Math.log2(pixels))));
  return { shade, fineness, window, isThumbnail: preset === 'thumbnail' && !window };
}
