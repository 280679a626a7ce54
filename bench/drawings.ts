import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { DEFAULT_COUNTS, densePage, generate, type Kind } from './generated.js';
import type { Drawing, Suite } from './suite.js';
import { REAL_SET, sharedPath } from './support/shared.js';

/** Where the benchmark keeps its files. */
const WORK = resolve('out/bench');
const MIN_DWG_BYTES = 300_000;
const MIN_PLOT_BYTES = 50_000;

export function workFile(name: string, content?: string | Uint8Array): string {
  mkdirSync(WORK, { recursive: true });
  if (content !== undefined) writeFileSync(join(WORK, name), content);
  return join(WORK, name);
}

function load(path: string): Drawing {
  return { name: basename(path), path: resolve(path), bytes: readFileSync(path) };
}

/** From the files and folders named; or else from the corpus, if it is there; or else generated. */
export function chooseDrawings(input: Suite['input'] = 'dxf', paths: readonly string[], generated: boolean): Drawing[] {
  if (input === 'archive') return [{ name: input, path: '', bytes: new Uint8Array(0) }];
  const corpus = paths.length === 0 && process.env.WHITEPRINT_SHARED && !generated;
  if (input === 'dense') return [load(workFile('dense.dxf', densePage()))];
  if (input === 'dwg') {
    const found = (corpus ? [sharedPath('corpus')] : paths).flatMap((path) => filesAt(path, '.dwg'));
    return found.filter((path) => statSync(path).size > MIN_DWG_BYTES).map(load);
  }
  if (input === 'hpgl') {
    const places = corpus ? [sharedPath('corpus/hpgl')] : paths;
    const found = places.flatMap((path) => ['.plt', '.hp', '.hpgl'].flatMap((extension) => filesAt(path, extension)));
    return found.filter((path) => statSync(path).size > MIN_PLOT_BYTES).map(load);
  }
  if (corpus) return REAL_SET.map((name) => load(sharedPath('corpus/dxf', `${name}.dxf`)));
  if (paths.length > 0) return paths.flatMap((path) => filesAt(path, '.dxf')).map(load);
  return Object.entries(DEFAULT_COUNTS).map(([kind, count]) =>
    load(workFile(`${kind}.dxf`, generate(kind as Kind, count))),
  );
}

export function filesAt(path: string, extension: string): string[] {
  const below = statSync(path).isDirectory() ? readdirSync(path, { recursive: true, encoding: 'utf8' }) : [''];
  return below
    .map((name) => join(path, name))
    .filter((file) => file.toLowerCase().endsWith(extension))
    .sort();
}
