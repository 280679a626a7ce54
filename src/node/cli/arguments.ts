/** From the command line to a command, its files, and the options of the API. */
import { parseArgs } from 'node:util';
import { didYouMean } from '../../nearest.js';
import { type Definition, OPEN_OPTIONS, PLOT_OPTIONS } from '../../options/definitions.js';
import { invalid } from '../../options/settings.js';

export interface Flag {
  /** Without the dashes. */
  readonly name: string;
  readonly option: string;
  readonly short?: string;
  /** The name of its value; empty for a switch. */
  readonly value: string;
  readonly help: string;
  readonly repeats?: boolean;
}

export function flagsOf(definitions: Record<string, Definition<unknown>>): Flag[] {
  return Object.entries(definitions).flatMap(([option, { flag, repeats }]) => {
    const name = option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
    return flag ? { name, option, value: flag[0], help: flag[1], repeats } : [];
  });
}

export const COMMAND_FLAGS: Flag[] = [
  { name: 'output', option: 'output', short: 'o', value: 'PATH', help: 'a file, a folder, or - for standard output' },
  { name: 'json', option: 'json', value: '', help: 'info: print JSON' },
  { name: 'quiet', option: 'quiet', short: 'q', value: '', help: 'print errors only' },
  { name: 'help', option: 'help', short: 'h', value: '', help: 'print this' },
  { name: 'version', option: 'version', short: 'v', value: '', help: 'print the version' },
];
const FLAGS = [...flagsOf(PLOT_OPTIONS), ...flagsOf(OPEN_OPTIONS), ...COMMAND_FLAGS];
const FLAG_NAMES = FLAGS.map(({ name }) => name);

export interface Arguments {
  readonly files: string[];
  readonly output?: string;
  readonly json?: boolean;
  readonly quiet?: boolean;
  readonly help?: boolean;
  readonly version?: boolean;
  /** Still as text; the API checks them. */
  readonly options: Record<string, unknown>;
}

export function parseArguments(args: string[]): Arguments {
  const kinds = FLAGS.map(({ name, short, value }) => [
    name,
    { type: value ? 'string' : 'boolean', ...(short && { short }) },
  ]);
  // Strict parsing would refuse a window that starts with a minus sign.
  const { tokens, positionals } = parseArgs({ args, options: Object.fromEntries(kinds), strict: false, tokens: true });
  const own: Record<string, unknown> = {};
  const options: Record<string, unknown> = {};
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const flag = FLAGS.find(({ name }) => name === token.name);
    if (!flag) throw invalid(`there is no flag ${token.rawName}${didYouMean(token.name, FLAG_NAMES, '--')}`);
    const missing = token.value === undefined || (!token.inlineValue && token.value.startsWith('--'));
    if (flag.value && missing) throw invalid(`${token.rawName} needs a value`);
    if (!flag.value && !missing) throw invalid(`${token.rawName} takes no value`);
    const values = COMMAND_FLAGS.includes(flag) ? own : options;
    values[flag.option] = flag.repeats ? [values[flag.option] ?? [], token.value].flat() : (token.value ?? true);
  }
  return { ...own, files: positionals, options };
}
