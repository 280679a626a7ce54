import { basename, join } from 'node:path';
import { messageOf } from '../../errors.js';
import { compileShp } from '../../fonts/shx/compile.js';
import { invalid } from '../../options/settings.js';
import { nodeHost } from '../host.js';
import type { Arguments } from './arguments.js';
import { readInput, writeOutput } from './files.js';
import { sayFailure } from './report.js';
import { isSameFile, STANDARD_STREAM, statOf } from './tasks.js';

/** Compiles shape definitions. Returns whether all did. Without `-o`, each lands beside its source. */
export async function compile({ files, output, json, options }: Arguments): Promise<boolean> {
  if (files.length === 0) throw invalid('compile needs a .shp file');
  if (json || Object.keys(options).length > 0) throw invalid('compile takes no flag but -o');
  const folder = output !== undefined && (/[\\/]$/.test(output) || statOf(output)?.isDirectory());
  if (files.length > 1 && output !== undefined && !folder) throw invalid('several files need a folder as output');
  if (files.includes(STANDARD_STREAM) && (output === undefined || folder)) {
    throw invalid('standard input needs a file or - as output');
  }

  let allCompiled = true;
  for (const file of files) {
    const beside = `${file.replace(/\.shp$/i, '')}.shx`;
    const target = folder ? join(output, basename(beside)) : (output ?? beside);
    if (target !== STANDARD_STREAM && isSameFile(file, target)) throw invalid('the output would overwrite the input');
    try {
      const input = await readInput(file);
      await writeOutput(target, [compileShp(typeof input === 'string' ? nodeHost.readFile(input) : input)]);
    } catch (error) {
      sayFailure(file, messageOf(error));
      allCompiled = false;
    }
  }
  return allCompiled;
}
