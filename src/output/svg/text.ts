/** Letters are drawn as paths. Clear text lies over them, for a browser to find and select. */
import { inverse, multiply } from '../../base/geometry/matrix.js';
import { escapeXml } from '../../base/xml.js';
import { decimal } from '../shapes.js';
import { type TextLine, textOf } from '../text/lines.js';

/** The size of the clear font, in capital heights. */
const EM = 1.4;
/** Browsers round small fonts, so it is set this many times as large and scaled down. */
const ZOOM = 10;

export class SearchableText {
  private readonly elements: string[] = [];

  /** Each paragraph becomes one element, so that a search finds the words on both sides of a wrap. */
  add(lines: readonly TextLine[]): void {
    for (let first = 0, end = 1; first < lines.length; first = end++) {
      while (lines[end]?.joint !== undefined) end++;
      this.elements.push(elementOf(lines.slice(first, end)));
    }
  }

  toString(): string {
    const style = `fill="transparent" font-family="sans-serif" font-size="${EM * ZOOM}" xml:space="preserve"`;
    return this.elements.length > 0 ? `<g class="text" ${style}>\n${this.elements.join('')}</g>\n` : '';
  }
}

function elementOf(lines: readonly TextLine[]): string {
  const [a, b, c, d, x, y] = lines[0].matrix;
  const axes = [a, b, -c, -d].map((value) => decimal(value / ZOOM, 1e4)).join(' ');
  const opening = `<text transform="matrix(${axes} ${decimal(x)} ${decimal(y)})"`;
  if (lines.length === 1) return `${opening} ${fitTo(lines[0].length)}>${escapeXml(textOf(lines[0]))}</text>\n`;
  const toFirst = inverse(lines[0].matrix);
  const spans = lines.map((line, i) => {
    const [across, up, , , left, baseline] = multiply(toFirst, line.matrix);
    const place = `x="${decimal(left * ZOOM)}" y="${decimal(-baseline * ZOOM)}"`;
    const text = escapeXml(textOf(line) + (lines[i + 1]?.joint ?? ''));
    return `<tspan ${place} ${fitTo(line.length * Math.hypot(across, up))}>${text}</tspan>`;
  });
  return `${opening}>${spans.join('')}</text>\n`;
}

/** `length` is in capital heights. */
function fitTo(length: number): string {
  return `textLength="${decimal(length * ZOOM)}" lengthAdjust="spacingAndGlyphs"`;
}
