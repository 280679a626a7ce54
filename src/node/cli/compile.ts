import { basename, join } from 'node:path';
import { compileShp } from '../../assets/fonts/shx/compile.js';
import { messageOf } from '../../base/errors.js';
import { invalid } from '../../base/invalid.js';
import { nodeHost } from '../host.js';
import { type Arguments, defineCommand } from './command.js';
import { readInput, writeOutput } from './files.js';
import { OUTPUT } from './flags.js';
import { isSameFile, namesFolder, STANDARD_STREAM } from './paths.js';
import { sayFailure } from './report.js';

const FLAGS = { output: OUTPUT };

export default defineCommand({
  usage: `whiteprint compile FILE.shp... [-o OUTPUT]

Compiles shape definitions. Without -o, each .shx file lands beside its source.`,
  flags: FLAGS,
  run: compile,
});

async function compile({ files, flags: { output } }: Arguments<typeof FLAGS>): Promise<boolean> {
  if (files.length === 0) throw invalid('compile needs a .shp file');
  const folder = output !== undefined && namesFolder(output);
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
