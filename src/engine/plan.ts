/** From a composed view and the caller's settings to a page. */
import { chosenTable, namedTable } from '../assets/plot-styles/find.js';
import type { PlotStyleTable } from '../assets/plot-styles/table.js';
import type { Resources } from '../assets/resources.js';
import { WhiteprintError } from '../base/errors.js';
import type { Bounds } from '../base/geometry/bounds.js';
import { multiply, placement } from '../base/geometry/matrix.js';
import { RADIANS_PER_DEGREE } from '../base/geometry/vector.js';
import { type Warning, Warnings } from '../base/warnings.js';
import { firstFew } from '../base/wording.js';
import type { Composition } from '../input/source.js';
import type { Page, Plot } from '../kernel/plot.js';
import { topLevelBoxes } from '../kernel/plotter.js';
import type { Settings } from '../options/settings.js';
import { withEncoding } from '../output/encoding.js';
import { FORMATS } from '../output/formats.js';
import { isOnPaper } from '../page/fit.js';
import { trimOutliers } from '../page/outliers.js';
import { UNIT_SIZES } from '../page/paper.js';
import { shareOfItems } from '../page/pens.js';
import { planPlot } from '../page/plan.js';
import { shownStarts } from '../page/shown.js';
import { peekData } from '../scene/in-place.js';
import { PAPER, type Scene } from '../scene/scene.js';
import { warningsOfShown } from '../scene/warning-sites.js';
import type { TextBox } from '../text/item.js';

/** A number for the plain Scene of a view. Any other is known by the settings that make it, as JSON. */
export type SceneId = number | string;

export interface Plan {
  /** `model` or a layout's name. */
  readonly view: string;
  /** What the engines know its Scene by. */
  readonly sceneId: SceneId;
  /** The job seemed to ask for several pages, but names this one layout. */
  readonly isAlone?: boolean;
  /** Of a page that shows one layer. */
  readonly layer?: string;
  readonly plot: Plot;
  readonly warnings: Warning[];
  readonly texts?: TextBox[];
  /** The size of the Scene in bytes. */
  readonly sceneSize: number;
}

export type PagePlan = Omit<Plan, 'sceneId'> & { readonly scene: Scene };

export interface Files {
  readonly resources: Resources;
  /** The input's file name. */
  readonly name: string;
  /** For a path that the caller gave, never for one from the drawing. */
  readFile(path: string): Uint8Array;
}

export async function planPage(composition: Composition, given: Settings, files: Files): Promise<PagePlan> {
  let settings = { ...given, window: given.window ?? composition.window };
  const warnings = new Warnings();
  warnings.addAll([
    ...(given.configWarnings ?? []),
    ...warningsOfPage(composition, settings.frame?.rotation ? undefined : settings.window),
  ]);
  const extents = composition.extents
    ? framedExtents(composition, composition.extents, settings, warnings)
    : settings.window;
  if (!extents) throw nothingToDraw(composition);
  const masks = composition.scene.styles.map(({ color }) => color === PAPER);
  if (!settings.window && masks.includes(true) && shareOfItems(composition.scene, masks) === 1) {
    throw new WhiteprintError(
      'nothing-to-draw',
      `nothing to draw in ${placeOf(composition.view)}: it holds only masks`,
    );
  }
  const table = await tableFor(composition, settings, files, warnings);
  const unitSize = settings.units && !composition.isLayout ? UNIT_SIZES[settings.units] : composition.unitSize;
  let input = { ...composition, view: settings.frame?.name ?? composition.view, extents, unitSize, table };
  if (settings.byLayer === 'sheet') {
    const { contactSheet } = await import('./overlays.js');
    const frame = settings.window ?? input.sheet?.paper ?? extents;
    input = {
      ...input,
      ...(await contactSheet(input.scene, frame, files.resources, warnings)),
      sheet: undefined,
      findRooms: undefined,
    };
    settings = { ...settings, window: undefined };
  }
  let plot = planPlot(input, settings, warnings);
  if (settings.frame?.rotation) plot = turned(plot, settings.frame.rotation);
  if (settings.stamp) {
    const { stamped, stampText } = await import('./overlays.js');
    const drawn = plot.square ?? plot.page;
    const text = stampText(
      settings.stamp,
      { file: files.name, layout: input.view, layer: settings.layer ?? '' },
      drawn,
      unitSize,
    );
    input = { ...input, scene: await stamped(input.scene, drawn, text, files.resources, warnings) };
    // The Scene now clips itself to the frame, and the stamp lies outside that.
    const unframed = (page: Page): Page => ({ ...page, frame: [0, 0, page.width, page.height] });
    plot = planPlot(
      { ...input, pages: { page: unframed(plot.page), drawn: unframed(drawn) } },
      settings,
      new Warnings(),
    );
  }
  if (plot.hasPictures && FORMATS[settings.format].onlyLines)
    warnings.add('unsupported-feature', `pictures and shading in ${settings.format}`);
  plot = withEncoding(plot, settings, input.sheet?.unitSize ?? unitSize);
  if (settings.roomLayer) {
    const found = await input.findRooms?.(plot.page.transform, settings, warnings);
    plot = { ...plot, rooms: (await import('./rooms.js')).linkRooms(found, settings, warnings) };
  }
  const { view, scene } = input;
  return { view, layer: settings.layer, scene, plot, warnings: warnings.list(), sceneSize: peekData(scene).byteLength };
}

/** A frame's window lies along its own axes. */
function turned(plot: Plot, degrees: number): Plot {
  const turn = (page: Page): Page => ({
    ...page,
    transform: multiply(page.transform, placement(0, 0, -degrees * RADIANS_PER_DEGREE, 1)),
  });
  return { ...plot, page: turn(plot.page), square: plot.square && turn(plot.square) };
}

/** Without those for what lies outside the window, the plotted area or every viewport. */
function warningsOfPage(
  { scene, warnings, sites, sheet, extents, isLayout }: Composition,
  window?: Bounds,
): readonly Warning[] {
  const shown = window ?? sheet?.printable ?? (isLayout ? extents : undefined);
  return shown && sites?.length ? warningsOfShown(warnings, sites, shownStarts(scene, shown)) : warnings;
}

/** Only a picture may leave strays out. Paper is for the record. */
function framedExtents({ scene, sheet }: Composition, extents: Bounds, settings: Settings, warnings: Warnings): Bounds {
  const mayTrim = !settings.window && !sheet && !settings.keepOutliers && !isOnPaper(settings);
  const trim = mayTrim ? trimOutliers((most) => topLevelBoxes(scene, most), extents) : undefined;
  if (trim) warnings.add('outliers', 'stray entities', trim.strays);
  return trim?.extents ?? extents;
}

/** The model tab's table is for plotting it. A picture of the model keeps the drawing's colours. */
async function tableFor(
  composition: Composition,
  settings: Settings,
  files: Files,
  warnings: Warnings,
): Promise<PlotStyleTable | undefined> {
  if (settings.plotStyle) return chosenTable(settings.plotStyle, files.resources.resolver, files.readFile);
  const { styleTable, isLayout } = composition;
  return styleTable && (isLayout || isOnPaper(settings))
    ? namedTable(styleTable, files.resources.resolver, warnings)
    : undefined;
}

function placeOf(view: string): string {
  return view === 'model' ? 'the model' : `layout ${view}`;
}

function nothingToDraw({ view, tried = [view], scene, warnings, hidden }: Composition): WhiteprintError {
  const causes = warnings.map(({ message }) => message);
  if (hidden > 0) causes.push(`${hidden} ${hidden === 1 ? 'entity is' : 'entities are'} invisible or on hidden layers`);
  if (scene.items.length > 0) causes.push('what it shows has no extents, so it needs a window');
  return new WhiteprintError(
    'nothing-to-draw',
    `nothing to draw in ${firstFew(tried.map(placeOf), ' or ')}: ${firstFew(causes, '; ') || (tried.length > 1 ? 'they are empty' : 'it is empty')}`,
  );
}
