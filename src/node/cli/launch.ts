#!/usr/bin/env node
/**
 * Starts the CLI, which the build has made into CommonJS scripts: one for a plain conversion, and one for each thing
 * that few runs need. Most of a short run would go to loading modules and compiling their functions, so V8's compiled
 * form of each script is kept in the user's cache from run to run.
 */
import { closeSync, fstatSync, openSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as V8 from 'node:v8';
import { Script } from 'node:vm';
import { cacheFile, writeCache } from '../cache.js';
import { V8_FLAGS } from '../v8-flags.js';

/** Set by the build: a hash of the scripts. */
declare const BUILD_ID: string;

const HEAD_BYTES = 64;
/** These take milliseconds to load, and a small conversion calls nothing in them. Only named imports may use them. */
const DEFERRED = ['node:worker_threads', 'node:module', 'node:fs/promises'];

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
  return Buffer.from(`${BUILD_ID} ${size}`.padEnd(HEAD_BYTES));
}

/** Node's own modules are all that the scripts do not hold. */
const builtIn = require as (name: string) => Record<string | symbol, unknown>;
const loaded = new Map<string, { exports: object; script: Script; cache: string; wasCompiled: boolean }>();

/** `require`, as the scripts see it. They name each other by relative paths. */
function load(name: string): unknown {
  if (DEFERRED.includes(name)) return new Proxy({}, { get: (_, member) => builtIn(name)[member] });
  if (!name.startsWith('./')) return builtIn(name);
  const known = loaded.get(name);
  if (known) return known.exports;
  const filename = join(__dirname, 'cli', name);
  const cache = cacheFile(`cli-${process.version}-${process.arch}-${basename(name, '.cjs')}.bin`);
  const cachedData = readCompiled(cache);
  const script = new Script(readFileSync(filename, 'latin1'), { filename, cachedData });
  const exports = {};
  loaded.set(name, { exports, script, cache, wasCompiled: !!cachedData && !script.cachedDataRejected });
  script.runInThisContext()(exports, load, pathToFileURL(__filename).href, keepCompiled, BUILD_ID);
  return exports;
}

/**
 * Called once a picture has been drawn on this thread, when the functions that it takes have all been compiled.
 * A script that is new to the cache means a new kind of drawing, for which the others have compiled more too.
 */
function keepCompiled(): void {
  if ([...loaded.values()].every(({ wasCompiled }) => wasCompiled)) return;
  for (const { script, cache } of loaded.values()) {
    const bytes = script.createCachedData();
    writeCache(cache, Buffer.concat([headOf(bytes.length), bytes]));
  }
}

// A compiled script holds only under the flags that it was made with, so these come first.
if (V8_FLAGS.length > 0) (builtIn('node:v8') as unknown as typeof V8).setFlagsFromString(V8_FLAGS.join(' '));
load('./main.cjs');
