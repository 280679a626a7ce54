/** In a worker: the content stream of a vector page, and what it refers to. Its units are the page's pixels, y down. */
import { sameColor, WHITE } from '../../base/color.js';
import { MITER_LIMIT } from '../../kernel/constants.js';
import type { PageResources, Plot } from '../../kernel/plot.js';
import type { Scene } from '../../scene/scene.js';
import { decimal } from '../decimal.js';
import type { PlacedImage } from '../shape-paint.js';
import { transcriptsOf } from '../text/transcript.js';
import { withVectorPage } from '../vector-page.js';
import { deflated } from '../zlib.js';
import { fromPixels } from './syntax.js';
import { Type3Fonts } from './type3.js';

type Image = PageResources['images'][number];

export async function pdfContent(scene: Scene, plot: Plot): Promise<{ bytes: Uint8Array; resources: PageResources }> {
  const transcripts = plot.hasTextLayer ? await transcriptsOf(scene) : undefined;
  const layers = new Map<number, number>();
  const opacities = new Map<number, number>();
  const imageNumbers = new Map<string, number>();
  const images: PlacedImage[] = [];
  const forms: PageResources['forms'][number][] = [];

  const { bytes, ...resources } = withVectorPage(scene, plot, { transcripts }, (page) => {
    const { host, kernel } = page;
    const fonts = new Type3Fonts(page);
    host.numberOfLayer = (layer) => numberIn(layers, layer);
    host.numberOfOpacity = (hundredths) => numberIn(opacities, hundredths);
    host.addForm = (start, box) =>
      forms.push({ box: page.boxAt(box).map(Math.round).join(' '), bytes: page.outputFrom(start).slice() }) - 1;
    host.putImage = (numbers) => {
      const image = page.imageAt(numbers);
      const number = numberIn(imageNumbers, image.key);
      images[number] ??= image;
      // PDF has a picture's first row at the top of a square whose y points up.
      page.put(`q ${image.matrix.map((value) => decimal(value, 1e4)).join(' ')} cm 1 0 0 -1 0 1 cm /I${number} Do Q\n`);
    };
    page.put(head(plot));
    const start = kernel.writePdfContent(transcripts !== undefined);
    return {
      bytes: page.outputFrom(start).slice(),
      layers: Array.from(layers.keys(), (layer) => page.layers[layer]),
      opacities: Array.from(opacities.keys(), (hundredths) => String(hundredths / 100)),
      fonts: fonts.list(),
      links: page.links.list(),
    };
  });
  return { bytes, resources: { ...resources, forms, images: images.map(compressed) } };
}

function head({ page, surface: { paper } }: Plot): string {
  const start = `${fromPixels(page)} ${MITER_LIMIT} M\n`;
  if (paper[3] === 0 || sameColor(paper, WHITE)) return start;
  const levels = paper.slice(0, 3).map((level) => decimal(level / 255, 1e4));
  return `${start}${levels.join(' ')} rg 0 0 ${page.width} ${page.height} re f\n`;
}

/** Numbers things in the order in which they are first met. */
function numberIn<T>(known: Map<T, number>, key: T): number {
  if (!known.has(key)) known.set(key, known.size);
  return known.get(key)!;
}

function compressed({ width, height, pixels }: PlacedImage): Image {
  const rgba = pixels();
  const colors = new Uint8Array(3 * width * height);
  const alpha = new Uint8Array(width * height);
  let isOpaque = true;
  for (let i = 0; i < alpha.length; i++) {
    colors[3 * i] = rgba[4 * i];
    colors[3 * i + 1] = rgba[4 * i + 1];
    colors[3 * i + 2] = rgba[4 * i + 2];
    alpha[i] = rgba[4 * i + 3];
    isOpaque &&= alpha[i] === 255;
  }
  return { width, height, colors: deflated(colors), alpha: isOpaque ? undefined : deflated(alpha) };
}
