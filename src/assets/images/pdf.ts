/** A page of a PDF as a picture, through an optional peer. */
import type * as Pdfium from '@hyzyla/pdfium';
import { luma } from '../../base/color.js';
import { DamageError, inLibrary, rethrowAsDamage } from '../../base/damage.js';
import type { Limits } from '../../base/limits.js';
import type { Picture } from '../../scene/scene.js';
import type { PixelBudget } from './budget.js';
import { userUnitOf } from './pdf-user-unit.js';
import { pictureOf } from './picture.js';

/** A variable, so that bundlers leave it alone. */
const PACKAGE = '@hyzyla/pdfium';
const POINTS_PER_INCH = 72;
/** A page is drawn at this resolution, or at less if it would have more pixels than this. */
const DPI = 300;
const MOST_PIXELS = 1 << 24;

let library: Promise<Pdfium.PDFiumLibrary> | undefined;

async function loadLibrary(): Promise<Pdfium.PDFiumLibrary> {
  const peer = (await import(/* webpackIgnore: true */ /* @vite-ignore */ PACKAGE).catch((cause: unknown) => {
    throw new DamageError(`it needs the npm package ${PACKAGE}`, { cause });
  })) as typeof Pdfium;
  return peer.PDFiumLibrary.init();
}

/** Changes each pixel to the least opaque ink that gives its colour on white. */
function clearPaper(rgba: Uint8Array, isGray: boolean): void {
  for (let at = 0; at < rgba.length; at += 4) {
    if (isGray) rgba.fill(luma([rgba[at], rgba[at + 1], rgba[at + 2], 255]), at, at + 3);
    const white = Math.min(rgba[at], rgba[at + 1], rgba[at + 2]);
    for (let i = at; i < at + 3 && white < 255; i++) rgba[i] = (255 * (rgba[i] - white)) / (255 - white);
    rgba[at + 3] = 255 - white;
  }
}

/** Its paper is clear. `number` counts from 1, and the size is in inches. */
export async function pictureOfPage(
  bytes: Uint8Array,
  number: number,
  isGray: boolean,
  { pixels: budget, limits }: { pixels: PixelBudget; limits: Limits },
): Promise<{ picture: Picture; width: number; height: number }> {
  const document = await (await (library ??= loadLibrary())).loadDocument(bytes).catch(rethrowAsDamage);
  try {
    if (!(number >= 1 && number <= document.getPageCount())) throw new DamageError(`it has no page ${number}`);
    const page = inLibrary(() => document.getPage(number - 1));
    const { originalWidth, originalHeight } = page.getOriginalSize();
    const unit = userUnitOf(bytes, number, limits);
    const scale = Math.min((DPI * unit) / POINTS_PER_INCH, Math.sqrt(MOST_PIXELS / (originalWidth * originalHeight)));
    budget.take(Math.ceil(originalWidth * scale), Math.ceil(originalHeight * scale));
    const { width, height, data: rgba } = await page.render({ scale, render: 'bitmap' }).catch(rethrowAsDamage);
    clearPaper(rgba, isGray);
    return {
      picture: pictureOf({ width, height, rgba }),
      width: (originalWidth * unit) / POINTS_PER_INCH,
      height: (originalHeight * unit) / POINTS_PER_INCH,
    };
  } finally {
    document.destroy();
  }
}
