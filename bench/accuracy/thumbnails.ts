/** tsx bench/accuracy/thumbnails.ts [SIZE [BACKGROUND]]: the corpus as thumbnails, in out/thumbnails/, to judge by eye. */
import { render } from 'whiteprint';
import { corpusFiles, sharedPath } from '../support/shared.js';
import { blankPicture, paste, type Picture, writePicture } from './lib/picture.js';

const SHEET = { width: 1560, height: 1040 };
const size = Number(process.argv[2] ?? 256);
const background = process.argv[3] ?? 'light';
const pitch = size + 2;
const [columns, rows] = [SHEET.width, SHEET.height].map((side) => Math.floor(side / pitch));

const sheets: Picture[] = [];
let count = 0;
for (const name of corpusFiles('.dxf', '.dwg')) {
  try {
    const options = { preset: 'thumbnail', format: 'raw', width: size, height: size, background } as const;
    const picture = await render(sharedPath('corpus', name), options);
    const cell = count++ % (columns * rows);
    if (cell === 0) sheets.push(blankPicture(SHEET.width, SHEET.height));
    paste(sheets[sheets.length - 1], picture, (cell % columns) * pitch, Math.floor(cell / columns) * pitch);
  } catch (error) {
    console.error(`${name}: ${(error as Error).message}`);
  }
}
sheets.forEach((sheet, i) => writePicture(`out/thumbnails/${background}-${size}-${i + 1}.png`, sheet));
