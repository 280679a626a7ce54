import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { sharedPath } from '../../bench/support/shared.js';
import { minus, norm } from '../../src/base/geometry/vector.js';
import { readBodies } from '../../src/input/autocad/acis/topology.js';
import { readDrawing } from '../../src/input/autocad/read/index.js';
import { Tessellator } from '../../src/space/tessellate.js';
import { outlineOf } from '../../src/space/wireframe.js';
import { entitiesOf } from '../support/dxf.js';
import { measureMeshes } from '../support/meshes.js';

it('reads every sample solid, tessellates all its faces, and finds nearly all closed', async () => {
  const counts = { solids: 0, open: 0, lostFaces: 0, withWires: 0 };
  for (const name of readdirSync(sharedPath('formats/solids')).filter((name) => /\.d(wg|xf)$/.test(name))) {
    const { model, blocks } = await readDrawing(readFileSync(sharedPath('formats/solids', name)));
    for (const entity of [...new Set([model, ...blocks.list()])].flatMap((block) => entitiesOf(block))) {
      if (entity.type !== 'ACIS') continue;
      counts.withWires += Math.sign(entity.wires().length);
      for (const body of readBodies(entity.data()!)) {
        const outline = outlineOf(body);
        const tessellator = new Tessellator(
          outline.reduce((size, point) => Math.max(size, norm(minus(point, outline[0]))), 0) / 2000,
        );
        const meshes = body.faces.flatMap((face) => tessellator.meshOf(face) ?? []);
        counts.lostFaces += body.faces.length - meshes.length;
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
