/** What the package says about the work of others that it holds or needs. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT } from './support/files.js';

const read = (path: string) => readFileSync(join(ROOT, path), 'utf8');

it.each([
  ['HarfBuzz', /Behdad Esfahbod[^]*without written agreement/],
  ['libwebp', /Copyright \(c\) 2010, Google Inc/],
  ["Emscripten's runtime", /Emscripten authors/],
  ["AssemblyScript's library", /contributions to AssemblyScript/],
  ['the JPEG encoder', /Adobe Systems Incorporated/],
  ['the JPEG decoder', /notmasteryet/],
  ['the Brotli decoder', /Copyright 2017 Google Inc\. All Rights/],
  ['zlib', /Jean-loup Gailly and Mark Adler/],
  ['busboy', /^@fastify\/busboy$/m],
])('has the notice of %s', (_, notice) => {
  expect(read('dist/LICENSES.txt')).toMatch(notice);
});

it('has a notice for each package inside the browser build of pngjs', () => {
  /** Browserify takes these modules of Node from packages of other names. */
  const standIns: Record<string, string> = {
    _process: 'process',
    stream: 'stream-browserify',
    zlib: 'browserify-zlib',
  };
  // Each of its modules ends with a table of what it requires.
  const tables = read('node_modules/pngjs/browser.js').match(/(?<=^\},)\{.*?\}(?=\])/gm) ?? [];
  const required = tables.flatMap((table) => Object.keys(JSON.parse(table)));
  const packages = required
    .filter((path) => !path.startsWith('.') && path !== 'dup')
    .map((path) => standIns[path] ?? path.split('/')[0]);
  expect(packages).toContain('pako');
  const licences = read('dist/LICENSES.txt');
  expect(packages.filter((name) => !licences.includes(`\n${name}\n---`))).toEqual([]);
});

it('allows the major version of each peer that the tests use', () => {
  const { peerDependencies, devDependencies } = JSON.parse(read('package.json'));
  for (const name of ['@hyzyla/pdfium', 'bullmq'])
    expect(peerDependencies[name]).toContain(`${devDependencies[name].split('.')[0]}.`);
});
