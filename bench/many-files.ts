/** An archive of many drawings, and what a run of the CLI on it costs. */
import { execFile } from 'node:child_process';
import { linkSync, mkdirSync, rmSync } from 'node:fs';
import { cpus } from 'node:os';
import { extname, join } from 'node:path';
import { promisify } from 'node:util';
import { workFile } from './drawings.js';
import { generate } from './generated.js';
import { CLI } from './processes.js';

const PER_FOLDER = 200;

/** So small that all but the drawing shows. */
export const TINY = { files: [workFile('tiny.dxf', generate('strokes', 5))], flags: ['--size', '16'] };

/** `count` links to `files`, in folders with names as long as real ones. Returns the arguments that convert them. */
export function archiveOf(files: readonly string[], count: number): string[] {
  const root = workFile('archive');
  rmSync(root, { recursive: true, force: true });
  for (let i = 0; i < count; i++) {
    const folder = join(root, 'in', `project-${Math.floor(i / PER_FOLDER)}`, 'as-built');
    if (i % PER_FOLDER === 0) mkdirSync(folder, { recursive: true });
    const file = files[i % files.length];
    linkSync(file, join(folder, `floor-plan-${i}${extname(file)}`));
  }
  return [join(root, 'in'), '-o', join(root, 'out')];
}

export interface Cost {
  readonly milliseconds: number;
  /** Of the main process, without its workers. */
  readonly cpuMilliseconds: number;
  readonly peakMegabytes: number;
  /** The share of the machine's cores that was busy. */
  readonly busy: number;
}

export async function costOf(args: readonly string[]): Promise<Cost> {
  const probe = workFile(
    'usage.cjs',
    "process.on('exit', () => console.log(JSON.stringify(process.resourceUsage())));",
  );
  const idle = (): number => cpus().reduce((sum, { times }) => sum + times.idle, 0) / cpus().length;
  const [start, idleBefore] = [performance.now(), idle()];
  const { stdout } = await promisify(execFile)(process.execPath, ['--require', probe, CLI, ...args], {
    maxBuffer: 1e9,
  });
  const milliseconds = performance.now() - start;
  const { userCPUTime, systemCPUTime, maxRSS }: NodeJS.ResourceUsage = JSON.parse(stdout);
  return {
    milliseconds,
    cpuMilliseconds: (userCPUTime + systemCPUTime) / 1000,
    peakMegabytes: (maxRSS * 1024) / 1e6,
    busy: 1 - (idle() - idleBefore) / milliseconds,
  };
}
