/** In a worker: a page as an SVG file. Its units are the page's pixels. */
import { formatRgb, type Rgba } from '../../base/color.js';
import { escapeXml } from '../../base/xml.js';
import type { Plot, Room } from '../../kernel/plot.js';
import { MM_PER_INCH } from '../../page/paper.js';
import type { Scene } from '../../scene/scene.js';
import { decimal } from '../decimal.js';
import { type Tag, Tags } from '../tags.js';
import { transcriptsOf } from '../text/transcript.js';
import { withVectorPage } from '../vector-page.js';
import { Images } from './images.js';
import { linkElement, openingOf } from './notes.js';

const NAMESPACES = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"';
const DUBLIN_CORE = { title: 'title', author: 'creator', subject: 'description', keywords: 'subject' };

export async function svgOf(scene: Scene, plot: Plot): Promise<Uint8Array> {
  const transcripts = plot.hasTextLayer ? await transcriptsOf(scene) : undefined;
  return withVectorPage(scene, plot, { transcripts }, (page) => {
    const { host, kernel } = page;
    const images = new Images();
    host.putImage = (numbers) => page.put(images.use(page.imageAt(numbers)));
    host.putGroupStart = (layer, tag, previousTag) => {
      const opening = tagsApart(page.tags, tag, previousTag).map(({ note }) => openingOf(note));
      page.put(`${opening.join('')}<g class="layer" data-layer="${escapeXml(page.layers[layer])}">\n`);
    };
    host.putGroupEnd = (tag, nextTag) => page.put('</g>\n'.repeat(1 + tagsApart(page.tags, tag, nextTag).length));
    kernel.collectSvgShapes(transcripts !== undefined, plot.whole?.blocks ?? false);

    const start = kernel.textSize();
    page.put(`${head(plot)}<defs>\n`);
    kernel.putSvgDefinitions();
    for (const piece of images.definitions()) page.put(piece);
    page.put('</defs>\n');
    kernel.putSvgBody();
    const links = page.links.list();
    if (links.length > 0) page.put(clickable('links', links.map(linkElement)));
    if (plot.rooms) page.put(clickable('rooms', plot.rooms.map(roomLink)));
    page.put('</svg>\n');
    return page.textFrom(start).slice();
  });
}

/** The tags of one chain that the other lacks, outermost first. */
function tagsApart(tags: Tags, tag: number, other: number): Tag[] {
  const shared = tags.chainOf(other);
  return tags.chainOf(tag).filter((own, i) => own !== shared[i]);
}

function hex([red, green, blue]: Rgba): string {
  return formatRgb((red << 16) | (green << 8) | blue);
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
