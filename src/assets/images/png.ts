/** PNG, through a library that must be kept from what it would believe or refuse. */
import { concatenate } from '../../base/bytes.js';
import { CheckedView } from '../../base/checked-view.js';
import { inLibrary } from '../../base/damage.js';
import { WhiteprintError } from '../../base/errors.js';
import { decompress } from '../../base/inflate.js';
import type { PixelBudget } from './budget.js';
import type { Pixels } from './picture.js';

export async function decodePng(bytes: Uint8Array, budget: PixelBudget): Promise<Pixels> {
  const end = await checkPng(bytes, budget);
  const readPng = await (await import('#png')).loadPngReader();
  const { width, height, data, depth } = inLibrary(() => readPng(bytes.subarray(0, end)));
  return { width, height, rgba: data, bitonal: depth === 1 };
}

/**
 * The library believes the last of several headers, unpacks interlaced data however long it turns out, and refuses
 * bytes after the last chunk. Returns where that ends.
 */
async function checkPng(bytes: Uint8Array, budget: PixelBudget): Promise<number> {
  const view = new CheckedView(bytes);
  const data: Uint8Array[] = [];
  let most = 0;
  let end = bytes.length;
  for (let at = 8; at + 12 <= end; at += 12 + view.getUint32(at)) {
    const type = String.fromCharCode(...bytes.subarray(at + 4, at + 8));
    if (type === 'IDAT') data.push(bytes.subarray(at + 8, at + 8 + view.getUint32(at)));
    if (type === 'IEND') end = at + 12;
    if (type !== 'IHDR') continue;
    const [width, height] = [view.getUint32(at + 8), view.getUint32(at + 12)];
    budget.take(width, height);
    // Eight bytes a pixel, and a filter for each row of each pass.
    if (bytes[at + 20] !== 0) most = 8 * (width + 1) * height;
  }
  if (most === 0) return end;
  await decompress(concatenate(data), 'deflate', (size) => {
    if (size > most) throw new WhiteprintError('damaged-file', 'it holds more data than pixels');
  });
  return end;
}
