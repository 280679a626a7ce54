/** In a worker: the links of a raster page, and the text that its picture shows as a content stream that draws nothing. */
import { GRAY } from '../../kernel/constants.js';
import type { Band, Plot } from '../../kernel/plot.js';
import type { Scene } from '../../scene/scene.js';
import { Links } from '../links.js';
import { shapesOf } from '../shapes.js';
import { isGlyph, Passages } from '../text/passages.js';
import { transcriptsOf } from '../text/transcript.js';
import { Visibility } from '../text/visibility.js';
import { ZlibStream } from '../zlib.js';
import { fromPixels } from './syntax.js';
import { TextWriter } from './text.js';

export async function pdfTextLayer(scene: Scene, plot: Plot): Promise<Band['textLayer']> {
  const transcripts = await transcriptsOf(scene);
  const page = plot.square ?? plot.page;
  const surface = { ...plot.surface, format: GRAY };
  const traced: Plot = { ...plot, id: `text ${plot.id}`, page, square: undefined, surface, bandRows: 1 };
  const links = new Links(page);
  const visibility = new Visibility(scene, page);
  for (const shape of shapesOf(scene, traced, undefined, { onlyText: !scene.notes?.size })) {
    links.add(shape);
    if (!plot.hasTextLayer) continue;
    if (isGlyph(shape)) visibility.addGlyph(shape);
    else visibility.cover(shape);
  }

  const out = new ZlibStream();
  const text = new TextWriter(scene, page, (operators) => out.write(operators));
  out.write(`${fromPixels(page)}\n`);
  const passages = new Passages(scene, page, transcripts, ({ lines }) => lines.forEach((line) => text.add(line)));
  for (const glyph of visibility.legible()) passages.add(glyph);
  passages.end();
  return { bytes: out.finish(), fonts: text.fonts.list, links: links.list() };
}
