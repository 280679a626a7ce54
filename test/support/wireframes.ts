import { type Transform, UNMOVED } from '../../src/base/geometry/transform.js';
import type { Body, WireframeSettings } from '../../src/kernel/solids.js';
import { SceneBuilder } from '../../src/scene/builder.js';
import { ITEM_WORDS } from '../../src/scene/layout.js';

/** The numbers of each item that the kernel draws for a body, and its counts. */
export function wireframeOf(body: Body, settings: Partial<WireframeSettings> = {}, view: Transform = UNMOVED) {
  const builder = new SceneBuilder();
  const defaults = { style: 0, isolines: 0, hasSilhouettes: false, maxTriangles: Infinity };
  const counts = body.drawWireframe(builder, view, { ...defaults, ...settings });
  const { items, data } = builder.finish();
  const numbersOf = (_: unknown, i: number) => [...data.subarray(items[ITEM_WORDS * i + 2], items[ITEM_WORDS * i + 3])];
  return { ...counts, items: Array.from({ length: items.length / ITEM_WORDS }, numbersOf) };
}
