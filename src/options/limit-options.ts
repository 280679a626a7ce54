/** The options that set limits. A service must not take them from a request. */
import { DEEPEST_NESTING, type Limits } from '../base/limits.js';
import { type Definition, toNumber } from './readers.js';

function readAmount(value: unknown): number {
  const [, digits, prefix, binary] = /^([\d.]+) ?([kmgt])(i?)b?$/i.exec(String(value)) ?? [];
  if (!prefix) return toNumber(value);
  return Math.round(Number(digits) * (binary ? 1024 : 1000) ** (1 + 'kmgt'.indexOf(prefix.toLowerCase())));
}

export const AMOUNT: Definition<number> = {
  expects: 'a whole number of 1 or more, or one such as 200M or 2GiB',
  read: (value) => (Number.isInteger(readAmount(value)) && readAmount(value) >= 1 ? readAmount(value) : undefined),
};

export const OPEN_LIMITS = {
  maxInputBytes: { ...AMOUNT, flag: ['N', 'refuse a larger input, xref or image file (default 2G)'] },
  maxUnpackedBytes: { ...AMOUNT, flag: ['N', 'refuse gzip or a DWG that unpacks to more (default 1GiB)'] },
  maxNesting: {
    expects: `a whole number from 1 to ${DEEPEST_NESTING}`,
    read: (value) => (readAmount(value) <= DEEPEST_NESTING ? AMOUNT.read(value) : undefined),
    flag: ['N', 'refuse blocks and xrefs that are nested deeper (default 100)'],
  },
  maxExpansion: { ...AMOUNT, flag: ['N', 'refuse blocks that expand to more lines (default 100M)'] },
  maxImagePixels: { ...AMOUNT, flag: ['N', 'refuse a drawing whose images have more (default 300M)'] },
  maxFaces: { ...AMOUNT, flag: ['N', 'refuse a view with more faces or triangles (default 5M)'] },
} satisfies { [Name in keyof Limits]?: Definition<number> };

export const PAGE_LIMITS = {
  maxPagePixels: { ...AMOUNT, flag: ['N', 'refuse a larger page (default 1T)'] },
} satisfies { [Name in keyof Limits]?: Definition<number> };

export const LIMIT_OPTIONS = { ...OPEN_LIMITS, ...PAGE_LIMITS } satisfies Record<keyof Limits, Definition<number>>;
