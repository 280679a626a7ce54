import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { sharedPath } from '../scripts/shared.js';
import { DEFAULT_COUNTS, generate, type Kind } from './generated.js';
import type { Drawing } from './suite.js';

/** Where the benchmark keeps its files. */
export const WORK = resolve('out/bench');

const REAL_SET = [
  'skymaker__floorplan',
  'dxfjson__A_000217',
  'kabeja__draft1',
  'postgis__ex3',
  'postgis__ex1_kompas',
  'unitydxf__Test1',
];

export function workFile(name: string, content?: string | Uint8Array): string {
  mkdirSync(WORK, { recursive: true });
  if (content !== undefined) writeFileSync(join(WORK, name), content);
  return join(WORK, name);
}

export function load(path: string): Drawing {
  return { name: basename(path), path: resolve(path), bytes: readFileSync(path) };
}

/** The files and folders named; or else the real set, if the corpus is there; or else generated drawings. */
export function chooseDrawings(paths: readonly string[], generated: boolean): Drawing[] {
  if (paths.length > 0) return paths.flatMap(filesAt).map(load);
  if (process.env.WHITEPRINT_SHARED && !generated)
    return REAL_SET.map((name) => load(sharedPath('corpus/dxf', `${name}.dxf`)));
  return Object.entries(DEFAULT_COUNTS).map(([kind, count]) =>
    load(workFile(`${kind}.dxf`, generate(kind as Kind, count))),
  );
}

function filesAt(path: string): string[] {
  if (!statSync(path).isDirectory()) return [path];
  const names = readdirSync(path, { recursive: true, encoding: 'utf8' }).filter((name) => /\.(dxf|dwg)$/i.test(name));
  return names.sort().map((name) => join(path, name));
}
