/** The size of the page, and the scale of the drawing on it. */
import { invalid } from '../base/invalid.js';
import { MM_PER_INCH, type Paper } from './paper.js';
import type { PageSettings, Sides } from './settings.js';

const DEFAULT_SIZE = 2048;
const DEFAULT_PAPER: Paper = { width: 297, height: 420 };
const PAPER_DPI = 300;
const PAPER_MARGIN_MM = 5;
const SCREEN_DPI = 96;
/** A picture smaller than this at `SCREEN_DPI` is taken as a reduced sheet of this size, and its pens shrink too. */
const SMALLEST_SHEET_MM = 297;
/** Of the longer side of a picture. */
const PICTURE_MARGIN = 0.015;

/** What is to go on the page, as it is turned there. */
export interface Content {
  /** In its own units. */
  readonly spanX: number;
  readonly spanY: number;
  /** Millimetres for each unit. */
  readonly unitSize: number;
  /** Millimetres on paper. */
  readonly widestPen: number;
  /** The bottom margin must hold a stamp. */
  readonly stamped: boolean;
}

/** Pixels, and pixels for each unit. */
export interface Sizing {
  readonly width: number;
  readonly height: number;
  readonly margins: Sides;
  readonly dpi: number;
  readonly scale: number;
}

/** Of a capital, in pixels. The stamp takes a strip twice as high. */
export function stampHeight(dpi: number): number {
  return Math.max(7, (2.5 * dpi) / MM_PER_INCH);
}

/** Those asked for, times `unit`, or else `usual` pixels on every side. */
function marginsOf(content: Content, { margin, trim }: PageSettings, unit: number, usual: number, dpi: number): Sides {
  // Trimming stops at the edge of the ink, not at the middle of the outermost line.
  const least = trim && margin ? (content.widestPen * dpi) / MM_PER_INCH / 2 : 0;
  const [top, right, bottom, left] = [0, 1, 2, 3].map((side) => Math.max(least, margin ? margin[side] * unit : usual));
  return [top, right, content.stamped ? Math.max(bottom, 2 * stampHeight(dpi)) : bottom, left];
}

/** The largest scale that fits. A side that is not given has room for anything. */
function fitted({ spanX, spanY }: Content, [top, right, bottom, left]: Sides, width?: number, height?: number): number {
  const across = width ? (width - (left + right)) / spanX : Infinity;
  return Math.min(across, height ? (height - (top + bottom)) / spanY : Infinity);
}

function withRoom(scale: number): number {
  if (scale > 0) return scale;
  throw invalid('the margins leave no room for the drawing');
}

/** The page that just holds the content and its margins. */
export function around({ spanX, spanY }: Content, margins: Sides, scale: number): { width: number; height: number } {
  const [top, right, bottom, left] = margins;
  const whole = (pixels: number): number => Math.max(1, Math.round(pixels));
  return { width: whole(spanX * scale + (left + right)), height: whole(spanY * scale + (top + bottom)) };
}

export function sizePicture(content: Content, settings: PageSettings): Sizing {
  const { spanX, spanY, widestPen } = content;
  const size = settings.width || settings.height ? undefined : (settings.size ?? DEFAULT_SIZE);
  const width = settings.width ?? (spanX >= spanY ? size : undefined);
  const height = settings.height ?? (spanX >= spanY ? undefined : size);
  const given = Math.max(width ?? 0, height ?? 0);
  const dpi = settings.dpi ?? Math.min(SCREEN_DPI, (given * MM_PER_INCH) / SMALLEST_SHEET_MM);
  const wanted = Math.max(given * PICTURE_MARGIN, (widestPen * dpi) / MM_PER_INCH / 2 + 1);
  const usual = settings.window ? 0 : Math.min(wanted, Math.min(width ?? given, height ?? given) / 4);
  const margins = marginsOf(content, settings, 1, usual, dpi);
  // Uneven margins can make the other side the longer one.
  let scale = withRoom(fitted(content, margins, size ?? width, size ?? height));
  // Only a side was given along which the drawing has no size.
  if (scale === Infinity) scale = withRoom(fitted(content, margins, given, given));
  const tight = around(content, margins, scale);
  return { width: settings.width ?? tight.width, height: settings.height ?? tight.height, margins, dpi, scale };
}

export function sizeSheet(content: Content, settings: PageSettings): Sizing {
  const { dpi = PAPER_DPI, paper = DEFAULT_PAPER, orientation, shrink } = settings;
  const pixelsPerMm = dpi / MM_PER_INCH;
  const inPixels = (mm: number): number => Math.max(1, Math.round(mm * pixelsPerMm));
  const ratio = settings.scale ?? (shrink || 'series' in paper ? 1 : undefined);
  const trueScale = ratio && ratio * content.unitSize * pixelsPerMm;
  const usual = settings.window ? 0 : PAPER_MARGIN_MM * pixelsPerMm;
  const scaleFor = (fit: number): number =>
    trueScale && !shrink ? trueScale : Math.min(withRoom(fit), trueScale ?? fit);

  if ('roll' in paper || (trueScale && !settings.paper && !shrink)) {
    const margins = marginsOf(content, settings, pixelsPerMm, usual, dpi);
    const width = 'roll' in paper ? inPixels(paper.roll) : undefined;
    // An upright line has no width to fit by.
    const scale = scaleFor(fitted({ ...content, spanX: content.spanX || content.spanY }, margins, width));
    const tight = around(content, margins, scale);
    return { width: width ?? tight.width, height: tight.height, margins, dpi, scale };
  }

  const sheets = ('series' in paper ? paper.series : [paper]).map((sheet) => {
    const sides = [inPixels(sheet.width), inPixels(sheet.height)].sort((a, b) => b - a);
    const margins = marginsOf(content, settings, pixelsPerMm, Math.min(usual, sides[1] / 8), dpi);
    const [landscape, portrait] = [sides, [sides[1], sides[0]]].map(([width, height]) => {
      return { width, height, margins, dpi, scale: fitted(content, margins, width, height) };
    });
    if (orientation === 'landscape' || orientation === 'portrait') return { landscape, portrait }[orientation];
    return landscape.scale >= portrait.scale ? landscape : portrait;
  });
  // A pixel of slack lets a sheet hold a drawing of its own size.
  const holds = ({ scale }: Sizing): boolean => (trueScale! - scale) * Math.max(content.spanX, content.spanY) <= 1.5;
  const sheet = sheets.find(holds) ?? sheets[sheets.length - 1];
  return { ...sheet, scale: scaleFor(sheet.scale) };
}
