/** Lets a job go on where it was when a worker that it shared has been stopped for another job. */
import type { Clock } from '../../workers/clock.js';
import { type Lane, LaneLost } from '../../workers/lane.js';
import { WhiteprintError } from '../base/errors.js';
import type { Plan } from '../engine/plan.js';
import type { Band } from '../kernel/plot.js';
import { drawBands } from './bands.js';
import type { Document } from './document.js';

/** A job's pages, and the lane that knows their Scenes. */
export interface Planned {
  readonly home: Lane;
  /** Of the document there. */
  readonly id: number;
  readonly plans: readonly Plan[];
}

export type BandsOf = (plan: Plan) => AsyncGenerator<Band[]>;

/** Draws the pages of `first`. No pixel depends on the worker, so the rest of a page fits what was drawn. */
export function resumable(document: Document, clock: Clock, first: Planned, replan: () => Promise<Planned>): BandsOf {
  let current = first;
  return async function* (original) {
    const index = first.plans.indexOf(original);
    for (let done = 0; ;) {
      try {
        for await (const bands of drawBands(document, current, current.plans[index], clock, done)) {
          done += bands.length;
          yield bands;
        }
        return;
      } catch (error) {
        if (!(error instanceof LaneLost)) throw error;
      }
      current = await replan();
      if (outlineOf(current) !== outlineOf(first))
        throw new WhiteprintError('file-access', 'the drawing has changed while it was being drawn');
    }
  };
}

function outlineOf({ plans }: Planned): string {
  return JSON.stringify(plans.map(({ plot, sceneSize }) => [plot.page, plot.surface, plot.pens, sceneSize]));
}
