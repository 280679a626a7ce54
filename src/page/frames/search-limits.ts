/** How much the search for frames takes on. Past any of these it refuses, since a part of the frames would mislead. */
import { WhiteprintError } from '../../base/errors.js';

/** Of the items of a model with its blocks expanded, and also of its straight lines. */
const MAX_ITEMS = 5_000_000;
const MAX_FRAMES = 10_000;
/** A step is one line, point or rectangle that is looked at. Only heaps of rectangles in one place come near it. */
const MAX_STEPS = 200_000_000;

function refusal(cause: string): WhiteprintError {
  return new WhiteprintError('limit', `${cause}; select the borders that you want (frames, --frames)`);
}

export function checkItemCount(count: number): void {
  if (count > MAX_ITEMS) throw refusal(`the model has more than ${MAX_ITEMS} items or lines to search for frames`);
}

export function checkFrameCount(count: number): void {
  if (count > MAX_FRAMES) throw refusal(`the model has more than ${MAX_FRAMES} frames`);
}

/** Counts the steps of one search. */
export class Budget {
  private steps = 0;

  spend(steps: number): void {
    this.steps += steps;
    if (this.steps > MAX_STEPS) throw refusal('too many rectangles lie in one another to search for frames');
  }
}
