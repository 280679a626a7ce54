/** What lies at a point of a view, and where an entity lies. */
import { WhiteprintError } from '../base/errors.js';
import type { Bounds } from '../base/geometry/bounds.js';
import { IDENTITY, inverse, type Matrix, matrixAt, multiply } from '../base/geometry/matrix.js';
import { boundsOf, isInsideRings, mapped, ringOf } from '../base/geometry/polygon.js';
import { CLIP_INVERTED, INSTANCE, ITEM_WORDS, KIND_MASK } from '../scene/layout.js';
import type { Scene } from '../scene/scene.js';
import { type TextOwner, type Texts, within } from '../text/mark.js';
import { boxesOf } from './boxes.js';
import { type Curve, figureOf, pathOf } from './curves.js';
import { distanceToSegment, type SnapKind, snapTo } from './snap.js';

export interface Picked {
  /** The point that was snapped to, or else the one that was given. */
  x: number;
  y: number;
  snap?: SnapKind;
  /** In a viewport: the same point in the model, and a number that tells this viewport from the others. */
  model?: { x: number; y: number; viewport: number };
  /** The nearest line, or else the topmost text, fill or image. Only drawings have more than a layer. */
  entity?: { layer: string; type?: string; handle?: string; block?: string; attributes?: Record<string, string> };
}

export interface Probe {
  readonly x: number;
  readonly y: number;
  readonly radius: number;
  /** In lower case. */
  readonly hiddenLayers: readonly string[];
}

interface Place {
  readonly matrix: Matrix;
  readonly owner: TextOwner;
  readonly viewport?: { readonly number: number; readonly matrix: Matrix };
}

const FINE_STEPS = 256;
/** Where thousands of things lie under the cursor, the topmost so many are enough, provided that one of them is hit. */
const ENOUGH_FIGURES = 600;
/** Bounds the work where blocks repeat without end. A visit is a look at one item's box. */
const MAX_VISITS = 2e7;
/** What it costs in visits to trace an item, or to list a place. */
const FIGURE_VISITS = 200;

function tooManyVisits(task: string): WhiteprintError {
  return new WhiteprintError('limit', `the view has too many items in its blocks, or in one place, to ${task}`);
}

const hex = (handle: number | undefined): string | undefined => handle?.toString(16).toUpperCase();

export function pick(scene: Scene, texts: Texts | undefined, { x, y, radius, hiddenLayers }: Probe): Picked {
  const { data, items, groups, styles } = scene;
  const boxes = boxesOf(scene);
  const hidden = new Set(hiddenLayers);
  const curves: (Curve & Pick<Place, 'viewport'>)[] = [];
  let nearest = undefined as { layer: string; owner: TextOwner } | undefined;
  let least = Infinity;
  let [viewport, figures, visits]: [Place['viewport'], number, number] = [undefined, 0, 0];

  const visit = (group: number, place: Place): void => {
    const [left, bottom, right, top] = boundsOf(
      mapped(inverse(place.matrix), ringOf([x - radius, y - radius, x + radius, y + radius])),
    );
    // From the top down, so that of equals the one that shows is found.
    for (
      let at = ITEM_WORDS * (groups[2 * group + 1] - 1);
      at >= ITEM_WORDS * groups[2 * group] && visits++ < MAX_VISITS;
      at -= ITEM_WORDS
    ) {
      if (!(boxes[at] <= right && boxes[at + 2] >= left && boxes[at + 1] <= top && boxes[at + 3] >= bottom)) continue;
      const [word, index, start, end] = items.subarray(at, at + ITEM_WORDS);
      const own = texts?.ownerAt?.(start) ?? {};
      const owner = within(place.owner, own);
      if ((word & KIND_MASK) === INSTANCE) {
        const clip = pathOf(data, start + 7, end, 32).rings.map((ring) => mapped(place.matrix, ring));
        if (clip.length > 0 && isInsideRings(clip, x, y) === ((word & CLIP_INVERTED) !== 0)) continue;
        const matrix = multiply(place.matrix, matrixAt(data, start));
        const inner = own.type === 'VIEWPORT' ? { number: at / ITEM_WORDS, matrix } : place.viewport;
        viewport ??= inner;
        visit(index, { matrix, owner, viewport: inner });
      } else if (!hidden.has(styles[index].layer.toLowerCase()) && (figures++ < ENOUGH_FIGURES || !nearest)) {
        visits += FIGURE_VISITS;
        const figure = figureOf(data, word, start, end, figures < ENOUGH_FIGURES / 10 ? FINE_STEPS : 32);
        let distance = isInsideRings(
          figure.rings.map((ring) => mapped(place.matrix, ring)),
          x,
          y,
        )
          ? radius
          : Infinity;
        for (const curve of figure.curves) {
          const points = mapped(place.matrix, curve.points);
          let near = Infinity;
          for (let i = 0; i + 3 < points.length; i += 2) near = Math.min(near, distanceToSegment(x, y, points, i));
          if (near < radius || curve.center)
            curves.push({
              ...curve,
              points,
              center: curve.center && mapped(place.matrix, curve.center),
              viewport: place.viewport,
            });
          distance = Math.min(distance, near);
        }
        if (distance <= radius && distance < least)
          [nearest, least] = [{ layer: styles[index].layer, owner }, distance];
      }
    }
  };
  visit(groups.length / 2 - 1, { matrix: IDENTITY, owner: {} });
  if (visits > MAX_VISITS && !nearest) throw tooManyVisits('pick one');

  const snap = snapTo(curves, x, y, radius);
  const picked: Picked = snap ? { x: snap.x, y: snap.y, snap: snap.kind } : { x, y };
  const through = snap ? snap.of.viewport : viewport;
  if (through) {
    const [modelX, modelY] = mapped(inverse(through.matrix), [picked.x, picked.y]);
    picked.model = { x: modelX, y: modelY, viewport: through.number };
  }
  if (nearest) {
    const { type, handle, block, attributes } = nearest.owner;
    picked.entity = { layer: nearest.layer, type, handle: hex(handle), block, attributes };
  }
  return picked;
}

/** A box around each place where the entity with this handle shows, in hexadecimal. */
export function locate(scene: Scene, texts: Texts | undefined, handle: string): Bounds[] {
  const { data, items, groups } = scene;
  const [boxes, wanted] = [boxesOf(scene), parseInt(handle, 16)];
  const found: Bounds[] = [];
  let visits = 0;
  const visit = (group: number, matrix: Matrix): void => {
    const corners: number[] = [];
    for (
      let at = ITEM_WORDS * groups[2 * group];
      at < ITEM_WORDS * groups[2 * group + 1] && visits++ < MAX_VISITS;
      at += ITEM_WORDS
    ) {
      const owner = texts?.ownerAt?.(items[at + 2]);
      if (owner?.handle === wanted || owner?.insert === wanted) {
        if (!Number.isNaN(boxes[at]))
          corners.push(...mapped(matrix, ringOf([boxes[at], boxes[at + 1], boxes[at + 2], boxes[at + 3]])));
      } else if ((items[at] & KIND_MASK) === INSTANCE)
        visit(items[at + 1], multiply(matrix, matrixAt(data, items[at + 2])));
    }
    if (corners.length === 0) return;
    found.push(boundsOf(corners));
    visits += FIGURE_VISITS;
  };
  visit(groups.length / 2 - 1, IDENTITY);
  if (visits > MAX_VISITS) throw tooManyVisits('locate an entity');
  return found;
}
