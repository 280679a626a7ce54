/** Our strokes against those of hp2xx, on a plot file of the corpus. Both draw it at its true size. */
import { readFileSync } from 'node:fs';
import { open } from 'whiteprint';
import { sharedPath } from '../../support/shared.js';
import { type Agreement, type Ink, inkAgreement, inkOf, overlay } from '../lib/ink.js';
import type { Picture } from '../lib/picture.js';
import { CASES } from './cases.js';
import { drawWithHp2xx } from './hp2xx.js';

/** Pixels along the longer side of the ink. */
const SIZE = 1500;
const MM_PER_INCH = 25.4;
const NOT_PAPER = 240;

export async function scorePlot(name: string): Promise<Agreement & { overlay(): Picture }> {
  const { flags, edit } = CASES[name] ?? {};
  let text = readFileSync(sharedPath('corpus/hpgl', name), 'latin1');
  // The fonts differ, so labels keep only their moves. Encoded polylines can spell LB by chance.
  // eslint-disable-next-line no-control-regex -- a label ends with ETX
  if (!/PE[<=]/.test(text)) text = text.replace(/(?<=LB)[^\x03]*/g, (label) => label.replace(/[!-\xff]/g, ' '));
  const plot = Buffer.from(edit ? text.replace(...edit) : text, 'latin1');

  const drawing = await open(plot, { workers: 0 });
  const [left, bottom, right, top] = drawing.info.extents!;
  const dpi = Math.round((SIZE * MM_PER_INCH) / Math.max(right - left, top - bottom));
  // Unless the file says, the pens of hp2xx are 0.1 mm wide.
  const rules = text.includes('PW') ? [] : ['*: weight=0.1'];
  const picture = await drawing.render({ format: 'raw', dpi, rules });
  await drawing.close();
  const [ours, theirs] = centred(inkOf(picture, NOT_PAPER), drawWithHp2xx(plot, dpi, flags));
  return { ...inkAgreement(ours, theirs), overlay: () => overlay(ours, theirs) };
}

/** Both in pictures of one size, each with the box around its ink in the middle: the programs differ in their margins. */
export function centred(...inks: Ink[]): Ink[] {
  const boxes = inks.map(boxOf);
  const [width, height] = [2, 3].map((side) => Math.max(...boxes.map((box) => box[side])));
  return inks.map((ink, i) => {
    const [left, top, columns, rows] = boxes[i];
    const mask = new Uint8Array(width * height);
    for (let y = 0; y < rows; y++) {
      const from = (top + y) * ink.width + left;
      mask.set(
        ink.mask.subarray(from, from + columns),
        (y + ((height - rows) >> 1)) * width + ((width - columns) >> 1),
      );
    }
    return { width, height, mask };
  });
}

function boxOf({ width, mask }: Ink): [left: number, top: number, width: number, height: number] {
  if (!mask.includes(1)) throw new Error('the picture is blank');
  let [left, right] = [width, 0];
  for (let at = mask.indexOf(1); at >= 0; at = mask.indexOf(1, at + 1)) {
    left = Math.min(left, at % width);
    right = Math.max(right, at % width);
  }
  const [top, bottom] = [mask.indexOf(1), mask.lastIndexOf(1)].map((at) => Math.floor(at / width));
  return [left, top, right - left + 1, bottom - top + 1];
}
