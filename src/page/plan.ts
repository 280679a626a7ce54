import { applyPlotStyle, type PlotStyleTable } from '../assets/plot-styles/table.js';
import { luma } from '../base/color.js';
import { WhiteprintError } from '../base/errors.js';
import type { Warnings } from '../base/warnings.js';
import type { Page, Plot } from '../kernel/plot.js';
import { onDarkScreen } from '../scene/aci.js';
import { FOREGROUND, type Scene, type Style } from '../scene/scene.js';
import { fitPages, type Subject } from './fit.js';
import { choosePens, rescuePaperColored } from './pens.js';
import type { PageSettings } from './settings.js';
import { fitPensToCrowding, legibleStyles } from './thumbnail.js';

/** Pixels in a band. Its working set should stay in a core's own cache. */
const BILEVEL_BAND = 1 << 22;
const SMOOTH_BAND = 1 << 17;
/** Every band walks the Scene, so even on a very wide page it has this many rows. */
const MIN_BAND_ROWS = 32;
/** An anti-aliased band takes about 40 bytes a pixel, with its encoder. */
const MAX_SMOOTH_WIDTH = 1 << 19;
/** Millimetres. Rules that multiply weights stop here. */
const MAX_WEIGHT = 100;

/** A Scene, and what its input says about plotting it. */
export interface Plottable extends Omit<Subject, 'widestPen'> {
  readonly scene: Scene;
  readonly table: PlotStyleTable | undefined;
  /** If the page has been settled already. */
  readonly pages?: { readonly page: Page; readonly drawn: Page };
}

/** The plot gives raw rows. An output format then chooses their encoding. */
export function planPlot(input: Plottable, settings: PageSettings, warnings: Warnings): Plot {
  const thumbnail = settings.preset === 'thumbnail';
  const plotted = plottedStyles(input, settings);
  const styles = thumbnail
    ? legibleStyles(input.scene, plotted, settings)
    : rescuePaperColored(input.scene, plotted, settings);
  const widestPen = settings.lineweights ? styles.reduce((most, style) => Math.max(most, style.weight), 0) : 0;
  const { page, drawn } = input.pages ?? fitPages({ ...input, widestPen }, settings, warnings);
  const bilevel = settings.color === 'mono';
  if (!bilevel && page.width > MAX_SMOOTH_WIDTH) {
    throw new WhiteprintError(
      'limit',
      `a page in colour or grey may be ${MAX_SMOOTH_WIDTH} pixels wide, not ${page.width}`,
    );
  }
  const rows = Math.max(MIN_BAND_ROWS, Math.floor((bilevel ? BILEVEL_BAND : SMOOTH_BAND) / Math.max(page.width, 512)));
  for (const part of input.table?.ignored ?? [])
    warnings.add('unsupported-feature', `the use of ${part} in a plot style`);
  if (input.table?.damaged) warnings.add('bad-checksum', 'the plot style table');
  if (!thumbnail && styles !== plotted) warnings.add('paper-colored', 'most of the drawing');
  const [minX, minY, maxX, maxY] = input.extents;
  const plot: Plot = {
    id: JSON.stringify(settings),
    page,
    square: page.dpiY ? drawn : undefined,
    ...choosePens(styles, drawn, settings),
    // A flat row of points still needs a height to size its markers by.
    sceneHeight: (Math.max(maxY - minY, (maxX - minX) / 4) || 1) * Math.hypot(drawn.transform[0], drawn.transform[1]),
    gray: settings.color === 'gray',
    hasPictures: input.scene.pixels.length > 0 || Boolean(input.scene.pictures?.length),
    encoding: 'raw',
    bandRows: Math.min(rows, page.height),
  };
  return thumbnail ? fitPensToCrowding(input.scene, plot, settings) : plot;
}

function plottedStyles({ scene, table, sheet }: Plottable, { background }: PageSettings): readonly Style[] {
  const own = luma(background) < 128 ? scene.styles.map(onDarkScreen) : scene.styles;
  const styles = table ? own.map((style) => applyPlotStyle(style, table)) : own;
  const factor = sheet?.weightScale ?? 1;
  const scaled = factor === 1 ? styles : styles.map((style) => ({ ...style, weight: style.weight * factor }));
  return scaled.map(withPenChange);
}

/** Masks and pictures keep their colours. */
function withPenChange(style: Style): Style {
  if (!style.pen) return style;
  const { color = style.color, weight = style.weight, weightScale = 1, minWeight = 0, cap = style.cap } = style.pen;
  const width = Math.min(Math.max(weight * weightScale, minWeight), MAX_WEIGHT);
  return { ...style, color: style.color < FOREGROUND ? style.color : color, weight: width, cap };
}
