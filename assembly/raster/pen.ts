// Pens, and how each kind of mark becomes paint. src/kernel/plotter.ts writes the table.
import { toInteger } from '../base/vector';
import { setTraceStrength, tracing } from '../trace/record';
import { bilevel } from './band';
import { setBilevelPaint } from './bilevel';
import { setSmoothPaint } from './smooth';

@unmanaged
export class Pen {
  /** Pixels, as drawn: at least one, except in a crowded thumbnail. */
  width: f64;
  /** Pixels, as the lineweight asks; it may be less than one. */
  trueWidth: f64;
  opacity: f64;
  /** Bilevel: the share of a fill that is inked. 0 makes the pen erase. */
  tone: f64;
  /** Pixels for each unit of the dash pattern. */
  dashScale: f64;
  /** The pattern's offset in the Scene's data, or -1. */
  dash: i32;
  /** RGBA, red in the lowest byte. An alpha of 0 makes fills erase. */
  color: i32;
  cap: i32;
  join: i32;
}

export const PEN_SIZE: usize = 56;

export let pen = changetype<Pen>(0);

export function selectPen(address: usize): void {
  pen = changetype<Pen>(address);
}

/** For lines. A `strength` below 1 lightens them, except in a bilevel band, where it would break them up. */
export function paintLines(strength: f64): void {
  if (bilevel) setBilevelPaint(pen.tone > 0 ? 1 : 0, true);
  else if (tracing) setTraceStrength(strength);
  else setSmoothPaint(pen.color, toInteger(255 * pen.opacity * strength));
}

export function paintArea(): void {
  if (bilevel) setBilevelPaint(pen.tone * pen.opacity, pen.opacity == 1);
  else paintLines(1);
}

/** For an area that stands in for lines too fine to draw, which would ink this share of it. */
export function paintTone(share: f64): void {
  if (bilevel) setBilevelPaint(pen.tone > 0 ? share * pen.opacity : 0, false);
  else paintLines(share);
}

/**
 * The strength for lines that lie `spacing` pixels apart. A thin pen is drawn a whole pixel wide, which would turn
 * crowded lines into a blot, so as they close up they fade to the ink that the true width would leave.
 */
export function crowdedStrength(spacing: f64, roomy: f64): f64 {
  return min(1, max(pen.trueWidth / pen.width, spacing / roomy));
}
