import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { workFile } from './drawings.js';

export const CLI = fileURLToPath(new URL('../dist/cli.cjs', import.meta.url));

/** Runs Node, and throws if it fails. */
export function runNode(args: readonly string[]): string {
  const { status, stdout, stderr, error } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  if (error || status !== 0) throw error ?? new Error(stderr);
  return stdout;
}

/** The peak resident memory of such a run, in megabytes. */
export function peakMemory(args: readonly string[]): number {
  const probe = workFile('peak.cjs', "process.on('exit', () => console.log(process.resourceUsage().maxRSS));");
  return (parseInt(runNode(['--require', probe, ...args])) * 1024) / 1e6;
}
