/** What people type when they guess at the command line. A file of the same name always wins. */
import { extname } from 'node:path';
import { invalid } from '../../base/invalid.js';
import { didYouMean } from '../../base/nearest.js';
import { isInputName } from '../../input/kinds.js';
import { formatNamed } from '../../output/formats.js';
import { statOf } from '../stat.js';
import { COMMANDS } from './commands.js';

/** Makes `help info` into `info --help`, and drops a leading `convert`. */
export function withoutGuessedCommand(words: readonly string[]): string[] {
  const [first, ...rest] = words;
  if ((first !== 'help' && first !== 'convert') || statOf(first)) return [...words];
  return first === 'help' ? [...rest.filter((word) => word !== 'convert'), '--help'] : rest;
}

export function checkForMisspeltCommand(word: string): void {
  const hint =
    /^[a-z]+$/i.test(word) && !statOf(word) && didYouMean(word, [...Object.keys(COMMANDS), 'help', 'convert']);
  if (hint) throw invalid(`there is no command or file "${word}"${hint}`);
}

/** The last of two names, if it can only be meant as the output. */
export function impliedOutput(files: readonly string[]): string | undefined {
  const [input, output] = files;
  if (files.length !== 2 || isInputName(output) || !formatNamed(extname(output).slice(1))) return undefined;
  if (!statOf(output)) return output;
  throw invalid(`${output} is no drawing; to replace it, type: whiteprint ${input} -o ${output}`);
}
