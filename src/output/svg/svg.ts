/** In a worker: a page as an SVG file. Its units are the page's pixels. */
import { concatenate } from '../../base/bytes.js';
import { sameColor } from '../../base/color.js';
import { escapeXml } from '../../base/xml.js';
import type { Plot, Room } from '../../kernel/plot.js';
import { MM_PER_INCH } from '../../page/paper.js';
import type { Scene } from '../../scene/scene.js';
import { Links } from '../links.js';
import { utf8 } from '../pixels.js';
import { type Tag, tagsOf } from '../provenance.js';
import { decimal, type Shape, shapesOf, type Spell } from '../shapes.js';
import { type Stretch, withStretches } from '../stretches.js';
import { LayerStack } from './layers.js';
import { linkElement, openingOf } from './notes.js';
import { hex, type Run, RunWriter } from './runs.js';
import { SearchableText } from './text.js';

/** Of the page's longer side: about an arrowhead. */
const SMALL_FILL = 0.02;
const NAMESPACES = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"';
const DUBLIN_CORE = { title: 'title', author: 'creator', subject: 'description', keywords: 'subject' };

const spell: Spell = (operator, numbers) => 'MLCZ'[operator] + numbers;

/** The runs of one layer. With the option `blocks`, they have one tag too. */
interface Group {
  readonly layer: string;
  readonly tag?: Tag;
  readonly members: Run[];
}

export function svgOf(scene: Scene, plot: Plot): Uint8Array {
  const writer = new RunWriter();
  const text = new SearchableText();
  const links = new Links(plot.page);
  const stack = new LayerStack<Run>(plot.page);
  const groups: Group[] = plot.whole?.blocks ? [] : stack.groups;
  const runsFor = (shape: Shape | Stretch): Run[] => {
    const { layer, tag, bounds } = shape;
    if (groups === stack.groups) {
      const parts = 'shapes' in shape ? shape.shapes : [shape];
      const reach = parts.reduce((most, part) => Math.max(most, ('stroke' in part && part.stroke?.width) || 0), 0);
      return stack.groupFor(
        layer,
        bounds,
        reach,
        parts.some((part) => hides(part, plot)),
      );
    }
    // A block may lie on several layers, so its group cannot be within theirs.
    const last = groups.at(-1);
    return (last?.layer === layer && last.tag === tag ? last : groups[groups.push({ layer, tag, members: [] }) - 1])
      .members;
  };
  for (const shape of withStretches(shapesOf(scene, plot, spell, { findsCopies: true }))) {
    if ('glyph' in shape && shape.glyph) text.add(shape.glyph);
    links.add(shape);
    writer.add(runsFor(shape), shape);
  }

  const body = groups.map(({ layer, tag, members }, i) => {
    const opening = tagsApart(tag, groups[i - 1]?.tag).map(({ note }) => openingOf(note));
    const closing = '</g>\n'.repeat(1 + tagsApart(tag, groups[i + 1]?.tag).length);
    return concatenate(
      [...opening, `<g class="layer" data-layer="${escapeXml(layer)}">\n`, ...writer.textOf(members), closing].map(
        utf8,
      ),
    );
  });
  const defs = ['<defs>\n', ...writer.definitions, '</defs>\n'].map(utf8);
  const linked = links.list();
  const overlays = [
    text,
    linked.length > 0 ? clickable('links', linked.map(linkElement)) : '',
    plot.rooms ? clickable('rooms', plot.rooms.map(roomLink)) : '',
  ];
  return concatenate([utf8(head(plot)), ...defs, ...body, utf8(`${overlays.join('')}</svg>\n`)]);
}

/** The tags of one chain that the other lacks, outermost first. */
function tagsApart(tag: Tag | undefined, other: Tag | undefined): Tag[] {
  const shared = tagsOf(other);
  return tagsOf(tag).filter((own, i) => own !== shared[i]);
}

function clickable(kind: string, elements: readonly string[]): string {
  return `<g class="${kind}" pointer-events="all">\n${elements.join('')}</g>\n`;
}

/** Which of two lines lies on top matters little, unless one is wide or rubs the other out. */
function hides(shape: Shape, { page, surface }: Plot): boolean {
  if (!('path' in shape) || shape.isArea || sameColor(shape.color, surface.paper)) return true;
  const [x0, y0, x1, y1] = shape.bounds;
  return (
    !shape.stroke &&
    (!shape.at || shape.copy !== undefined) &&
    Math.max(x1 - x0, y1 - y0) > SMALL_FILL * Math.max(page.width, page.height)
  );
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
