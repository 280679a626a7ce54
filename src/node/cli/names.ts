/** What the outputs of files are called. */
import { basename, join, resolve } from 'node:path';
import { type Format, FORMATS } from '../../output/formats.js';
import { statOf } from '../stat.js';
import { isSameFile } from './paths.js';

/** As a file system that ignores case and Unicode form sees it. */
export function fold(name: string): string {
  return name.normalize('NFC').toUpperCase();
}

/** The names, without the format's extension, that the output of `name` may get: a, a.dxf, a.dxf_2 and so on. */
export function* stemsFor(name: string, isFolder = false): Generator<string, never> {
  yield isFolder ? name : name.replace(/(?<=.)\.[^.]*(\.gz)?$/i, '');
  yield name;
  for (let n = 2; ; n++) yield `${name}_${n}`;
}

/** For one input on its own. */
export function plainPath(input: string, folder: string, format: Format): string {
  const stems = stemsFor(basename(resolve(input)), statOf(input)?.isDirectory());
  for (;;) {
    const path = join(folder, `${stems.next().value}.${FORMATS[format].extensions[0]}`);
    if (!isSameFile(input, path)) return path;
  }
}
