/** The time to a first picture, in a process or a page that has just started. */
import { readFileSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Browser } from 'playwright-core';
import { BASELINE, baselineLibrary } from '../archive/baseline.js';
import { archiveJobs, OUR_LIBRARY } from '../archive/measure.js';
import { workFile } from '../drawings.js';
import { type Effort, geometricMean, OwnTime, race, type Timing } from '../measure.js';
import { timeProgram } from '../processes.js';
import type { Row, Suite } from '../suite.js';
import { launchChromium, serveFolder } from '../support/browser.js';

/** The archive is cut into so many classes of size, each with as many files, and the middle file of each is drawn. */
const CLASSES = 10;
const MOST_ROUNDS = 5;

/** Draws a file with the build whose entry for Node is `library`. */
type ColdJob = (library: string, path: string) => Promise<OwnTime>;

async function filesOfAllSizes(): Promise<string[]> {
  const paths = (await archiveJobs()).map(({ path }) => path).sort((a, b) => statSync(a).size - statSync(b).size);
  return Array.from({ length: CLASSES }, (_, i) => paths[Math.floor(((i + 0.5) * paths.length) / CLASSES)]);
}

/** The times of the row are geometric means over the files. The first run of each, which fills the caches, does not count. */
async function rowOf(job: ColdJob, { rounds }: Effort): Promise<Row> {
  const libraries = [OUR_LIBRARY, baselineLibrary()];
  const timings: Timing[][] = [];
  const notes: Record<string, string> = {};
  for (const path of await filesOfAllSizes()) {
    const contenders = libraries.map((library) => () => job(library, path));
    const pair = await race(contenders, { rounds: Math.min(rounds, MOST_ROUNDS), warmUp: 0 });
    notes[`${Math.round(statSync(path).size / 1000)} kB`] =
      `${pair.map(({ median }) => median.toFixed(0)).join(' / ')} ms`;
    timings.push(pair);
  }
  const [ours, peer] = libraries.map((_, i) => ({
    median: geometricMean(timings.map((pair) => pair[i].median)),
    spread: timings.reduce((sum, pair) => sum + pair[i].spread, 0) / timings.length,
  }));
  return { drawing: `${timings.length} files`, ours, peer, notes };
}

function coldSuite(id: string, job: string, run: (effort: Effort) => Promise<Row>): Suite {
  return { id, job, input: 'archive', peer: `whiteprint ${BASELINE}`, goal: 2, run: (_, effort) => run(effort) };
}

/** Each build has a cache of its own, or else each would replace the other's compiled code. */
function runNode(library: string, args: readonly string[]): Promise<OwnTime> {
  const cache = resolve(workFile(`cache-${library === OUR_LIBRARY ? 'ours' : BASELINE}`));
  return timeProgram(process.execPath, args, { XDG_CACHE_HOME: cache });
}

function cliTo(format: 'png' | 'pdf'): Suite {
  const job: ColdJob = (library, path) =>
    runNode(library, [join(library, '../cli.cjs'), path, '-o', workFile(`cold.${format}`), '--quiet']);
  return coldSuite(`cold-${format}`, `Cold CLI, real DWG to ${format.toUpperCase()}`, (effort) => rowOf(job, effort));
}

const PROGRAM = `const { render } = await import(process.argv[2]);
await render(process.argv[3]);`;

const imported = coldSuite('cold-library', 'A new process imports the library and draws a DWG', (effort) => {
  const program = workFile('cold.mjs', PROGRAM);
  return rowOf((library, path) => runNode(library, [program, pathToFileURL(library).href, path]), effort);
});

/** It fetches the drawing while the library loads, and notes the time since the navigation began. */
const PAGE = `<!doctype html><link rel="icon" href="data:,"><script type="module">
  const file = fetch('drawing.dwg').then((response) => response.blob());
  globalThis.shown = import('./index.js').then(async ({ render, toBitmap }) => {
    await toBitmap(await render(await file, { preset: 'thumbnail' }));
    return performance.now();
  });
</script>`;

/** In a new context, which has nothing in its caches. */
async function openPage(browser: Browser, library: string, path: string): Promise<OwnTime> {
  const extra = { '/index.html': Buffer.from(PAGE), '/drawing.dwg': readFileSync(path) };
  const [site, page] = await Promise.all([serveFolder(dirname(library), {}, extra), browser.newPage()]);
  try {
    await page.goto(site.url);
    return new OwnTime(await page.evaluate<number>('shown'));
  } catch (cause) {
    throw new Error(`the page does not draw ${basename(path)}`, { cause });
  } finally {
    await page.close();
    site.close();
  }
}

const inChromium = coldSuite(
  'cold-browser',
  'Chromium, from opening a page to the thumbnail of a DWG',
  async (effort) => {
    const browser = await launchChromium();
    return rowOf((library, path) => openPage(browser, library, path), effort).finally(() => browser.close());
  },
);

export const cold = [cliTo('png'), cliTo('pdf'), imported, inChromium];
