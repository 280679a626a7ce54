/** The kernel doubles rules of drawing that TypeScript has too. Here the two are held together over real files. */
import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { corpusFiles, sharedPath } from '../../bench/support/shared.js';
import { drawSheet } from '../../src/input/autocad/compose/sheet.js';
import { readDrawing } from '../../src/input/autocad/read/index.js';
import { measureExtents, plotBand, prepareFor } from '../../src/kernel/plotter.js';
import { Warnings } from '../../src/base/warnings.js';
import { readPlotOptions } from '../../src/options/settings.js';
import { planPlot } from '../../src/page/plan.js';
import type { Scene } from '../../src/scene/scene.js';
import { bothWays, expectSameScene } from '../support/both-ways.js';

const FIELD = ['field', 'office'].flatMap((set) =>
  readdirSync(sharedPath(set, 'drawings')).map((name) => sharedPath(set, 'drawings', name)),
);
const FILES = [...FIELD, ...corpusFiles('.dwg', '.dxf').map((path) => sharedPath('corpus', path))].filter((path) =>
  /\.d(wg|xf)$/i.test(path),
);

async function* drawings() {
  for (const path of FILES) {
    const drawing = await readDrawing(readFileSync(path)).catch(() => undefined);
    if (drawing) yield { path, drawing };
    drawing?.memory?.close();
  }
}

it('gives the same Scene of every model', async () => {
  let count = 0;
  for await (const { path, drawing } of drawings()) {
    expectSameScene(await bothWays(drawing, (composer) => composer.drawBlock(drawing.model)), path);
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
      await prepareFor(general.scene);
      expect(pictureOf(fast.scene).equals(pictureOf(general.scene)), `${path} ${layout.name}`).toBe(true);
      culled++;
    }
  }
  expect(culled).toBeGreaterThan(40);
});
