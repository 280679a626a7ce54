/** Chooses the page's size and the place of the drawing on it. */
import { WhiteprintError } from '../errors.js';
import type { Settings } from '../options/settings.js';
import type { Bounds } from '../scene/scene.js';
import type { Warnings } from '../warnings.js';
import { MM_PER_INCH, type Paper } from './paper.js';
import type { Page } from './plot.js';
import type { Sheet } from './sheet.js';

export const DEFAULT_SIZE = 2048;
const DEFAULT_PAPER: Paper = { width: 297, height: 420 };
const PAPER_DPI = 300;
const PAPER_MARGIN_MM = 5;
const OVERHANG_MM = 10;
const SCREEN_DPI = 96;
/** A picture smaller than this at `SCREEN_DPI` is taken as a reduced sheet of this size, and its pens shrink too. */
const SMALLEST_SHEET_MM = 297;
/** Of the longer side of a picture. */
const PICTURE_MARGIN = 0.015;
/** The kernel's fixed-point numbers hold this many pixels along a side. */
const MAX_SIDE = 1 << 22;

export interface Subject {
  readonly extents: Bounds;
  /** Millimetres for each unit. */
  readonly unitSize: number;
  readonly sheet?: Sheet;
  /** Millimetres on paper. */
  readonly widestPen: number;
}

/** Pixels, and pixels for each unit. */
interface Sizing {
  readonly width: number;
  readonly height: number;
  readonly dpi: number;
  readonly scale: number;
}

/** Whether the page is measured in millimetres rather than in pixels. */
export function isOnPaper({ size, width, height, paper, scale, dpi, format }: Settings): boolean {
  return !(size ?? width ?? height) && Boolean(paper || scale || dpi || format === 'tiff');
}

export function fitPage(subject: Subject, given: Settings, warnings: Warnings): Page {
  const sheet = given.window ? undefined : subject.sheet;
  const settings = sheet ? forSheet(given, sheet) : given;
  const [minX, minY, maxX, maxY] = settings.window ?? withSize(subject.extents);
  const spanX = maxX - minX;
  const spanY = maxY - minY;
  const sizing = (isOnPaper(settings) ? sizeSheet : sizePicture)(spanX, spanY, subject, settings);
  const { width, height, scale } = sizing;
  // A picture of a sheet is the sheet at another resolution.
  const dpi = sheet && !isOnPaper(settings) ? (given.dpi ?? (scale / sheet.unitSize) * MM_PER_INCH) : sizing.dpi;
  if (!(width <= MAX_SIDE && height <= MAX_SIDE)) {
    throw new WhiteprintError(
      'limit',
      `a page of ${width} x ${height} pixels is too large; a side may have ${MAX_SIDE}`,
    );
  }
  if (spanX * scale > width + 1 || spanY * scale > height + 1) {
    const inMm = (span: number): number => Math.ceil((span * scale * MM_PER_INCH) / dpi);
    warnings.add('cropped', `${inMm(spanX)} x ${inMm(spanY)} mm`);
  }

  if (sheet && overhangs(subject.extents, sheet)) warnings.add('off-sheet', 'the layout');

  const originX = (width - spanX * scale) / 2 - minX * scale;
  const originY = (height - spanY * scale) / 2 + maxY * scale;
  // A window shows nothing beyond its edges, also where the page has another shape.
  const [x0, y0, x1, y1] = sheet?.printable ?? settings.window ?? [-Infinity, -Infinity, Infinity, Infinity];
  const within = (limit: number, pixels: number): number => Math.min(limit, Math.max(0, pixels));
  const frame: Bounds = [
    within(width, Math.floor(originX + x0 * scale + 1e-6)),
    within(height, Math.floor(originY - y1 * scale + 1e-6)),
    within(width, Math.ceil(originX + x1 * scale - 1e-6)),
    within(height, Math.ceil(originY - y0 * scale - 1e-6)),
  ];
  return { width, height, dpi, transform: [scale, 0, 0, -scale, originX, originY], frame };
}

/** The sheet's paper is the window. With nothing else asked for, it comes out at its true size. */
function forSheet(settings: Settings, sheet: Sheet): Settings {
  const trueSize = isOnPaper(settings) && !settings.paper && !settings.scale;
  return { ...settings, window: sheet.paper, scale: trueSize ? 1 : settings.scale };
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

function sizePicture(spanX: number, spanY: number, { widestPen }: Subject, settings: Settings): Sizing {
  const size = settings.width || settings.height ? undefined : (settings.size ?? DEFAULT_SIZE);
  const width = settings.width ?? (spanX >= spanY ? size : undefined);
  const height = settings.height ?? (spanX >= spanY ? undefined : size);
  const given = Math.max(width ?? 0, height ?? 0);
  const dpi = settings.dpi ?? Math.min(SCREEN_DPI, (given * MM_PER_INCH) / SMALLEST_SHEET_MM);
  const wanted = Math.max(given * PICTURE_MARGIN, (widestPen * dpi) / MM_PER_INCH / 2 + 1);
  const margin = settings.window ? 0 : Math.min(wanted, Math.min(width ?? given, height ?? given) / 4);
  const scaleFor = (side: number | undefined, span: number): number => (side ? (side - 2 * margin) / span : Infinity);
  let scale = Math.min(scaleFor(width, spanX), scaleFor(height, spanY));
  // Only a side was given along which the drawing has no size.
  if (scale === Infinity) scale = scaleFor(given, Math.max(spanX, spanY));
  const sideFor = (span: number): number => Math.max(1, Math.round(span * scale + 2 * margin));
  return { width: width ?? sideFor(spanX), height: height ?? sideFor(spanY), dpi, scale };
}

function sizeSheet(spanX: number, spanY: number, { unitSize }: Subject, settings: Settings): Sizing {
  const dpi = settings.dpi ?? PAPER_DPI;
  const pixelsPerMm = dpi / MM_PER_INCH;
  const inPixels = (mm: number): number => Math.max(1, Math.round(mm * pixelsPerMm));
  const trueScale = settings.scale && settings.scale * unitSize;
  const margin = settings.window ? 0 : PAPER_MARGIN_MM;
  if (trueScale && !settings.paper) {
    const [width, height] = [spanX, spanY].map((span) => inPixels(span * trueScale + 2 * margin));
    return { width, height, dpi, scale: trueScale * pixelsPerMm };
  }
  const paper = settings.paper ?? DEFAULT_PAPER;
  const sides = [inPixels(paper.width), inPixels(paper.height)].sort((a, b) => b - a);
  const [width, height] = spanX >= spanY ? sides : sides.reverse();
  const border = 2 * Math.min(margin * pixelsPerMm, Math.min(width, height) / 8);
  const scale = trueScale ? trueScale * pixelsPerMm : Math.min((width - border) / spanX, (height - border) / spanY);
  return { width, height, dpi, scale };
}
