/** Fractions and tolerances. */
import type { Font } from '../../../assets/fonts/font.js';
import { Run } from '../../../assets/fonts/run.js';
import { Warnings } from '../../../base/warnings.js';
import type { Stack } from './content.js';

/** In the stack's own text space: its capitals are 1 high, and its lower baseline starts at the origin. */
export interface StackLayout {
  readonly parts: readonly { readonly text: string; readonly run: Run; readonly x: number; readonly y: number }[];
  readonly bar: readonly [x0: number, y0: number, x1: number, y1: number] | undefined;
  readonly advance: number;
  readonly reach: number;
  readonly height: number;
}

const UPPER_BASELINE = 4 / 3;
const BAR = (1 + UPPER_BASELINE) / 2;
const DIAGONAL_UPPER_BASELINE = 1;
/** How far a diagonal bar leans to each side of its middle. */
const DIAGONAL_LEAN = 0.6;
const DIAGONAL_GAP = 0.15;

export function layOutStack({ upper, lower, divider, format }: Stack, font: Font, warnings: Warnings): StackLayout {
  const set = (text: string): Run => new Run().add(text, font, warnings, format.tracking);
  const [top, bottom] = [set(upper), set(lower)];
  let [topX, bottomX] = [0, 0];
  if (divider === '#') bottomX = top.right + 2 * DIAGONAL_GAP;
  else if (divider !== '^') {
    const anchor = (run: Run, text: string): number => (divider === '/' ? run.right / 2 : set(text.split(/[.,]/)[0]).x);
    const offset = anchor(bottom, lower) - anchor(top, upper);
    [topX, bottomX] = [Math.max(offset, 0), Math.max(-offset, 0)];
  }
  // A numerator's descenders must clear the bar.
  const descent = divider === '/' ? Math.max(-top.verticalExtent()[0], 0) : 0;
  const y = divider === '#' ? DIAGONAL_UPPER_BASELINE : UPPER_BASELINE + descent;
  const reach = Math.max(topX + top.right, bottomX + bottom.right);
  const middle = bottomX - DIAGONAL_GAP;
  const bars = {
    '/': [0, BAR, reach, BAR],
    '#': [middle - DIAGONAL_LEAN, 0, middle + DIAGONAL_LEAN, 1 + y],
  } as const;
  return {
    parts: [
      { text: upper, run: top, x: topX, y },
      { text: lower, run: bottom, x: bottomX, y: 0 },
    ],
    bar: divider === '/' || divider === '#' ? bars[divider] : undefined,
    advance: Math.max(topX + top.x, bottomX + bottom.x),
    reach,
    height: 1 + y,
  };
}

/** In drawing units. Its warnings are left to the layout that is drawn. */
export function stackSize(stack: Stack, font: Font): { advance: number; reach: number; height: number } {
  const { advance, reach, height } = layOutStack(stack, font, new Warnings());
  const unit = stack.format.height;
  return {
    advance: advance * unit * stack.format.widthFactor,
    reach: reach * unit * stack.format.widthFactor,
    height: height * unit,
  };
}
