/** Contact sheets in `out/previews/`: each drawing's thumbnail, and beside it the preview that its program stored. */
import { basename } from 'node:path';
import { preview, render } from 'whiteprint';
import { sharedPath } from '../support/shared.js';
import { censusFiles } from './census/census.js';
import { CELL, contactSheets, type Entry } from './lib/contact-sheet.js';
import { blankPicture, decodePng, paste, type Picture, writePicture } from './lib/picture.js';
import { isChosen } from './lib/record.js';

const HALF = CELL.width / 2;

/** By the nearest pixel, to fit half a cell. */
function fitted({ width, height, data }: Picture): Picture {
  const step = Math.max(width / HALF, height / CELL.height);
  const small = blankPicture(Math.floor(width / step), Math.floor(height / step));
  for (let i = 0; i < small.width * small.height; i++) {
    const from = 4 * (Math.floor(Math.floor(i / small.width) * step) * width + Math.floor((i % small.width) * step));
    small.data.set(data.subarray(from, from + 3), 4 * i);
  }
  return small;
}

const entries: Entry[] = [];
for (const file of censusFiles().filter(isChosen)) {
  const picture = blankPicture(CELL.width, CELL.height);
  const options = { preset: 'thumbnail', format: 'raw', width: HALF, height: CELL.height, workers: 0 } as const;
  const ours = await render(sharedPath(file), options).catch(() => undefined);
  const stored = await preview(sharedPath(file)).catch(() => undefined);
  if (ours) paste(picture, ours, 0, 0);
  if (stored) paste(picture, fitted(decodePng(stored.data)), HALF, 0);
  entries.push({ caption: basename(file), picture });
}
(await contactSheets(entries)).forEach((sheet, i) => writePicture(`out/previews/${i + 1}.png`, sheet));
console.log(`Wrote ${entries.length} drawings to out/previews/`);
