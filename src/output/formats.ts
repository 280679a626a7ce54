/** The table of output formats: what each can hold, which options go with it, and how it is written. */
import type { Compression, Metadata, Packing } from '../kernel/plot.js';

export type ColorMode = 'color' | 'gray' | 'mono';

/** The options that only some formats take. */
export interface FileSettings {
  readonly compression?: Compression;
  readonly palette?: boolean;
  readonly quality?: number;
  readonly userPassword?: string;
  readonly ownerPassword?: string;
  readonly raster?: boolean;
  readonly noTextLayer?: boolean;
  readonly byteOrder?: 'little' | 'big';
  readonly rowsPerStrip?: number;
  readonly bigTiff?: boolean;
  readonly metadata?: Metadata;
  readonly blocks?: boolean;
  /** Both in lower case. */
  readonly roomLayer?: readonly string[];
  readonly roomTextLayer?: readonly string[];
  readonly roomLink?: string;
}

export interface OutputSettings extends FileSettings {
  readonly format: Format;
}

/** What wraps the encoded bands: a writer of its own, a header at most, or nothing. `writer.ts` has one for each. */
export type Container = 'png' | 'tiff' | 'pdf' | 'dwf' | 'header' | 'none';

interface FormatFacts {
  readonly container: Container;
  /** How its uncompressed rows differ from packed RGB. */
  readonly rows?: Pick<Packing, 'align' | 'blueFirst'>;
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
  /** It holds lines and polygons, and no pictures. */
  readonly onlyLines?: boolean;
  readonly transparency?: boolean;
}

const ANY = ['color', 'gray', 'mono'] as const;
const MONO_FIRST = ['mono', 'gray', 'color'] as const;
const FAX = { container: 'header', colors: ['mono'], onPaper: true } as const;
const LINES = { container: 'none', colors: ANY, onPaper: true, onlyLines: true } as const;

const TABLE = {
  png: {
    container: 'png',
    extensions: ['png'],
    mediaType: 'image/png',
    colors: ANY,
    takes: ['palette'],
    transparency: true,
  },
  tiff: {
    container: 'tiff',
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
    container: 'pdf',
    extensions: ['pdf'],
    mediaType: 'application/pdf',
    colors: ANY,
    compressions: ['g4', 'deflate'],
    takes: ['raster', 'noTextLayer', 'metadata', 'userPassword', 'ownerPassword'],
    onPaper: true,
    manyPages: true,
    transparency: true,
  },
  svg: {
    container: 'none',
    extensions: ['svg'],
    mediaType: 'image/svg+xml',
    colors: ANY,
    takes: ['noTextLayer', 'metadata', 'blocks', 'roomLayer', 'roomTextLayer', 'roomLink'],
    transparency: true,
  },
  jpeg: {
    container: 'none',
    extensions: ['jpg', 'jpeg'],
    mediaType: 'image/jpeg',
    colors: ANY,
    takes: ['quality'],
  },
  webp: {
    container: 'none',
    extensions: ['webp'],
    mediaType: 'image/webp',
    colors: ANY,
    takes: ['quality'],
    transparency: true,
  },
  gif: { container: 'none', extensions: ['gif'], mediaType: 'image/gif', colors: ANY },
  bmp: {
    container: 'header',
    extensions: ['bmp'],
    mediaType: 'image/bmp',
    rows: { align: 4, blueFirst: true },
    colors: ANY,
    takes: ['palette'],
  },
  pbm: { container: 'header', extensions: ['pbm'], mediaType: 'image/x-portable-bitmap', colors: ['mono'] },
  pgm: { container: 'header', extensions: ['pgm'], mediaType: 'image/x-portable-graymap', colors: ['gray', 'mono'] },
  ppm: { container: 'header', extensions: ['ppm'], mediaType: 'image/x-portable-pixmap', colors: ANY },
  sun: {
    container: 'header',
    extensions: ['ras', 'sun'],
    mediaType: 'image/x-sun-raster',
    rows: { align: 2, blueFirst: true },
    colors: ANY,
    takes: ['palette'],
  },
  xwd: {
    container: 'header',
    extensions: ['xwd'],
    mediaType: 'image/x-xwindowdump',
    rows: { align: 4 },
    colors: ANY,
    takes: ['palette'],
  },
  cals: { ...FAX, extensions: ['cal', 'cals', 'cg4'], compressions: ['g4'] },
  mh: { ...FAX, extensions: ['mh', 'g3'], compressions: ['g3'] },
  mr: { ...FAX, extensions: ['mr'], compressions: ['g3-2d'] },
  mmr: { ...FAX, extensions: ['mmr', 'g4'], compressions: ['g4'] },
  rtl: {
    container: 'header',
    extensions: ['rtl'],
    colors: MONO_FIRST,
    compressions: ['packbits', 'g4', 'g3', 'g3-2d', 'none'],
    onPaper: true,
  },
  ioca: { ...FAX, extensions: ['ica', 'ioca'], compressions: ['g4', 'ibm-mmr', 'none'] },
  hpgl: { ...LINES, extensions: ['plt', 'hpgl', 'hpg'], mediaType: 'application/vnd.hp-hpgl' },
  dwf: { ...LINES, container: 'dwf', extensions: ['dwf'], mediaType: 'model/vnd.dwf', manyPages: true },
  iges: { ...LINES, extensions: ['igs', 'iges'], mediaType: 'model/iges' },
  raw: { container: 'none', extensions: ['raw'], colors: ANY, transparency: true },
} satisfies Record<string, FormatFacts>;

export type Format = keyof typeof TABLE;
export const FORMATS: Readonly<Record<Format, FormatFacts>> = TABLE;

/** By its name or by an extension without the dot, in any letter case. */
export function formatNamed(name: string): Format | undefined {
  const wanted = name.toLowerCase();
  return (Object.keys(FORMATS) as Format[]).find((key) => key === wanted || FORMATS[key].extensions.includes(wanted));
}

/** Whether the file's text can be searched. */
export function hasTextLayer({ format, noTextLayer }: OutputSettings): boolean {
  return !noTextLayer && (format === 'pdf' || format === 'svg');
}

/** The codes of ITU-T T.4 and T.6, which hold only black and white. */
export function isFax(compression: Compression | undefined): boolean {
  return compression !== undefined && !['deflate', 'packbits', 'none'].includes(compression);
}
