/** The options that size the page and place the drawing on it. */
import { parsePaper, UNIT_SIZES } from '../page/paper.js';
import type { Sides } from '../page/settings.js';
import { type Definition, fromText, oneOf, SWITCH, toNumber, toNumbers, wholeNumber } from './readers.js';

/** The finer resolution of a page may be this many times the coarser. */
const MAX_ASPECT = 8;
const MAX_STAMP = 500;

const INCHES = String.raw`(?:(\d+)[ -])?(\d*\.?\d+)(?:/(\d+))?`;
const FEET_AND_INCHES = new RegExp(
  String.raw`^(?:(\d*\.?\d+) ?(?:'|ft|foot|feet) ?-? ?)?(?:${INCHES} ?(?:"|in|inch|inches)?)?$`,
);

/** Millimetres of `1 1/2"`, `1'-0"`, `20 ft` or `5 m`. A bare number is inches. */
function lengthOf(typed: string): number {
  const text = typed
    .trim()
    .toLowerCase()
    .replace(/''|[“”″]/g, '"')
    .replace(/[‘’′]/g, "'");
  const metric = /^([\d.]+) ?(mm|cm|m|km|yd|mi)$/.exec(text);
  if (metric) return Number(metric[1]) * UNIT_SIZES[metric[2] as keyof typeof UNIT_SIZES];
  const [, feet = 0, whole = 0, part = 0, parts = 1] = FEET_AND_INCHES.exec(text) ?? [];
  return UNIT_SIZES.in * (12 * Number(feet) + Number(whole) + Number(part) / Number(parts));
}

function parseScale(text: string): number | 'fit' | undefined {
  if (text.toLowerCase() === 'fit') return 'fit';
  const [paper, drawing, ...rest] = text.includes('=')
    ? text.split('=').map(lengthOf)
    : text.split(/[:/]/).map(toNumber);
  const scale = paper / drawing;
  return rest.length === 0 && paper > 0 && scale > 0 && scale < Infinity ? scale : undefined;
}

function readDpi(value: unknown): readonly [x: number, y: number] | undefined {
  const [x, y = x, ...rest] = toNumbers(value, 'x', (dpi) => dpi >= 1 && dpi <= 20000) ?? [];
  return rest.length === 0 && Math.max(x / y, y / x) <= MAX_ASPECT ? [x, y] : undefined;
}

function readMargin(value: unknown): Sides | undefined {
  const sides = toNumbers(value, ',', (side) => side >= 0 && side < 1e6) ?? [];
  const [top, right = top, bottom = top, left = right] = sides;
  return [1, 2, 4].includes(sides.length) ? [top, right, bottom, left] : undefined;
}

export const PAGE_OPTIONS = {
  size: { ...wholeNumber(1), flag: ['N', 'pixels along the longer side (default 2048)'] },
  width: { ...wholeNumber(1), flag: ['N', 'pixels across'] },
  height: { ...wholeNumber(1), flag: ['N', 'pixels down'] },
  paper: {
    ...fromText('a name such as A0, ARCH-D, auto or roll:36in, or a size such as 841x2400mm', parsePaper),
    flag: ['SIZE', 'A0, JIS-B4, ANSI-D, ARCH-E, 841x2400mm, roll:36in, auto...'],
  },
  dpi: {
    expects: `a number from 1 to 20000, or two as in 204x196 that are within a factor of ${MAX_ASPECT}`,
    read: readDpi,
    flag: ['N', 'dots per inch (default 300 on paper), or 204x196'],
  },
  scale: {
    ...fromText(`fit, or a ratio such as 1:100 or 1/4"=1'`, parseScale),
    flag: ['RATIO', `fit (default), 1:100 or 1/4"=1ft`],
  },
  shrink: { ...SWITCH, flag: ['', 'keep the scale, or 1:1, unless the paper is too small'] },
  units: {
    ...oneOf(Object.keys(UNIT_SIZES) as (keyof typeof UNIT_SIZES)[], { inches: 'in', feet: 'ft' }),
    flag: ['UNIT', "mm, cm, m, km, in, ft, yd or mi, if the file's are wrong"],
  },
  orientation: { ...oneOf(['auto', 'landscape', 'portrait']), flag: ['WAY', 'auto (default), landscape or portrait'] },
  rotate: {
    expects: '0, 90, 180, 270 or auto',
    read: (value) => (value === 'auto' ? value : [0, 90, 180, 270].find((angle) => angle === toNumber(value))),
    flag: ['ANGLE', '90, 180 or 270 counter-clockwise, or auto'],
  },
  margin: {
    expects: 'one number, two (above and beside) or four (top, right, bottom, left), none below 0',
    read: readMargin,
    flag: ['T,R,B,L', 'one, two or four: mm on paper, otherwise pixels'],
  },
  align: {
    ...oneOf(['center', 'left', 'right', 'top', 'bottom', 'top-left', 'top-right', 'bottom-left', 'bottom-right']),
    flag: ['WHERE', 'center (default), left, top, bottom-right...'],
  },
  offset: {
    expects: 'x,y',
    read: (value) => {
      const parts = toNumbers(value, ',', (part) => Math.abs(part) < 1e6);
      return parts?.length === 2 ? parts : undefined;
    },
    flag: ['X,Y', 'move the drawing right and up'],
  },
  trim: { ...SWITCH, flag: ['', 'cut the page down to the drawing and its margins'] },
  pad: {
    expects: 'a whole number of pixels, or two as in 32x8',
    read: (value) => {
      const parts = toNumbers(value, 'x', (part) => Number.isInteger(part) && part >= 1);
      return parts && parts.length <= 2 ? [parts[0], parts[1] ?? 1] : undefined;
    },
    flag: ['N', 'widen the page to a multiple of N pixels'],
  },
  stamp: {
    ...fromText(`one line of up to ${MAX_STAMP} characters`, (text) =>
      text.length <= MAX_STAMP && !/[\r\n]/.test(text) ? text : undefined,
    ),
    flag: ['TEXT', 'a line at the foot; may hold {file}, {layout}, {scale}'],
  },
} satisfies Record<string, Definition<unknown>>;
