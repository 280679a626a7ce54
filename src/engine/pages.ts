/** Which pages a job has: layouts, the frames of the model, and layers. */
import { WhiteprintError } from '../base/errors.js';
import { Warnings } from '../base/warnings.js';
import type { Composition, Source } from '../input/source.js';
import { NO_SHEETS } from '../options/layouts.js';
import type { Settings } from '../options/settings.js';
import type { Frame } from '../page/frames/frames.js';
import { isOnPaper } from '../page/fit.js';
import { parsePaper } from '../page/paper.js';
import { layersOf } from '../scene/layers.js';

type Compose = (settings: Settings) => Promise<Composition>;

/** A layout that is really called `sheets` or `frames` wins over the word. */
export function namesLayout(source: Source, layout: string | undefined): boolean {
  const word = layout?.toLowerCase();
  return word !== 'all' && source.layouts().some((name) => name.toLowerCase() === word);
}

/**
 * The settings of each. Empty layouts are left out, unless they are asked for by name. Each page is given as soon as it
 * is known, so that the caller can plan it while its drawing is still open. `warnings` gets those about the whole job.
 */
export async function* pagesOf(
  source: Source,
  compose: Compose,
  settings: Settings,
  warnings: Warnings,
): AsyncGenerator<Settings> {
  let first: Settings | undefined;
  let count = 0;
  for await (const page of viewsOf(source, compose, settings, warnings)) {
    first ??= page;
    const pages =
      settings.byLayer === 'pages'
        ? layersOf((await compose(page)).scene).map((layer) => ({ ...page, layer }))
        : [page];
    count += pages.length;
    yield* pages;
  }
  if (!first) throw new WhiteprintError('nothing-to-draw', NO_SHEETS);
  if (count === 0) yield first;
}

async function* viewsOf(
  source: Source,
  compose: Compose,
  { layouts, ...settings }: Settings,
  warnings: Warnings,
): AsyncGenerator<Settings> {
  for (const layout of layouts ?? [settings.layout]) {
    const word = namesLayout(source, layout) ? undefined : layout?.toLowerCase();
    if (word === 'frames') yield* await framePages(compose, settings);
    else if (word === 'sheets') yield* sheetsOf(source, compose, settings, warnings);
    else if (word === 'all') yield* allLayoutsOf(source, compose, settings);
    else yield { ...settings, layout };
  }
}

async function* allLayoutsOf(source: Source, compose: Compose, settings: Settings): AsyncGenerator<Settings> {
  let isEmpty = true;
  for (const layout of source.layouts()) {
    if (!(await compose({ ...settings, layout })).extents) continue;
    isEmpty = false;
    yield { ...settings, layout };
  }
  if (isEmpty) yield { ...settings, layout: 'model' };
}

/** Of an archive, those of each of its drawings. The first page of a plot is a sheet, though it is called `model`. */
async function* sheetsOf(
  source: Source,
  compose: Compose,
  settings: Settings,
  warnings: Warnings,
): AsyncGenerator<Settings> {
  if (source.openDrawing) {
    for (const drawing of source.layouts())
      yield* sheetsOf(await source.openDrawing(drawing), compose, { ...settings, drawing }, warnings);
    return;
  }
  let isEmpty = true;
  for (const layout of source.layouts()) {
    const { extents, isPlot } = await compose({ ...settings, layout });
    if (!extents || (layout === 'model' && !isPlot)) continue;
    isEmpty = false;
    yield { ...settings, layout };
  }
  if (isEmpty) warnings.add('no-sheets', settings.drawing ?? 'the drawing');
}

export async function framesOf(compose: Compose, settings: Settings): Promise<Frame[]> {
  const { findFrames } = await import('../page/frames/frames.js');
  const { scene } = await compose({ ...settings, layout: 'model', select: settings.frames ?? settings.select });
  return findFrames(scene, settings.frames !== undefined);
}

async function framePages(compose: Compose, given: Settings): Promise<Settings[]> {
  const settings = { ...given, layout: 'model' };
  const frames = await framesOf(compose, settings);
  if (frames.length === 0) {
    const warnings = new Warnings();
    warnings.add('no-frames', 'the model');
    return [{ ...settings, configWarnings: [...(settings.configWarnings ?? []), ...warnings.list()] }];
  }
  const needsPaper = isOnPaper(settings) && !settings.paper && !settings.scale;
  return frames.map((frame) => ({
    ...settings,
    frame,
    window: frame.window,
    ...(needsPaper && { paper: parsePaper(frame.paper) }),
  }));
}
