import { expect, it } from 'vitest';
import { SceneBuilder } from '../../src/scene/builder.js';
import { DEFAULT_STYLE } from '../../src/scene/scene.js';

/** Half of its lines are in a group. All their coordinates are `value`. */
function builderOf(lines: number, value: number): SceneBuilder {
  const builder = new SceneBuilder();
  const style = builder.addStyle(DEFAULT_STYLE);
  const draw = () => {
    for (let i = 0; i < lines / 2; i++) builder.line(style, value, value, value, value);
  };
  builder.group(draw);
  draw();
  return builder;
}

it.each([10, 5000, 400_000])('keeps a Scene of %i lines as it is while later ones are built', (lines) => {
  const builder = builderOf(lines, 1);
  const unfinished = builderOf(3000, 2);
  const scene = builder.finish();
  const items = Buffer.from(scene.items.slice().buffer);
  builderOf(6000, 3).finish();
  builder.line(0, 4, 4, 4, 4);
  expect(scene.data.length).toBe(4 * lines);
  expect(scene.data.every((value) => value === 1)).toBe(true);
  expect(items.equals(Buffer.from(scene.items.slice().buffer))).toBe(true);
  expect(unfinished.finish().data.every((value) => value === 2)).toBe(true);
  expect([...builder.finish().data.subarray(-5)]).toEqual([1, 4, 4, 4, 4]);
});
