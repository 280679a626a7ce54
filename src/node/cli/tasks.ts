/** Which file goes where. */
import { readdirSync, type Stats, statSync } from 'node:fs';
import { basename, extname, join, resolve } from 'node:path';
import { formatNamed, FORMATS } from '../../options/formats.js';
import { invalid } from '../../options/settings.js';
import { fileError } from '../file-error.js';

export const STANDARD_STREAM = '-';

const DRAWING_EXTENSION = /\.(dxf|dwg)(\.gz)?$/i;

export interface Task {
  readonly input: string;
  readonly output: string;
  /** All the inputs, if they become the pages of one file. */
  readonly bound?: readonly string[];
}

export interface Tasks {
  readonly tasks: Task[];
  /** As given, or as the output's name implies. */
  readonly format: string;
}

export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    // Reading or writing the path will say what is wrong with it.
    return undefined;
  }
}

export function planTasks(inputs: readonly string[], output: string | undefined, format: string | undefined): Tasks {
  const several = inputs.length > 1 || statOf(inputs[0])?.isDirectory();
  const implied = formatNamed(extname(output ?? '').slice(1));
  const chosen = format === undefined ? implied : formatNamed(format);
  const namesFolder = output === undefined || /[\\/]$/.test(output) || statOf(output)?.isDirectory();
  if (!namesFolder && !several) {
    if (!format && !implied && output !== STANDARD_STREAM) {
      throw invalid(`cannot tell the format of ${output}; end it in .png, .tif, .pdf or the like, or give --format`);
    }
    if (output !== STANDARD_STREAM && isSameFile(inputs[0], output))
      throw invalid('the output would overwrite the input');
    return { tasks: [{ input: inputs[0], output }], format: format ?? implied ?? 'png' };
  }

  if (!namesFolder && (implied || output === STANDARD_STREAM)) {
    if (!chosen || !FORMATS[chosen].manyPages)
      throw invalid('several drawings need a folder, a TIFF or a PDF as output');
    const bound = inputs.flatMap(expand).map(({ input }) => input);
    if (output !== STANDARD_STREAM && bound.some((input) => isSameFile(input, output)))
      throw invalid('the output would overwrite an input');
    return { tasks: [{ input: output, output, bound }], format: chosen };
  }
  if (inputs.includes(STANDARD_STREAM)) throw invalid('standard input needs a file or - as output');
  const [extension] = FORMATS[formatNamed(format ?? '') ?? 'png'].extensions;
  const found = inputs.flatMap(expand);
  const taken = new Set<string>();
  const tasks = found.map(({ input, name }) => {
    // a.dxf and a.dwg must not land on one a.png.
    const stem = name.slice(0, name.length - (DRAWING_EXTENSION.exec(name)?.[0] ?? extname(name)).length);
    let target = `${stem}.${extension}`;
    for (let n = 1; taken.has(target.toLowerCase()) || isSameFile(input, join(output ?? '', target)); n++) {
      target = `${name}${n > 1 ? `-${n}` : ''}.${extension}`;
    }
    taken.add(target.toLowerCase());
    return { input, output: join(output ?? '', target) };
  });
  return { tasks, format: format ?? 'png' };
}

export function isSameFile(a: string, b: string): boolean {
  const [first, second] = [statOf(a), statOf(b)];
  return resolve(a) === resolve(b) || (!!first?.ino && first.ino === second?.ino && first.dev === second.dev);
}

/** A file, or the drawings below a folder, each with its name below the output folder. */
function expand(input: string): { input: string; name: string }[] {
  if (!statOf(input)?.isDirectory()) return [{ input, name: basename(input) }];
  const below = (folder: string): string[] =>
    readdirSync(join(input, folder), { withFileTypes: true }).flatMap((entry) => {
      const name = join(folder, entry.name);
      return entry.isDirectory() ? below(name) : DRAWING_EXTENSION.test(name) ? [name] : [];
    });
  let names: string[];
  try {
    names = below('').sort();
  } catch (error) {
    throw fileError('read', input, error);
  }
  if (names.length === 0) throw fileError('read', input, new Error('it holds no DXF or DWG files'));
  return names.map((name) => ({ input: join(input, name), name }));
}
