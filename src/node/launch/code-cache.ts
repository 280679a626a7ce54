/** Most of a short run would go to compiling functions, so V8's compiled form of each chunk is kept from run to run. */
import { closeSync, fstatSync, openSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { Script } from 'node:vm';
import { cacheFile, writeCache } from '../cache.js';

const HEAD_BYTES = 64;
/** Bun and Deno have no such compiled form, or would ask for leave to write it. */
const IS_NODE = !process.versions.bun && !process.versions.deno;
/** Other drawings run other functions. This share of all runs looks whether it has compiled more than the cache holds. */
const CHECKED_RUNS = 1 / 8;
const WORTHWHILE_GROWTH = 1.01;

export class CodeCache {
  /** By cache file: the script, and how many bytes the file has of it. */
  private readonly scripts = new Map<string, { readonly script: Script; size: number }>();
  private isDue = Math.random() < CHECKED_RUNS;

  constructor(
    private readonly program: string,
    private readonly buildId: string,
  ) {}

  compile(source: string, filename: string): Script {
    const name = `${this.program}-${process.version}-${process.arch}-${basename(filename, '.js')}.bin`;
    const file = IS_NODE ? cacheFile(name) : undefined;
    const cachedData = file === undefined ? undefined : this.read(file);
    const script = new Script(source, { filename, cachedData });
    const size = cachedData && !script.cachedDataRejected ? cachedData.length : 0;
    if (file !== undefined) this.scripts.set(file, { script, size });
    // A chunk that is new to the cache means a new kind of drawing, for which the others have compiled more too.
    if (size === 0) this.isDue = true;
    return script;
  }

  keep(): void {
    if (!this.isDue) return;
    this.isDue = false;
    for (const [file, entry] of this.scripts) {
      writeCache(file, () => {
        const bytes = entry.script.createCachedData();
        if (bytes.length <= WORTHWHILE_GROWTH * entry.size) return undefined;
        entry.size = bytes.length;
        return Buffer.concat([this.headOf(bytes.length), bytes]);
      });
    }
  }

  /** V8 checks its own version and flags, but not that this is the source that it compiled. The first bytes say that. */
  private read(file: string): Buffer | undefined {
    let descriptor: number | undefined;
    try {
      descriptor = openSync(file, 'r');
      // It is code, so nobody else may have written it.
      const { uid, mode } = fstatSync(descriptor);
      if (process.getuid && (uid !== process.getuid() || mode & 0o022)) return undefined;
      const bytes = readFileSync(descriptor);
      const head = this.headOf(bytes.length - HEAD_BYTES);
      return bytes.subarray(0, HEAD_BYTES).equals(head) ? bytes.subarray(HEAD_BYTES) : undefined;
    } catch {
      return undefined;
    } finally {
      if (descriptor !== undefined) closeSync(descriptor);
    }
  }

  private headOf(size: number): Buffer {
    return Buffer.from(`${this.buildId} ${size}`.padEnd(HEAD_BYTES));
  }
}
