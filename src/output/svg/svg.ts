/** In a worker: a page as an SVG file. Its units are the page's pixels. */
import { concatenate } from '../../base/bytes.js';
import { formatRgb, type Rgba, sameColor } from '../../base/color.js';
import { bigEndian, chunk, COLOR_TYPES, PNG_SIGNATURE } from '../../base/png.js';
import { escapeXml } from '../../base/xml.js';
import type { Plot, Room } from '../../kernel/plot.js';
import { MM_PER_INCH } from '../../page/paper.js';
import type { Scene } from '../../scene/scene.js';
import { utf8 } from '../pixels.js';
import { chainOf, type Clip, decimal, type ImageShape, type PathShape, shapesOf, type Spell } from '../shapes.js';
import { ZlibStream } from '../zlib.js';
import { LayerStack } from './layers.js';
import { SearchableText } from './text.js';

/** Shapes that follow each other in a layer and look alike. */
interface Run {
  readonly clip: Clip | undefined;
  readonly style: string;
  readonly elements: string[];
  /** Opaque strokes, as one path. */
  merged: string;
}

/** Characters. XML parsers refuse very long attributes. */
const MAX_MERGED = 1 << 16;
/** Of the page's longer side: about an arrowhead. */
const SMALL_FILL = 0.02;
const NAMESPACES = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"';
const DUBLIN_CORE = { title: 'title', author: 'creator', subject: 'description', keywords: 'subject' };

const spell: Spell = (operator, numbers) => 'MLCZ'[operator] + numbers;

function hex([red, green, blue]: Rgba): string {
  return formatRgb((red << 16) | (green << 8) | blue);
}

export function svgOf(scene: Scene, plot: Plot): Uint8Array {
  const definitions: string[] = [];
  const ids = new Map<string | Clip, string>();
  const define = (key: string | Clip, element: (id: string) => string): string => {
    if (!ids.has(key)) {
      ids.set(key, `d${ids.size}`);
      definitions.push(`${element(ids.get(key)!)}\n`);
    }
    return ids.get(key)!;
  };

  const text = new SearchableText();
  const stack = new LayerStack<Run>(plot.page);
  for (const shape of shapesOf(scene, plot, spell)) {
    const { clip, opacity } = shape;
    if ('path' in shape && shape.glyph) text.add(shape.glyph);
    const stroke = 'path' in shape ? shape.stroke : undefined;
    const runs = stack.groupFor(shape.layer, shape.bounds, stroke?.width ?? 0, hides(shape, plot));
    const style = 'path' in shape ? styleOf(shape) : opacity < 1 ? ` opacity="${decimal(opacity)}"` : '';
    let run = runs.at(-1);
    if (!run || run.clip !== clip || run.style !== style || run.merged.length > MAX_MERGED)
      runs.push((run = { clip, style, elements: [], merged: '' }));
    if (!('path' in shape)) {
      const matrix = shape.matrix.map((value, i) =>
        decimal(value / (i < 2 ? shape.width : i < 4 ? shape.height : 1), 1e6),
      );
      const id = define(shape.key, (id) => imageElement(id, shape));
      run.elements.push(`<use xlink:href="#${id}" transform="matrix(${matrix.join(' ')})"/>`);
    } else if (shape.at) {
      const id = define(shape.path, (id) => `<path id="${id}" d="${shape.path}"/>`);
      run.elements.push(`<use xlink:href="#${id}" x="${shape.at[0]}" y="${shape.at[1]}"/>`);
    } else if (stroke && opacity === 1) {
      run.merged += shape.path;
    } else {
      run.elements.push(`<path d="${shape.path}"/>`);
    }
  }

  const clipped = (clip: Clip): string =>
    `<g clip-path="url(#${define(clip, (id) => `<clipPath id="${id}"><path clip-rule="evenodd" d="${clip.path}"/></clipPath>`)})">`;
  const body = stack.groups.flatMap(({ layer, members }) => {
    const runs = members.map(({ clip, style, elements, merged }, i) => {
      const opening = clip === members[i - 1]?.clip ? '' : chainOf(clip).map(clipped).join('');
      const closing = clip === members[i + 1]?.clip ? '' : '</g>'.repeat(chainOf(clip).length);
      return utf8(`${opening}<g${style}>${merged && `<path d="${merged}"/>`}${elements.join('')}</g>${closing}\n`);
    });
    return [utf8(`<g class="layer" data-layer="${escapeXml(layer)}">\n`), concatenate(runs), utf8('</g>\n')];
  });
  const rooms = plot.rooms ? `<g class="rooms" pointer-events="all">\n${plot.rooms.map(roomLink).join('')}</g>\n` : '';
  const defs = ['<defs>\n', ...definitions, '</defs>\n'].map(utf8);
  return concatenate([utf8(head(plot)), ...defs, ...body, utf8(`${text}${rooms}</svg>\n`)]);
}

/** Which of two lines lies on top matters little, unless one is wide or rubs the other out. */
function hides(shape: PathShape | ImageShape, { page, surface }: Plot): boolean {
  if (!('path' in shape) || shape.isArea || sameColor(shape.color, surface.paper)) return true;
  const [x0, y0, x1, y1] = shape.bounds;
  return !shape.stroke && !shape.at && Math.max(x1 - x0, y1 - y0) > SMALL_FILL * Math.max(page.width, page.height);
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

function styleOf({ color, opacity, stroke, nonzero }: PathShape): string {
  const paint = stroke ? 'stroke' : 'fill';
  let style = ` ${paint}="${hex(color)}"${opacity < 1 ? ` ${paint}-opacity="${decimal(opacity)}"` : ''}`;
  if (!stroke) return nonzero ? style : `${style} fill-rule="evenodd"`;
  if (stroke.cap !== 'round') style += ` stroke-linecap="${stroke.cap}"`;
  if (stroke.join !== 'round') style += ` stroke-linejoin="${stroke.join}"`;
  return `${style} stroke-width="${decimal(stroke.width, 1000)}"`;
}

function roomLink({ id, link, outline }: Room): string {
  const points = outline.map((value) => decimal(value)).join(' ');
  const name = escapeXml(id);
  return `<a xlink:href="${escapeXml(link)}" data-room="${name}"><title>${name}</title><polygon points="${points}"/></a>\n`;
}

function imageElement(id: string, { width, height, pixels }: ImageShape): string {
  const rgba = pixels();
  // Each row starts with its filter, which is none.
  const rows = new Uint8Array(rgba.length + height);
  for (let y = 0; y < height; y++) rows.set(rgba.subarray(4 * width * y, 4 * width * (y + 1)), (4 * width + 1) * y + 1);
  const data = new ZlibStream().writeBytes(rows).finish();
  const header = chunk('IHDR', [...bigEndian(width), ...bigEndian(height), 8, COLOR_TYPES.rgba, 0, 0, 0]);
  let png = String.fromCharCode(...PNG_SIGNATURE, ...header);
  for (let at = 0; at < data.length; at += 8192)
    png += String.fromCharCode(...chunk('IDAT', [...data.subarray(at, at + 8192)]));
  png += String.fromCharCode(...chunk('IEND', []));
  return `<image id="${id}" width="${width}" height="${height}" xlink:href="data:image/png;base64,${btoa(png)}"/>`;
}
