/** Draws the bands of a page in as many lanes as pay, and gives them back in order. */
import type { Clock } from '../../workers/clock.js';
import type { Lane } from '../../workers/lane.js';
import type { Plan } from '../engine/plan.js';
import { type Band, bandCount } from '../kernel/plot.js';
import { type Document, nextDocumentId } from './document.js';

/** Bands in one call: enough to hide the cost of a message, few enough to share out evenly. */
const BATCH = 4;
/** A page with fewer bands is done before a second worker could take over its Scene... */
const BANDS_TO_SHARE = 48;
/** ...unless the Scene has this many bytes, but not so many that copying it takes longer than drawing it. */
const DENSE_SCENE = 4 << 20;
const HUGE_SCENE = 32 << 20;
/** For each lane: calls under way, so that it never waits for a message, and batches done but not yet taken. */
const CALLS_AHEAD = 2;
const BATCHES_AHEAD = 8;
/** The bands of a wide page without compression are large, and a slow reader should not have many lie in wait. */
const BYTES_AHEAD = 16 << 20;

/** A lane that has the Scene, under the number `id`. */
interface Painter {
  readonly lane: Lane;
  readonly id: number;
  calls: number;
}

export function sizeOf(bands: readonly Band[]): number {
  return bands.reduce((sum, band) => sum + band.bytes.length, 0);
}

/** From band `from` on. */
export async function* drawBands(
  document: Document,
  { home, id }: { home: Lane; id: number },
  plan: Plan,
  clock: Clock,
  from = 0,
): AsyncGenerator<Band[]> {
  const { sceneId, plot } = plan;
  const count = bandCount(plot);
  const dense = plan.sceneSize >= DENSE_SCENE && plan.sceneSize < HUGE_SCENE;
  const worthSharing = count >= BANDS_TO_SHARE || (count > BATCH && dense);
  const spares = worthSharing ? document.spareLanes(home) : [];
  const batchSize = worthSharing ? BATCH : BANDS_TO_SHARE;
  const painters: Painter[] = [{ lane: home, id, calls: 0 }];
  const batches: Promise<Band[]>[] = [];
  let next = from;
  let bytesAhead = 0;
  const mayRunAhead = (): boolean => batches.length < BATCHES_AHEAD * painters.length && bytesAhead < BYTES_AHEAD;

  const assign = (): void => {
    for (const painter of painters) {
      while (next < count && painter.calls < CALLS_AHEAD && mayRunAhead()) {
        const first = next;
        next = Math.min(count, first + batchSize);
        const batch = painter.lane.call(clock, 'bands', painter.id, sceneId, plot, first, next);
        painter.calls++;
        batches.push(batch);
        // A failure surfaces when the batch's turn comes.
        batch.then(
          (bands) => {
            bytesAhead += sizeOf(bands);
            painter.calls--;
            assign();
          },
          () => undefined,
        );
      }
    }
  };

  const guestId = nextDocumentId();
  try {
    if (spares.length > 0) {
      const scene = await home.call(clock, 'scene', id, sceneId);
      for (const lane of spares) {
        lane.documents.add(guestId);
        // A worker that is still starting joins in when it can. One that fails to start is not missed.
        lane.call(clock, 'adopt', guestId, sceneId, scene).then(
          () => {
            painters.push({ lane, id: guestId, calls: 0 });
            assign();
          },
          () => undefined,
        );
      }
    }
    for (assign(); batches.length > 0; assign()) {
      const bands = await batches[0];
      batches.shift();
      bytesAhead -= sizeOf(bands);
      yield bands;
    }
  } finally {
    next = count;
    for (const lane of spares) lane.close(guestId);
  }
}
