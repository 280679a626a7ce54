/** What each output format can hold, and which of the options for files go with it. */
import { WhiteprintError } from '../errors.js';
import { sameColor, WHITE } from '../page/color.js';
import type { Rgba } from '../page/plot.js';

export const COMPRESSIONS = ['g4', 'g3', 'g3-2d', 'huffman', 'packbits', 'deflate', 'none'] as const;
export type Compression = (typeof COMPRESSIONS)[number];
type ColorMode = 'color' | 'gray' | 'mono';

export const METADATA_KEYS = ['title', 'author', 'subject', 'keywords'] as const;
export type Metadata = Readonly<Partial<Record<(typeof METADATA_KEYS)[number], string>>>;

/** The options that only some formats take. */
export interface FileSettings {
  readonly compression?: Compression;
  readonly palette?: boolean;
  readonly raster?: boolean;
  readonly byteOrder?: 'little' | 'big';
  readonly rowsPerStrip?: number;
  readonly bigTiff?: boolean;
  readonly metadata?: Metadata;
  /** Both in lower case. */
  readonly roomLayer?: readonly string[];
  readonly roomTextLayer?: readonly string[];
  readonly roomLink?: string;
}

interface FormatFacts {
  /** The first is the one that we write. */
  readonly extensions: readonly string[];
  readonly mediaType?: string;
  /** The first is the default. */
  readonly colors: readonly ColorMode[];
  /** The default is the first that suits the colour mode. */
  readonly compressions?: readonly Compression[];
  readonly takes?: readonly (keyof FileSettings)[];
  /** It is a sheet of paper unless a size in pixels is given. */
  readonly onPaper?: boolean;
  readonly manyPages?: boolean;
  readonly transparency?: boolean;
}

const ANY = ['color', 'gray', 'mono'] as const;
const MONO_FIRST = ['mono', 'gray', 'color'] as const;
const FAX = { colors: ['mono'], onPaper: true } as const;

const TABLE = {
  png: { extensions: ['png'], mediaType: 'image/png', colors: ANY, transparency: true },
  tiff: {
    extensions: ['tif', 'tiff'],
    mediaType: 'image/tiff',
    colors: MONO_FIRST,
    compressions: ['g4', 'deflate', 'g3', 'g3-2d', 'huffman', 'packbits', 'none'],
    takes: ['palette', 'byteOrder', 'rowsPerStrip', 'bigTiff', 'metadata'],
    onPaper: true,
    manyPages: true,
    transparency: true,
  },
  pdf: {
    extensions: ['pdf'],
    mediaType: 'application/pdf',
    colors: ANY,
    compressions: ['g4', 'deflate'],
    takes: ['raster', 'metadata'],
    onPaper: true,
    manyPages: true,
    transparency: true,
  },
  svg: {
    extensions: ['svg'],
    mediaType: 'image/svg+xml',
    colors: ANY,
    takes: ['metadata', 'roomLayer', 'roomTextLayer', 'roomLink'],
    transparency: true,
  },
  jpeg: { extensions: ['jpg', 'jpeg'], mediaType: 'image/jpeg', colors: ['color', 'gray'] },
  gif: { extensions: ['gif'], mediaType: 'image/gif', colors: ANY },
  bmp: { extensions: ['bmp'], mediaType: 'image/bmp', colors: ANY, takes: ['palette'] },
  pbm: { extensions: ['pbm'], mediaType: 'image/x-portable-bitmap', colors: ['mono'] },
  pgm: { extensions: ['pgm'], mediaType: 'image/x-portable-graymap', colors: ['gray'] },
  ppm: { extensions: ['ppm'], mediaType: 'image/x-portable-pixmap', colors: ['color'] },
  sun: { extensions: ['ras', 'sun'], mediaType: 'image/x-sun-raster', colors: ANY, takes: ['palette'] },
  xwd: { extensions: ['xwd'], mediaType: 'image/x-xwindowdump', colors: ANY, takes: ['palette'] },
  cals: { ...FAX, extensions: ['cal', 'cals', 'cg4'], compressions: ['g4'] },
  mh: { ...FAX, extensions: ['mh', 'g3'], compressions: ['g3'] },
  mr: { ...FAX, extensions: ['mr'], compressions: ['g3-2d'] },
  mmr: { ...FAX, extensions: ['mmr', 'g4'], compressions: ['g4'] },
  rtl: {
    extensions: ['rtl'],
    colors: MONO_FIRST,
    compressions: ['packbits', 'g4', 'g3', 'g3-2d', 'none'],
    onPaper: true,
  },
  raw: { extensions: ['raw'], colors: ANY, transparency: true },
} satisfies Record<string, FormatFacts>;

export type Format = keyof typeof TABLE;
export const FORMATS: Readonly<Record<Format, FormatFacts>> = TABLE;

/** By its name or by an extension without the dot, in any letter case. */
export function formatNamed(name: string): Format | undefined {
  const wanted = name.toLowerCase();
  return (Object.keys(FORMATS) as Format[]).find((key) => key === wanted || FORMATS[key].extensions.includes(wanted));
}

/** The codes of ITU-T T.4 and T.6, which hold only black and white. */
export function isFax(compression: Compression | undefined): boolean {
  return compression === 'g4' || compression === 'g3' || compression === 'g3-2d' || compression === 'huffman';
}

interface Wishes extends FileSettings {
  readonly format?: Format;
  readonly color?: ColorMode;
  readonly background?: Rgba;
}

/** Fills in the defaults that depend on the format, and refuses what it cannot hold. */
export function settleFormat(
  given: Wishes,
  twoResolutions: boolean,
): { format: Format; color: ColorMode; compression?: Compression } {
  const { format = 'png', background = WHITE, palette, raster } = given;
  const { colors, compressions = [], takes = [], transparency } = FORMATS[format];
  for (const name of new Set(Object.values(FORMATS).flatMap((facts) => facts.takes ?? []))) {
    if (given[name] && !takes.includes(name)) refuse(`${name} does not go with the format ${format}`);
  }
  if ((given.roomTextLayer || given.roomLink) && !given.roomLayer) refuse('room links need a roomLayer');

  const isVector = format === 'svg' || (format === 'pdf' && !raster);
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

  if (!isVector && format !== 'png' && format !== 'raw') {
    if (color === 'mono' && !sameColor(background, WHITE))
      refuse(`${format} in mono is black on white; another background needs color or gray`);
    if (background[3] === 0 && (!transparency || raster || palette || color !== 'color'))
      refuse('a transparent background needs PNG, SVG, vector PDF or TIFF in full colour');
  }
  return { format, color, compression: isVector ? undefined : compression };
}

function refuse(message: string): never {
  throw new WhiteprintError('invalid-option', message);
}
