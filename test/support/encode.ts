import { Engine } from '../../src/engine/engine.js';
import { bandCount, type Plot } from '../../src/kernel/plot.js';
import { readPlotOptions } from '../../src/options/settings.js';
import { withEncoding } from '../../src/output/encoding.js';
import { loadWriters } from '../../src/output/writer.js';
import { choosePens } from '../../src/page/pens.js';
import type { Canvas } from './canvas.js';

/** A canvas in any format, at 72 dpi, so that a pixel is a point. Its weights stay pixels. */
export async function encodeAs(canvas: Canvas, options: object, bandRows = 13) {
  const { width, height } = canvas;
  const scene = canvas.finish();
  const { settings } = readPlotOptions({ ...options, width, height }, false);
  const page = { width, height, dpi: 72, transform: [1, 0, 0, 1, 0, 0], frame: [0, 0, width, height] } as const;
  const pens = choosePens(scene.styles, { ...page, dpi: 25.4 }, settings);
  const id = JSON.stringify([settings, bandRows]);
  const raw: Plot = { id, page, ...pens, sceneHeight: height, encoding: 'raw', bandRows };
  const plot = withEncoding(raw, settings);
  const engine = new Engine({ readFile: () => new Uint8Array(0), resolverFor: () => undefined });
  engine.adopt(1, 0, scene);
  const bands = await engine.bands(1, 0, plot, 0, bandCount(plot));
  const writer = (await loadWriters(settings))(plot, { index: 0, count: 1, offset: 0 });
  return Buffer.concat([...writer.start(), ...bands.flatMap((band) => writer.add(band)), ...writer.finish()]);
}

/** What a picture's raw pixels are as a Netpbm file. */
export async function asNetpbm(canvas: Canvas, color: string) {
  const raw = await encodeAs(canvas, { format: 'raw', color });
  const size = `${canvas.width} ${canvas.height}`;
  const header = color === 'mono' ? `P4\n${size}\n` : `${color === 'gray' ? 'P5' : 'P6'}\n${size}\n255\n`;
  return Buffer.concat([Buffer.from(header), color === 'color' ? raw.filter((_, i) => i % 4 < 3) : raw]);
}
