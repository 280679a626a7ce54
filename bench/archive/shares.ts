/** Divides the main thread's time among the stages of a job, from the samples of V8's profiler. */
import { readFileSync } from 'node:fs';
import type { Profiler, Runtime } from 'node:inspector';
import { type Job, OUR_LIBRARY, PASSES, runPasses } from './measure.js';

/**
 * A sample belongs to the first stage that matches any function on its stack. A function is written as its source file,
 * a space and its name. The kernels have no names, so their time goes to the stage that called them.
 */
const STAGES: Readonly<Record<string, RegExp>> = {
  'Garbage collector': /\(garbage collector\)/,
  'Loading modules': /^node:(internal\/modules\/|vm )|^src\/node\/launch\/\S+ (read|compile)$/,
  'Reading the file from disk': /^node:fs readFileSync$/,
  Solids: /^src\/(space\/|kernel\/(solid|hidden|shader)|input\/autocad\/(compose\/space\/|read\/\w+\/acis))/,
  Images: /^src\/(assets\/images\/|kernel\/pictures|input\/autocad\/compose\/(images|ole-frame))/,
  'Fonts and glyphs': /^src\/assets\/fonts\/(shx|outline|cid|builtin|generated|library|decoders)|fontkitten/,
  'Proxy graphics and compound entities': /^src\/input\/autocad\/(read\/proxy\/|compose\/(parts|leader|dimension)\/)/,
  Encoding: /^src\/(output\/|kernel\/packer|kernel\/plotter\.ts encodeBand)/,
  Fitting: /^src\/page\//,
  Plotting: /^src\/kernel\/plot/,
  'Decoding and composing': /^src\/(input\/autocad\/compose|text|scene)\//,
  Opening: /^src\/input\//,
  'Options and the rest of the job': /^(src|workers)\//,
};
const OUTSIDE = 'Node and V8';

/** Shares of the main thread's time, from 0 to 1. */
export interface Shares {
  readonly total: number;
  readonly wasm: number;
}

export interface PassShares {
  readonly stages: ReadonlyMap<string, Shares>;
  readonly wasm: number;
}

const sourcesByUrl = new Map<string, string[]>();

/** For each line of a bundle, the file that it came from. The bundler names each file in a comment above its code. */
function sourcesOf(url: string): string[] {
  let source = url;
  return readFileSync(new URL(url), 'utf8')
    .split('\n')
    .map((line) => (source = /^\/\/ (\S+\.[jt]s)$/.exec(line)?.[1] ?? source));
}

function describe({ url, lineNumber, functionName }: Runtime.CallFrame): string {
  if (url.startsWith('file:') && !sourcesByUrl.has(url)) sourcesByUrl.set(url, sourcesOf(url));
  return `${sourcesByUrl.get(url)?.[lineNumber] ?? url} ${functionName}`;
}

function sharesOf({ nodes }: Profiler.Profile): PassShares {
  const names = [...Object.keys(STAGES), OUTSIDE];
  const patterns = Object.values(STAGES);
  const samples = names.map(() => ({ total: 0, wasm: 0 }));
  const nodesById = new Map(nodes.map((node) => [node.id, node]));
  const visit = ({ callFrame, hitCount = 0, children = [] }: Profiler.ProfileNode, callerStage: number): void => {
    if (callFrame.functionName === '(idle)') return;
    const description = describe(callFrame);
    const match = patterns.findIndex((pattern) => pattern.test(description));
    const stage = match < 0 ? callerStage : Math.min(match, callerStage);
    samples[stage].total += hitCount;
    if (callFrame.url.startsWith('wasm:')) samples[stage].wasm += hitCount;
    for (const id of children) visit(nodesById.get(id)!, stage);
  };
  visit(nodes[0], names.indexOf(OUTSIDE));
  const all = samples.reduce((sum, { total }) => sum + total, 0);
  return {
    stages: new Map(samples.map(({ total, wasm }, i) => [names[i], { total: total / all, wasm: wasm / all }])),
    wasm: samples.reduce((sum, { wasm }) => sum + wasm, 0) / all,
  };
}

export const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;

/** Profiles this checkout in a fresh process, prints the share of each stage, and returns those of the warm pass. */
export async function showStages(jobs: readonly Job[]): Promise<PassShares> {
  const passes = await runPasses(OUR_LIBRARY, jobs, PASSES, true);
  const first = sharesOf(passes[0].profile!);
  const warm = sharesOf(passes[PASSES - 1].profile!);
  const show = (label: string, cells: readonly string[]): void =>
    console.log(`  ${label.padEnd(38)}${cells.map((cell) => cell.padStart(15)).join('')}`);
  console.log(`\nThe main thread's time for ${jobs.length} jobs`);
  show('Stage', ['First pass', 'Warm', 'Warm, in WASM']);
  for (const [name, { total, wasm }] of [...warm.stages].sort((a, b) => b[1].total - a[1].total)) {
    show(name, [first.stages.get(name)!.total, total, wasm].map(percent));
  }
  show('All', [1, 1, warm.wasm].map(percent));
  return warm;
}
