/** Checks the options for files against the table of formats. */
import { type Rgba, sameColor, WHITE } from '../base/color.js';
import { invalid } from '../base/invalid.js';
import type { Compression } from '../kernel/plot.js';
import { type ColorMode, type FileSettings, type Format, FORMATS, isFax } from '../output/formats.js';
import { checkPassword } from '../output/pdf/password.js';

interface Wishes extends FileSettings {
  readonly format?: Format;
  readonly color?: ColorMode;
  readonly background?: Rgba;
}

const OPTIONS_OF_SOME_FORMATS = new Set(Object.values(FORMATS).flatMap((facts) => facts.takes ?? []));

/** Fills in the defaults that depend on the format, and refuses what it cannot hold. */
export function settleFormat(
  given: Wishes,
  twoResolutions: boolean,
): { format: Format; color: ColorMode; compression?: Compression; paperByDefault?: boolean } {
  const { format = 'png', background = WHITE, palette, raster } = given;
  const { colors, compressions = [], takes = [], transparency, onPaper, onlyLines } = FORMATS[format];
  for (const name of OPTIONS_OF_SOME_FORMATS) {
    if (given[name] && !takes.includes(name)) refuse(`${name} does not go with the format ${format}`);
  }
  checkPassword('userPassword', given.userPassword);
  checkPassword('ownerPassword', given.ownerPassword);
  if ((given.roomTextLayer || given.roomLink) && !given.roomLayer) refuse('room links need a roomLayer');

  const isVector = onlyLines || format === 'svg' || (format === 'pdf' && !raster);
  if (twoResolutions && (isVector || ['cals', 'rtl'].includes(format)))
    refuse(`${format} takes one resolution, not two`);
  const color = given.color ?? (palette ? 'color' : isFax(given.compression) ? 'mono' : colors[0]);
  if (given.compression && (isVector || !compressions.includes(given.compression))) {
    if (format === 'pdf' && isVector) refuse('a PDF takes a compression only with raster');
    refuse(`the compression of ${format} ${compressions.length ? `must be ${compressions.join(', ')}` : 'is fixed'}`);
  }
  if (!colors.includes(color)) refuse(`the color of ${format} must be ${colors.join(' or ')}, not ${color}`);
  if (palette && color !== 'color') refuse(`a palette is for color, not for ${color}`);
  const compression = given.compression ?? compressions.find((other) => color === 'mono' || !isFax(other));
  if (isFax(compression) && color !== 'mono') refuse(`${compression} is black on white, so color must be mono`);

  if (!isVector && (format !== 'png' || palette) && format !== 'raw') {
    if (color === 'mono' && !sameColor(background, WHITE))
      refuse(`${format} in mono is black on white; another background needs color or gray`);
    if (background[3] === 0 && (!transparency || raster || palette || color !== 'color'))
      refuse('a transparent background needs PNG, WebP, SVG, vector PDF or TIFF in full colour');
  }
  return { format, color, compression: isVector ? undefined : compression, paperByDefault: onPaper };
}

function refuse(message: string): never {
  throw invalid(message);
}
