/** XPS's colours and image brushes. */
import { decodeImage } from '../../../assets/images/decode.js';
import { CheckedView } from '../../../base/checked-view.js';
import { type Matrix, multiply } from '../../../base/geometry/matrix.js';
import type { Painter } from '../painter.js';
import { childrenOf, type Element, nameOf, numbersIn, type Parts } from '../parts.js';

export interface Ink {
  /** 0xRRGGBB. */
  readonly rgb: number;
  readonly opacity: number;
}

/** A gradient gives the mean of its stops. */
export function inkOf(painter: Painter, brush: string | Element): Ink {
  if (typeof brush === 'string') return parseColor(brush);
  const isSolid = nameOf(brush) === 'SolidColorBrush';
  if (!isSolid) painter.warnings.add('unsupported-feature', `the pattern of the XPS ${nameOf(brush)}`);
  const stops = isSolid ? [brush] : childrenOf(brush).flatMap((child) => childrenOf(child, 'GradientStop'));
  const inks = stops.map(({ attributes }) => parseColor(attributes.Color ?? ''));
  const mean = (part: (ink: Ink) => number): number => inks.reduce((sum, ink) => sum + part(ink), 0) / inks.length || 0;
  const channel = (shift: number): number => mean(({ rgb }) => (rgb >> shift) & 255) << shift;
  return { rgb: channel(16) | channel(8) | channel(0), opacity: mean(({ opacity }) => opacity) * opacityOf(brush) };
}

export function opacityOf({ attributes }: Element): number {
  return Math.min(1, Math.max(0, Number(attributes.Opacity ?? 1) || 0));
}

function parseColor(text: string): Ink {
  if (text.startsWith('sc#')) {
    const [blue, green, red, opacity = 1] = numbersIn(text)
      .map((value) => Math.min(1, Math.max(0, value)))
      .reverse();
    const level = (linear: number): number =>
      Math.round(255 * (linear <= 0.0031308 ? 12.92 * linear : 1.055 * linear ** (1 / 2.4) - 0.055));
    return { rgb: (level(red) << 16) | (level(green) << 8) | level(blue), opacity };
  }
  const value = parseInt(text.slice(1), 16);
  return { rgb: value & 0xffffff, opacity: text.trim().length > 7 ? (value >>> 24) / 255 : 1 };
}

/** Draws one tile of it, for the caller to clip. `matrix` includes the brush's own transform. */
export function drawImageBrush(
  painter: Painter,
  parts: Parts,
  path: string,
  brush: Element,
  matrix: Matrix,
  opacity: number,
): void {
  const image = painter.picture(path, async () => {
    const bytes = parts.bytes(path);
    return { ...(await decodeImage(bytes, painter.fonts.resources.pixels)), dpi: resolutionOf(bytes) };
  });
  if (!image) return;
  const [boxX, boxY, boxWidth, boxHeight] = numbersIn(brush.attributes.Viewbox);
  const [x, y, width, height] = numbersIn(brush.attributes.Viewport);
  const [across, down] = [width / boxWidth, height / boxHeight];
  // The view box is in 96ths of an inch of the picture.
  const size = 96 / image.dpi;
  const place: Matrix = [
    across * size * image.width,
    0,
    0,
    down * size * image.height,
    x - across * boxX,
    y - down * boxY,
  ];
  painter.image(image.picture, multiply(matrix, place), '', opacity * opacityOf(brush));
}

/** Dots to the inch, from a PNG's `pHYs` chunk or a JPEG's JFIF header. */
function resolutionOf(bytes: Uint8Array): number {
  const head = String.fromCharCode(...bytes.subarray(0, 1024));
  const physical = head.startsWith('\x89PNG') ? head.indexOf('pHYs') : -1;
  if (physical > 0 && bytes[physical + 12] === 1)
    return Math.round(new CheckedView(bytes).getUint32(physical + 4) * 0.0254) || 96;
  if (head.startsWith('JFIF', 6) && bytes[13] > 0)
    return new CheckedView(bytes).getUint16(14) * (bytes[13] === 2 ? 2.54 : 1) || 96;
  return 96;
}
