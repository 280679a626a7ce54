/** The pages of an open document, from settings to the pieces of their files. */
import type { Lane } from '../../workers/lane.js';
import type { Plan } from '../engine/plan.js';
import { WhiteprintError } from '../errors.js';
import type { Matrix } from '../geometry/matrix.js';
import { type Format, FORMATS } from '../options/formats.js';
import type { Controls, Settings } from '../options/settings.js';
import type { Band } from '../page/plot.js';
import { type Warning, Warnings } from '../warnings.js';
import { loadWriters, type Writers } from '../write/writer.js';
import { abortable, checkSignal } from './abort.js';
import { drawBands } from './bands.js';
import type { Document } from './document.js';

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
  /** With `layout: 'all'`, `byLayer: 'pages'` or several inputs, every page. The other fields are then the first page's, but for `warnings`. */
  pages?: PageInfo[];
}

export interface Job {
  readonly page: PageInfo;
  /** One, unless there are several pages in a format that holds only one. They must be read in order. */
  readonly files: readonly AsyncGenerator<Uint8Array>[];
}

/** A file that is being written, page by page. */
export class Volume {
  index = 0;
  offset = 0;
  writers: Writers | undefined;

  constructor(public count = 0) {}
}

/** With a `volume`, the pages go on in a file that holds others too. */
export async function startJob(
  document: Document,
  settings: Settings,
  { signal, onProgress }: Controls,
  volume?: Volume,
): Promise<Job> {
  checkSignal(signal);
  const home = await abortable(document.home(), signal);
  const all = settings.layout?.toLowerCase() === 'all' || settings.byLayer === 'pages';
  const planning = all ? home.call('planAll', document.id, settings) : home.call('plan', document.id, settings);
  const plans = [await abortable<Plan | Plan[]>(planning, signal)].flat();
  const pages = plans.map(({ view, layer, plot, warnings }): PageInfo => {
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
    };
  });
  const page = all ? { ...pages[0], warnings: mergedWarnings(pages), pages } : pages[0];
  if (settings.strict && page.warnings.length > 0) {
    throw new WhiteprintError(
      'strict',
      `warnings in strict mode: ${page.warnings.map(({ message }) => message).join('; ')}`,
    );
  }

  const total = pages.reduce((sum, { height }) => sum + height, 0);
  let done = 0;
  const onRows = (rows: number): void => onProgress?.((done += rows) / total);
  const groups = FORMATS[settings.format].manyPages ? [plans] : plans.map((plan) => [plan]);
  return {
    page,
    files: groups.map((group) =>
      piecesOf(document, home, group, settings, volume ?? new Volume(group.length), signal, onRows),
    ),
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

async function* piecesOf(
  document: Document,
  home: Lane,
  plans: readonly Plan[],
  settings: Settings,
  volume: Volume,
  signal: AbortSignal | undefined,
  onRows: (rows: number) => void,
): AsyncGenerator<Uint8Array> {
  const writerFor = (volume.writers ??= await loadWriters(settings));
  for (const plan of plans) {
    const writer = writerFor(plan.plot, {
      index: volume.index++,
      count: volume.count,
      offset: volume.offset,
      name: plan.layer ?? plan.view,
    });
    const batches = drawBands(document, home, plan);
    try {
      const counted = (pieces: Uint8Array[]): Uint8Array[] => {
        for (const piece of pieces) volume.offset += piece.length;
        return pieces;
      };
      yield* counted(writer.start());
      for (let left = plan.plot.page.height; left > 0;) {
        checkSignal(signal);
        const bands: Band[] = (await abortable(batches.next(), signal)).value;
        const rows = bands.reduce((sum, band) => sum + band.rows, 0);
        left -= rows;
        yield* counted(bands.flatMap((band) => writer.add(band)));
        onRows(rows);
      }
      yield* counted(writer.finish());
    } finally {
      // After an abort this waits for a batch that is under way, so it is not awaited.
      batches.return(undefined).catch(() => undefined);
    }
  }
}
