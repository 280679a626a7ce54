/** The elements that a Scene's notes become. */
import { escapeXml } from '../../base/xml.js';
import type { Link } from '../../kernel/plot.js';
import type { Note } from '../../scene/scene.js';
import { decimal } from '../decimal.js';

export function linkElement({ url, bounds: [x0, y0, x1, y1] }: Link): string {
  const box = `x="${decimal(x0)}" y="${decimal(y0)}" width="${decimal(x1 - x0)}" height="${decimal(y1 - y0)}"`;
  return `<a xlink:href="${escapeXml(url)}"><rect ${box}/></a>\n`;
}

/** The start of the group of a block's reference, or of one of its attributes. */
export function openingOf(note: Note): string {
  if (note.kind === 'link') return '<g>';
  if (note.kind === 'attribute') return `<g class="attribute" data-tag="${escapeXml(note.tag)}">`;
  const handle = note.handle > 0 ? ` data-handle="${note.handle.toString(16).toUpperCase()}"` : '';
  const values = note.attributes.map(([tag, value]) => `<desc data-tag="${escapeXml(tag)}">${escapeXml(value)}</desc>`);
  return `<g class="block" data-block="${escapeXml(note.name)}"${handle}>${values.join('')}\n`;
}
