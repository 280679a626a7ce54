/** In a worker: a page as an SVG file. Its units are the page's pixels. */
import { concatenate } from '../../base/bytes.js';
import { escapeXml } from '../../base/xml.js';
import type { Plot, Room } from '../../kernel/plot.js';
import { MM_PER_INCH } from '../../page/paper.js';
import type { Scene } from '../../scene/scene.js';
import { Links } from '../links.js';
import { utf8 } from '../pixels.js';
import { decimal, shapesOf, type Spell } from '../shapes.js';
import { withStretches } from '../stretches.js';
import { isGlyph, Passages } from '../text/passages.js';
import { transcriptsOf } from '../text/transcript.js';
import { bodyOf, byBlocks, byLayers } from './groups.js';
import { linkElement } from './notes.js';
import { hex, RunWriter } from './runs.js';
import { SearchableText } from './text.js';

const NAMESPACES = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"';
const DUBLIN_CORE = { title: 'title', author: 'creator', subject: 'description', keywords: 'subject' };

const spell: Spell = (operator, numbers) => 'MLCZ'[operator] + numbers;

export async function svgOf(scene: Scene, plot: Plot): Promise<Uint8Array> {
  const transcripts = plot.hasTextLayer ? await transcriptsOf(scene) : undefined;
  const writer = new RunWriter();
  const text = new SearchableText();
  const links = new Links(plot.page);
  const grouping = plot.whole?.blocks ? byBlocks() : byLayers(plot);
  const passages = transcripts && new Passages(scene, plot.page, transcripts, ({ lines }) => text.add(lines));
  for (const shape of withStretches(shapesOf(scene, plot, spell, { findsCopies: true }))) {
    // Holding on to the text of each path would keep the garbage collector busy.
    passages?.add(isGlyph(shape) ? { ...shape, path: '' } : shape);
    links.add(shape);
    writer.add(grouping.runsFor(shape), shape);
  }
  passages?.end();

  const body = bodyOf(grouping, writer);
  const defs = ['<defs>\n', ...writer.definitions, '</defs>\n'].map(utf8);
  const linked = links.list();
  const overlays = [
    text,
    linked.length > 0 ? clickable('links', linked.map(linkElement)) : '',
    plot.rooms ? clickable('rooms', plot.rooms.map(roomLink)) : '',
  ];
  return concatenate([utf8(head(plot)), ...defs, ...body, utf8(`${overlays.join('')}</svg>\n`)]);
}

function clickable(kind: string, elements: readonly string[]): string {
  return `<g class="${kind}" pointer-events="all">\n${elements.join('')}</g>\n`;
}

function head({ page, surface, whole }: Plot): string {
  const { width, height } = page;
  const [x, y] = [width, height].map((pixels) =>
    whole?.onPaper ? `${decimal((pixels * MM_PER_INCH) / page.dpi, 1000)}mm` : pixels,
  );
  const box = `viewBox="0 0 ${width} ${height}"`;
  const metadata = whole?.metadata ?? {};
  const properties = Object.entries(metadata).map(([key, text]) => {
    const name = DUBLIN_CORE[key as keyof typeof DUBLIN_CORE];
    return `<dc:${name}>${escapeXml(text)}</dc:${name}>`;
  });
  const lines = [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<svg ${NAMESPACES} width="${x}" height="${y}" ${box} fill="none" stroke-linecap="round" stroke-linejoin="round">`,
    metadata.title && `<title>${escapeXml(metadata.title)}</title>`,
    properties.length > 0 && `<metadata xmlns:dc="http://purl.org/dc/elements/1.1/">${properties.join('')}</metadata>`,
    surface.paper[3] > 0 && `<rect width="${width}" height="${height}" fill="${hex(surface.paper)}"/>`,
  ];
  return `${lines.filter(Boolean).join('\n')}\n`;
}

function roomLink({ id, link, outline }: Room): string {
  const points = outline.map((value) => decimal(value)).join(' ');
  const name = escapeXml(id);
  return `<a xlink:href="${escapeXml(link)}" data-room="${name}"><title>${name}</title><polygon points="${points}"/></a>\n`;
}
