/** Three anti-aliasing rasterizers. Each is given its paths ahead of time, and ends with RGBA pixels in its own memory. */
import { createCanvas, Path2D } from '@napi-rs/canvas';
import { Resvg } from '@resvg/resvg-js';
import CanvasKitInit, { type CanvasKit } from 'canvaskit-wasm';
import type { Page } from '../../src/kernel/plot.js';
import type { Picture } from '../accuracy/lib/picture.js';
import type { Shape } from '../geometry.js';
import { OwnTime } from '../measure.js';

export interface Rasterizer {
  readonly name: string;
  draw(): unknown;
  picture(): Picture;
}

const colorOf = ({ pen }: Shape): string => `rgb(${pen.color.slice(0, 3).join()})`;
const dataOf = ({ segments }: Shape): string =>
  segments.map(([verb, ...numbers]) => verb + numbers.map((n) => n.toFixed(2)).join(' ')).join('');

/** Neighbouring strokes of one pen as one path, which is faster for some drawings and slower for others. */
export function merged(shapes: readonly Shape[]): Shape[] {
  const result: (Shape & { segments: Shape['segments'][number][] })[] = [];
  for (const shape of shapes) {
    const last = result.at(-1);
    const joins =
      last?.rule === 'stroke' && shape.rule === 'stroke' && last.pen === shape.pen && last.segments.length < 1000;
    if (joins) last.segments.push(...shape.segments);
    else result.push({ ...shape, segments: [...shape.segments] });
  }
  return result;
}

export function skia(shapes: readonly Shape[], { width, height }: Page): Rasterizer {
  const context = createCanvas(width, height).getContext('2d');
  const prepared = shapes.map((shape) => ({ ...shape, path: new Path2D(dataOf(shape)), color: colorOf(shape) }));
  context.lineCap = context.lineJoin = 'round';
  return {
    name: 'Skia',
    draw() {
      context.fillStyle = 'white';
      context.fillRect(0, 0, width, height);
      let current: Shape['pen'] | undefined;
      for (const { rule, pen, path, color } of prepared) {
        if (pen !== current) {
          context[rule === 'stroke' ? 'strokeStyle' : 'fillStyle'] = color;
          context.lineWidth = (current = pen).width;
        }
        if (rule === 'stroke') context.stroke(path);
        else context.fill(path, rule);
      }
      // It only records until pixels are asked for.
      context.getImageData(0, 0, 1, 1);
    },
    picture: () => ({ width, height, data: new Uint8Array(context.getImageData(0, 0, width, height).data) }),
  };
}

export function resvg(shapes: readonly Shape[], { width, height }: Page): Rasterizer {
  const paths = shapes.map((shape) => {
    const { rule, pen } = shape;
    const paint =
      rule === 'stroke'
        ? `stroke="${colorOf(shape)}" stroke-width="${pen.width}"`
        : `fill="${colorOf(shape)}" fill-rule="${rule}"`;
    return `<path ${paint} d="${dataOf(shape)}"/>`;
  });
  const root = `width="${width}" height="${height}" fill="none" stroke-linecap="round" stroke-linejoin="round"`;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" ${root}>${paths.join('')}</svg>`;
  const tree = new Resvg(svg, { background: 'white', font: { loadSystemFonts: false } });
  return {
    name: 'resvg',
    draw() {
      const start = performance.now();
      tree.render();
      return new OwnTime(performance.now() - start);
    },
    picture: () => ({ width, height, data: tree.render().pixels }),
  };
}

let kit: Promise<CanvasKit> | undefined;

export async function canvasKit(shapes: readonly Shape[], { width, height }: Page): Promise<Rasterizer> {
  const Kit = await (kit ??= (CanvasKitInit as unknown as () => Promise<CanvasKit>)());
  const canvas = Kit.MakeSurface(width, height)!.getCanvas();
  const prepared = shapes.map((shape) => {
    const path = Kit.Path.MakeFromSVGString(dataOf(shape))!;
    path.setFillType(shape.rule === 'evenodd' ? Kit.FillType.EvenOdd : Kit.FillType.Winding);
    const paint = new Kit.Paint();
    const [red, green, blue] = shape.pen.color;
    paint.setAntiAlias(true);
    paint.setColor(Kit.Color(red, green, blue));
    paint.setStyle(shape.rule === 'stroke' ? Kit.PaintStyle.Stroke : Kit.PaintStyle.Fill);
    paint.setStrokeWidth(shape.pen.width);
    paint.setStrokeCap(Kit.StrokeCap.Round);
    paint.setStrokeJoin(Kit.StrokeJoin.Round);
    return { path, paint };
  });
  const format = {
    width,
    height,
    colorType: Kit.ColorType.RGBA_8888,
    alphaType: Kit.AlphaType.Unpremul,
    colorSpace: Kit.ColorSpace.SRGB,
  };
  return {
    name: 'CanvasKit',
    draw() {
      canvas.clear(Kit.WHITE);
      for (const { path, paint } of prepared) canvas.drawPath(path, paint);
    },
    picture: () => ({ width, height, data: canvas.readPixels(0, 0, format) as Uint8Array }),
  };
}
