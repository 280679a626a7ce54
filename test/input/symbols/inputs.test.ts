import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { expect, it } from 'vitest';
import { open, type OpenOptions, Path, render, Sketch, WhiteprintError } from 'whiteprint';
import { drawSymbol } from 'whiteprint/symbols';
import { folderWith, ROOT, whiteprint } from '../../support/files.js';
import { parameter, paramlist } from '../../support/symbols.js';

const FILES = {
  'lib/chair/paramlist.xml': paramlist(parameter('Length', 'A', 0.5)),
  'lib/chair/scripts/2d.gdl': 'call "Seat" parameters all',
  'lib/macros/seat/paramlist.xml': paramlist(parameter('Length', 'A', 9)),
  'lib/macros/seat/libpartdata.xml': '<IsPlaceable>false</IsPlaceable>',
  'lib/macros/seat/scripts/2d.gdl': 'rect2 0, 0, A, 1',
  'lib/sink.sym': 'circle 1',
  'lib/hinge.mlc': 'CIRCLE_D;',
  'own/curious.gdl': 'line2 0,0,1,1 : call "secret" : call "../secret" : call "link" : call "seat"',
  'secret.gdl': 'line2 0, 0, 5, 5',
  'broken/paramlist.xml': paramlist(''),
  'broken/scripts/2d.gdl': 'circle2 0, 0, 1\nk = 1 / 0',
};

function library() {
  const folder = folderWith(FILES);
  symlinkSync(join(folder, 'secret.gdl'), join(folder, 'own/link.gdl'));
  return folder;
}

async function infoOf(input: string | File, options: OpenOptions = {}) {
  const { info, close } = await open(input, options);
  await close();
  return info;
}

it('opens a library part, with its parameters and the macros of its library', async () => {
  expect(await infoOf(join(library(), 'lib/chair/'), { param: { A: 2 } })).toMatchObject({
    format: 'gdl',
    units: 'm',
    extents: [0, 0, 2, 1],
    parameters: [{ name: 'A', value: 0.5 }],
    warnings: [],
  });
});

it('opens a File by its name, with macros from files', async () => {
  const files = { 'm/bar.gdl': new TextEncoder().encode('line2 0, 0, a, b') };
  expect((await infoOf(new File(['bar 3, 4'], 'a.GDL'), { files, workers: 0 })).extents).toEqual([0, 0, 3, 4]);
});

it('calls nothing outside its folder and the reference folders', async () => {
  const folder = library();
  const missing = async (options: OpenOptions) =>
    (await infoOf(join(folder, 'own/curious.gdl'), options)).warnings.map(({ subject }) => subject.split(' ')[0]);
  expect(await missing({})).toEqual(['secret', '../secret', 'link', 'seat']);
  expect(await missing({ refDir: join(folder, 'lib') })).toEqual(['secret', '../secret', 'link']);
});

it('draws one symbol or a library from the command line', async () => {
  const folder = library();
  whiteprint(folder, ['lib/chair/', '-o', 'chair.png', '--param', 'A=2', '--size', '100']);
  const { data } = await render(join(folder, 'lib/chair'), { param: { a: 2 }, size: 100 });
  expect(readFileSync(join(folder, 'chair.png'))).toEqual(Buffer.from(data));
  whiteprint(folder, ['lib', '-o', 'previews/', '--size', '50']);
  expect(
    readdirSync(join(folder, 'previews'))
      .filter((name) => name.endsWith('.png'))
      .sort(),
  ).toEqual(['chair.png', 'hinge.png', 'sink.png']);
  expect(whiteprint(folder, ['broken', '-o', 'b.png']).stderr).toContain('broken/scripts/2d.gdl:2: division by zero');
});

it("gives the core's own Sketch and errors from its entry", async () => {
  const { sketch } = await drawSymbol(Buffer.from('\ufeffcircle2 0, 0, 1', 'utf16le'));
  const { info, close } = await open(new Sketch().place(sketch).stroke(new Path([2, 0, 0, 1, 0, 0]).circle(1, 0, 1)));
  await close();
  expect(info.extents).toEqual([-1, -1, 4, 1]);
  await expect(drawSymbol('k = (')).rejects.toBeInstanceOf(WhiteprintError);
  await expect(drawSymbol('', { parm: {} } as never)).rejects.toThrow('there is no option "parm"');
});

it('is not among what the core loads at its start', async () => {
  const entryPoints = [
    'src/index.ts',
    'src/node/index.ts',
    'src/node/cli/main.ts',
    'workers/node.ts',
    'workers/web-core.ts',
  ];
  const { metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints,
    bundle: true,
    write: false,
    outdir: 'out',
    metafile: true,
    format: 'esm',
    platform: 'node',
    packages: 'external',
    logLevel: 'silent',
  });
  const reached = new Set(entryPoints);
  for (const file of reached) {
    for (const { path, kind, external } of metafile.inputs[file].imports)
      if (kind !== 'dynamic-import' && !external) reached.add(path);
  }
  const isOurs = (file: string) => file.startsWith('src/input/symbols/');
  expect([reached.has('src/engine/engine.ts'), Object.keys(metafile.inputs).some(isOurs)]).toEqual([true, true]);
  expect([...reached].filter(isOurs)).toEqual([]);
});
