/** The pages of an open document, from settings to the pieces of their files. */
import type { WhiteprintError } from '../base/errors.js';
import type { Matrix } from '../base/geometry/matrix.js';
import { checkStrictly, type Warning, Warnings } from '../base/warnings.js';
import { asksForPages } from '../options/layouts.js';
import type { Controls, Settings } from '../options/settings.js';
import { type Format, FORMATS } from '../output/formats.js';
import type { TextBox } from '../text/item.js';
import { abortable, checkSignal } from './abort.js';
import type { Document } from './document.js';
import { type JobOutput, OutputFile, piecesOf } from './pieces.js';
import { type Planned, resumable } from './resume.js';

/** What is known of a picture before its first byte. */
export interface PageInfo {
  format: Format;
  /** Pixels. */
  width: number;
  height: number;
  dpi: number;
  /** Only where the resolution down the page differs from `dpi`. */
  dpiY?: number;
  /** `model`, or the name of the layout that was drawn. */
  layout: string;
  /** With `byLayer: 'pages'`, the layer of this page. */
  layer?: string;
  /** From drawing units to pixels, as a canvas takes it: px = a x + c y + e, py = b x + d y + f. */
  transform: Matrix;
  /** Whatever was left out or substituted. */
  warnings: Warning[];
  /** With `textBoxes`, each text on the page, in reading order. */
  texts?: TextBox[];
  /** With several layouts or frames, `byLayer: 'pages'` or several inputs, every page. The other fields are then the first page's, but for `warnings`. */
  pages?: PageInfo[];
}

export interface Job {
  readonly page: PageInfo;
  /** One, unless there are several pages in a format that holds only one. They must be read in order. */
  readonly files: readonly AsyncGenerator<Uint8Array>[];
  /** Bytes that have been drawn and not yet taken. */
  backlog?(): number;
}

/** With a `file`, the pages go on in a file that holds others too. */
export async function startJob(
  document: Document,
  settings: Settings,
  { signal, onProgress }: Controls,
  file?: OutputFile,
): Promise<Job> {
  checkSignal(signal);
  const clock = document.clock(settings.timeout);
  const all = asksForPages(settings);
  const plan = (): Promise<Planned> =>
    document.atHome(clock, async (home, id) => {
      checkSignal(signal);
      return { home, id, plans: [await home.call(clock, all ? 'planAll' : 'plan', id, settings)].flat() };
    });
  let planned: Planned | undefined;
  do {
    planned = await abortable(plan(), signal).catch(async (error: WhiteprintError) => {
      // All that it shows may be in the files that it lacks.
      if (error.code !== 'nothing-to-draw' || !document.loadFile) throw error;
      const { warnings } = await document.atHome(clock, (home, id) => home.call(clock, 'info', id));
      if (!(await abortable(document.supply(warnings), signal))) throw error;
      return undefined;
    });
  } while (!planned || (await abortable(document.supply(planned.plans.flatMap(({ warnings }) => warnings)), signal)));
  const { plans } = planned;
  const pages = plans.map(({ view, layer, plot, warnings, texts }): PageInfo => {
    const { width, height, dpi, dpiY, transform } = plot.page;
    return {
      format: settings.format,
      width,
      height,
      dpi,
      ...(dpiY && { dpiY }),
      layout: view,
      ...(layer !== undefined && { layer }),
      transform,
      warnings,
      ...(texts && { texts }),
    };
  });
  const page = all && !plans[0].isAlone ? { ...pages[0], warnings: mergedWarnings(pages), pages } : pages[0];
  if (settings.strict) checkStrictly(page.warnings);

  const total = pages.reduce((sum, { height }) => sum + height, 0);
  let done = 0;
  const onRows = (rows: number): void => onProgress?.((done += rows) / total);
  const bandsOf = resumable(document, clock, planned, plan);
  const output: JobOutput = { bandsOf, settings, signal, onRows, maxMemory: document.settings.maxMemory, backlog: 0 };
  const groups = FORMATS[settings.format].manyPages ? [plans] : plans.map((plan) => [plan]);
  return {
    page,
    files: groups.map((group) => piecesOf(output, group, file ?? new OutputFile(group.length))),
    backlog: () => output.backlog,
  };
}

export function mergedWarnings(pages: readonly PageInfo[]): Warning[] {
  const warnings = new Warnings();
  // The pages of one layout's layers all have the same.
  const repeats = (page: PageInfo, i: number): boolean =>
    page.layer !== undefined && page.layout === pages[i - 1]?.layout;
  for (const page of pages.filter((page, i) => !repeats(page, i))) warnings.addAll(page.warnings);
  return warnings.list();
}
