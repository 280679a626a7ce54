import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { sharedPath } from '../../bench/support/shared.js';
import { minus, norm } from '../../src/base/geometry/vector.js';
import { readDrawing } from '../../src/input/autocad/read/index.js';
import { readAcis } from '../../src/kernel/solids.js';
import { entitiesOf } from '../support/dxf.js';
import { measureMeshes } from '../support/meshes.js';

it('reads every sample solid, tessellates all its faces, and finds nearly all closed', async () => {
  const counts = { solids: 0, open: 0, lostFaces: 0, withWires: 0 };
  for (const name of readdirSync(sharedPath('formats/solids')).filter((name) => /\.d(wg|xf)$/.test(name))) {
    const { model, blocks } = await readDrawing(readFileSync(sharedPath('formats/solids', name)));
    for (const entity of [...new Set([model, ...blocks.list()])].flatMap((block) => entitiesOf(block))) {
      if (entity.type !== 'ACIS') continue;
      counts.withWires += Math.sign(entity.wires().length);
      for (const body of readAcis(entity.data()!)) {
        const outline = body.outline();
        const size = outline.reduce((most, point) => Math.max(most, norm(minus(point, outline[0]))), 0);
        const { meshes, lostFaces } = body.tessellate(size / 2000, Infinity);
        counts.lostFaces += lostFaces;
        if (entity.name !== '3DSOLID') continue;
        counts.solids++;
        counts.open += Math.sign(measureMeshes(meshes).openSides);
      }
    }
  }
  expect(counts.lostFaces).toBe(0);
  expect(Math.min(counts.solids, counts.withWires)).toBeGreaterThan(100);
  expect(counts.open).toBeLessThanOrEqual(3);
});
