/** Which pixels the kernel reads out for a format, and what turns them into its bytes. */
import { GRAY, MONO, RGB, RGBA } from '../kernel/constants.js';
import type { Plot } from '../kernel/plot.js';
import { isOnPaper } from '../page/fit.js';
import type { PageSettings } from '../page/settings.js';
import { FORMATS, hasTextLayer, type OutputSettings } from './formats.js';

/** Takes a plot whose encoding is `raw`. */
export function withEncoding(plot: Plot, settings: OutputSettings & PageSettings, unitSize = 1): Plot {
  const { format, color, compression = 'none', rowsPerStrip, metadata } = settings;
  if ((format === 'png' && !settings.palette) || format === 'raw') return { ...plot, encoding: format };
  if (hasTextLayer(settings)) plot = { ...plot, hasTextLayer: true };
  if (format === 'pdf' && settings.raster) plot = { ...plot, hasLinks: true };
  if (compression === 'g4' && !rowsPerStrip) return { ...plot, encoding: 'g4' };
  const surface = (pixels: number): Plot['surface'] => ({ ...plot.surface, format: pixels });
  if (
    format === 'svg' ||
    format === 'hpgl' ||
    format === 'dwf' ||
    format === 'iges' ||
    (format === 'pdf' && !settings.raster)
  ) {
    // Vectors have no use for whole pixels.
    const pens = color === 'mono' ? plot.pens.map((pen) => ({ ...pen, width: Math.max(1, pen.trueWidth) })) : plot.pens;
    return {
      ...plot,
      surface: surface(RGBA),
      pens,
      bandRows: 1,
      whole: {
        format,
        mono: color === 'mono',
        onPaper: isOnPaper(settings),
        metadata,
        unitSize,
        blocks: settings.blocks,
      },
    };
  }
  if (format === 'jpeg' || format === 'webp')
    return { ...plot, surface: surface(color === 'mono' ? MONO : RGBA), whole: { format, quality: settings.quality } };

  const inColor = plot.surface.paper[3] === 0 ? RGBA : RGB;
  return {
    ...plot,
    // HP-RTL has no grey pixels.
    surface: surface(color === 'mono' ? MONO : color === 'gray' && format !== 'rtl' ? GRAY : inColor),
    packing: {
      ...FORMATS[format].rows,
      compression,
      rowsPerStrip,
      indexed: color === 'color' && (settings.palette || format === 'gif'),
      widenTo: format === 'ppm' && color !== 'color' ? 3 : format === 'pgm' && color === 'mono' ? 1 : undefined,
      rowCommands: format === 'rtl',
    },
    whole: format === 'gif' || format === 'png' ? { format } : undefined,
  };
}
