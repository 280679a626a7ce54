/**
 * Bytes to Drawing, with all that the model draws decoded, beside acad-ts reading the same files. Takes a folder, or
 * the corpus by default, and uses its DWGs above 300 kB. The two readers take turns, and each one's best time counts.
 */
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { DwgReader } from '@node-projects/acad-ts';
import { messageOf } from '../src/base/errors.js';
import { Warnings } from '../src/base/warnings.js';
import type { Block } from '../src/input/autocad/model/drawing.js';
import { readDrawing } from '../src/input/autocad/read/index.js';
import { sharedPath } from './support/shared.js';

const MIN_BYTES = 300_000;
const ROUNDS = 3;

/** Returns how many entities that took. */
async function readModel(bytes: Uint8Array): Promise<number> {
  const drawing = await readDrawing(bytes);
  const warnings = new Warnings();
  const blocks = new Set<Block | undefined>([drawing.model]);
  let count = 0;
  for (const block of blocks) {
    block?.forEachEntity((entity) => {
      count++;
      const name = 'block' in entity ? entity.block : undefined;
      if (name) blocks.add(drawing.blocks.get(typeof name === 'string' ? name : name.name));
    }, warnings);
  }
  drawing.memory?.close();
  return count;
}

/** Processor time, which other work on the machine disturbs less than it does the clock. */
async function milliseconds(job: () => unknown): Promise<number> {
  const start = process.cpuUsage();
  await job();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

const folder = process.argv[2] ?? sharedPath('corpus');
const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => /\.dwg$/i.test(name));
const files = names
  .sort()
  .map((name) => ({ name, bytes: new Uint8Array(readFileSync(join(folder, name))) }))
  .filter(({ bytes }) => bytes.length > MIN_BYTES);
const row = (...cells: string[]): void => console.log(cells.map((cell) => cell.padStart(9)).join(' '));

// The rounds are outermost, so that both readers are warm for every file after the first.
const all = files.map((file) => ({ ...file, ours: Infinity, peer: Infinity, failure: '' }));
for (let round = 0; round < ROUNDS; round++) {
  for (const file of all) {
    try {
      file.ours = Math.min(file.ours, await milliseconds(() => readModel(file.bytes)));
      file.peer = Math.min(
        file.peer,
        await milliseconds(() => DwgReader.readFromStream(file.bytes.buffer, () => undefined)),
      );
    } catch (error) {
      file.failure = messageOf(error);
    }
  }
}

for (const { name, failure } of all) if (failure) console.log(`${name} is left out: ${failure}`);
const timings = all.filter(({ failure }) => !failure);
row('kB', 'entities', 'ours ms', 'peer ms', 'ratio', ' drawing');
for (const { name, bytes, ours, peer } of timings) {
  const figures = [bytes.length / 1000, await readModel(bytes)].map((figure) => figure.toFixed(0));
  row(...figures, ...[ours, peer, peer / ours].map((figure) => figure.toFixed(1)), ` ${basename(name)}`);
}

const ratios = timings.map(({ ours, peer }) => peer / ours);
const total = (key: 'ours' | 'peer'): number => timings.reduce((sum, timing) => sum + timing[key], 0);
const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
console.log(`\n${ratios.length} files: ${total('ours').toFixed(0)} ms against ${total('peer').toFixed(0)} ms.`);
console.log(`The ratio's geometric mean is ${mean.toFixed(1)}, and its lowest ${Math.min(...ratios).toFixed(1)}.`);
