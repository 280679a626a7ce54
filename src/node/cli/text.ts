import { extname, join } from 'node:path';
import { listWith, readExtraction } from '../../api/extract-text.js';
import { messageOf } from '../../base/errors.js';
import { invalid } from '../../base/invalid.js';
import type { TextList } from '../../engine/text-list.js';
import { OPEN_OPTIONS } from '../../options/definitions.js';
import { TEXT_OPTIONS, type TextSettings } from '../../options/text-options.js';
import { TEXT_FORMATS, textWriter } from '../../text/formats.js';
import { pool } from '../pool.js';
import { statOf } from '../stat.js';
import { type Found, Walk } from './batch/walk.js';
import { type Arguments, defineCommand, type Flags } from './command.js';
import { readInput, writeOutput } from './files.js';
import { outputFlag } from './flags.js';
import { mayRunInline, type Options } from './job-options.js';
import { fold } from './names.js';
import { isSameFile, namesFolder, STANDARD_STREAM } from './paths.js';
import { describeWarning, say, sayFailure } from './report.js';

const FLAGS = {
  output: outputFlag('a file for all the text, or a folder for a file each (default: standard output)'),
} satisfies Flags;

export default defineCommand({
  usage: `whiteprint text INPUT... [--format text|csv|json|xml|html|rtf] [-o PATH]

Lists the text of drawings and plots, from all blocks and layouts, as plain Unicode.

  whiteprint text plan.dwg
  whiteprint text plan.dwg -o title.csv --select 'Attribute, Block.TITLE*' --columns tag,text
  whiteprint text drawings/ -o index.json --include-hidden

An input is a file, a folder, a glob, or - for standard input. The format follows the output's extension.`,
  flags: FLAGS,
  options: { ...TEXT_OPTIONS, ...OPEN_OPTIONS },
  run: text,
});

interface Listed extends TextList {
  readonly input: Found;
}

async function text({ files, flags, options: given }: Arguments<typeof FLAGS>): Promise<boolean> {
  if (files.length === 0) throw invalid('text needs a drawing');
  const { output = STANDARD_STREAM, quiet } = flags;
  const toFolder = namesFolder(output);
  const options: Options = { format: toFolder ? undefined : formatOf(output, given.format), ...given };
  // Wrong usage is reported once, before any job.
  const { settings, opening } = readExtraction(options);
  if (toFolder && files.includes(STANDARD_STREAM)) throw invalid('standard input needs a file or - as output');

  let allDone = true;
  const fail = (input: string, error: unknown): void => {
    sayFailure(input, messageOf(error));
    allDone = false;
  };
  const walk = new Walk(files);
  const inputs: Found[] = [];
  for await (const level of walk.levels()) {
    for (const input of level.inputs) inputs.push(input);
    for (const { input, error } of level.failures) fail(input, new Error(error?.message));
  }
  if (output !== STANDARD_STREAM && statOf(output) && inputs.some(({ path }) => isSameFile(path, output)))
    throw invalid('the output would overwrite an input');
  const several = files.length > 1 || walk.roots.length > 0;
  if (!several && mayRunInline(options)) options.workers ??= 0;

  const list = async (input: Found): Promise<Listed | undefined> => {
    try {
      const content = await readInput(input.path, { maxInputBytes: opening.maxInputBytes });
      const found = await listWith(pool, content, options);
      if (!quiet) for (const warning of found.warnings) say(`${input.path}: warning: ${describeWarning(warning)}`);
      return { ...found, input };
    } catch (error) {
      return void fail(input.path, error);
    }
  };
  const lists = inOrder(inputs, list, 2 * pool.limitFor(opening.workers));
  await (toFolder ? writeEach(lists, output, settings, fail) : writeAll(lists, output, settings, several));
  return allDone;
}

function formatOf(output: string, given: unknown): string | undefined {
  const implied = TEXT_OPTIONS.format.read(extname(output).slice(1));
  if (implied || given || extname(output) === '') return implied;
  throw invalid(`cannot tell the format of ${output}; end it in .txt, .csv, .json or the like, or give --format`);
}

/** The workers stay busy, but no more than `ahead` lists wait in memory for a slow one. */
async function* inOrder(
  inputs: readonly Found[],
  list: (input: Found) => Promise<Listed | undefined>,
  ahead: number,
): AsyncGenerator<Listed> {
  const started = inputs.slice(0, ahead + 1).map(list);
  for (let next = started.length; started.length > 0; next++) {
    const listed = await started.shift();
    if (next < inputs.length) started.push(list(inputs[next]));
    if (listed) yield listed;
  }
}

/** If no input can be read, nothing is written. */
async function writeAll(
  lists: AsyncGenerator<Listed>,
  path: string,
  settings: TextSettings,
  several: boolean,
): Promise<void> {
  const first = await lists.next();
  if (first.done) return;
  const writer = textWriter(settings, several);
  async function* pieces({ texts, input }: Listed): AsyncGenerator<Uint8Array> {
    yield Buffer.from(writer.head + writer.rows(texts, input.path));
    for await (const { texts, input } of lists) yield Buffer.from(writer.rows(texts, input.path));
    yield Buffer.from(writer.foot);
  }
  await writeOutput(path, pieces(first.value));
}

/** plan.dwg becomes plan.dwg.txt, so that plan.dxf beside it has a name of its own. */
async function writeEach(
  lists: AsyncGenerator<Listed>,
  folder: string,
  settings: TextSettings,
  fail: (input: string, error: unknown) => void,
): Promise<void> {
  const { extension } = TEXT_FORMATS[settings.format];
  const taken = new Set<string>();
  for await (const { texts, input } of lists) {
    const stem = join(folder, input.folder, input.name);
    let path = `${stem}.${extension}`;
    for (let n = 2; taken.has(fold(path)); n++) path = `${stem}-${n}.${extension}`;
    taken.add(fold(path));
    const writer = textWriter(settings);
    const content = Buffer.from(writer.head + writer.rows(texts, input.path) + writer.foot);
    await writeOutput(path, [content]).catch((error) => fail(input.path, error));
  }
}
