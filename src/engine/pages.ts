/** Which pages a job has: layouts, the frames of the model, and layers. */
import { WhiteprintError } from '../base/errors.js';
import { Warnings } from '../base/warnings.js';
import type { Composition, Source } from '../input/source.js';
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

/** The settings of each. Empty layouts are left out, unless they are asked for by name. */
export async function pagesOf(
  source: Source,
  compose: Compose,
  { layouts, ...settings }: Settings,
): Promise<Settings[]> {
  const pages: Settings[] = [];
  const names = source.layouts();
  for (const layout of layouts ?? [settings.layout]) {
    const word = layout?.toLowerCase();
    const isName = namesLayout(source, layout);
    if (word === 'frames' && !isName) pages.push(...(await framePages(compose, settings)));
    else if (isName || (word !== 'all' && word !== 'sheets')) pages.push({ ...settings, layout });
    else {
      const shown: Settings[] = [];
      for (const name of names) {
        const page = { ...settings, layout: name };
        const { extents, isPlot } = await compose(page);
        if (extents && (word === 'all' || name !== 'model' || isPlot)) shown.push(page);
      }
      if (shown.length === 0 && word === 'sheets')
        throw new WhiteprintError('nothing-to-draw', 'nothing to draw: no layout beside the model has anything');
      pages.push(...(shown.length > 0 ? shown : [{ ...settings, layout: 'model' }]));
    }
  }
  if (settings.byLayer !== 'pages') return pages;
  const layerPages: Settings[] = [];
  for (const page of pages)
    for (const layer of layersOf((await compose(page)).scene)) layerPages.push({ ...page, layer });
  return layerPages.length > 0 ? layerPages : pages.slice(0, 1);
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
