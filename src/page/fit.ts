/** Chooses the page's size and the place of the drawing on it. */
import { WhiteprintError } from '../base/errors.js';
import type { Bounds } from '../base/geometry/bounds.js';
import type { Matrix } from '../base/geometry/matrix.js';
import { invalid } from '../base/invalid.js';
import { limitError, limitsOf } from '../base/limits.js';
import type { Warnings } from '../base/warnings.js';
import type { Page } from '../kernel/plot.js';
import { MM_PER_INCH } from './paper.js';
import type { PageSettings } from './settings.js';
import type { Sheet } from './sheet.js';
import { around, sizePicture, sizeSheet } from './sizing.js';

const OVERHANG_MM = 10;
/** The kernel's fixed-point numbers hold this many pixels along a side. */
const MAX_SIDE = 1 << 22;
/** The cosine and sine of each. */
const QUARTER_TURNS = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
];

export interface Subject {
  readonly extents: Bounds;
  /** Millimetres for each unit. */
  readonly unitSize: number;
  readonly sheet?: Sheet;
  /** It is on paper already, with or without a sheet. */
  readonly isPlot?: boolean;
  /** Millimetres on paper. */
  readonly widestPen: number;
}

/** Whether the page is measured in millimetres rather than in pixels. */
export function isOnPaper(settings: PageSettings): boolean {
  const { size, width, height, paper, scale, shrink, dpi, paperByDefault, orientation = 'auto' } = settings;
  return (
    !(size ?? width ?? height) && Boolean(paper || scale || shrink || orientation !== 'auto' || dpi || paperByDefault)
  );
}

function fitPage(subject: Subject, given: PageSettings, warnings: Warnings): Page {
  const { isPlot } = subject;
  const sheet = given.window || (isPlot && given.trim) ? undefined : subject.sheet;
  const settings = sheet || isPlot ? forSheet(given, sheet) : given;
  const onPaper = isOnPaper(settings);
  const shown = settings.window ?? withSize(isPlot && !onPaper ? withPens(subject) : subject.extents);
  const [cos, sin] = QUARTER_TURNS[quarterTurns(shown, settings)];
  const [minX, minY, maxX, maxY] = turned(shown, cos, sin);
  const content = { ...subject, spanX: maxX - minX, spanY: maxY - minY, stamped: Boolean(settings.stamp) && !sheet };
  const sizing = (onPaper ? sizeSheet : sizePicture)(content, settings);
  const { scale, margins } = sizing;
  const tight = settings.trim ? around(content, margins, scale) : sizing;
  const [width, height] = [Math.min(sizing.width, tight.width), Math.min(sizing.height, tight.height)];
  // A picture of a sheet is the sheet at another resolution.
  const unitSize = (sheet ?? subject).unitSize;
  const dpi = (sheet || isPlot) && !onPaper ? (given.dpi ?? (scale / unitSize) * MM_PER_INCH) : sizing.dpi;

  const { align = '', offset: [right, up] = [0, 0] } = settings;
  const unit = onPaper ? dpi / MM_PER_INCH : 1;
  const [inkX, inkY] = [content.spanX * scale, content.spanY * scale];
  const left = aligned(width - inkX, margins[3], margins[1], shareOf(align, 'left', 'right')) + right * unit;
  const top = aligned(height - inkY, margins[0], margins[2], shareOf(align, 'top', 'bottom')) - up * unit;
  if (Math.max(-left, -top, left + inkX - width, top + inkY - height) > 0.5) {
    const inMm = (pixels: number): number => Math.ceil((pixels * MM_PER_INCH) / dpi);
    warnings.add('cropped', `${inMm(inkX)} x ${inMm(inkY)} mm`);
  }
  if (sheet && overhangs(subject.extents, sheet)) warnings.add('off-sheet', 'the layout');

  const originX = left - minX * scale;
  const originY = top + maxY * scale;
  // A window shows nothing beyond its edges, also where the page has another shape.
  const edges = sheet?.printable ?? settings.window;
  const [x0, y0, x1, y1] = edges ? turned(edges, cos, sin) : [-Infinity, -Infinity, Infinity, Infinity];
  const within = (limit: number, pixels: number): number => Math.min(limit, Math.max(0, pixels));
  const frame: Bounds = [
    within(width, Math.floor(originX + x0 * scale + 1e-6)),
    within(height, Math.floor(originY - y1 * scale + 1e-6)),
    within(width, Math.ceil(originX + x1 * scale - 1e-6)),
    within(height, Math.ceil(originY - y0 * scale - 1e-6)),
  ];
  // Subtracting from 0 gives no negative zeros.
  const transform: Matrix = [cos * scale, 0 - sin * scale, 0 - sin * scale, 0 - cos * scale, originX, originY];
  return { width, height, dpi, transform, frame };
}

/** `drawn` has square pixels. `page` is what the file holds: padded, and at the resolutions that were asked for. */
export function fitPages(subject: Subject, settings: PageSettings, warnings: Warnings): { page: Page; drawn: Page } {
  const { dpi = 1, dpiY = dpi, width, height, pad: [padX, padY] = [1, 1] } = settings;
  const finer = Math.max(dpi, dpiY);
  const [stepX, stepY] = [finer / dpi, finer / dpiY];
  const square = {
    dpi: finer,
    width: width && Math.round(width * stepX),
    height: height && Math.round(height * stepY),
  };
  const drawn = fitPage(subject, settings.dpiY ? { ...settings, ...square } : settings, warnings);
  const [a, b, c, d, e, f] = drawn.transform;
  const padded = (side: number, multiple: number): number =>
    Math.ceil(Math.max(1, Math.round(side)) / multiple) * multiple;
  const page: Page = {
    ...drawn,
    width: padded(drawn.width / stepX, padX),
    height: padded(drawn.height / stepY, padY),
    transform: [a / stepX, b / stepY, c / stepX, d / stepY, e / stepX, f / stepY],
    ...(settings.dpiY && { dpi, dpiY }),
  };
  const size = `${page.width} x ${page.height}`;
  const limits = limitsOf(settings);
  if (page.width * page.height > limits.maxPagePixels) {
    throw limitError(limits, 'maxPagePixels', `the page has ${size} pixels`);
  }
  if (!(Math.max(page.width * stepX, page.height * stepY) <= MAX_SIDE)) {
    throw new WhiteprintError('limit', `a page of ${size} pixels is too large; a side may have ${MAX_SIDE}`);
  }
  if (!page.transform.every(Number.isFinite)) throw invalid('the scale is too large for this drawing');
  return { page, drawn };
}

function quarterTurns([minX, minY, maxX, maxY]: Bounds, settings: PageSettings): number {
  const { rotate = 0, orientation, paper, width, height } = settings;
  if (rotate !== 'auto') return rotate / 90;
  // Above 0 for a wide page, and 0 for one that takes its shape from the drawing.
  let shape = orientation === 'landscape' ? 1 : orientation === 'portrait' ? -1 : 0;
  if (width && height) shape = width - height;
  else if (paper && 'roll' in paper) shape = -1;
  return shape * (maxX - minX - (maxY - minY)) < 0 ? 1 : 0;
}

function turned([minX, minY, maxX, maxY]: Bounds, cos: number, sin: number): Bounds {
  if (sin === 0) return cos > 0 ? [minX, minY, maxX, maxY] : [-maxX, -maxY, -minX, -minY];
  return sin > 0 ? [-maxY, minX, -minY, maxX] : [minY, -maxX, maxY, -minX];
}

/** How much of the spare room comes before the drawing. */
function shareOf(align: string, start: string, end: string): number {
  return align.includes(start) ? 0 : align.includes(end) ? 1 : 0.5;
}

/** Where the drawing starts along an axis that has `spare` pixels beside it, the two margins included. */
function aligned(spare: number, before: number, after: number, share: number): number {
  return spare * share + (before * (1 - share) - after * share);
}

/** The sheet's paper is the window. With nothing else asked for, it comes out at its true size. */
function forSheet(settings: PageSettings, sheet: Sheet | undefined): PageSettings {
  const trueSize = isOnPaper(settings) && !settings.paper && !settings.scale;
  return { ...settings, window: sheet?.paper ?? settings.window, scale: trueSize ? 1 : settings.scale };
}

/** In a picture of a plot, the pens grow with it, so no margin in pixels is sure to hold them. */
function withPens({ extents: [minX, minY, maxX, maxY], widestPen, unitSize }: Subject): Bounds {
  const half = widestPen / unitSize / 2;
  return [minX - half, minY - half, maxX + half, maxY + half];
}

/** A border along the paper's edge does not count. */
function overhangs(extents: Bounds, { printable, unitSize }: Sheet): boolean {
  return extents.some((side, i) => (i < 2 ? printable[i] - side : side - printable[i]) * unitSize > OVERHANG_MM);
}

/** A lone point gets a square around it, to have something to scale by. */
function withSize(extents: Bounds): Bounds {
  const [minX, minY, maxX, maxY] = extents;
  const magnitude = Math.max(...extents.map(Math.abs));
  if (Math.max(maxX - minX, maxY - minY) > Math.max(magnitude * 1e-12, 1e-20)) return extents;
  const half = Math.max(0.5, magnitude * 1e-9);
  return [minX - half, minY - half, maxX + half, maxY + half];
}
