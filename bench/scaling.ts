/** npm run bench -- scaling: shows that cost grows no faster than the job, and how far two stages are from their limits. */
import { readFileSync, rmSync, statSync } from 'node:fs';
import { deflateRawSync } from 'node:zlib';
import { open, render, type RenderOptions } from 'whiteprint';
import { scanDxf } from '../src/input/autocad/read/dxf/index.js';
import { DrawingKernel } from '../src/kernel/drawing/kernel.js';
import { dxf, type DxfRecord } from '../test/support/dxf.js';
import { dxfOfFaces, STACKS } from '../test/support/stacks.js';
import { crcOf, rawZip } from '../test/support/zip.js';
import { chooseDrawings, workFile } from './drawings.js';
import { fullLines, generate, viewportSheet } from './generated.js';
import { planned } from './geometry.js';
import { checkLongestPlot, LONGEST_PLOT, longestPlotDrawing } from './longest-plot.js';
import { geometricMean, OwnTime, race } from './measure.js';
import { CLI, peakMemory } from './processes.js';
import { drawInKernel } from './stages.js';

const EFFORT = { rounds: 5, warmUp: 300 };
const megabytes = (bytes: number): string => `${(bytes / 1e6).toFixed(bytes < 1e7 ? 1 : 0)} MB`;

async function entities(): Promise<void> {
  console.log('Ten times the entities: generated strokes to a 2048 px PNG');
  const files = [32_000, 320_000, 3_200_000].map((count) => ({ count, bytes: generate('strokes', count) }));
  const times = await race(
    files.map(
      ({ bytes }) =>
        () =>
          render(bytes, { workers: 0 }),
    ),
    EFFORT,
  );
  files.forEach(({ count, bytes }, i) => {
    const growth = i > 0 ? `, ${(times[i].median / times[i - 1].median).toFixed(1)} times the last` : '';
    console.log(`  ${count} lines, ${megabytes(bytes.length)}: ${times[i].median.toFixed(0)} ms${growth}`);
  });
  await showPeak('the largest', files[2].bytes);
  await showPeak('1400000 lines as AutoCAD writes them', fullLines(1_400_000));
}

async function showPeak(name: string, bytes: Uint8Array): Promise<void> {
  const path = workFile('large.dxf', bytes);
  const peak = 1e6 * (await peakMemory([CLI, path, '-o', workFile('large.png')]));
  const ratio = (peak / bytes.length).toFixed(1);
  console.log(`  The CLI on ${name}: ${megabytes(peak)} at the peak, ${ratio} times its ${megabytes(bytes.length)}`);
  rmSync(path);
}

async function tiles(): Promise<void> {
  console.log('A 512 px tile that holds about 300 lines, of a drawing that is open');
  for (const count of [10_000, 100_000, 1_000_000]) {
    const drawing = await open(generate('strokes', count), { workers: 0 });
    const side = Math.sqrt((300 * 1180 * 840) / count);
    let step = 0;
    const tile = (): unknown => {
      const [x, y] = [100 + ((37 * ++step) % 700), 100 + ((53 * step) % 400)];
      return drawing.render({ window: [x, y, x + side, y + side], size: 512, dpi: 96 });
    };
    const [time] = await race([tile], { ...EFFORT, rounds: 51 });
    console.log(`  ${count} lines in the drawing: ${time.median.toFixed(2)} ms`);
    await drawing.close();
  }
}

async function viewports(): Promise<void> {
  console.log('A sheet whose viewports each freeze another layer, and show a hundredth of 200000 lines');
  const counts = [1, 10, 40];
  const files = counts.map(viewportSheet);
  const times = await race(
    files.map((bytes) => () => render(bytes, { layout: 'Layout1', size: 256, workers: 0 })),
    EFFORT,
  );
  counts.forEach((count, i) =>
    console.log(
      `  ${count}: ${times[i].median.toFixed(0)} ms, ${(times[i].median / times[0].median).toFixed(1)} times one`,
    ),
  );
}

async function stackedFaces(): Promise<void> {
  console.log('Ten times the stacked faces: hidden lines from a corner, to a 1000 px PNG, in processor time');
  const counts = [1000, 10_000, 100_000];
  for (const kind of ['plates', 'boxes', 'twisted'] as const) {
    const files = counts.map((count) => dxfOfFaces(STACKS[kind](count)));
    const times = await race(
      files.map((bytes) => async () => {
        const before = process.cpuUsage();
        await render(bytes, { view: 'iso', shade: 'hidden', size: 1000, workers: 0 });
        const { user, system } = process.cpuUsage(before);
        return new OwnTime((user + system) / 1000);
      }),
      { ...EFFORT, rounds: 3 },
    );
    counts.forEach((count, i) => {
      const growth = i > 0 ? `, ${(times[i].median / times[i - 1].median).toFixed(1)} times the last` : '';
      console.log(`  ${kind}, ${count} faces: ${times[i].median.toFixed(0)} ms${growth}`);
    });
  }
}

/** Each sheet refers to the same xref, which lies in another folder. */
function sheetSet(count: number, lines: number): Uint8Array {
  const entities = Array.from({ length: lines }, (_, i): DxfRecord => ['LINE', 10, [i % 997, 0], 11, [i % 991, 700]]);
  const content = dxf({
    blocks: [{ name: 'X', groups: [70, 4, 1, '..\\xref\\base.dxf'] }],
    entities: [['INSERT', 2, 'X'], ...entities],
  });
  const sheet = { content, packed: deflateRawSync(content), crc: crcOf(content) };
  return rawZip([
    ...Array.from({ length: count }, (_, i) => ({ ...sheet, name: `sheets/${i}.dxf` })),
    { name: 'xref/base.dxf', content: dxf({ entities: [['CIRCLE', 40, 500]] }) },
  ]);
}

async function sheetsInZip(): Promise<void> {
  const show = async (title: string, counts: number[], lines: number, options: RenderOptions): Promise<void> => {
    console.log(`${title}, in processor time`);
    const archives = counts.map((count) => sheetSet(count, lines));
    const times = await race(
      archives.map((bytes) => async () => {
        const before = process.cpuUsage();
        await render(bytes, { ...options, size: 256, workers: 0 });
        const { user, system } = process.cpuUsage(before);
        return new OwnTime((user + system) / 1000);
      }),
      { ...EFFORT, rounds: 3 },
    );
    counts.forEach((count, i) => {
      const growth = i > 0 ? `, ${(times[i].median / times[i - 1].median).toFixed(1)} times the last` : '';
      console.log(`  ${count} sheets: ${times[i].median.toFixed(0)} ms${growth}`);
    });
  };
  await show('Ten times the small sheets in a ZIP: the first sheet', [80, 800, 8000], 1, {});
  await show('The same, all to one PDF', [80, 800, 8000], 1, { format: 'pdf', layout: 'all' });
  await show('The first of several sheets of 200000 lines in a ZIP', [1, 12], 200_000, {});
}

async function longestPlot(): Promise<void> {
  const { paper, dpi } = LONGEST_PLOT;
  console.log(`${paper} at ${dpi} dpi, as Group 4`);
  const [input, output] = [workFile('long.dxf', longestPlotDrawing()), workFile('long.tif')];
  const start = performance.now();
  const peak = await peakMemory([CLI, input, '-o', output, `--paper=${paper}`, `--dpi=${dpi}`, '--scale=1:1']);
  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  console.log(`  ${seconds} s, ${peak.toFixed(0)} MB at the peak, a file of ${megabytes(statSync(output).size)}`);
  console.log(`  ${checkLongestPlot(readFileSync(output))}`);
}

async function limits(): Promise<void> {
  console.log('Distance from the limit: scanning against copying the file, and drawing against clearing the page');
  const ratios: number[][] = [];
  for (const drawing of chooseDrawings('dxf', [], false)) {
    const { bytes } = drawing;
    const { scene, plot } = await planned(drawing, { format: 'raw', size: 2048 });
    const copy = new Uint8Array(bytes.length);
    const page = new Uint8Array(4 * plot.page.width * plot.page.height);
    const scanOnce = (): void =>
      DrawingKernel.open(false, (kernel) => scanDxf(kernel, bytes, 'dxf').pairs.kernel.close());
    const raster = (): OwnTime =>
      new OwnTime(Object.values(drawInKernel(scene, plot)).reduce((sum, time) => sum + time));
    const times = await race([scanOnce, () => copy.set(bytes), raster, () => page.fill(255)], {
      ...EFFORT,
      rounds: 15,
    });
    const [scan, copying, drawn, clearing] = times.map(({ median }) => median);
    ratios.push([scan / copying, drawn / clearing]);
    console.log(`  ${drawing.name}: ${(scan / copying).toFixed(0)} and ${(drawn / clearing).toFixed(0)} times`);
  }
  const [scan, raster] = [0, 1].map((stage) => geometricMean(ratios.map((row) => row[stage])).toFixed(0));
  console.log(`  Geometric means: ${scan} and ${raster} times`);
}

const PARTS = { limits, tiles, viewports, entities, stackedFaces, sheetsInZip, longestPlot };
for (const [name, part] of Object.entries(PARTS)) {
  if (process.argv.length <= 2 || process.argv.includes(name)) await part();
}
