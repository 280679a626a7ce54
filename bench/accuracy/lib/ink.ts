/**
 * Ink agreement between two pictures of one size. Recall is the share of the reference's ink within two pixels of
 * ours, precision the share of ours within two pixels of the reference's, and the score the lower of the two.
 */
import { blankPicture, type Picture } from './picture.js';

const RADIUS = 2;

/** A byte a pixel, 1 for ink. */
export interface Ink {
  readonly width: number;
  readonly height: number;
  readonly mask: Uint8Array;
}

export interface Agreement {
  readonly recall: number;
  readonly precision: number;
  readonly score: number;
}

/** The pixels whose darkest channel is below `threshold`. */
export function inkOf({ width, height, data }: Picture, threshold: number): Ink {
  const mask = new Uint8Array(width * height);
  for (let i = 0; i < mask.length; i++)
    mask[i] = Number(Math.min(data[4 * i], data[4 * i + 1], data[4 * i + 2]) < threshold);
  return { width, height, mask };
}

/** The pixels within `RADIUS` of ink. */
export function near({ width, height, mask }: Ink): Uint8Array {
  const grown = new Uint8Array(mask.length);
  for (let i = mask.indexOf(1); i >= 0; i = mask.indexOf(1, i + 1)) {
    const x = i % width;
    const y = (i - x) / width;
    for (let row = Math.max(0, y - RADIUS); row <= Math.min(height - 1, y + RADIUS); row++) {
      const reach = Math.floor(Math.sqrt(RADIUS ** 2 - (row - y) ** 2));
      for (let column = Math.max(0, x - reach); column <= Math.min(width - 1, x + reach); column++) {
        grown[row * width + column] = 1;
      }
    }
  }
  return grown;
}

function shareWithin({ mask }: Ink, region: Uint8Array): number {
  let all = 0;
  let within = 0;
  for (let i = 0; i < mask.length; i++) {
    all += mask[i];
    within += mask[i] & region[i];
  }
  return all === 0 ? 1 : within / all;
}

/** `allowed` is where our ink may lie, if that is more than the reference's own. */
export function inkAgreement(ours: Ink, reference: Ink, allowed: Ink = reference): Agreement {
  if (ours.width !== reference.width || ours.height !== reference.height)
    throw new Error('the pictures differ in size');
  const recall = shareWithin(reference, near(ours));
  const precision = shareWithin(ours, near(allowed));
  return { recall, precision, score: Math.min(recall, precision) };
}

/** Grey where they agree, red where only the reference has ink, blue where only we have. */
export function overlay(ours: Ink, reference: Ink, allowed: Ink = reference): Picture {
  const picture = blankPicture(ours.width, ours.height);
  const nearOurs = near(ours);
  const nearAllowed = near(allowed);
  for (let i = 0; i < ours.mask.length; i++) {
    if (reference.mask[i] && !nearOurs[i]) picture.data.set([230, 0, 0], 4 * i);
    else if (ours.mask[i]) picture.data.set(nearAllowed[i] ? [130, 130, 130] : [0, 60, 255], 4 * i);
    else if (allowed.mask[i]) picture.data.set([235, 235, 220], 4 * i);
  }
  return picture;
}
