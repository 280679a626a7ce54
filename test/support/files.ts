import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const ROOT = fileURLToPath(new URL('../../', import.meta.url));
export const CLI = join(ROOT, 'dist/cli.cjs');
export const SAMPLE = join(ROOT, 'demo/samples/bearing-housing.dxf');

/** A folder with these files, removed when the test ends. */
export function folderWith(files: Record<string, string | Uint8Array> = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'whiteprint-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** Fails if the program is not installed. */
export function run(cwd: string, program: string, args: string[], input?: Uint8Array) {
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    cwd,
    input,
    maxBuffer: 1 << 30,
    timeout: 200_000,
  });
  if (error) throw error;
  return { status, stdout, stderr: stderr.toString() };
}

export function whiteprint(cwd: string, args: string[], input?: Uint8Array) {
  return run(cwd, process.execPath, [CLI, ...args], input);
}
