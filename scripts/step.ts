/** Runs a step of the build only if what it reads has changed, and says so. */
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const STAMPS = 'node_modules/.cache/whiteprint';

export interface Step {
  /** Completes "Building ...". */
  readonly name: string;
  /** Files and folders. */
  readonly reads: readonly string[];
  readonly writes: readonly string[];
  run(): Promise<void> | void;
}

export async function runStep({ name, reads, writes, run }: Step): Promise<void> {
  const stampPath = join(STAMPS, name.replace(/\W+/g, '-'));
  const stamp = digest(reads);
  if ([stampPath, ...writes].every(existsSync) && readFileSync(stampPath, 'utf8') === stamp) return;
  // Standard output is for the command that follows the build, as with `npm pack --json`.
  console.error(`Building ${name}`);
  rmSync(stampPath, { force: true });
  await run();
  mkdirSync(STAMPS, { recursive: true });
  writeFileSync(stampPath, stamp);
}

function digest(paths: readonly string[]): string {
  const hash = createHash('sha1').update(process.env.WHITEPRINT_PROFILE ?? '');
  for (const file of paths.flatMap(filesIn)) hash.update(file).update(readFileSync(file));
  return hash.digest('hex');
}

function filesIn(path: string): string[] {
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path)
    .sort()
    .flatMap((name) => filesIn(join(path, name)));
}
