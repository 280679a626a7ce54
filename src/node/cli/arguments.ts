/** From the command line to a command's files, its own flags, and the options of the API. */
import { parseArgs } from 'node:util';
import { invalid } from '../../base/invalid.js';
import { didYouMean } from '../../base/nearest.js';
import { readOption } from '../../options/settings.js';
import type { Arguments, Command, Flags } from './command.js';
import { COMMON_FLAGS } from './flags.js';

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

export function flagsOf(definitions: Flags): Flag[] {
  return Object.entries(definitions).flatMap(([option, { flag, repeats, short }]) => {
    const name = option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
    return flag ? { name, option, short, value: flag[0], help: flag[1], repeats } : [];
  });
}

type Token = NonNullable<ReturnType<typeof parseArgs>['tokens']>[number];

function tokensOf(args: string[], flags: readonly Flag[]): Token[] {
  const kinds = flags.map(({ name, short, value }) => [
    name,
    { type: value ? 'string' : 'boolean', ...(short && { short }) },
  ]);
  // Strict parsing would refuse a window that starts with a minus sign.
  return parseArgs({ args, options: Object.fromEntries(kinds), strict: false, tokens: true }).tokens;
}

/** The index of the first word that is neither a flag of `command` nor its value, or -1. */
export function firstWord(args: string[], { flags, options }: Command): number {
  if (!args[0]?.startsWith('-')) return 0;
  return tokensOf(args, flagsOf({ ...options, ...flags })).find(({ kind }) => kind === 'positional')?.index ?? -1;
}

export function parseArguments(args: string[], command: Command): Arguments<Flags> {
  const own: Flags = { ...COMMON_FLAGS, ...command.flags };
  const known = flagsOf({ ...command.options, ...own });
  const files: string[] = [];
  const flags: Record<string, NonNullable<unknown>> = {};
  const options: Record<string, unknown> = {};
  for (const token of tokensOf(args, known)) {
    if (token.kind === 'positional') files.push(token.value);
    if (token.kind !== 'option') continue;
    const flag = known.find(({ name }) => name === token.name);
    if (!flag) {
      const names = known.map(({ name }) => name);
      throw invalid(`there is no flag ${token.rawName} here${didYouMean(token.name, names, '--')}`);
    }
    const missing = token.value === undefined || (!token.inlineValue && token.value.startsWith('--'));
    if (flag.value && missing) throw invalid(`${token.rawName} needs a value`);
    if (!flag.value && !missing) throw invalid(`${token.rawName} takes no value`);
    const values: Record<string, unknown> = flag.option in own ? flags : options;
    values[flag.option] = flag.repeats ? [values[flag.option] ?? [], token.value].flat() : (token.value ?? true);
  }
  for (const { name, option } of known) {
    if (option in flags) flags[option] = readOption(`--${name}`, own[option], flags[option]) as NonNullable<unknown>;
  }
  return { files, flags, options };
}
