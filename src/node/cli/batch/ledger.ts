/**
 * Each folder of a batch's output has a ledger that says which input owns which name, and what the output was made
 * from. Lines are only added, and the last one for a name counts. A line that is lost or cut short costs one
 * conversion.
 */
import { appendFile, readFile } from 'node:fs/promises';
import { basename, dirname, join, relative, sep } from 'node:path';
import { fileError } from '../../file-error.js';
import { inFolder } from '../drafts.js';
import { writeOutput } from '../files.js';
import { fold } from '../names.js';
import type { Task } from '../task.js';

const LEDGER = '.whiteprint';

/** Without `source`, it only claims the name: the output is not there, or is about to be replaced. */
export interface Entry {
  readonly output: string;
  /** Seen from the ledger's folder, with forward slashes. */
  readonly input: string;
  /** The stamp of the input, and that of the options and the build. */
  readonly source?: string;
  readonly options?: string;
  readonly files?: readonly (readonly [name: string, stamp: string])[];
}

export function inputKey(folder: string, input: string): string {
  return relative(folder, input).replaceAll(sep, '/');
}

/** The entries by folded name. `tidy` rewrites a ledger of which most lines no longer count. */
export async function readLedger(folder: string, tidy: boolean): Promise<Map<string, Entry>> {
  const path = join(folder, LEDGER);
  const bytes = await readFile(path).catch(() => Buffer.alloc(0));
  const entries = new Map<string, Entry>();
  let lines = 0;
  for (let start = 1, end; start < bytes.length; start = end + 1, lines++) {
    end = bytes.indexOf('\n', start);
    if (end < 0) end = bytes.length;
    const entry = parseEntry(bytes.toString('utf8', start, end));
    if (!entry) continue;
    const key = fold(entry.output);
    const last = entries.get(key);
    // A claim keeps the list of pages, some of which may have to go.
    entries.set(key, last?.input === entry.input ? { ...last, source: undefined, ...entry } : entry);
  }
  if (tidy && lines > 3 * entries.size) {
    const pieces = [...entries.values()].map((entry) => Buffer.from(lineOf(entry)));
    await writeOutput(path, pieces).catch(() => undefined);
  }
  return entries;
}

/** Goes before the outputs are written, so that what a kill leaves behind never passes for up to date. */
export async function claim(tasks: readonly Task[]): Promise<void> {
  const texts = new Map<string, string>();
  for (const task of tasks) {
    const folder = dirname(task.output);
    texts.set(folder, (texts.get(folder) ?? '') + lineOf(entryOf(task)));
  }
  for (const [folder, text] of texts) await append(folder, text);
}

export function record(task: Task, made: Required<Pick<Entry, 'source' | 'options' | 'files'>>): Promise<void> {
  return append(dirname(task.output), lineOf({ ...entryOf(task), ...made }));
}

function entryOf({ input, output }: Task): Entry {
  return { output: basename(output), input: inputKey(dirname(output), input) };
}

/** The break comes first, so that a line that was cut short does not spoil the next. */
function lineOf(entry: Entry): string {
  return `\n${JSON.stringify(entry)}`;
}

function parseEntry(line: string): Entry | undefined {
  const isName = (name: string): boolean => basename(name) === name;
  try {
    const entry: Entry = JSON.parse(line);
    const sound = isName(entry.output) && (entry.files ?? []).every(([name]) => isName(name));
    return sound && typeof entry.input === 'string' ? entry : undefined;
  } catch {
    return undefined;
  }
}

async function append(folder: string, text: string): Promise<void> {
  try {
    await inFolder(folder, () => appendFile(join(folder, LEDGER), text));
  } catch (error) {
    throw fileError('write', folder, error);
  }
}
