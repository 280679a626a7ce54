import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { onTestFinished, vi } from 'vitest';
import { dxfText } from '../../support/dxf.js';
import { CLI, folderWith } from '../../support/files.js';

/** At `--width 40 --margin 0` its picture is `height` pixels high, which tells one drawing from another. */
export function drawing(height: number) {
  const circle = ['CIRCLE', 10, [20, height / 2], 40, height / 4] as const;
  return dxfText({ entities: [['LINE', 10, [0, 0], 11, [40, height]], circle] });
}

export const SMALL = ['--width', '40', '--margin', '0', '--no-lineweights', '--workers', '1'];
/** An output that is written while it is drawn. */
export const HUGE = ['--format', 'pbm', '--size', '20000', '--workers', '1'];

/** Throws unless the file is a whole PNG. */
export const heightOf = (...path: string[]) => PNG.sync.read(readFileSync(join(...path))).height;

/** With forward slashes, and without the ledgers. */
export function outputsIn(...path: string[]) {
  const folder = join(...path);
  const names = existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: 'utf8' }) : [];
  return names
    .filter(
      (name) => !name.endsWith('.whiteprint') && statSync(join(folder, name), { throwIfNoEntry: false })?.isFile(),
    )
    .map((name) => name.replaceAll('\\', '/'))
    .sort();
}

export const jsonLines = (text: string | Buffer) =>
  String(text)
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));

export const until = (condition: () => unknown) => vi.waitUntil(condition, { timeout: 25_000, interval: 5 });

/** The CLI in the background. It is killed when the test ends. */
export function start(cwd: string, args: string[], nodeFlags: string[] = []) {
  const child = spawn(process.execPath, [...nodeFlags, CLI, ...args], { cwd });
  const ended = once(child, 'close').then(([status, signal]) => status ?? signal);
  const run = {
    stdout: '',
    stderr: '',
    /** Its exit status, or the signal that ended it. */
    ended,
    signal(name: NodeJS.Signals) {
      child.kill(name);
      return ended;
    },
  };
  child.stdout.on('data', (text) => (run.stdout += text));
  child.stderr.on('data', (text) => (run.stderr += text));
  onTestFinished(async () => void (await run.signal('SIGKILL')));
  return run;
}

const STALL = `
const fs = require('node:fs');
const { open, writeFile } = fs;
const stalled = new Set();
fs.open = (path, flags, done) =>
  open(path, flags, (error, file) => {
    if (/\\.b\\.\\w+\\.whiteprint/.test(path)) stalled.add(file);
    done(error, file);
  });
const hold = (done) => (fs.existsSync(__dirname + '/go') ? done() : setTimeout(hold, 5, done));
fs.writeFile = (file, data, done) => writeFile(file, data, stalled.has(file) ? () => hold(done) : done);
`;

/** With `nodeFlags`, the CLI stays in the middle of writing an output named b until it is released. */
export function stall() {
  const folder = folderWith({ 'stall.cjs': STALL });
  return { nodeFlags: ['--require', join(folder, 'stall.cjs')], release: () => writeFileSync(join(folder, 'go'), '') };
}

export const draftsIn = (...path: string[]) => outputsIn(...path).filter((name) => name.startsWith('.'));
