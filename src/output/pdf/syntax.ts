import type { Page } from '../../kernel/plot.js';
import { resolutionOf } from '../pixels.js';

/** Acrobat shows no page with a longer side, in the page's own units. */
const MAX_SIDE = 14400;

/** The page's size in units of `unit` points. That is 1 up to five metres. */
export function pageBox(page: Page): { width: number; height: number; unit: number } {
  const [across, down] = resolutionOf(page);
  const [width, height] = [(72 * page.width) / across, (72 * page.height) / down];
  const unit = Math.ceil(Math.max(width, height) / MAX_SIDE);
  // Rounded down, so that a viewer that rounds pixels up arrives at the page's own.
  const inUnits = (points: number): number => Math.floor((points / unit) * 1e5) / 1e5;
  return { width: inUnits(width), height: inUnits(height), unit };
}

/** The operator after which a content stream is in the page's pixels, y down. */
export function fromPixels(page: Page): string {
  const { height, unit } = pageBox(page);
  const scale = (72 / page.dpi / unit).toFixed(12);
  return `${scale} 0 0 -${scale} 0 ${height} cm`;
}

/** As UTF-16 in hexadecimal, in which no character has a meaning for the syntax. */
export function textString(text: string): string {
  let hex = '<feff';
  for (let i = 0; i < text.length; i++) hex += text.charCodeAt(i).toString(16).padStart(4, '0');
  return `${hex}>`;
}

/** The same for a URL, which is ASCII and has no byte order mark. */
export function asciiString(text: string): string {
  return `<${text.replace(/[^]/g, (character) => character.charCodeAt(0).toString(16).padStart(2, '0'))}>`;
}
