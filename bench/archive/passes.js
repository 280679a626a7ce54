/**
 * A fresh process that takes each file once, and then all of them again. Its argument is a JSON file of
 * `{ library, jobs, passes, profile, output }`, and it writes what each pass cost to the file `output`. Loading the
 * library counts towards the first pass.
 */
import { readFileSync, writeFileSync } from 'node:fs';
import { performance } from 'node:perf_hooks';
import { pathToFileURL } from 'node:url';
import { createContext, runInContext } from 'node:vm';

const { library, jobs, passes, profile, output } = JSON.parse(readFileSync(process.argv[2], 'utf8'));

/** Milliseconds. LibreDWG does not come to an end on some files. */
const READER_TIMEOUT = 8000;

/** LibreDWG reads into its own memory. Converting that to JavaScript objects would take longer, and is left out. */
async function loadReader() {
  const { Dwg_File_Type, LibreDwg } = await import('@mlightcad/libredwg-web');
  const create = () => LibreDwg.create('./node_modules/@mlightcad/libredwg-web/wasm/');
  let reader = await create();
  const context = createContext({
    read(bytes) {
      const drawing = reader.dwg_read_data(bytes, Dwg_File_Type.DWG);
      if (!drawing) throw new Error('the file was not read');
      reader.dwg_free(drawing);
    },
  });
  return async (bytes) => {
    context.bytes = bytes;
    try {
      runInContext('read(bytes)', context, { timeout: READER_TIMEOUT });
    } catch (error) {
      // A reader that was interrupted is in an unknown state.
      reader = await create();
      throw error;
    }
  };
}

async function loadWhiteprint() {
  const { render } = await import(pathToFileURL(library).href);
  // A job that names no format is a thumbnail.
  return (bytes, options) => render(bytes, { size: options?.format ? undefined : 256, workers: 0, ...options });
}

async function connectProfiler() {
  const { Session } = await import('node:inspector/promises');
  const session = new Session();
  session.connect();
  await session.post('Profiler.enable');
  return session;
}

/** The processor time of all threads so far, in milliseconds. */
function processorTime() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

const profiler = profile ? await connectProfiler() : undefined;
const results = [];
let run;
for (let pass = 0; pass < passes; pass++) {
  await profiler?.post('Profiler.start');
  const start = performance.now();
  const used = processorTime();
  run ??= await (library === 'libredwg-web' ? loadReader() : loadWhiteprint());
  const files = [];
  for (const { path, options } of jobs) {
    const begin = performance.now();
    const usedBefore = processorTime();
    const failed = await run(readFileSync(path), options).then(
      () => false,
      () => true,
    );
    files.push({ milliseconds: performance.now() - begin, processor: processorTime() - usedBefore, failed });
  }
  results.push({
    wall: performance.now() - start,
    processor: processorTime() - used,
    peakMegabytes: (process.resourceUsage().maxRSS * 1024) / 1e6,
    files,
    ...(await profiler?.post('Profiler.stop')),
  });
}
writeFileSync(output, JSON.stringify(results));
