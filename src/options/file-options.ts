/** The options that choose the output format and its variant. `formats.ts` says which go together. */
import { COMPRESSIONS, type Metadata, METADATA_KEYS } from '../kernel/plot.js';
import { formatNamed, FORMATS } from '../output/formats.js';
import { type Definition, fromText, LAYERS, numberFrom, oneOf, SWITCH, wholeNumber } from './readers.js';

function readMetadata(value: unknown): Metadata | undefined {
  const isList = typeof value === 'string' || Array.isArray(value);
  if (!isList && typeof value !== 'object') return undefined;
  const pairs = isList
    ? [value].flat().map((pair) => String(pair).split(/=(.*)/s, 2))
    : Object.entries(value as object).filter(([, text]) => text !== undefined);
  const usable = pairs.every(([key, text]) => METADATA_KEYS.some((known) => known === key) && typeof text === 'string');
  return usable ? Object.fromEntries(pairs) : undefined;
}

export const FILE_OPTIONS = {
  format: {
    ...fromText(oneOf(Object.keys(FORMATS)).expects, formatNamed),
    flag: ['NAME', Object.keys(FORMATS).join(' ')],
  },
  compression: { ...oneOf(COMPRESSIONS), flag: ['NAME', COMPRESSIONS.join(', ')] },
  palette: { ...SWITCH, flag: ['', 'PNG, TIFF, BMP, Sun, XWD: 256 colours'] },
  quality: { ...numberFrom(1, 100), flag: ['N', 'JPEG (default 90), WebP (default lossless): 1 to 100'] },
  userPassword: { ...fromText('text', String), flag: ['TEXT', 'PDF: the password that opens it'] },
  ownerPassword: {
    ...fromText('text', String),
    flag: ['TEXT', 'PDF: the one that allows more than reading and printing'],
  },
  raster: { ...SWITCH, flag: ['', 'PDF: pixels, not vectors'] },
  noTextLayer: { ...SWITCH, flag: ['', 'PDF, SVG: nothing that can be searched or copied'] },
  byteOrder: { ...oneOf(['little', 'big']), flag: ['NAME', 'TIFF: little (default) or big'] },
  rowsPerStrip: { ...wholeNumber(1), flag: ['N', 'TIFF: many strips, not one'] },
  bigTiff: { ...SWITCH, flag: ['', 'TIFF: BigTIFF, whatever the size'] },
  metadata: {
    expects: `text for ${oneOf(METADATA_KEYS).expects}, as an object or KEY=TEXT`,
    read: readMetadata,
    flag: ['KEY=TEXT', 'PDF, SVG, TIFF: title, author, subject or keywords; may repeat'],
    repeats: true,
  },
  blocks: { ...SWITCH, flag: ['', 'SVG: a group for each block reference, with its attributes'] },
  roomLayer: { ...LAYERS, flag: ['A,B', 'SVG: make the closed outlines on these layers links'] },
  roomTextLayer: { ...LAYERS, flag: ['A,B', 'name each room by the text in it, not by its handle'] },
  roomLink: { ...fromText('a URL with {id} in it', String), flag: ['URL', 'where a room leads (default #{id})'] },
} satisfies Record<string, Definition<unknown>>;
