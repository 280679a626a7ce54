import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { afterAll, describe, expect, it } from 'vitest';
import { dxf } from '../../support/dxf.js';
import { folderWith } from '../../support/files.js';
import { LINE, showing, xrefTo } from '../../support/hostile.js';
import { faultIn, Sandbox } from '../../support/sandbox.js';
import { combed, type Hostile, HOSTILE, PAGES } from './drawings.js';

const sandbox = new Sandbox();
afterAll(() => sandbox.close());

/** Within five seconds and a gigabyte. */
async function expectEnd({ ends, input, options }: Hostile) {
  for (const [name, page] of Object.entries(PAGES)) {
    const outcome = await sandbox.run({ input, options: { ...options, ...page } });
    expect(faultIn(outcome), name).toBeUndefined();
    if (typeof ends === 'string') expect(outcome.message, name).toContain(ends);
    else expect([outcome.code, ...new Set(outcome.warnings)], outcome.message ?? name).toEqual(['done', ...ends]);
    // A refusal comes before the page is looked at, so a costly one is not repeated.
    if (typeof ends === 'string' && outcome.seconds > 0.2) return;
  }
}

it.each(Object.keys(HOSTILE))('%s ends soon', { timeout: 120_000 }, (name) => expectEnd(HOSTILE[name]()));

it('a boundary of eighty thousand long edges is refused', { timeout: 120_000 }, async () => {
  const outcome = await sandbox.run({ ...combed(), options: PAGES['A0 at 600 dpi'] });
  expect(outcome).toMatchObject({ code: 'limit', message: expect.stringContaining('too many long edges') });
  // The kernel has no other way to stop than a trap.
  expect(faultIn({ ...outcome, trap: undefined })).toBeUndefined();
});

describe.each([
  ['an image', showing, PNG.sync.write(new PNG({ width: 2, height: 2 })), 'missing-image'],
  ['an xref', xrefTo, dxf({ entities: [LINE] }), 'missing-xref'],
])('%s', (_, naming, content, missing) => {
  /** The decoy lies two folders above the drawing, with links to it beside that. */
  function drawingFor(path: (folder: string) => string) {
    const folder = folderWith({ decoy: content, 'a/b/own': content });
    symlinkSync(join(folder, 'decoy'), join(folder, 'a/b/link'));
    symlinkSync(folder, join(folder, 'a/b/up'));
    const input = join(folder, 'a/b/drawing.dxf');
    writeFileSync(input, dxf(naming(path(folder))));
    return input;
  }

  it('beside the drawing is read', () => expectEnd({ input: drawingFor(() => 'own'), ends: [] }));

  it.each(['../../decoy', '..\\..\\decoy', 'own/../../../decoy', 'link', 'up/decoy'])('at %s is not', (path) =>
    expectEnd({ input: drawingFor(() => path), ends: [missing] }),
  );

  it('at an absolute path is not', () =>
    expectEnd({ input: drawingFor((folder) => join(folder, 'decoy')), ends: [missing] }));
});
