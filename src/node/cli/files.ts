import { join, parse } from 'node:path';
import { WhiteprintError } from '../../base/errors.js';
import { invalid } from '../../base/invalid.js';
import { checkInputSize, limitsOf } from '../../base/limits.js';
import { readOpenOptions } from '../../options/settings.js';
import { fileError } from '../file-error.js';
import { statOf } from '../stat.js';
import { Draft, type Pieces, writeInPlace } from './drafts.js';
import { STANDARD_STREAM } from './paths.js';

export interface Written {
  readonly path: string;
  readonly bytes: number;
}

/** A path stays a path, so that the worker reads it and finds the files beside it. */
export async function readInput(input: string, options: object = {}): Promise<string | Uint8Array> {
  if (input !== STANDARD_STREAM) return input;
  const limits = limitsOf(readOpenOptions(options, true).settings);
  const pieces: Buffer[] = [];
  let size = 0;
  for await (const piece of process.stdin) {
    checkInputSize(limits, (size += piece.length));
    pieces.push(piece);
  }
  return Buffer.concat(pieces);
}

/** A file appears under its name only once it is whole. */
export async function writeOutput(path: string, pieces: Pieces): Promise<void> {
  await writeFiles(path, [pieces]);
}

/**
 * With `pages`, plan.png becomes plan-1.png and so on, or plan-1-WALLS.png for a layer. None appears until all are
 * whole.
 */
export async function writeFiles(
  path: string,
  files: readonly Pieces[],
  pages?: readonly { layer?: string }[],
): Promise<Written[]> {
  const drafts: Draft[] = [];
  try {
    if (path === STANDARD_STREAM) {
      if (files.length > 1) throw invalid('only a TIFF or a PDF can hold several pages on standard output');
      return [{ path, bytes: await print(files[0]) }];
    }
    if (!pages && statOf(path)?.isFile() === false) return [{ path, bytes: await writeInPlace(path, files[0]) }];
    for (const [i, pieces] of files.entries()) {
      drafts.push(new Draft(pages ? pagePath(path, i, pages) : path));
      await drafts[i].write(pieces);
    }
    for (const draft of drafts) await draft.publish();
    return drafts.map(({ target, bytes }) => ({ path: target, bytes }));
  } catch (error) {
    throw error instanceof WhiteprintError ? error : fileError('write', path, error);
  } finally {
    for (const draft of drafts) await draft.discard();
  }
}

function pagePath(path: string, index: number, pages: readonly { layer?: string }[]): string {
  const { dir, name, ext } = parse(path);
  const { layer } = pages[index];
  const number = String(index + 1).padStart(String(pages.length).length, '0');
  return join(dir, `${name}-${number}${layer ? `-${layer.replace(/[^\p{L}\p{N}-]+/gu, '_').slice(0, 48)}` : ''}${ext}`);
}

async function print(pieces: Pieces): Promise<number> {
  const { pipeline } = await import('node:stream/promises');
  let bytes = 0;
  async function* counted(): AsyncGenerator<Uint8Array> {
    for await (const piece of pieces) {
      bytes += piece.length;
      yield piece;
    }
  }
  await pipeline(counted(), process.stdout, { end: false });
  return bytes;
}
