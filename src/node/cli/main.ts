/** The CLI. `../launch/cli.ts` starts it. */
import { asWhiteprintError } from '../../base/errors.js';
import { firstWord, parseArguments } from './arguments.js';
import { COMMANDS } from './commands.js';
import convert from './convert.js';
import { say } from './report.js';
import { handleSignals } from './signals.js';
import { withoutGuessedCommand } from './slips.js';

/** Set by the build. */
declare const PACKAGE_VERSION: string;

const EXIT = { done: 0, failed: 1, usage: 2 };

/** Takes the command's name, of two words or one, out of `words`. It is empty for a conversion. */
function takeName(words: string[]): string {
  const at = firstWord(words, convert);
  const length = at < 0 ? 0 : [2, 1].find((n) => Object.hasOwn(COMMANDS, words.slice(at, at + n).join(' ')));
  return words.splice(at, length ?? 0).join(' ');
}

async function run(name: string, words: string[]): Promise<boolean> {
  const command = name ? (await COMMANDS[name][1]()).default : convert;
  const args = parseArguments(words, command);
  if (args.flags.help) process.stdout.write((await import('./help.js')).helpText(name, command));
  else if (args.flags.version) process.stdout.write(`${PACKAGE_VERSION}\n`);
  else return command.run(args);
  return true;
}

export async function main(): Promise<void> {
  handleSignals();
  const words = withoutGuessedCommand(process.argv.slice(2));
  const name = takeName(words);
  try {
    process.exitCode = (await run(name, words)) ? EXIT.done : EXIT.failed;
  } catch (cause) {
    const { code, message } = asWhiteprintError(cause);
    const usage = code === 'invalid-option';
    say(`whiteprint: ${message}${usage ? ` (see whiteprint ${name && `${name} `}--help)` : ''}`);
    process.exitCode = usage ? EXIT.usage : EXIT.failed;
  }
}
