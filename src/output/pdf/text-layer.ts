/** In a worker: the links of a raster page, and the text that its picture shows as a content stream that draws nothing. */
import { GRAY } from '../../kernel/constants.js';
import type { Band, Plot } from '../../kernel/plot.js';
import type { Scene } from '../../scene/scene.js';
import type { PlacedImage } from '../shape-paint.js';
import { transcriptsOf } from '../text/transcript.js';
import { withVectorPage } from '../vector-page.js';
import { fromPixels } from './syntax.js';
import { Type3Fonts } from './type3.js';

export async function pdfTextLayer(scene: Scene, plot: Plot): Promise<Band['textLayer']> {
  const transcripts = await transcriptsOf(scene);
  const page = plot.square ?? plot.page;
  const surface = { ...plot.surface, format: GRAY };
  const traced: Plot = { ...plot, id: `text ${plot.id}`, page, square: undefined, surface, bandRows: 1 };
  return withVectorPage(scene, traced, { onlyText: !scene.notes?.size, transcripts }, (vectors) => {
    const fonts = new Type3Fonts(vectors);
    // A picture is asked about every glyph beneath it, one after the other.
    let last: { numbers: number; image: PlacedImage } | undefined;
    vectors.host.alphaAt = (numbers, u, v) => {
      if (last?.numbers !== numbers) last = { numbers, image: vectors.imageAt(numbers) };
      return last.image.alphaAt(u, v);
    };
    vectors.put(`${fromPixels(page)}\n`);
    const start = vectors.kernel.writePdfTextLayer(plot.hasTextLayer ?? false);
    return { bytes: vectors.outputFrom(start).slice(), fonts: fonts.list(), links: vectors.links.list() };
  });
}
