import { closeSync, mkdirSync, openSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, parse } from 'node:path';
import { WhiteprintError } from '../../errors.js';
import { invalid } from '../../options/settings.js';
import { fileError } from '../file-error.js';
import { STANDARD_STREAM, statOf } from './tasks.js';

/** Files that are being written, to be removed if the process is told to stop. */
const unfinished = new Set<string>();

export function removeUnfinished(): void {
  for (const path of unfinished) rmSync(path, { force: true });
}

/** A path stays a path, so that the worker reads it and finds the files beside it. */
export async function readInput(input: string): Promise<string | Uint8Array> {
  return input === STANDARD_STREAM ? Buffer.concat(await process.stdin.toArray()) : input;
}

/** With `pages`, plan.png becomes plan-1.png and so on, or plan-1-WALLS.png for a layer. If one fails, none is left. */
export async function writeFiles(
  path: string,
  files: readonly AsyncIterable<Uint8Array>[],
  pages: readonly { layer?: string }[] | undefined,
): Promise<void> {
  if (!pages || (path === STANDARD_STREAM && files.length === 1)) return writeOutput(path, files[0]);
  if (path === STANDARD_STREAM) throw invalid('only a TIFF or a PDF can hold several pages on standard output');
  const { dir, name, ext } = parse(path);
  const digits = String(files.length).length;
  const done: string[] = [];
  try {
    for (const [i, pieces] of files.entries()) {
      const layer = pages[i].layer ? `-${pages[i].layer.replace(/[^\p{L}\p{N}-]+/gu, '_').slice(0, 48)}` : '';
      const target = join(dir, `${name}-${String(i + 1).padStart(digits, '0')}${layer}${ext}`);
      await writeOutput(target, pieces);
      done.push(target);
    }
  } catch (error) {
    for (const target of done) rmSync(target, { force: true });
    throw error;
  }
}

/** A file appears under its name only once it is whole. */
export async function writeOutput(
  path: string,
  pieces: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
): Promise<void> {
  try {
    if (path === STANDARD_STREAM) {
      const { pipeline } = await import('node:stream/promises');
      return await pipeline(pieces, process.stdout, { end: false });
    }
    // A device or a pipe must be written to, not replaced.
    const existing = statOf(path);
    if (existing && !existing.isFile()) return await writePieces(path, pieces);
    mkdirSync(dirname(path), { recursive: true });
    const temporary = join(dirname(path), `.${basename(path).slice(0, 48)}.${process.pid}-${++written}.part`);
    unfinished.add(temporary);
    try {
      await writePieces(temporary, pieces);
      renameSync(temporary, path);
    } finally {
      rmSync(temporary, { force: true });
      unfinished.delete(temporary);
    }
  } catch (error) {
    throw error instanceof WhiteprintError ? error : fileError('write', path, error);
  }
}

let written = 0;

async function writePieces(path: string, pieces: AsyncIterable<Uint8Array> | Iterable<Uint8Array>): Promise<void> {
  const file = openSync(path, 'w');
  try {
    for await (const piece of pieces) writeFileSync(file, piece);
  } finally {
    closeSync(file);
  }
}
