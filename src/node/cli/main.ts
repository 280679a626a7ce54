/** The CLI. `launch.ts` starts it. */
import { asWhiteprintError } from '../../errors.js';
import { invalid } from '../../options/settings.js';
import { type Arguments, parseArguments } from './arguments.js';
import { convert } from './convert.js';
import { removeUnfinished } from './files.js';
import { helpText } from './help.js';
import { info } from './info.js';
import { preview } from './preview.js';
import { say } from './report.js';

/** Set by the build. */
declare const PACKAGE_VERSION: string;

const EXIT = { done: 0, failed: 1, usage: 2 };

/** Each returns whether all went well. Without a command's name, the files are converted. */
const COMMANDS = new Map<string, (args: Arguments) => Promise<boolean>>([
  ['info', info],
  ['preview', preview],
  ['compile', async (args) => (await import('./compile.js')).compile(args)],
]);

async function run(args: Arguments): Promise<boolean> {
  if (args.help || args.version) {
    process.stdout.write(args.help ? helpText() : `${PACKAGE_VERSION}\n`);
    return true;
  }
  const [first, ...files] = args.files;
  if (first === undefined) throw invalid('name a drawing to convert');
  const command = COMMANDS.get(first);
  return command ? command({ ...args, files }) : convert(args);
}

for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
  process.once(signal, () => {
    removeUnfinished();
    process.kill(process.pid, signal);
  });
}

async function main(): Promise<void> {
  try {
    process.exitCode = (await run(parseArguments(process.argv.slice(2)))) ? EXIT.done : EXIT.failed;
  } catch (cause) {
    const { code, message } = asWhiteprintError(cause);
    const usage = code === 'invalid-option';
    say(`whiteprint: ${message}${usage ? ' (see whiteprint --help)' : ''}`);
    process.exitCode = usage ? EXIT.usage : EXIT.failed;
  }
}

void main();
