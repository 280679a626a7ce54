import { previewWith } from '../../api/api.js';
import { messageOf } from '../../base/errors.js';
import { invalid } from '../../base/invalid.js';
import { readFile } from '../file-error.js';
import { claim } from './batch/ledger.js';
import { Planner } from './batch/plan.js';
import { type Arguments, defineCommand } from './command.js';
import { readInput, writeOutput } from './files.js';
import { OUTPUT } from './flags.js';
import { plainPath } from './names.js';
import { sayFailure, sayProblems } from './report.js';
import { targetOf } from './target.js';
import type { Task } from './task.js';

const FLAGS = { output: OUTPUT };

export default defineCommand({
  usage: `whiteprint preview INPUT... [-o OUTPUT]

Copies the picture that is stored in each file, as a PNG, without reading the drawing.`,
  flags: FLAGS,
  run: preview,
});

async function preview({ files, flags: { output } }: Arguments<typeof FLAGS>): Promise<boolean> {
  if (files.length === 0) throw invalid('preview needs a drawing');
  const target = targetOf(files, output, undefined);
  if (target.format !== 'png') throw invalid('a preview is always a PNG');
  if (!target.several) {
    const [input] = files;
    return copy({ input, output: target.kind === 'file' ? target.path : plainPath(input, target.path, 'png') });
  }
  let allWritten = true;
  for await (const item of new Planner(target.path, 'png').all(files)) {
    if ('status' in item) sayProblems(item);
    if ('status' in item || !(await copy(item, () => claim([item])))) allWritten = false;
  }
  return allWritten;
}

async function copy(task: Task, beforeWriting?: () => Promise<void>): Promise<boolean> {
  try {
    const picture = await previewWith(readFile, await readInput(task.input));
    if (!picture) throw new Error('the file holds no preview picture');
    await beforeWriting?.();
    await writeOutput(task.output, [picture.data]);
    return true;
  } catch (error) {
    sayFailure(task.input, messageOf(error));
    return false;
  }
}
