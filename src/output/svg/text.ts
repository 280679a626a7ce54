/** Letters are drawn as paths. Clear text lies over them, for a browser to find and select. */
import { escapeXml } from '../../base/xml.js';
import { decimal, type PlacedGlyph } from '../shapes.js';

/** In capital heights: the size of the clear font, and the gaps that are spaces. */
const [EM, NARROWEST_SPACE, WIDEST_SPACE] = [1.4, 0.2, 4];
/** Browsers round small fonts, so it is set this many times as large and scaled down. */
const ZOOM = 10;
const RIGHT_TO_LEFT = /[\u0590-\u08ff](?:[\u0590-\u08ff ]*[\u0590-\u08ff])?/g;

export class SearchableText {
  private readonly lines: { first: PlacedGlyph; text: string; length: number }[] = [];

  add(glyph: PlacedGlyph): void {
    const line = this.lines.at(-1);
    if (line && line.first.axes.every((value, i) => value === glyph.axes[i])) {
      const [a, b, c, d] = glyph.axes;
      const [dx, dy, area] = [glyph.x - line.first.x, glyph.y - line.first.y, a * d - b * c];
      const gap = (d * dx - c * dy) / area - line.length;
      if (Math.abs((a * dy - b * dx) / area) < 0.01 && gap > -1 && gap < WIDEST_SPACE) {
        line.text += (gap > NARROWEST_SPACE ? ' ' : '') + glyph.text;
        line.length += gap + glyph.advance;
        return;
      }
    }
    this.lines.push({ first: glyph, text: glyph.text, length: glyph.advance });
  }

  toString(): string {
    const elements = this.lines.map(
      ({
        first: {
          axes: [a, b, c, d],
          x,
          y,
        },
        text,
        length,
      }) => {
        const matrix = [a, b, -c, -d].map((value) => decimal(value / ZOOM, 1e4)).join(' ');
        const logical = text.replace(RIGHT_TO_LEFT, (words) => [...words].reverse().join(''));
        const fit = `textLength="${decimal(Math.max(0, length) * ZOOM)}" lengthAdjust="spacingAndGlyphs"`;
        return `<text transform="matrix(${matrix} ${decimal(x)} ${decimal(y)})" ${fit}>${escapeXml(logical)}</text>\n`;
      },
    );
    const style = `fill="transparent" font-family="sans-serif" font-size="${EM * ZOOM}"`;
    return elements.length > 0 ? `<g class="text" ${style}>\n${elements.join('')}</g>\n` : '';
  }
}
