/** Shapes as SVG elements. What recurs is defined once: glyphs, blocks, pictures and clips. */
import { formatRgb, type Rgba } from '../../base/color.js';
import { bigEndian, chunk, COLOR_TYPES, PNG_SIGNATURE } from '../../base/png.js';
import { chainOf, type Clip, decimal, type ImageShape, type PathShape, type Shape } from '../shapes.js';
import type { Stretch } from '../stretches.js';
import { deflated } from '../zlib.js';

/** Shapes that follow each other and look alike. */
export interface Run {
  readonly clip: Clip | undefined;
  readonly style: string;
  readonly elements: string[];
  /** Opaque strokes, as one path. */
  merged: string;
}

/** Characters. XML parsers refuse very long attributes. */
const MAX_MERGED = 1 << 16;

export class RunWriter {
  readonly definitions: string[] = [];
  private readonly ids = new Map<string | Clip, string>();

  /** Adds a shape to the last of the runs, or to a new one. */
  add(runs: Run[], shape: Shape | Stretch): void {
    if ('shapes' in shape) {
      const inner: Run[] = [];
      for (const part of shape.shapes) this.add(inner, { ...part, at: undefined, clip: undefined });
      const content = this.textOf(inner).join('');
      this.use(
        runFor(runs, shape.clip, ''),
        this.define(content, (id) => `<g id="${id}">${content}</g>`),
        shape.at,
      );
    } else if ('path' in shape) this.addPath(runFor(runs, shape.clip, styleOf(shape)), shape);
    else
      this.addImage(runFor(runs, shape.clip, shape.opacity < 1 ? ` opacity="${decimal(shape.opacity)}"` : ''), shape);
  }

  textOf(runs: readonly Run[]): string[] {
    const clipped = (clip: Clip): string =>
      `<g clip-path="url(#${this.define(clip, (id) => `<clipPath id="${id}"><path clip-rule="evenodd" d="${clip.path}"/></clipPath>`)})">`;
    return runs.map(({ clip, style, elements, merged }, i) => {
      const opening = clip === runs[i - 1]?.clip ? '' : chainOf(clip).map(clipped).join('');
      const closing = clip === runs[i + 1]?.clip ? '' : '</g>'.repeat(chainOf(clip).length);
      return `${opening}<g${style}>${merged && `<path d="${merged}"/>`}${elements.join('')}</g>${closing}\n`;
    });
  }

  private addPath(run: Run, { path, at, stroke, opacity }: PathShape): void {
    if (at)
      this.use(
        run,
        this.define(path, (id) => `<path id="${id}" d="${path}"/>`),
        at,
      );
    else if (stroke && opacity === 1) run.merged += path;
    else run.elements.push(`<path d="${path}"/>`);
  }

  private addImage(run: Run, image: ImageShape): void {
    const matrix = image.matrix.map((value, i) =>
      decimal(value / (i < 2 ? image.width : i < 4 ? image.height : 1), 1e6),
    );
    const id = this.define(image.key, (id) => imageElement(id, image));
    run.elements.push(`<use xlink:href="#${id}" transform="matrix(${matrix.join(' ')})"/>`);
  }

  private use(run: Run, id: string, [x, y]: Stretch['at']): void {
    run.elements.push(`<use xlink:href="#${id}" x="${x}" y="${y}"/>`);
  }

  private define(key: string | Clip, element: (id: string) => string): string {
    if (!this.ids.has(key)) {
      this.ids.set(key, `d${this.ids.size}`);
      this.definitions.push(`${element(this.ids.get(key)!)}\n`);
    }
    return this.ids.get(key)!;
  }
}

function runFor(runs: Run[], clip: Clip | undefined, style: string): Run {
  const last = runs.at(-1);
  if (last && last.clip === clip && last.style === style && last.merged.length <= MAX_MERGED) return last;
  return runs[runs.push({ clip, style, elements: [], merged: '' }) - 1];
}

export function hex([red, green, blue]: Rgba): string {
  return formatRgb((red << 16) | (green << 8) | blue);
}

function styleOf({ color, opacity, stroke, nonzero }: PathShape): string {
  const paint = stroke ? 'stroke' : 'fill';
  let style = ` ${paint}="${hex(color)}"${opacity < 1 ? ` ${paint}-opacity="${decimal(opacity)}"` : ''}`;
  if (!stroke) return nonzero ? style : `${style} fill-rule="evenodd"`;
  if (stroke.cap !== 'round') style += ` stroke-linecap="${stroke.cap}"`;
  if (stroke.join !== 'round') style += ` stroke-linejoin="${stroke.join}"`;
  return `${style} stroke-width="${decimal(stroke.width, 1000)}"`;
}

function imageElement(id: string, { width, height, pixels }: ImageShape): string {
  const rgba = pixels();
  // Each row starts with its filter, which is none.
  const rows = new Uint8Array(rgba.length + height);
  for (let y = 0; y < height; y++) rows.set(rgba.subarray(4 * width * y, 4 * width * (y + 1)), (4 * width + 1) * y + 1);
  const data = deflated(rows);
  const header = chunk('IHDR', [...bigEndian(width), ...bigEndian(height), 8, COLOR_TYPES.rgba, 0, 0, 0]);
  let png = String.fromCharCode(...PNG_SIGNATURE, ...header);
  for (let at = 0; at < data.length; at += 8192)
    png += String.fromCharCode(...chunk('IDAT', [...data.subarray(at, at + 8192)]));
  png += String.fromCharCode(...chunk('IEND', []));
  return `<image id="${id}" width="${width}" height="${height}" xlink:href="data:image/png;base64,${btoa(png)}"/>`;
}
