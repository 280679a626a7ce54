import { previewWith } from '../../api/api.js';
import { messageOf } from '../../errors.js';
import { invalid } from '../../options/settings.js';
import { readFile } from '../file-error.js';
import type { Arguments } from './arguments.js';
import { readInput, writeOutput } from './files.js';
import { sayFailure } from './report.js';
import { planTasks } from './tasks.js';

/** Writes the picture that each file has stored. Returns whether all had one. */
export async function preview({ files, output, json, options }: Arguments): Promise<boolean> {
  if (files.length === 0) throw invalid('preview needs a drawing');
  if (json || Object.keys(options).length > 0) throw invalid('preview copies the stored picture, and takes only -o');
  const { tasks, format } = planTasks(files, output, undefined);
  if (format !== 'png') throw invalid('a preview is always a PNG');
  let allWritten = true;
  for (const task of tasks) {
    try {
      const picture = await previewWith(readFile, await readInput(task.input));
      if (!picture) throw new Error('the file holds no preview picture');
      await writeOutput(task.output, [picture.data]);
    } catch (error) {
      sayFailure(task.input, messageOf(error));
      allWritten = false;
    }
  }
  return allWritten;
}
