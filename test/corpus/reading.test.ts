import { readFileSync } from 'node:fs';
import { PNG } from 'pngjs';
import { expect, it } from 'vitest';
import { corpusFiles, sharedPath } from '../../bench/support/shared.js';
import { Warnings } from '../../src/base/warnings.js';
import { readDrawing } from '../../src/input/autocad/read/index.js';
import { readPreview } from '../../src/input/autocad/read/preview.js';
import { entitiesOf } from '../support/dxf.js';

const bytesOf = (name: string) => readFileSync(sharedPath('corpus', name));
const isTooOld = (name: string) => name.endsWith('.dwg') && bytesOf(name).toString('latin1', 0, 6) < 'AC1009';
const drawings = corpusFiles('.dxf', '.dwg');

/** Solids, underlays, lights, Express Tools and vertical products: the types that the model has no place for. */
const NOT_MODELLED = /^(?:3DSOLID|REGION|PDFUNDERLAY|LIGHT|RTEXT|ARCALIGNEDTEXT|AEC_\w+|TCH_\w+|AMDTNOTE|ACMFCFRAME)$/;

it('decodes every entity of every drawing', async () => {
  const faults: string[] = [];
  for (const name of drawings.filter((name) => !isTooOld(name))) {
    const drawing = await readDrawing(bytesOf(name));
    const warnings = new Warnings();
    for (const entity of drawing.blocks.list().flatMap((block) => entitiesOf(block, warnings))) {
      if (entity.type !== 'UNKNOWN' || NOT_MODELLED.test(entity.name)) continue;
      // An R14 DXF can hold a newer entity only as a proxy.
      if (drawing.format === 'dwg' || !entity.proxyGraphics?.()) faults.push(`${name}: ${entity.name}`);
    }
    faults.push(...[...drawing.warnings, ...warnings.list()].map(({ message }) => `${name}: ${message}`));
  }
  expect(faults).toEqual([]);
});

it.each(drawings.filter(isTooOld))('names the version of %s', async (name) => {
  const signature = bytesOf(name).toString('latin1', 0, 6);
  await expect(readDrawing(bytesOf(name))).rejects.toMatchObject({
    code: 'unsupported-version',
    message: expect.stringContaining(signature),
  });
});

it('gives previews that pngjs can read, from every version since R13', async () => {
  const versions = new Set<string>();
  for (const name of drawings.filter((name) => !isTooOld(name))) {
    const preview = await readPreview(bytesOf(name));
    if (!preview) continue;
    expect(PNG.sync.read(Buffer.from(preview.data)), name).toMatchObject({
      width: preview.width,
      height: preview.height,
    });
    versions.add(name.endsWith('.dxf') ? 'DXF' : bytesOf(name).toString('latin1', 2, 6));
  }
  expect([...versions].sort()).toEqual(['1012', '1014', '1015', '1018', '1021', '1024', '1027', '1032', 'DXF']);
});
