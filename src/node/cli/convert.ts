import { invalid } from '../../base/invalid.js';
import { SWITCH } from '../../options/readers.js';
import type { Settings } from '../../options/settings.js';
import { statOf } from '../stat.js';
import { jobBar } from './batch/progress.js';
import { type Arguments, defineCommand, type Flags } from './command.js';
import { FORCE, OUTPUT, RENDER_OPTIONS, REPORT } from './flags.js';
import { checkOptions, checkReported, configured, mayRunInline } from './job-options.js';
import { plainPath } from './names.js';
import { sayProblems } from './report.js';
import { checkForMisspeltCommand, impliedOutput } from './slips.js';
import { targetOf } from './target.js';
import { runTask } from './task.js';

/** Below these, one page is done before a worker would have started. */
const SMALL_INPUT = 16 << 20;
const SMALL_SIDE = 8192;
const SMALL_DPI = 300;

const FLAGS = {
  output: OUTPUT,
  force: FORCE,
  dryRun: { ...SWITCH, flag: ['', 'list what would be converted, and write nothing'] },
  report: REPORT,
} satisfies Flags;

export default defineCommand({
  usage: `whiteprint turns DWG, DXF, DWF, DGN and HP-GL into PNG, TIFF, PDF, SVG and more.
  whiteprint plan.dxf -o plan.png --size 2048
  whiteprint plan.dxf -o walls.pdf --scale 1:100 --paper auto --layers 'WALL*' --stamp {file}
  whiteprint drawings/ 'old/**/*.dwg' -o previews/ --format png --size 256
An input is a file, a folder, a glob, or - for standard input. The extension of the output gives
the format. A .shx, .shp, .lin or .pat file is drawn as a specimen sheet.`,
  flags: FLAGS,
  options: RENDER_OPTIONS,
  run: convert,
});

async function convert({ files: names, flags: typed, options: given }: Arguments<typeof FLAGS>): Promise<boolean> {
  if (names.length === 0) throw invalid('name a drawing to convert');
  checkForMisspeltCommand(names[0]);
  const implied = typed.output === undefined ? impliedOutput(names) : undefined;
  const [files, flags] = implied ? [names.slice(0, 1), { ...typed, output: implied }] : [names, typed];
  const options = await configured(given, flags.output);
  const target = targetOf(files, flags.output, options.format);
  options.format = target.format;
  const settings = await checkOptions(options);
  checkReported(settings, flags.report);
  if (target.several) return (await import('./batch/run.js')).runBatch(files, target, options, flags);

  const [input] = files;
  const task = { input, output: target.kind === 'file' ? target.path : plainPath(input, target.path, settings.format) };
  if (isSmall(input, settings) && mayRunInline(options)) options.workers ??= 0;
  if (flags.dryRun || flags.report) return (await import('./batch/run.js')).runAlone(task, options, flags);
  const bar = flags.quiet ? undefined : jobBar();
  const outcome = await runTask(task, { ...options, onProgress: bar?.show });
  bar?.erase();
  sayProblems(outcome, flags.quiet);
  return !outcome.error;
}

function isSmall(input: string, { size = 0, width = 0, height = 0, dpi = 0 }: Settings): boolean {
  return (statOf(input)?.size ?? 0) < SMALL_INPUT && Math.max(size, width, height) <= SMALL_SIDE && dpi <= SMALL_DPI;
}
