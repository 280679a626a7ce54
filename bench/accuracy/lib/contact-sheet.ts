import { render, Sketch } from 'whiteprint';
import { blankPicture, paste, type Picture } from './picture.js';

export const CELL = { width: 400, height: 280 };
const COLUMNS = 5;
const ROWS = 5;
const CAPTION_HEIGHT = 24;

export interface Entry {
  readonly caption: string;
  /** Of the size of `CELL`; undefined leaves it blank. */
  readonly picture: Picture | undefined;
}

/** As many sheets as it takes, each small enough to take in at a look. */
export async function contactSheets(entries: readonly Entry[]): Promise<Picture[]> {
  const sheets: Picture[] = [];
  const pitch = CELL.height + CAPTION_HEIGHT;
  for (const [i, { caption, picture }] of entries.entries()) {
    if (i % (COLUMNS * ROWS) === 0) sheets.push(blankPicture(COLUMNS * CELL.width, ROWS * pitch));
    const sheet = sheets[sheets.length - 1];
    const left = (i % COLUMNS) * CELL.width;
    const top = (Math.floor(i / COLUMNS) % ROWS) * pitch;
    const label = await render(new Sketch().text(caption, 4, 8, { height: 9 }), {
      format: 'raw',
      window: [0, 0, CELL.width, CAPTION_HEIGHT],
      width: CELL.width,
      background: '#e8e8e8',
      noLineweights: true,
      workers: 0,
    });
    paste(sheet, label, left, top);
    if (picture) paste(sheet, picture, left, top + CAPTION_HEIGHT);
  }
  return sheets;
}
