/** The small picture that the saving program left in a file of any kind. */
import { PixelBudget } from '../assets/images/budget.js';
import { headOf } from '../base/bytes.js';
import { rethrowUnlessDamage } from '../base/damage.js';
import { WhiteprintError } from '../base/errors.js';
import { gunzipped } from '../base/gzip.js';
import { DEFAULT_LIMITS } from '../base/limits.js';
import { type Preview, previewOf, readPreview } from './autocad/read/preview.js';

/** Undefined if the file has none, or only one that is damaged. */
export async function previewIn(file: Uint8Array): Promise<Preview | undefined> {
  const bytes = await gunzipped(file);
  const head = headOf(bytes);
  if (head.startsWith('\t\xfe\x02', 1)) return undefined;
  if (head.startsWith('\xd0\xcf')) {
    const bitmap = (await import('./dgn/read.js')).thumbnailOf(bytes);
    return bitmap && previewOf(bitmap);
  }
  const dwf = /^(\((DWF|W2D) V|PK)/.test(head) && (await import('./dwf/sheets.js')).readDwf(bytes, DEFAULT_LIMITS);
  if (!dwf) return head.startsWith('PK') ? undefined : readPreview(bytes);
  const picture = dwf.sheets[0].thumbnail();
  const { decodeImage } = await import('../assets/images/decode.js');
  const budget = new PixelBudget({ ...DEFAULT_LIMITS, maxImagePixels: 1 << 22 });
  // A picture past that budget is no thumbnail, so it is passed over as a damaged one is.
  const passOver = (error: unknown): undefined => {
    if (!(error instanceof WhiteprintError && error.code === 'limit')) rethrowUnlessDamage(error);
  };
  return picture && previewOf(picture, await decodeImage(picture, budget).catch(passOver));
}
