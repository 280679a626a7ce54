/** Earlier commits of whiteprint, built from git. */
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { workFile } from '../drawings.js';

/** The release that speed is measured against. */
export const BASELINE = 'c6bc8d1';

/** The path of a commit's entry for Node. The first call installs and builds that commit. */
export function baselineLibrary(commit = BASELINE): string {
  const folder = resolve(workFile(commit));
  const entry = join(folder, 'dist/node.js');
  if (existsSync(entry)) return entry;
  mkdirSync(folder, { recursive: true });
  execFileSync('tar', ['-x', '-C', folder], { input: execFileSync('git', ['archive', commit], { maxBuffer: 1e9 }) });
  execFileSync('npm', ['ci'], { cwd: folder, stdio: ['ignore', 2, 2] });
  return entry;
}
