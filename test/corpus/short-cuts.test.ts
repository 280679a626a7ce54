/** The ways of plain entities, and the culling for viewports, each double a general way. Here they are held to it. */
import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { corpusFiles, sharedPath } from '../../bench/support/shared.js';
import { FontSet } from '../../src/assets/fonts/font-set.js';
import { memoryResolver } from '../../src/assets/resolver.js';
import { Resources } from '../../src/assets/resources.js';
import { Composer } from '../../src/input/autocad/compose/composer.js';
import { drawSheet } from '../../src/input/autocad/compose/sheet.js';
import type { Drawing } from '../../src/input/autocad/model/drawing.js';
import { readDrawing } from '../../src/input/autocad/read/index.js';
import { measureExtents, plotBand } from '../../src/kernel/plotter.js';
import { Warnings } from '../../src/base/warnings.js';
import { readPlotOptions } from '../../src/options/settings.js';
import { planPlot } from '../../src/page/plan.js';
import type { Scene } from '../../src/scene/scene.js';

const FIELD = readdirSync(sharedPath('field/drawings')).map((name) => sharedPath('field/drawings', name));
const FILES = [...FIELD, ...corpusFiles('.dwg', '.dxf').map((path) => sharedPath('corpus', path))].filter((path) =>
  /\.d(wg|xf)$/i.test(path),
);

async function bothWays(drawing: Drawing, draw: (composer: Composer) => void) {
  const fonts = new FontSet(new Resources(memoryResolver({})), drawing);
  const composers = [];
  for (const takesShortCuts of [true, false]) {
    let composer;
    do draw((composer = Object.assign(new Composer(drawing, fonts), { takesShortCuts })));
    while (await fonts.resources.settle());
    composers.push({ scene: composer.scene.finish(), warnings: composer.warnings.list(), hidden: composer.hidden });
  }
  return composers;
}

async function* drawings() {
  for (const path of FILES) {
    const drawing = await readDrawing(readFileSync(path)).catch(() => undefined);
    if (drawing) yield { path, drawing };
  }
}

it('gives the same Scene of every model', async () => {
  let count = 0;
  for await (const { path, drawing } of drawings()) {
    const [fast, general] = await bothWays(drawing, (composer) => composer.drawBlock(drawing.model));
    const [ours, theirs] = [fast.scene.data, general.scene.data];
    expect(
      Buffer.compare(
        new Uint8Array(fast.scene.items.slice().buffer),
        new Uint8Array(general.scene.items.slice().buffer),
      ),
      path,
    ).toBe(0);
    expect(
      ours.findIndex((value, i) => !(Math.abs(value - theirs[i]) <= 1e-12 * Math.max(1e3, Math.abs(value)))),
      path,
    ).toBe(-1);
    expect([fast.scene.styles, fast.warnings, fast.hidden], path).toEqual([
      general.scene.styles,
      general.warnings,
      general.hidden,
    ]);
    count++;
  }
  expect(count).toBeGreaterThan(250);
});

function pictureOf(scene: Scene) {
  const extents = measureExtents(scene);
  if (!extents) return Buffer.of();
  const { settings } = readPlotOptions({ format: 'raw', color: 'mono', size: 2000 }, false);
  return Buffer.from(
    plotBand(scene, planPlot({ scene, extents, unitSize: 1, table: undefined }, settings, new Warnings()), 0).bytes,
  );
}

it('gives the same picture of every sheet', async () => {
  let culled = 0;
  for await (const { path, drawing } of drawings()) {
    for (const layout of drawing.layouts) {
      const [fast, general] = await bothWays(drawing, (composer) => drawSheet(composer, layout));
      if (fast.scene.items.length === general.scene.items.length) continue;
      expect(pictureOf(fast.scene).equals(pictureOf(general.scene)), `${path} ${layout.name}`).toBe(true);
      culled++;
    }
  }
  expect(culled).toBeGreaterThan(40);
});
