/** Lists the drawings that do not come out whole. Arguments keep only the files whose names contain one of them. */
import { writeFileSync } from 'node:fs';
import { censusFiles, lossesOf } from './census/census.js';
import { isChosen } from './lib/record.js';

const files = censusFiles().filter(isChosen);
const broken: Record<string, string[]> = {};
for (const file of files) {
  const losses = await lossesOf(file);
  if (losses.length === 0) continue;
  broken[file] = losses;
  console.log(`${file}: ${losses.join('; ')}`);
}
for (const set of ['field/', 'corpus/', '']) {
  const given = files.filter((file) => file.startsWith(set));
  const whole = given.filter((file) => !broken[file]).length;
  console.log(
    `${set || 'In all'}: ${whole} of ${given.length} are whole (${((100 * whole) / given.length).toFixed(1)}%)`,
  );
}
if (process.argv.includes('--record')) {
  const counts = Object.fromEntries(Object.entries(broken).map(([file, losses]) => [file, losses.length]));
  writeFileSync(new URL('census/losses.json', import.meta.url), `${JSON.stringify(counts, undefined, 2)}\n`);
}
