/** The attribute files of DWGxRS: `KEY = value` lines, with `#` before a comment. */
import { didYouMean } from '../../base/nearest.js';
import { type Format, FORMATS, isFax } from '../../output/formats.js';
import { MM_PER_INCH } from '../../page/paper.js';
import type { RenderOptions, RuleOptions } from '../options.js';
import { numberIn, type Reader, type SettingsFile } from './file.js';

const OUTPUTS: Record<string, RenderOptions & { format: Format }> = {
  TIFF_G4: { format: 'tiff', compression: 'g4' },
  TIFF_G3_MR: { format: 'tiff', compression: 'g3-2d' },
  TIFF_G3_MH: { format: 'tiff', compression: 'g3' },
  TIFF_G31D: { format: 'tiff', compression: 'huffman' },
  TIFF_PACK: { format: 'tiff', compression: 'packbits' },
  TIFF_NON: { format: 'tiff', compression: 'none' },
  SUN_RASTER: { format: 'sun' },
  XWD: { format: 'xwd' },
  BMP: { format: 'bmp' },
  MMR: { format: 'mmr' },
  MR: { format: 'mr' },
  MH: { format: 'mh' },
  CALSG4: { format: 'cals' },
  IOCA_G4MMR: { format: 'ioca', compression: 'g4' },
  IOCA_IBMMMR: { format: 'ioca', compression: 'ibm-mmr' },
  IOCA_NON: { format: 'ioca', compression: 'none' },
  NO_COMPRESS: { format: 'raw' },
  HPRTL_ROW: { format: 'rtl', compression: 'none' },
  HPRTL_NON: { format: 'rtl', compression: 'none' },
  HPRTL_PACK: { format: 'rtl', compression: 'packbits' },
  HPRTL_MH: { format: 'rtl', compression: 'g3' },
  HPRTL_MR: { format: 'rtl', compression: 'g3-2d' },
  HPRTL_MMR: { format: 'rtl', compression: 'g4' },
};
const YES_OR_NO = { Y: true, N: false, 1: true, 0: false };
const BYTE_ORDERS = { I: 'little', M: 'big' } as const;

/** The linetypes that each key is for, and their dashes and gaps by their places among the key's numbers. */
const LINE_PATTERNS = {
  DOT_LINE: ['Linetype.DOT*', [0, 1]],
  DASH_LINE: ['Linetype.DASHED*,Linetype.HIDDEN*', [0, 1]],
  CENTER_LINE: ['Linetype.CENTER*,Linetype.DASHDOT*', [0, 1, 2, 1]],
  DIVIDE_LINE: ['Linetype.DIVIDE*,Linetype.PHANTOM*', [0, 1, 2, 1, 2, 1]],
} as const;

/** Keeps track of the keys that have been asked for. The others have no effect. */
class Attributes {
  private readonly entries: { line: number; key: string; value: string }[] = [];
  private readonly asked = new Set<string>();

  constructor(private readonly file: SettingsFile) {
    for (const { number, text } of file.lines) {
      const [content] = text.split('#');
      if (!content) continue;
      const [, key, value] =
        /^(\w+)\s*=(.*)$/.exec(content) ?? file.fail(number, `expected KEY = value, not "${text}"`);
      this.entries.push({ line: number, key: key.toUpperCase(), value: value.trim().toUpperCase() });
    }
  }

  all<T>(key: string, read: (value: string, line: number) => T): T[] {
    this.asked.add(key);
    const entries = this.entries.filter((entry) => entry.key === key);
    return entries.map(({ line, value }) => this.file.at(line, () => read(value, line)));
  }

  number(key: string, least?: number, most?: number): number | undefined {
    return this.all(key, (value) => numberIn(value, least, most)).pop();
  }

  choice<T>(key: string, choices: Record<string, T>): T | undefined {
    const names = Object.keys(choices);
    return this.all(key, (value) => {
      if (names.includes(value)) return choices[value];
      throw new Error(`${key} must be one of ${names.join(', ')}, not ${value}${didYouMean(value, names)}`);
    }).pop();
  }

  /** The entries of `(C1=..., C2=...)`, each with `count` numbers. */
  byColor(key: string, count: number, least: number, most: number): [color: number, values: number[]][] {
    const read = (value: string, line: number): [number, number[]][] => {
      const [before, ...entries] = value.replace(/^\(|\)$/g, '').split('C');
      if (before.trim() || !/^\(.*\)$/.test(value)) throw new Error(`${key} takes a list such as (C1=..., C2=...)`);
      return entries.flatMap((entry) => {
        const [name, list = ''] = entry.trim().replace(/,$/, '').split('=');
        const values = (count === 1 ? [list] : list.split(',')).map((part) => numberIn(part, least, most));
        if (values.length !== count) throw new Error(`C${name} of ${key} takes ${count} numbers`);
        const color = numberIn(name, 0, 256);
        // ByBlock and ByLayer have become other colours by the time that pens are chosen.
        if (color % 256 !== 0) return [[color, values]];
        this.file.ignore(line, `C${color} of ${key}`);
        return [];
      });
    };
    return this.all(key, read).flat();
  }

  reportUnused(): void {
    for (const { line, key } of this.entries) if (!this.asked.has(key)) this.file.ignore(line, key);
  }
}

export const readAttributes: Reader = (file) => {
  const attributes = new Attributes(file);
  const output = attributes.choice('OUT_VERSION', OUTPUTS);
  const palette = attributes.byColor('COLORRGB', 3, 0, 1000);
  const holdsColor = output && !isFax(output.compression) && FORMATS[output.format].colors.includes('color');
  const widths = attributes.byColor('COLORWIDTH', 1, 0, 100);
  const options: RenderOptions = {
    ...output,
    // Only the files of the colour edition have a table of colours.
    color: output && (palette.length > 0 && holdsColor ? 'color' : 'mono'),
    byteOrder: output?.format === 'tiff' ? attributes.choice('TIFF_BYTEORDER', BYTE_ORDERS) : undefined,
    encoding: attributes.choice('KANJI_CODE', { SJIS: 'shift_jis', EUC: 'euc-jp' }),
    ...pageOf(attributes),
    noFills: attributes.choice('FILL_MODE', YES_OR_NO) === false || undefined,
    penWidths: Object.fromEntries(widths.map(([color, [width]]) => [color, width])),
    rules: [...colorRules(attributes, palette), ...lineRules(attributes)],
  };
  attributes.reportUnused();
  return options;
};

function pageOf(attributes: Attributes): RenderOptions {
  const both = (key: string, least: number): (number | undefined)[] =>
    ['X', 'Y'].map((axis) => attributes.number(`${key}_${axis}`, least));
  const anyOf = (values: (number | undefined)[]): boolean => values.some((value) => value !== undefined);
  const dpi = attributes.number('OUT_RESOLUTION', 1, 20000);
  const [width, height] = both('OUTPUT_DOT', 1);
  const inDots = anyOf([width, height]);
  const [sizeX, sizeY] = inDots ? [] : both('OUTPUT_SIZE', 0.01);
  const series = !inDots && !sizeX && !sizeY && attributes.choice('A_PAPER_OUT', YES_OR_NO);
  // With one side only, the other follows the drawing, as on a roll.
  const paper = sizeX && sizeY ? `${sizeX}x${sizeY}mm` : (sizeX ?? sizeY) ? `roll:${sizeX ?? sizeY}mm` : undefined;
  const paperMargins = both('PAPER_MARGIN', 0);
  const margins = anyOf(paperMargins) ? paperMargins : both('AUTO_OFFSET', 0);
  const [marginX, marginY] = margins.map((mm = 0) => (inDots ? (mm * (dpi ?? 96)) / MM_PER_INCH : mm));
  const [padX, padY] = both('BYTE_BOUNDARY', 0).map((bytes = 0) => 8 * bytes || 1);
  const clips = attributes.choice('CLIP_EXTMIN_MAX', YES_OR_NO);
  const window = clips ? [...both('EXTMIN', -Infinity), ...both('EXTMAX', -Infinity)] : [];
  return {
    dpi,
    width,
    height,
    paper: series ? 'auto' : paper,
    orientation: sizeX && sizeY ? (sizeX >= sizeY ? 'landscape' : 'portrait') : undefined,
    margin: anyOf(margins) ? [marginY, marginX] : undefined,
    trim: attributes.choice('CUT_SPACE_AREA', YES_OR_NO),
    pad: padX * padY > 1 ? `${padX}x${padY}` : undefined,
    window: anyOf(window) ? window.map((side = 0) => side) : undefined,
  };
}

function colorRules(attributes: Attributes, palette: [number, number[]][]): RuleOptions[] {
  const hex = (thousandths: number): string =>
    Math.round(thousandths * 0.255)
      .toString(16)
      .padStart(2, '0');
  const changing = attributes.choice('CHGCOLOR_MODE', YES_OR_NO) ?? true;
  const changes = changing ? attributes.byColor('CHGCOLOR', 1, 1, 255).filter(([from, [to]]) => from !== to) : [];
  return [
    ...changes.map(([from, [to]]) => ({ select: `Color.${from}`, color: to })),
    ...palette.map(([index, rgb]) => ({ select: `Color.${index}`, color: `#${rgb.map(hex).join('')}` })),
  ];
}

function lineRules(attributes: Attributes): RuleOptions[] {
  const rules: RuleOptions[] = Object.entries(LINE_PATTERNS).flatMap(([key, [select, places]]) =>
    attributes.all(key, (value) => {
      const lengths = value.split(',').map((part) => numberIn(part, 0, 1000));
      const count = Math.max(...places) + 1;
      if (lengths.length !== count) throw new Error(`${key} takes ${count} numbers`);
      return { select, dashes: places.map((place) => lengths[place]) };
    }),
  );
  const cap = attributes.choice('DASHLINE_CAP', { 0: 'butt', 1: 'round', 2: 'square' } as const);
  if (cap) rules.push({ select: '!Linetype.Continuous,!Text', cap });
  const weight = attributes.number('SYMBOL_LINEWIDTH', 0, 20);
  if (weight !== undefined) rules.push({ select: 'Text', weight });
  return rules;
}
