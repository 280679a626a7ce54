#!/usr/bin/env node
/**
 * Starts the CLI, which the build has made one CommonJS script. Most of a short run would go to loading modules and
 * compiling their functions, so V8's compiled form of the script is kept in the user's cache from run to run.
 */
import { closeSync, fstatSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Script } from 'node:vm';
import { cacheFile, writeCache } from '../cache.js';

/** Set by the build: a hash of the script. */
declare const SCRIPT_ID: string;

const HEAD_BYTES = 64;

/** V8 checks its own version, but not that this is the script that it compiled. The first bytes say that. */
function readCompiled(file: string): Buffer | undefined {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, 'r');
    // It is code, so nobody else may have written it.
    const { uid, mode } = fstatSync(descriptor);
    if (process.getuid && (uid !== process.getuid() || mode & 0o022)) return undefined;
    const bytes = readFileSync(descriptor);
    const head = headOf(bytes.length - HEAD_BYTES);
    return bytes.subarray(0, HEAD_BYTES).equals(head) ? bytes.subarray(HEAD_BYTES) : undefined;
  } catch {
    return undefined;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

function headOf(size: number): Buffer {
  return Buffer.from(`${SCRIPT_ID} ${size}`.padEnd(HEAD_BYTES));
}

const filename = join(__dirname, 'cli-main.cjs');
const cache = cacheFile(`cli-${process.version}-${process.arch}.bin`);
const cachedData = readCompiled(cache);
const script = new Script(readFileSync(filename, 'latin1'), { filename, cachedData });

/** Called once a picture has been drawn on this thread, when the functions that it takes have all been compiled. */
function keepCompiled(): void {
  if (cachedData && !script.cachedDataRejected) return;
  const bytes = script.createCachedData();
  writeCache(cache, Buffer.concat([headOf(bytes.length), bytes]));
}

script.runInThisContext()(require, pathToFileURL(filename).href, keepCompiled);
