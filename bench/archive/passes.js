/**
 * A fresh process that takes each file once, and then all of them again. Its argument is a JSON file of
 * `{ library, jobs, passes }`, and it prints what each pass cost. Loading the library counts towards the first.
 */
import console from 'node:console';
import { readFileSync } from 'node:fs';
import { performance } from 'node:perf_hooks';
import { pathToFileURL } from 'node:url';

const { library, jobs, passes } = JSON.parse(readFileSync(process.argv[2], 'utf8'));

async function load() {
  if (library === 'acad-ts') {
    const { DwgReader } = await import('@node-projects/acad-ts');
    return async (bytes) => void DwgReader.readFromStream(Uint8Array.from(bytes).buffer, () => undefined);
  }
  const { render } = await import(pathToFileURL(library).href);
  return (bytes, options) => render(bytes, { size: 256, workers: 0, ...options });
}

const results = [];
let [start, used] = [performance.now(), process.cpuUsage()];
const run = await load();
for (let pass = 0; pass < passes; pass++) {
  const files = [];
  for (const { path, options } of jobs) {
    const begin = performance.now();
    const codes = await run(readFileSync(path), options).then(
      (result) => result?.warnings.map(({ code }) => code) ?? [],
      () => ['failed'],
    );
    files.push({ milliseconds: performance.now() - begin, codes });
  }
  const { user, system } = process.cpuUsage(used);
  const peakMegabytes = (process.resourceUsage().maxRSS * 1024) / 1e6;
  results.push({ wall: performance.now() - start, processor: (user + system) / 1000, peakMegabytes, files });
  [start, used] = [performance.now(), process.cpuUsage()];
}
console.log(JSON.stringify(results));
