import { fork } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { workFile } from './drawings.js';
import { OwnTime } from './measure.js';

export const CLI = fileURLToPath(new URL('../dist/cli.cjs', import.meta.url));

/** Node's own variables are left out, as some of them slow the start of every script. */
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('NODE_')));
const launcher = fork(fileURLToPath(new URL('launcher.js', import.meta.url)), { env, execArgv: [] });
launcher.unref();
launcher.channel?.unref();

export async function launch(
  command: string,
  args: readonly string[],
  variables: Record<string, string> = {},
): Promise<{ milliseconds: number; stdout: string }> {
  launcher.channel?.ref();
  launcher.send({ command, args, variables });
  const [result] = await once(launcher, 'message');
  launcher.channel?.unref();
  if (result.failure !== undefined) throw new Error(result.failure);
  return result;
}

/** Runs a program, and throws if it fails. */
export async function timeProgram(
  command: string,
  args: readonly string[],
  variables?: Record<string, string>,
): Promise<OwnTime> {
  return new OwnTime((await launch(command, args, variables)).milliseconds);
}

/** The peak resident memory of a run of Node, in megabytes. */
export async function peakMemory(args: readonly string[]): Promise<number> {
  const probe = workFile('peak.cjs', "process.on('exit', () => console.log(process.resourceUsage().maxRSS));");
  return (parseInt((await launch(process.execPath, ['--require', probe, ...args])).stdout) * 1024) / 1e6;
}
