/** What a dimension says: its measurement with prefix, suffix, tolerances and alternate units, as MTEXT. */
import type { DimensionStyle } from '../../model/dimension.js';
import { ENGINEERING, formatAngle, formatLength, FRACTIONAL, type LengthFormat, NOT_STACKED } from './units.js';

export interface Measurement {
  /** In drawing units, or radians. */
  readonly value: number;
  readonly angular?: boolean;
  /** Such as R, unless the style has a prefix of its own. */
  readonly symbol?: string;
}

/** One system of units. */
interface Notation {
  /** From primary units. */
  readonly factor: number;
  /** `inStack` rules out fractions that are stacks themselves. */
  value(value: number, inStack: boolean): string;
  tolerance(value: number, inStack: boolean): string;
  /** Puts prefix and suffix around a number. */
  readonly affixes: readonly [prefix: string, suffix: string];
}

/** `override` is the entity's own text. Empty if the dimension shows none. */
export function wordingOf(measurement: Measurement, override: string, style: DimensionStyle): string {
  if (override === ' ') return '';
  const { angular } = measurement;
  // A negative DIMLFAC is for dimensions on a sheet, which carry it as an override of the other sign.
  const value = angular ? measurement.value : measurement.value * (style.lfac > 0 ? style.lfac : 1);
  // Some programs write the symbol into the text as well.
  const symbol = /(R|%%c|[⌀∅Øø])<>/i.test(override) ? undefined : measurement.symbol;
  const primary = angular
    ? worded(value, angularNotation(style), {
        ...style,
        tp: inRadians(style.tp, style),
        tm: inRadians(style.tm, style),
      })
    : worded(value, primaryNotation(style, symbol), style);
  const template = override || '<>';
  // A suffix may end in the break before the alternate units.
  if (!style.alt || angular) return template.replace('<>', () => primary.replace(/\\X$/, ''));
  const alternate = `[${worded(value, alternateNotation(style, measurement.symbol), style)}]`;
  if (template.includes('[]')) return template.replace('<>', () => primary).replace('[]', () => alternate);
  return template.replace('<>', () => primary + (primary.endsWith('\\X') ? '' : ' ') + alternate);
}

function worded(measured: number, notation: Notation, style: DimensionStyle): string {
  const [prefix, suffix] = notation.affixes;
  const [value, plus, minus] = [measured, style.tp, style.tm].map((number) => number * notation.factor);
  const stack = (upper: string, lower: string): string =>
    `{\\H${style.tfac}x;\\S${escaped(upper)}^ ${escaped(lower)};}`;
  if (style.lim) {
    const limit = (offset: number): string => notation.value(value + offset, true);
    return prefix + stack(limit(plus), limit(-minus)) + suffix;
  }
  const main = prefix + notation.value(value, false);
  if (!style.tol) return main + suffix;
  const [unit, lineBreak] = suffix.endsWith('\\X') ? [suffix.slice(0, -2), '\\X'] : [suffix, ''];
  if (plus === minus)
    return `${main}${unit}{\\H${style.tfac}x;±${notation.tolerance(Math.abs(plus), false)}${unit}}${lineBreak}`;
  const signed = (offset: number): string =>
    (offset > 0 ? '+' : offset < 0 ? '-' : ' ') + notation.tolerance(Math.abs(offset), true) + unit;
  return `{\\A${style.tolj};${main}${unit}${stack(signed(plus), signed(-minus))}}${lineBreak}`;
}

function escaped(text: string): string {
  return text.replace(/[/#^;]/g, '\\$&');
}

function affixesOf(pattern: string, placeholder: RegExp, symbol = ''): Notation['affixes'] {
  const [first, ...rest] = pattern.split(placeholder);
  return rest.length > 0 ? [first || symbol, rest.join('')] : [symbol, first];
}

/** DIMDSEP has no effect on a style in feet and inches or fractions, not even on its alternate units. */
function separatorOf({ dsep, lunit }: DimensionStyle): string {
  return dsep > 0 && (lunit < ENGINEERING || lunit > FRACTIONAL) ? String.fromCharCode(dsep) : '.';
}

function lengthNotation(
  format: LengthFormat,
  toleranceFormat: Partial<LengthFormat>,
): Pick<Notation, 'value' | 'tolerance'> {
  const using = (base: LengthFormat) => (value: number, inStack: boolean) =>
    formatLength(value, inStack ? { ...base, fraction: NOT_STACKED } : base);
  return { value: using(format), tolerance: using({ ...format, ...toleranceFormat, rounding: 0 }) };
}

function primaryFormat(style: DimensionStyle): LengthFormat {
  const { lunit: unit, dec: precision, zin: zeros, rnd: rounding, frac: fraction, tfac: fractionScale } = style;
  return { unit, precision, zeros, rounding, separator: separatorOf(style), fraction, fractionScale };
}

function primaryNotation(style: DimensionStyle, symbol?: string): Notation {
  const numbers = lengthNotation(primaryFormat(style), { precision: style.tdec, zeros: style.tzin });
  return { ...numbers, factor: 1, affixes: affixesOf(style.post, /<>/, symbol) };
}

function alternateNotation(style: DimensionStyle, symbol?: string): Notation {
  // DIMALTU 4 and 5 are architectural and fractional with stacks, 6 and 7 the same without.
  const plain = style.altu === 6 || style.altu === 7;
  const format: LengthFormat = {
    ...primaryFormat(style),
    unit: plain ? style.altu - 2 : style.altu,
    fraction: plain ? NOT_STACKED : style.frac % NOT_STACKED,
    precision: style.altd,
    zeros: style.altz,
    rounding: style.altrnd,
  };
  const numbers = lengthNotation(format, { precision: style.alttd, zeros: style.alttz });
  return { ...numbers, factor: style.altf, affixes: affixesOf(style.apost, /\[\]|<>/, symbol) };
}

function angularNotation(style: DimensionStyle): Notation {
  const { aunit, azin } = style;
  const precision = style.adec < 0 ? style.dec : style.adec;
  const format = (radians: number): string => formatAngle(radians, aunit, precision, azin, separatorOf(style));
  return { value: format, tolerance: format, factor: 1, affixes: ['', ''] };
}

/** The tolerances of an angle are given in its own units. */
function inRadians(tolerance: number, { aunit }: DimensionStyle): number {
  return aunit === 3 ? tolerance : (tolerance * Math.PI) / (aunit === 2 ? 200 : 180);
}
