/** The part of the model that a sheet's viewports show, so that a sheet costs what it shows and not the whole model. */
import type { Bounds } from '../../../base/geometry/bounds.js';
import { Warnings } from '../../../base/warnings.js';
import { BOX_SLOT, BOXED, IS_POINT, RECORD_SLOTS } from '../../../kernel/run-layout.js';
import { NumberBuffer } from '../../../scene/buffer.js';
import type { Block, Drawing } from '../model/drawing.js';
import type { Entity, Viewport } from '../model/entities.js';
import type { Run } from '../model/run.js';
import type { Traits } from '../model/traits.js';
import { viewProjection } from './projection.js';
import { reachOf } from './reach.js';
import { forEachInOrder, reaches } from './runs.js';

/** Of a viewport's size. Pens, the marks of linetypes and the texts of dimensions may reach in from so far outside. */
const MARGIN = 0.15;
const MAX_DEPTH = 32;

/** Undefined unless it looks straight down. */
function windowOf({
  viewDirection,
  twist,
  viewTarget,
  viewCenter,
  viewHeight,
  width,
  height,
  lensLength,
}: Viewport): Bounds | undefined {
  if (viewDirection.x !== 0 || viewDirection.y !== 0 || viewDirection.z <= 0 || lensLength) return undefined;
  const { x, y } = viewProjection(viewDirection, twist);
  const [across, up] = [(viewHeight * width) / height, viewHeight].map(Math.abs);
  const [[minX, maxX], [minY, maxY]] = (['x', 'y'] as const).map((axis) => {
    const center = viewTarget[axis] + viewCenter.x * x[axis] + viewCenter.y * y[axis];
    const reach = (across * Math.abs(x[axis]) + up * Math.abs(y[axis])) / 2 + MARGIN * Math.max(across, up);
    return [center - reach, center + reach];
  });
  return [minX, minY, maxX, maxY];
}

/** The block to draw in place of the model, for each viewport that has one. Those with one key draw entities alike. */
export function shownModels(
  drawing: Drawing,
  viewports: readonly Viewport[],
  keyOf: (viewport: Viewport) => string,
): Map<Viewport, Block> {
  const parts = new Map<string, Block & { windows: Bounds[] }>();
  const blocks = new Map<Viewport, Block>();
  const all: Bounds[] = [];
  let kept: Run | undefined;
  const { model } = drawing;
  const general: Block = {
    name: model.name,
    base: model.base,
    xref: undefined,
    drawOrder: () => model.drawOrder(),
    forEachEntity: (visit, warnings) => model.forEachEntity(visit, warnings),
  };
  // Several parts go through one copy of what any of them shows, which is decoded once.
  const forEachRun: Block['forEachRun'] = (visit, warnings) => {
    if (parts.size === 1) return model.forEachRun?.(visit, warnings) ?? false;
    visit((kept ??= keep(drawing, all, warnings)));
    return true;
  };
  for (const viewport of viewports) {
    const window = windowOf(viewport);
    if (!window) continue;
    const key = keyOf(viewport);
    if (!parts.has(key)) parts.set(key, { ...general, forEachRun, windows: [] });
    parts.get(key)!.windows.push(window);
    all.push(window);
    blocks.set(viewport, parts.get(key)!);
  }
  return blocks;
}

function keep(drawing: Drawing, windows: readonly Bounds[], warnings: Warnings): Run {
  const [records, numbers] = [0, 1].map(() => new NumberBuffer<Float64Array>(Float64Array, 1 << 12));
  /** For each record: its kind, the number of its traits, and where its numbers start and end. */
  const heads: number[] = [];
  const entities = new Map<number, Entity | undefined>();
  const traitNumbers = new Map<Traits, number>();
  const radiusOf = radii(drawing);
  const add = (slots: ArrayLike<number>, box: number): number => {
    const record = records.reserve(RECORD_SLOTS);
    for (let i = 0; i < 4; i++) records.values[record + BOX_SLOT + i] = slots[box + i];
    return record;
  };
  const addEntity = (entity: Entity): void => {
    const box = reachOf(entity, radiusOf);
    if (!reaches(box, 0, windows)) return;
    entities.set(add(box, 0), entity);
    heads.push(BOXED, 0, 0, 0);
  };
  forEachInOrder(drawing.model, warnings, addEntity, (run) => {
    const { words, slots } = run;
    for (let record = run.start; record < run.end; record += RECORD_SLOTS) {
      const kind = words[2 * record];
      if ((kind >= 0 || kind === BOXED) && !reaches(slots, record + BOX_SLOT, windows)) continue;
      const traits = kind >= 0 && kind < IS_POINT ? run.traitsOf(record) : undefined;
      if (!traits) {
        const entity = run.entityOf(record);
        if (entity) addEntity(entity);
        continue;
      }
      if (!traitNumbers.has(traits)) traitNumbers.set(traits, traitNumbers.size);
      add(slots, record + BOX_SLOT);
      heads.push(kind, traitNumbers.get(traits)!, numbers.length, 0);
      for (let i = words[2 * record + 2]; i < words[2 * record + 3]; i++) {
        const to = numbers.reserve(1);
        numbers.values[to] = slots[i];
      }
      heads[heads.length - 1] = numbers.length;
    }
  });
  const start = numbers.append(records.view());
  const slots = numbers.view();
  const words = new Int32Array(slots.buffer);
  heads.forEach((head, i) => (words[2 * (start + (i >> 2) * RECORD_SLOTS) + (i & 3)] = head));
  const traits = [...traitNumbers.keys()];
  return {
    words,
    slots,
    start,
    end: slots.length,
    traitsOf: (record) => traits[words[2 * record + 1]],
    entityOf: (record) => entities.get(record - start),
  };
}

/** How far each block reaches from its base point. */
function radii({ blocks }: Drawing): (name: string) => number {
  const known = new Map<string, number>();
  let depth = 0;
  const radiusOf = (name: string): number => {
    if (known.has(name)) return known.get(name)!;
    // A block that holds itself, or is not there to measure, may reach anywhere.
    known.set(name, Infinity);
    const block = blocks.get(name);
    if (!block || block.xref !== undefined || depth === MAX_DEPTH) return Infinity;
    const { x, y } = block.base;
    let radius = 0;
    const add = (slots: ArrayLike<number>, box: number): void => {
      radius = Math.max(
        radius,
        Math.max(x - slots[box], slots[box + 2] - x) + Math.max(y - slots[box + 1], slots[box + 3] - y),
      );
    };
    const addEntity = (entity: Entity | undefined): void => void (entity && add(reachOf(entity, radiusOf), 0));
    depth++;
    forEachInOrder(block, new Warnings(), addEntity, (run) => {
      for (let record = run.start; record < run.end && radius < Infinity; record += RECORD_SLOTS) {
        if (run.words[2 * record] >= 0) add(run.slots, record + BOX_SLOT);
        else addEntity(run.entityOf(record));
      }
    });
    depth--;
    return known.set(name, radius).get(name)!;
  };
  return radiusOf;
}
